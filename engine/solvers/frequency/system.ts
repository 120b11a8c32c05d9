// The grid's equations at one frequency, for the voltages e of the edges outside metal and the impressed currents i:
//
//   (Cᵀ·r·C − k²·m)·e = jωμ0·i
import type { Complex } from '../../linalg/complex.ts';
import type { Pattern } from '../../linalg/sparse/dissection.ts';
import { type Incidence, Normal } from '../../linalg/sparse/incidence.ts';
import { addTo, product, scaled } from '../../linalg/vectors.ts';
import { curlOf, edgeCoordinates } from '../../mesh/curl.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { stretchFactors } from '../../mesh/stretch.ts';
import { electricTerms, magneticTerms, sumTerms, type Term } from '../../mesh/terms.ts';
import { waveNumber } from '../../model/constants.ts';
import type { Physics } from '../../ports/section.ts';

/** The diagonal m or r: terms that depend on frequency, times a stretch that does not. */
export interface Diagonal {
  terms: Term[];
  stretch: Float64Array;
}

/** Below this wave number times the smallest cell, rounding hides k²·m beside Cᵀ·r·C, and a factor is useless. */
const LEAST_PHASE = 3e-7;

export const diagonalAt = ({ terms, stretch }: Diagonal, frequency: number): Float64Array =>
  product(
    sumTerms(terms, stretch.length / 2, (term) => term.factor(frequency)),
    stretch,
  );

export class System {
  readonly mesh: Mesh;
  readonly edges: number[] = [];
  /** By edge: its place among the unknowns, or −1. */
  readonly numbers: Int32Array;
  readonly curl: Incidence;
  readonly electric: Diagonal;
  readonly magnetic: Diagonal;
  readonly leastFrequency: number;
  private cachedNormal?: Normal;

  constructor(mesh: Mesh, { response, stretch }: Physics, typical: number) {
    const { grid, fill } = (this.mesh = mesh);
    const faces: number[] = [];
    const seen = new Uint8Array(fill.length);
    this.numbers = fill.map((value, edge) => (value < 0 ? -1 : this.edges.push(edge) - 1));
    for (const edge of this.edges) for (const face of grid.facesOf(edge)) seen[face] = 1;
    seen.forEach((open, face) => open && mesh.faceExcess[face] > -1 && faces.push(face));
    this.curl = curlOf(grid, faces, this.edges.length, (edge) => this.numbers[edge]);
    const fixed = (...where: [0 | 1 | 2, number]) => stretch(...where, typical);
    this.electric = {
      terms: electricTerms(mesh, this.edges, response),
      stretch: stretchFactors(grid, this.edges, 'edges', fixed),
    };
    this.magnetic = {
      terms: magneticTerms(mesh, faces, response, typical),
      stretch: stretchFactors(grid, faces, 'faces', fixed),
    };
    const smallest = Math.min(...grid.widths.map((widths) => Math.min(...widths.subarray(0, -1))));
    this.leastFrequency = LEAST_PHASE / smallest / waveNumber(1);
  }

  /** Only the direct solver needs it. */
  private get normal(): Normal {
    return (this.cachedNormal ??= new Normal(this.curl));
  }

  get size(): number {
    return this.edges.length;
  }

  get pattern(): Pattern {
    const { rows, columns } = this.normal;
    return { size: this.size, rows, columns, coordinates: edgeCoordinates(this.mesh.grid, this.edges) };
  }

  /** The values of the pattern, with the materials of `frequency` but any k². */
  values(frequency: number, [re, im]: Complex = [waveNumber(frequency) ** 2, 0]): Float64Array {
    return this.normal.values(
      diagonalAt(this.magnetic, frequency),
      scaled(diagonalAt(this.electric, frequency), [-re, -im]),
    );
  }

  /** load − A·e. Taking the curl first keeps it exact for static fields, which is what lets refinement work at low frequencies. */
  residuals(frequency: number, loads: Float64Array[], solutions: Float64Array[]): Float64Array[] {
    const [r, m] = [diagonalAt(this.magnetic, frequency), diagonalAt(this.electric, frequency)];
    return solutions.map((e, n) => {
      const rest = addTo(loads[n].slice(), this.curl.transposedTimes(product(r, this.curl.times(e))), [-1, 0]);
      return addTo(rest, product(m, e), [waveNumber(frequency) ** 2, 0]);
    });
  }
}
