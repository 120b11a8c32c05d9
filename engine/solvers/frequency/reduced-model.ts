// The system projected onto a few real vectors. A real basis keeps the small system symmetric and passive, and
// lossless if the large one is.
import { scale } from '../../linalg/complex.ts';
import { addScaled, Matrix } from '../../linalg/matrix.ts';
import type { Term } from '../../mesh/terms.ts';
import { waveNumber } from '../../model/constants.ts';
import type { Feeds } from './feeds.ts';
import type { Diagonal, System } from './system.ts';

/** What is left of a vector that the basis holds already. */
const DEPENDENT = 1e-11;

function realDot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let n = 0; n < a.length; n++) sum += a[n] * b[n];
  return sum;
}

function addReal(y: Float64Array, x: Float64Array, factor: number): void {
  for (let n = 0; n < y.length; n++) y[n] += factor * x[n];
}

function interleave(re: Float64Array, im?: Float64Array): Float64Array {
  const both = new Float64Array(2 * re.length);
  for (let n = 0; n < re.length; n++) {
    both[2 * n] = re[n];
    if (im) both[2 * n + 1] = im[n];
  }
  return both;
}

function partOf(both: Float64Array, part: number): Float64Array {
  const one = new Float64Array(both.length / 2);
  for (let n = 0; n < one.length; n++) one[n] = both[2 * n + part];
  return one;
}

/** Vᵀ·diag(term)·V, as the rows of its lower triangle. */
class Projection {
  readonly term: Term;
  readonly rows: Float64Array[] = [];
  private readonly at: Int32Array;
  private readonly stretch: Float64Array;

  constructor(term: Term, { stretch }: Diagonal) {
    [this.term, this.at, this.stretch] = [term, Int32Array.from(term.at), stretch];
  }

  extend(vectors: Float64Array[]): void {
    const { at, stretch } = this;
    const newest = vectors[vectors.length - 1];
    const weighted = new Float64Array(2 * at.length);
    for (let n = 0; n < at.length; n++) {
      weighted[2 * n] = this.term.weights[n] * newest[at[n]] * stretch[2 * at[n]];
      weighted[2 * n + 1] = this.term.weights[n] * newest[at[n]] * stretch[2 * at[n] + 1];
    }
    this.rows.push(Float64Array.from(vectors.flatMap((vector) => gatheredDot(weighted, at, vector))));
  }
}

function gatheredDot(weighted: Float64Array, at: Int32Array, vector: Float64Array): number[] {
  let re = 0;
  let im = 0;
  for (let n = 0; n < at.length; n++) {
    re += weighted[2 * n] * vector[at[n]];
    im += weighted[2 * n + 1] * vector[at[n]];
  }
  return [re, im];
}

export class ReducedModel {
  private readonly system: System;
  private readonly feeds: Feeds;
  private readonly basis: Float64Array[] = [];
  private readonly curls: Float64Array[] = [];
  /** By basis vector and input. */
  private readonly inputs: number[][] = [];
  private readonly electric: Projection[];
  private readonly magnetic: Projection[];

  constructor(system: System, feeds: Feeds) {
    [this.system, this.feeds] = [system, feeds];
    [this.electric, this.magnetic] = [system.electric, system.magnetic].map((diagonal) => diagonal.terms.map((term) => new Projection(term, diagonal)));
  }

  get order(): number {
    return this.basis.length;
  }

  /** Adds the real and the imaginary part of a complex vector. */
  add(complex: Float64Array): void {
    const whole = Math.sqrt(realDot(complex, complex));
    for (const vector of [partOf(complex, 0), partOf(complex, 1)]) {
      for (let pass = 0; pass < 2; pass++) for (const known of this.basis) addReal(vector, known, -realDot(known, vector));
      const length = Math.sqrt(realDot(vector, vector));
      if (!(length > DEPENDENT * whole)) continue;
      for (let n = 0; n < vector.length; n++) vector[n] /= length;
      this.basis.push(vector);
      this.curls.push(partOf(this.system.curl.times(interleave(vector)), 0));
      this.inputs.push(this.feeds.project(vector));
      for (const projection of this.electric) projection.extend(this.basis);
      for (const projection of this.magnetic) projection.extend(this.curls);
    }
  }

  /** With the first `order` vectors: their weights for each row, and loadsᵀ·A⁻¹·loads. */
  solve(frequency: number, order = this.order): { weights: Matrix; response: Matrix } {
    const matrix = new Matrix(order, order);
    const accumulate = ({ term, rows }: Projection, by: number) => {
      const [re, im] = scale(term.factor(frequency), by);
      for (let row = 0; row < order; row++) addScaled(matrix.data, 2 * row * order, rows[row], 0, 2 * row + 2, re, im);
    };
    for (const projection of this.magnetic) accumulate(projection, 1);
    for (const projection of this.electric) accumulate(projection, -(waveNumber(frequency) ** 2));
    for (let row = 0; row < order; row++) for (let column = 0; column < row; column++) matrix.set(column, row, matrix.get(row, column));
    const mix = this.feeds.mixAt(frequency);
    const loads = Matrix.from(order, mix.rows, (row, input) => [this.inputs[row][input], 0]).times(mix);
    const weights = matrix.solve(loads);
    return { weights, response: loads.transposed().times(weights) };
  }

  /** The full vector for each column of weights. */
  expand(weights: Matrix): Float64Array[] {
    return Array.from({ length: weights.columns }, (_, column) => {
      const [re, im] = [new Float64Array(this.system.size), new Float64Array(this.system.size)];
      for (let row = 0; row < weights.rows; row++) {
        addReal(re, this.basis[row], weights.get(row, column)[0]);
        addReal(im, this.basis[row], weights.get(row, column)[1]);
      }
      return interleave(re, im);
    });
  }
}
