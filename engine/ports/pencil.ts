// The eigenvalue problem of a cross-section. With γ·u the field along the line, and q = r·(e + G·u),
//
//   (Cᵀ·rz·C − k²m)·e = γ²·q        Gᵀq = k²·mz·u
//
// is a symmetric pencil (Lee, Sun and Cendes), and q is the pattern of the current. Shifted and inverted, it maps q to
// q/(γ² − σ). Iterating on q alone leaves out the pencil's spurious solutions.
import { ONE } from '../linalg/complex.ts';
import { analyse } from '../linalg/sparse/analysis.ts';
import { DirectSolver } from '../linalg/sparse/direct.ts';
import { Incidence, Normal } from '../linalg/sparse/incidence.ts';
import { addTo, product, scaled } from '../linalg/vectors.ts';
import { edgeCoordinates } from '../mesh/curl.ts';
import type { Medium, Profile, Section } from './section.ts';

function joined(one: Float64Array, other: Float64Array): Float64Array {
  const both = new Float64Array(one.length + other.length);
  both.set(one);
  both.set(other, one.length);
  return both;
}

export class Pencil {
  private readonly gradient: Incidence;
  private readonly normal: Normal;
  private readonly solver: DirectSolver;

  constructor({ edges, nodes, curl, gradient, mesh, opening }: Section) {
    // From (e, u) to (C·e, e + G·u).
    const links = new Int32Array(4 * (curl.rows + edges.length)).fill(-1);
    links.set(curl.links);
    edges.forEach((_, n) => {
      const [to, from] = [0, 1]
        .map((end) => gradient.links[2 * n + end])
        .map((node) => (node < 0 ? -1 : edges.length + node));
      links.set([n, to, from], 4 * (curl.rows + n));
    });
    const size = edges.length + nodes.length;
    const { rows, columns } = (this.normal = new Normal(new Incidence(size, curl.signs, links)));
    const coordinates = edgeCoordinates(mesh.grid, [...edges, ...nodes]).map((at, n) =>
      n % 3 === opening.axis ? 0 : at,
    );
    this.solver = new DirectSolver(analyse({ size, rows, columns, coordinates }));
    this.gradient = gradient;
  }

  /** The shifted inverse, which also gives the voltages. It holds until the next call. */
  invert({ m, r, mz, rz }: Medium, k: number, shift: number): (currents: Float64Array[]) => Profile[] {
    const diagonal = joined(scaled(m, [-k * k, 0]), scaled(mz, [shift * k * k, 0]));
    this.solver.factorise(this.normal.values(joined(rz, scaled(r, [-shift, 0])), diagonal));
    return (currents) => {
      const solutions = currents.map((q) => joined(q, new Float64Array(mz.length)));
      this.solver.solve(solutions);
      return solutions.map((x) => {
        const e = x.slice(0, m.length);
        return { e, j: product(r, addTo(this.gradient.times(x.subarray(m.length)), e, ONE)) };
      });
    };
  }
}
