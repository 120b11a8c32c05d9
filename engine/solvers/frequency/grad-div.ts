// The curl of a gradient is zero, so a third of the system's eigenvalues are tiny, and no iteration converges. With the
// gradient G, the system itself says that Gᵀ·m·e = −Gᵀ·b/k². So this has the same solution for any weights w:
//
//   (Cᵀ·r·C − k²·m + m·G·w·Gᵀ·m)·e = b − m·G·w·Gᵀ·b/k²
//
// With w = 1/(μ·ε²·V) for a node's dual volume V, it is a seven-point Laplacian of each component in uniform material.
import { type Complex, div, mul, ONE, scale } from '../../linalg/complex.ts';
import type { Assembled } from '../../linalg/iterative/prepared.ts';
import { buildSparse } from '../../linalg/sparse/compressed.ts';
import { Incidence } from '../../linalg/sparse/incidence.ts';
import { addTo, product, valueAt } from '../../linalg/vectors.ts';
import { edgeCoordinates } from '../../mesh/curl.ts';
import { cyclic } from '../../mesh/grid.ts';
import { fixedStretch } from '../../mesh/stretch.ts';
import { waveNumber } from '../../model/constants.ts';
import { AXES } from '../../model/problem.ts';
import { diagonalAt, type System } from './system.ts';

/** Beside the diagonal: what rounding leaves of the entries that cancel. */
const CANCELLED = 1e-12;

/** For each column, the `most` links that lead to it at most, or −1. */
function linksByColumn({ columns, links }: Incidence, most: number): Int32Array {
  const [lists, counts] = [new Int32Array(most * columns).fill(-1), new Uint8Array(columns)];
  for (let link = 0; link < links.length; link++)
    if (links[link] >= 0) lists[most * links[link] + counts[links[link]]++] = link;
  return lists;
}

export class GradDiv {
  private readonly system: System;
  /** Gᵀ, for the nodes whose gradient has no curl: those that no metal holds. */
  private readonly divergence: Incidence;
  /** By those nodes: 1/(μ·V). */
  private readonly weights: Float64Array;
  /** By unknown: its permittance in vacuum, and its length, both as the absorbing layers stretch them. */
  private readonly shapes: Float64Array;
  private readonly lengths: Float64Array;

  constructor(system: System) {
    const { mesh, numbers, size } = (this.system = system);
    const { grid, faceExcess } = mesh;
    const stretch = fixedStretch(grid);
    const [widths, duals] = [grid.widths, grid.duals].map((lengths, dual) =>
      AXES.map((axis) => [...lengths[axis]].map((length, n) => scale(stretch(axis, dual ? n : n + 0.5, 0), length))),
    );
    const [links, weights] = [new Int32Array(6 * grid.nodes), new Float64Array(2 * grid.nodes)];
    [this.shapes, this.lengths] = [new Float64Array(2 * size), new Float64Array(2 * size)];
    const loose = (edge: number) => grid.facesOf(edge).every((face) => faceExcess[face] <= -1 || !mesh.isOpen(face));
    let count = 0;
    grid.forEach(grid.whole, (index, node) => {
      const volume = mul(duals[0][index[0]], mul(duals[1][index[1]], duals[2][index[2]]));
      let [free, edges, mu, faces] = [true, 0, 0, 0];
      for (const axis of AXES) {
        const [u, v] = cyclic(axis);
        const own = 3 * node + axis;
        if (numbers[own] >= 0) {
          this.lengths.set(widths[axis][index[axis]], 2 * numbers[own]);
          this.shapes.set(div(volume, mul(duals[axis][index[axis]], widths[axis][index[axis]])), 2 * numbers[own]);
        }
        for (let side = 0; side < 2; side++) {
          const edge = own - side * 3 * grid.stride[axis];
          const exists = side ? index[axis] > 0 : index[axis] < grid.size[axis] - 1;
          const number = (links[6 * count + 2 * axis + side] = exists ? numbers[edge] : -1);
          if (number >= 0) edges++;
          else if (exists) free &&= loose(edge);
          const excess = faceExcess[own - side * 3 * (grid.stride[u] + grid.stride[v])];
          if (excess > -1) [mu, faces] = [mu + 1 / (1 + excess), faces + 1];
        }
      }
      if (free && edges > 0) weights.set(div(ONE, scale(volume, faces ? mu / faces : 1)), 2 * count++);
    });
    this.divergence = new Incidence(size, [-1, 1, -1, 1, -1, 1], links.subarray(0, 6 * count));
    this.weights = weights.subarray(0, 2 * count);
  }

  /** The size of ε² is its mean around the node. Its phase is that of the largest, so that nothing cancels. */
  private weightsFor(m: Float64Array): Float64Array {
    const [{ links, rows }, { shapes }] = [this.divergence, this];
    const weights = new Float64Array(2 * rows);
    for (let node = 0; node < rows; node++) {
      let [sum, count, largest, where] = [0, 0, -1, 0];
      for (let link = 6 * node; link < 6 * node + 6; link++) {
        const at = 2 * links[link];
        if (at < 0) continue;
        const square = (m[at] ** 2 + m[at + 1] ** 2) / (shapes[at] ** 2 + shapes[at + 1] ** 2);
        sum += square;
        count++;
        if (square > largest) [largest, where] = [square, links[link]];
      }
      if (!(largest > 0)) continue;
      const inverse: Complex = div(valueAt(shapes, where), valueAt(m, where));
      weights.set(scale(mul(valueAt(this.weights, node), mul(inverse, inverse)), (largest * count) / sum), 2 * node);
    }
    return weights;
  }

  /** The matrix, and the way from a right-hand side of the plain system to its own. */
  at(frequency: number): { assemble(): Assembled; load(b: Float64Array): Float64Array } {
    const { system, divergence } = this;
    const [m, squared] = [diagonalAt(system.electric, frequency), waveNumber(frequency) ** 2];
    const w = this.weightsFor(m);
    return {
      assemble: () => this.assemble(diagonalAt(system.magnetic, frequency), m, w, squared),
      load: (b) =>
        addTo(b.slice(), product(m, divergence.transposedTimes(product(w, divergence.times(b)))), [-1 / squared, 0]),
    };
  }

  private assemble(r: Float64Array, m: Float64Array, w: Float64Array, squared: number): Assembled {
    const [{ curl, size, mesh, edges }, { divergence }] = [this.system, this];
    const [faces, nodes] = [linksByColumn(curl, 4), linksByColumn(divergence, 2)];
    const matrix = buildSparse(size, size, (row, sum) => {
      sum.add(row, -squared * m[2 * row], -squared * m[2 * row + 1]);
      for (let n = 4 * row; n < 4 * row + 4 && faces[n] >= 0; n++) {
        const face = faces[n] >> 2;
        for (let k = 0; k < 4; k++) {
          const column = curl.links[4 * face + k];
          const sign = curl.signs[k] * curl.signs[faces[n] & 3];
          if (column >= 0) sum.add(column, sign * r[2 * face], sign * r[2 * face + 1]);
        }
      }
      for (let n = 2 * row; n < 2 * row + 2 && nodes[n] >= 0; n++) {
        const node = Math.floor(nodes[n] / 6);
        const re = m[2 * row] * w[2 * node] - m[2 * row + 1] * w[2 * node + 1];
        const im = m[2 * row] * w[2 * node + 1] + m[2 * row + 1] * w[2 * node];
        for (let k = 0; k < 6; k++) {
          const column = divergence.links[6 * node + k];
          const sign = (k ^ nodes[n]) & 1 ? -1 : 1;
          if (column >= 0)
            sum.add(
              column,
              sign * (re * m[2 * column] - im * m[2 * column + 1]),
              sign * (re * m[2 * column + 1] + im * m[2 * column]),
            );
        }
      }
      const least = CANCELLED * (Math.abs(sum.re[0]) + Math.abs(sum.im[0]));
      for (let at = 1; at < sum.count; at++)
        if (Math.abs(sum.re[at]) + Math.abs(sum.im[at]) < least) sum.re[at] = sum.im[at] = 0;
    });
    const kinds = new Uint8Array(size).map((_, n) => edges[n] % 3);
    return { matrix, coordinates: edgeCoordinates(mesh.grid, edges), kinds, smooth: this.lengths };
  }
}
