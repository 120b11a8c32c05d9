// Elimination in Crout's order (Li and Saad, 2005): a column of A − W·D⁻¹·Wᵀ is worked out only when it is asked for.
import { type Complex, div, mul, scale, sub } from '../../complex.ts';
import { grown, type Sparse } from '../../sparse/compressed.ts';
import { valueAt } from '../../vectors.ts';
import type { Column } from './column.ts';
import { Factors } from './factors.ts';

/** Entries for each column that are reserved at first. Untouched pages are free. */
const RESERVED = 32;

export interface Dropping {
  dropTolerance: number;
  fill: number;
  /** A 1×1 pivot gains this imaginary multiple of what its column drops. */
  damping: number;
}

export class Elimination {
  /** Nothing has been dropped. */
  exact = true;
  readonly factors: Factors;
  readonly eliminated: Uint8Array;
  private readonly matrix: Sparse;
  private readonly dropTolerance: number;
  private readonly fill: number;
  private readonly damping: number;
  private steps = 0;
  /** W by rows, as chains: the newest entry of each row, and for each entry the one before it and its column. */
  private readonly newest: Int32Array;
  private links: Int32Array;

  constructor(matrix: Sparse, { dropTolerance, fill, damping }: Dropping) {
    const size = matrix.rows;
    [this.matrix, this.dropTolerance, this.fill] = [matrix, dropTolerance, Math.min(fill, size)];
    this.damping = damping;
    const capacity = size * Math.min(this.fill, RESERVED);
    this.factors = new Factors(size, capacity, matrix.im !== undefined || damping !== 0);
    this.eliminated = new Uint8Array(size);
    [this.newest, this.links] = [new Int32Array(size).fill(-1), new Int32Array(2 * capacity)];
  }

  load(unknown: number, column: Column): void {
    const { matrix, eliminated, links } = this;
    const { partner, inverse, across, re, im } = this.factors;
    column.open(unknown);
    for (let at = matrix.starts[unknown]; at < matrix.starts[unknown + 1]; at++)
      if (!eliminated[matrix.indices[at]]) column.add(matrix.indices[at], matrix.re[at], matrix.im ? matrix.im[at] : 0);
    for (let at = this.newest[unknown]; at >= 0; at = links[2 * at]) {
      const step = links[2 * at + 1];
      const entryIm = im ? im[at] : 0;
      for (let side = 0; side <= Math.abs(partner[step]); side++) {
        const pivot = side === 0 ? inverse : across;
        const byRe = pivot[2 * step + 1] * entryIm - pivot[2 * step] * re[at];
        const byIm = -pivot[2 * step] * entryIm - pivot[2 * step + 1] * re[at];
        this.addStored(column, step + side * partner[step], byRe, byIm);
      }
    }
    column.close();
  }

  /** Eliminates with a 1×1 pivot. */
  single(column: Column): void {
    const step = this.steps;
    this.eliminated[column.unknown] = 1;
    this.store(column, column.diagonal);
    const { diagonalRe } = column;
    let diagonalIm = column.diagonalIm + this.damping * column.dropped;
    // Damping must not cancel a pivot whose own imaginary part has the other sign.
    if (4 * (diagonalRe ** 2 + diagonalIm ** 2) < column.diagonal ** 2) diagonalIm = column.diagonalIm;
    const squared = diagonalRe * diagonalRe + diagonalIm * diagonalIm;
    this.factors.inverse[2 * step] = diagonalRe / squared;
    this.factors.inverse[2 * step + 1] = -diagonalIm / squared;
  }

  /** Eliminates with a 2×2 pivot. `second` belongs to the row of the largest entry of `first`. */
  pair(first: Column, second: Column): void {
    const { partner, inverse, across } = this.factors;
    const top: Complex = [first.diagonalRe, first.diagonalIm];
    const bottom: Complex = [second.diagonalRe, second.diagonalIm];
    const between = valueAt(first.values, second.unknown);
    const determinant = sub(mul(top, bottom), mul(between, between));
    const coupling = div(scale(between, -1), determinant);
    partner.set([1, -1], this.steps);
    inverse.set([...div(bottom, determinant), ...div(top, determinant)], 2 * this.steps);
    across.set([...coupling, ...coupling], 2 * this.steps);
    this.eliminated[first.unknown] = this.eliminated[second.unknown] = 1;
    this.store(first, first.largest);
    this.store(second, first.largest);
  }

  private addStored(column: Column, step: number, byRe: number, byIm: number): void {
    const { eliminated } = this;
    const { starts, rows, re, im } = this.factors;
    for (let at = starts[step], end = starts[step + 1]; at < end; at++) {
      if (eliminated[rows[at]]) continue;
      const entryIm = im ? im[at] : 0;
      column.add(rows[at], byRe * re[at] - byIm * entryIm, byRe * entryIm + byIm * re[at]);
    }
  }

  private store(column: Column, pivotSize: number): void {
    const step = this.steps++;
    const { order, starts } = this.factors;
    column.thin(this.dropTolerance * pivotSize, this.fill, this.eliminated);
    if (column.dropped > 0) this.exact = false;
    order[step] = column.unknown;
    starts[step + 1] = starts[step] + column.count;
    if (starts[step + 1] > this.factors.rows.length) this.grow();
    const { newest, links } = this;
    const { rows, re, im } = this.factors;
    for (let n = 0, at = starts[step]; n < column.count; n++, at++) {
      const row = (rows[at] = column.rows[n]);
      re[at] = column.values[2 * row];
      if (im) im[at] = column.values[2 * row + 1];
      links[2 * at] = newest[row];
      links[2 * at + 1] = step;
      newest[row] = at;
    }
  }

  private grow(): void {
    const { factors } = this;
    const capacity = Math.min(2 * factors.rows.length, this.matrix.rows * this.fill);
    factors.rows = grown(factors.rows, new Int32Array(capacity));
    factors.re = grown(factors.re, new Float64Array(capacity));
    factors.im &&= grown(factors.im, new Float64Array(capacity));
    this.links = grown(this.links, new Int32Array(2 * capacity));
  }
}
