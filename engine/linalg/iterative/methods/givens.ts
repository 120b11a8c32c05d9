// The least-squares problem min ‖‖b‖·e₁ − H·y‖ of a Hessenberg matrix H that grows by a column a step.
import { abs, add, type Complex, conj, div, mul, ONE, scale, sub, ZERO } from '../../complex.ts';
import type { Space, Vector } from '../operator.ts';
import { ruinous } from './guards.ts';
import { assign, negated, recycle, takeSeveral, type Term, termsOf, times } from './terms.ts';

export interface Rotated {
  /** The column of the triangular factor, down to the diagonal. */
  column: Complex[];
  /** The entry of the rotated right-hand side beside that diagonal. */
  target: Complex;
  cosine: number;
}

export class Givens {
  private readonly rotations: { cosine: number; sine: Complex }[] = [];
  private rest: Complex;

  constructor(length: number) {
    this.rest = [length, 0];
  }

  get residual(): number {
    return abs(this.rest);
  }

  /** `entries` end below the diagonal, and may leave out leading zeros. Refuses a column that makes H singular. */
  add(entries: Complex[]): Rotated | undefined {
    const column = entries.length - 2 < this.rotations.length ? [ZERO, ...entries] : [...entries];
    const last = column.length - 2;
    this.rotations.slice(this.rotations.length - last).forEach(({ cosine, sine }, row) => {
      const [upper, lower] = [column[row], column[row + 1]];
      column[row] = add(scale(upper, cosine), mul(sine, lower));
      column[row + 1] = sub(scale(lower, cosine), mul(conj(sine), upper));
    });
    const [diagonal, below] = column.splice(last);
    const size = Math.hypot(...diagonal, ...below);
    if (ruinous(Math.hypot(...entries.flat()) / size)) return undefined;
    const phase = abs(diagonal) === 0 ? ONE : scale(diagonal, 1 / abs(diagonal));
    const [cosine, sine] = [abs(diagonal) / size, scale(mul(phase, conj(below)), 1 / size)];
    const target = scale(this.rest, cosine);
    this.rotations.push({ cosine, sine });
    this.rest = negated(mul(conj(sine), this.rest));
    return { column: [...column, scale(phase, size)], target, cosine };
  }
}

/** Where A·P = V·H with a banded H and unit columns in V, moves x by P·y step by step, without keeping P. */
export class QuasiMinimum {
  private readonly space: Space;
  private readonly x: Vector;
  /** The last columns of P·R⁻¹, newest first, where R is the triangular factor. */
  private readonly directions: Vector[];
  private givens: Givens;

  /** `band` is the most entries a column of H has on and above the diagonal. */
  constructor(space: Space, x: Vector, length: number, band: number) {
    [this.space, this.x, this.directions, this.givens] = [space, x, takeSeveral(space, band), new Givens(length)];
  }

  /** The quasi-residual. After n steps the true one is at most √(n + 1) times as large. */
  get residual(): number {
    return this.givens.residual;
  }

  /** The direction of the last step. */
  get direction(): Vector {
    return this.directions[0];
  }

  restart(length: number): void {
    this.givens = new Givens(length);
  }

  /** Takes the next columns of P and H. If H is refused, x stays as it is. */
  advance(search: Vector, entries: Complex[]): Rotated | undefined {
    const rotated = this.givens.add(entries);
    if (!rotated) return undefined;
    const [diagonal, ...above] = rotated.column.toReversed();
    const inverse = div(ONE, diagonal);
    const terms: Term[] = [[inverse, search], ...termsOf(above, this.directions, negated(inverse))];
    assign(this.space, [recycle(this.directions), ...terms], [this.x, [ONE, this.x], ...times(rotated.target, terms)]);
    return rotated;
  }
}
