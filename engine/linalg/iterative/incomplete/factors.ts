// The factors of P·A·Pᵀ ≈ L·D·Lᵀ, and the solve with them. What is stored is W = (L − I)·D, so that the two columns of
// a 2×2 pivot need not share a pattern. Rows keep the numbers they have in A, so an interchange moves no data.
import type { LinearMap, Vector } from '../operator.ts';

export class Factors implements LinearMap {
  /** The unknown that each step eliminates. */
  readonly order: Int32Array;
  /** The offset to the other step of a 2×2 pivot: 1 or −1. It is 0 for a 1×1 pivot. */
  readonly partner: Int8Array;
  /** The diagonal of D⁻¹, complex. */
  readonly inverse: Float64Array;
  /** The entry of D⁻¹ between a step and its partner. Its pages are touched by 2×2 pivots only. */
  readonly across: Float64Array;
  /** W, with one column for each step. */
  readonly starts: Int32Array;
  rows: Int32Array;
  re: Float64Array;
  /** Absent for a real matrix. */
  im?: Float64Array;

  constructor(size: number, capacity: number, complex: boolean) {
    [this.order, this.partner] = [new Int32Array(size), new Int8Array(size)];
    [this.inverse, this.across] = [new Float64Array(2 * size), new Float64Array(2 * size)];
    [this.starts, this.rows] = [new Int32Array(size + 1), new Int32Array(capacity)];
    [this.re, this.im] = [new Float64Array(capacity), complex ? new Float64Array(capacity) : undefined];
  }

  apply(x: Vector, y: Vector): void {
    y.set(x);
    this.forward(y);
    this.backward(y);
  }

  /** y = D⁻¹·L⁻¹·y. */
  private forward(y: Vector): void {
    const { order, partner, inverse, starts, rows, re, im } = this;
    for (let step = 0; step < order.length; step++) {
      const own = 2 * order[step];
      let valueRe = y[own];
      let valueIm = y[own + 1];
      if (partner[step] === 0) {
        y[own] = inverse[2 * step] * valueRe - inverse[2 * step + 1] * valueIm;
        y[own + 1] = inverse[2 * step] * valueIm + inverse[2 * step + 1] * valueRe;
      } else if (partner[step] === 1) {
        const other = 2 * order[step + 1];
        const otherRe = y[other];
        const otherIm = y[other + 1];
        y[own] = y[own + 1] = y[other] = y[other + 1] = 0;
        this.addFromPair(y, step, valueRe, valueIm);
        this.addFromPair(y, step + 1, otherRe, otherIm);
      }
      valueRe = y[own];
      valueIm = y[own + 1];
      const end = starts[step + 1];
      if (im) {
        for (let at = starts[step]; at < end; at++) {
          const to = 2 * rows[at];
          const entryRe = re[at];
          const entryIm = im[at];
          y[to] -= entryRe * valueRe - entryIm * valueIm;
          y[to + 1] -= entryRe * valueIm + entryIm * valueRe;
        }
      } else {
        for (let at = starts[step]; at < end; at++) {
          const to = 2 * rows[at];
          const entry = re[at];
          y[to] -= entry * valueRe;
          y[to + 1] -= entry * valueIm;
        }
      }
    }
  }

  /** y = L⁻ᵀ·y. */
  private backward(y: Vector): void {
    const { order, partner, inverse, starts, rows, re, im } = this;
    for (let step = order.length - 1; step >= 0; step--) {
      let sumRe = 0;
      let sumIm = 0;
      const end = starts[step + 1];
      if (im) {
        for (let at = starts[step]; at < end; at++) {
          const from = 2 * rows[at];
          sumRe -= re[at] * y[from] - im[at] * y[from + 1];
          sumIm -= re[at] * y[from + 1] + im[at] * y[from];
        }
      } else {
        for (let at = starts[step]; at < end; at++) {
          const from = 2 * rows[at];
          sumRe -= re[at] * y[from];
          sumIm -= re[at] * y[from + 1];
        }
      }
      if (partner[step] === 0) {
        const own = 2 * order[step];
        y[own] += inverse[2 * step] * sumRe - inverse[2 * step + 1] * sumIm;
        y[own + 1] += inverse[2 * step] * sumIm + inverse[2 * step + 1] * sumRe;
      } else this.addFromPair(y, step, sumRe, sumIm);
    }
  }

  /** Adds a multiple of the column of D⁻¹ that belongs to one step of a 2×2 pivot. */
  private addFromPair(y: Vector, step: number, re: number, im: number): void {
    const { order, inverse, across } = this;
    const own = 2 * order[step];
    const other = 2 * order[step + this.partner[step]];
    y[own] += inverse[2 * step] * re - inverse[2 * step + 1] * im;
    y[own + 1] += inverse[2 * step] * im + inverse[2 * step + 1] * re;
    y[other] += across[2 * step] * re - across[2 * step + 1] * im;
    y[other + 1] += across[2 * step] * im + across[2 * step + 1] * re;
  }
}
