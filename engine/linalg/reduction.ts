// Small models of a large real system x ← A·x, with the start vector b and a few outputs C·x. Each method builds a
// Krylov basis V with A·V = V·H + a remainder, and models the outputs' z-transform as C·V·(1 − H/z)⁻¹·e₁.
import { add, type Complex, div, mul, ONE, polar, scale, sub, ZERO } from './complex.ts';
import { type Basis, Biorthogonal, normalise, Orthogonal, type System } from './krylov-bases.ts';
import { Matrix } from './matrix.ts';
import { eigenpairs } from './schur.ts';

export const METHODS = ['arnoldi', 'lanczos', 'symmetric'] as const;

export class Reduction {
  /** The columns of H, each from its first entry that can be nonzero down to the one below the diagonal. */
  readonly columns: number[][] = [];
  /** Of each basis vector, times the length of b. */
  readonly outputs: number[][] = [];
  /** Set once the space is complete, or the two-sided recurrence has broken down. */
  ended = false;
  private readonly system: System;
  private readonly basis: Basis;
  private readonly size: number;

  constructor(system: System, method: (typeof METHODS)[number]) {
    const first = system.space.copy(system.start);
    [this.system, this.size] = [system, normalise(system.space, first)];
    this.basis =
      method === 'arnoldi'
        ? new Orthogonal(first, system.space)
        : new Biorthogonal(first, system, method === 'symmetric');
  }

  get order(): number {
    return this.columns.length;
  }

  async growTo(order: number): Promise<void> {
    while (this.order < order && !this.ended) {
      const { image, outputs } = await this.system.apply(this.basis.newest);
      const column = await this.basis.extend(image);
      const length = column[column.length - 1];
      if (column.every(Number.isFinite)) {
        this.columns.push(column);
        this.outputs.push(outputs.map((value) => value * this.size));
      }
      this.ended = !(length > 1e-7 && length < Infinity);
    }
  }

  /** The outputs at z = exp(j·angle) from the first `order` vectors: the Padé approximant, without its poles. */
  response(angle: number, order = this.order): Complex[] {
    // Hyman's method: with the last weight set to 1, each row of (z − H)·y = z·e₁ gives the weight above it.
    const [[zr, zi], rows, sums] = [
      polar(1, angle),
      new Float64Array(2 * order),
      new Float64Array(2 * this.outputs[0].length),
    ];
    let [re, im] = [1, 0];
    for (let n = order - 1; n >= 0; n--) {
      const [column, outputs] = [this.columns[n], this.outputs[n]];
      for (let m = 0, row = n + 2 - column.length; row <= n; m++, row++) {
        rows[2 * row] -= column[m] * re;
        rows[2 * row + 1] -= column[m] * im;
      }
      for (let m = 0; m < outputs.length; m++) {
        sums[2 * m] += outputs[m] * re;
        sums[2 * m + 1] += outputs[m] * im;
      }
      const below = n > 0 ? (this.columns[n - 1].at(-1) as number) : 1;
      const next = (rows[2 * n] + zr * re - zi * im) / below;
      im = (rows[2 * n + 1] + zr * im + zi * re) / below;
      re = next;
      if (Math.abs(re) + Math.abs(im) < 1e100) continue;
      for (const values of [rows, sums]) values.forEach((value, at) => (values[at] = value / 1e100));
      [re, im] = [re / 1e100, im / 1e100];
    }
    return this.outputs[0].map((_, m) => div(mul([sums[2 * m], sums[2 * m + 1]], [zr, zi]), [re, im]));
  }

  /**
   * The second step: Arnoldi's method on the shifted inverse of the small model finds its poles near `shift`, each
   * with its part in every output as residue/(1 − pole/z).
   */
  polesNear(shift: Complex, count: number): { pole: Complex; residues: Complex[] }[] {
    const { order } = this;
    const solve = this.shiftedInverse(shift);
    const inner = (a: Complex[], b: Complex[]) => a.reduce((sum, [re, im], n) => add(sum, mul([re, -im], b[n])), ZERO);
    const basis: Complex[][] = [Array.from({ length: order }, (_, n) => (n ? ZERO : ONE))];
    const small = new Matrix(Math.min(count, order), Math.min(count, order));
    for (let column = 0; column < small.rows; column++) {
      let next = solve(basis[column]);
      for (const [row, known] of [...basis.entries(), ...basis.entries()]) {
        const part = inner(known, next);
        next = next.map((value, n) => sub(value, mul(part, known[n])));
        small.set(row, column, add(small.get(row, column), part));
      }
      const length = Math.sqrt(inner(next, next)[0]);
      if (column + 1 < small.rows) small.set(column + 1, column, [length, 0]);
      basis.push(next.map((value) => scale(value, 1 / length)));
    }
    const pairs = eigenpairs(small).map(({ value, vector }) => ({ value, vector: vector() }));
    const weights = Matrix.from(small.rows, small.rows, (row, n) => pairs[n].vector[row]).solve(
      Matrix.from(small.rows, 1, (row) => (row ? ZERO : ONE)),
    );
    const seen = this.outputs[0].map((_, m) =>
      basis.map((vector) => vector.reduce((sum, value, n) => add(sum, scale(value, this.outputs[n][m])), ZERO)),
    );
    return pairs.map(({ value, vector }, n) => ({
      pole: add(shift, div(ONE, value)),
      residues: seen.map((outputs) =>
        mul(
          weights.get(n, 0),
          vector.reduce((sum, part, k) => add(sum, mul(part, outputs[k])), ZERO),
        ),
      ),
    }));
  }

  /** x ↦ (H − shift)⁻¹·x, by elimination that keeps the band. The shift should lie off the unit circle. */
  private shiftedInverse(shift: Complex): (x: Complex[]) => Complex[] {
    const factors: Complex[] = [];
    const upper = this.columns.map((column, n) => {
      const own = column.slice(0, -1).map((value): Complex => [value, 0]);
      own[own.length - 1] = sub(own[own.length - 1], shift);
      for (let m = 1; m < own.length; m++) own[m] = sub(own[m], mul(factors[n - own.length + m], own[m - 1]));
      factors.push(div([column[own.length], 0], own[own.length - 1]));
      return own;
    });
    return (x) => {
      const y = [...x];
      for (let n = 1; n < y.length; n++) y[n] = sub(y[n], mul(factors[n - 1], y[n - 1]));
      for (let n = y.length - 1; n >= 0; n--) {
        const { length } = upper[n];
        y[n] = div(y[n], upper[n][length - 1]);
        for (let m = 0; m < length - 1; m++) y[n + 1 - length + m] = sub(y[n + 1 - length + m], mul(upper[n][m], y[n]));
      }
      return y;
    };
  }
}
