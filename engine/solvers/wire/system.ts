// Galerkin's equations Z·I = V for currents f along the wires, with G = exp(−jkR)/4πR summed over the images:
//   Z = jkη ∬ f·f′ G + (η/jk) ∬ (df/ds)(df′/ds′) G + ∫ z f f′ + Σ Z_gap mean(f) mean(f′)
// A gap is a piece of wire with an even field along it.
import { imagesOf, type Segment, type WireCurrents } from '../../fields/wires.ts';
import { between, distance, minus } from '../../geometry/vectors.ts';
import { abs, add, type Complex, scale, ZERO } from '../../linalg/complex.ts';
import { Matrix } from '../../linalg/matrix.ts';
import { waveNumber } from '../../model/constants.ts';
import { gapsOf } from '../../model/problem.ts';
import { pointsOf, roughMoments, staticMoments } from './integrals.ts';
import { gapImpedances, wireImpedance } from './loads.ts';
import type { WirePlan } from './plan.ts';
import { SymmetricMatrix } from './symmetric.ts';

/** Segments nearer than this many lengths have the static part of their kernel integrated exactly. */
const NEAR = 4;
/** How many rows are filled or factorised between two pauses. */
const BATCH = 32;

/** Gives way to other work, and throws if the solve was aborted. `part` is how much of this frequency is done. */
export type Pause = (part: number) => Promise<void>;

interface Image {
  sign: number;
  segments: Segment[];
  points: Float64Array;
  /** From start to end, three numbers a segment. */
  spans: Float64Array;
  /** By row and column: what the rough moments lack. It holds at all frequencies. */
  corrections: Map<number, number[]>[];
}

export class WireSystem {
  readonly gapLengths: number[];
  private readonly plan: WirePlan;
  private readonly lengths: number[];
  /** The first is the wires themselves. */
  private readonly images: Image[];
  /** By segment, three numbers for each basis on it: its number, and its current at the start and the end. */
  private readonly terms: number[][];
  /** By gap and basis: the mean current. */
  private readonly means: Map<number, number>[];

  constructor(plan: WirePlan) {
    const { segments, bases, space, problem } = (this.plan = plan);
    this.lengths = segments.map(({ from, to }) => distance(from, to));
    this.images = imagesOf(segments, space).map((image) => ({
      ...image,
      points: pointsOf(image.segments),
      spans: Float64Array.from(image.segments.flatMap(({ from, to }) => minus(to, from))),
      corrections: [],
    }));
    this.gapLengths = gapsOf(problem).map(() => 0);
    segments.forEach(({ gap }, n) => gap !== undefined && (this.gapLengths[gap] += this.lengths[n]));
    [this.terms, this.means] = [segments.map(() => []), this.gapLengths.map(() => new Map())];
    bases.forEach((basis, number) => {
      for (const [n, [start, end]] of basis) {
        this.terms[n].push(number, start, end);
        const { gap } = segments[n];
        if (gap === undefined) continue;
        const share = ((start + end) * this.lengths[n]) / (2 * this.gapLengths[gap]);
        this.means[gap].set(number, (this.means[gap].get(number) ?? 0) + share);
      }
    });
  }

  /** S, and for each port the weights of the bases when 1 W is incident there. */
  async solve(frequency: number, pause: Pause): Promise<{ s: Matrix; weights: Float64Array[] }> {
    const { bases, segments, problem } = this.plan;
    const matrix = new SymmetricMatrix(bases.length);
    for (let row = 0; row < segments.length; row++) {
      if (row % BATCH === 0) await pause((row / segments.length) ** 2 / 2);
      this.fillRow(matrix, row, frequency);
    }
    const impedances = gapImpedances(problem, frequency);
    impedances.forEach(([re, im], gap) => {
      for (const [m, one] of this.means[gap])
        for (const [n, other] of this.means[gap]) matrix.addBoth(m, n, (re * one * other) / 2, (im * one * other) / 2);
    });
    for (let row = 0; row < matrix.size; row++) {
      if (row % BATCH === 0) await pause(0.5 + (row / matrix.size) ** 3 / 2);
      matrix.factorRow(row);
    }
    // A wave of √2 carries a watt, and takes a source of twice its voltage.
    const roots = problem.ports.map((_, port) => Math.sqrt(impedances[port][0]));
    const weights = roots.map((root, port) => {
      const voltages = new Float64Array(2 * matrix.size);
      for (const [n, mean] of this.means[port]) voltages[2 * n] = 2 * Math.SQRT2 * root * mean;
      return matrix.solve(voltages);
    });
    const s = Matrix.from(roots.length, roots.length, (row, column) =>
      add([Number(row === column), 0], scale(this.gapCurrent(row, weights[column]), -roots[row] / Math.SQRT2)),
    );
    return { s, weights };
  }

  currentsOf(weights: Float64Array, frequency: number): WireCurrents {
    const { segments, problem } = this.plan;
    const impedances = gapImpedances(problem, frequency);
    const currents = this.terms.map((terms) => {
      const ends = [0, 0, 0, 0];
      for (let at = 0; at < terms.length; at += 3)
        for (let n = 0; n < 4; n++) ends[n] += terms[at + 1 + (n >> 1)] * weights[2 * terms[at] + (n & 1)];
      return ends;
    });
    const heat = segments.map(({ metal, radius, gap = -1 }, n) => {
      const [a, b, c, d] = currents[n];
      const meanSquare = (a * a + b * b + c * c + d * d + a * c + b * d) / 3;
      if (metal) return (wireImpedance(metal, radius, frequency)[0] * this.lengths[n] * meanSquare) / 2;
      if (gap < problem.ports.length) return 0;
      const watts = (impedances[gap][0] * abs(this.gapCurrent(gap, weights)) ** 2) / 2;
      return (watts * this.lengths[n]) / this.gapLengths[gap];
    });
    return { currents: currents.flat(), heat };
  }

  private gapCurrent(gap: number, weights: Float64Array): Complex {
    return [...this.means[gap]].reduce(
      (sum, [n, mean]) => add(sum, scale([weights[2 * n], weights[2 * n + 1]], mean)),
      ZERO,
    );
  }

  private correctionsOf({ segments, points }: Image, row: number): Map<number, number[]> {
    const [own, rough, found] = [this.plan.segments[row], new Float64Array(8), new Map<number, number[]>()];
    const middle = between(own.from, own.to);
    for (let column = 0; column <= row; column++) {
      const other = segments[column];
      const longer = Math.max(this.lengths[row], this.lengths[column]);
      if (distance(middle, between(other.from, other.to)) > NEAR * longer) continue;
      roughMoments(this.images[0].points, row, points, column, 0, rough);
      found.set(
        column,
        staticMoments(own, other).map((exact, n) => exact - rough[n]),
      );
    }
    return found;
  }

  /** Adds what one segment makes with itself and with each before it. */
  private fillRow(matrix: SymmetricMatrix, row: number, frequency: number): void {
    const { space, segments } = this.plan;
    const k = waveNumber(frequency) * space.index;
    const [inductive, capacitive] = [k, -1 / k].map((part) => (part * space.impedance) / (4 * Math.PI));
    const [own, mine] = [this.images[0], this.terms[row]];
    const [moments, z] = [new Float64Array(8), new Float64Array(8)];
    for (const image of this.images) image.corrections[row] ??= this.correctionsOf(image, row);
    for (let column = 0; column <= row; column++) {
      let chargeRe = 0;
      let chargeIm = 0;
      z.fill(0);
      for (const { sign, points, spans, corrections } of this.images) {
        roughMoments(own.points, row, points, column, k, moments);
        const correction = corrections[row].get(column);
        let overlap = 0;
        for (let a = 0; a < 3; a++) overlap += sign * own.spans[3 * row + a] * spans[3 * column + a];
        for (let n = 0; n < 4; n++) {
          const re = moments[n] + (correction ? correction[n] : 0);
          z[n] -= inductive * overlap * moments[4 + n];
          z[4 + n] += inductive * overlap * re;
          chargeRe -= capacitive * sign * moments[4 + n];
          chargeIm += capacitive * sign * re;
        }
      }
      const { metal, radius } = segments[row];
      if (column === row && metal) {
        const impedance = scale(wireImpedance(metal, radius, frequency), this.lengths[row] / 6);
        for (let n = 0; n < 8; n++) z[n] += [2, 1, 1, 2][n & 3] * impedance[n >> 2];
      }
      const theirs = this.terms[column];
      const share = column === row ? 0.5 : 1;
      for (let m = 0; m < mine.length; m += 3) {
        const a = share * mine[m + 1];
        const b = share * mine[m + 2];
        for (let n = 0; n < theirs.length; n += 3) {
          const c = theirs[n + 1];
          const d = theirs[n + 2];
          const charges = (b - a) * (d - c);
          const re = a * (c * z[0] + d * z[1]) + b * (c * z[2] + d * z[3]) + charges * chargeRe;
          const im = a * (c * z[4] + d * z[5]) + b * (c * z[6] + d * z[7]) + charges * chargeIm;
          matrix.addBoth(mine[m], theirs[n], re, im);
        }
      }
    }
  }
}
