// What every iterative method works with. The methods touch long vectors only through a `Space`, so the same code runs
// on SIMD kernels and threads.
import type { Complex } from '../complex.ts';
import { Matrix } from '../matrix.ts';

/** Complex, with real and imaginary parts interleaved. */
export type Vector = Float64Array;

export interface Space {
  /** How many more vectors fit. */
  readonly room: number;
  /** A vector of zeros. */
  take(): Vector;
  /** Returns the function that frees every vector taken from now on. */
  mark(): () => void;
  /** leftᵀ·right, or leftᴴ·right, in one pass. */
  gram(left: Vector[], right: Vector[], conjugate: boolean): Matrix;
  /** targets = sources·weights, in one pass. Targets may be among the sources. */
  mix(targets: Vector[], sources: Vector[], weights: Matrix): void;
}

/** An operator, or the inverse of a preconditioner. `y` is never `x`, and `x` is left as it is. */
export interface LinearMap {
  apply(x: Vector, y: Vector): void;
  /** Without conjugation. Absent if the map is symmetric. */
  applyTransposed?(x: Vector, y: Vector): void;
}

export interface LinearSystem {
  space: Space;
  operator: LinearMap;
  /** Applied from the right, so that residuals are those of the operator itself. */
  preconditioner?: LinearMap;
}

export interface Step {
  /** An estimate of ‖b − A·x‖. */
  residual: number;
  /** Brings x up to date, where a method does not keep it so. The method may go on afterwards. */
  settle?(): void;
}

/** `exhausted`: the Krylov space holds nothing more, so x is as good as this run can make it. */
export type Ending = 'breakdown' | 'exhausted';

/**
 * Solves A·x = b from x = 0, and yields after each step for as long as the caller asks. The caller judges convergence,
 * and frees the vectors. On return x is up to date and finite. `b` is left as it is.
 */
export type Method = (system: LinearSystem, b: Vector, x: Vector) => Generator<Step, Ending, void>;

/** aᴴ·b. */
export const inner = (space: Space, a: Vector, b: Vector): Complex => space.gram([a], [b], true).get(0, 0);

export const norm = (space: Space, x: Vector): number => Math.sqrt(inner(space, x, x)[0]);

/** target = Σ weight·vector. */
export function combine(space: Space, target: Vector, ...terms: [Complex, Vector][]): Vector {
  const weights = Matrix.from(terms.length, 1, (row) => terms[row][0]);
  space.mix(
    [target],
    terms.map(([, vector]) => vector),
    weights,
  );
  return target;
}
