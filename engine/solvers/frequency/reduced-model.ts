// The system projected onto a few real vectors. A real basis keeps the small system symmetric and passive, and
// lossless if the large one is.
import { scale } from '../../linalg/complex.ts';
import { addScaled, Matrix } from '../../linalg/matrix.ts';
import { addCombination, dots, interleave, lengthOf, partOf } from '../../linalg/real-vectors.ts';
import type { Term } from '../../mesh/terms.ts';
import { waveNumber } from '../../model/constants.ts';
import type { Feeds } from './feeds.ts';
import type { Diagonal, System } from './system.ts';

/** What is left of a vector that the basis holds already. */
const DEPENDENT = 1e-11;

/** Vᵀ·diag(term)·V, as the rows of its lower triangle. */
class Projection {
  readonly term: Term;
  readonly rows: Float64Array[] = [];
  private readonly at: Int32Array;
  /** The real part of the weights, and the imaginary part if absorbing layers give them one. */
  private readonly parts: Float64Array[];

  constructor(term: Term, { stretch }: Diagonal) {
    [this.term, this.at] = [term, Int32Array.from(term.at)];
    const parts = [0, 1].map((part) =>
      Float64Array.from(term.weights, (weight, n) => weight * stretch[2 * term.at[n] + part]),
    );
    this.parts = parts[1].some(Boolean) ? parts : [parts[0]];
  }

  extend(vectors: Float64Array[]): void {
    const { at } = this;
    const newest = vectors[vectors.length - 1];
    const [re, im] = this.parts.map((weights) => {
      const weighted = weights.slice();
      for (let n = 0; n < at.length; n++) weighted[n] *= newest[at[n]];
      return dots(vectors, weighted, at);
    });
    this.rows.push(interleave(re, im));
  }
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
    [this.electric, this.magnetic] = [system.electric, system.magnetic].map((diagonal) =>
      diagonal.terms.map((term) => new Projection(term, diagonal)),
    );
  }

  get order(): number {
    return this.basis.length;
  }

  /** Adds the real and the imaginary part of a complex vector. */
  add(complex: Float64Array): void {
    const whole = lengthOf(complex);
    for (const vector of [partOf(complex, 0), partOf(complex, 1)]) {
      for (let pass = 0; pass < 2; pass++)
        addCombination(
          vector,
          this.basis,
          dots(this.basis, vector).map((part) => -part),
        );
      const length = lengthOf(vector);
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
    for (let row = 0; row < order; row++)
      for (let column = 0; column < row; column++) matrix.set(column, row, matrix.get(row, column));
    const mix = this.feeds.mixAt(frequency);
    const loads = Matrix.from(order, mix.rows, (row, input) => [this.inputs[row][input], 0]).times(mix);
    const weights = matrix.solve(loads);
    return { weights, response: loads.transposed().times(weights) };
  }

  /** The full vector for each column of weights. */
  expand(weights: Matrix): Float64Array[] {
    return Array.from({ length: weights.columns }, (_, column) => {
      const [re, im] = [0, 1].map((part) =>
        addCombination(
          new Float64Array(this.system.size),
          this.basis,
          this.basis.map((_, row) => weights.get(row, column)[part]),
        ),
      );
      return interleave(re, im);
    });
  }
}
