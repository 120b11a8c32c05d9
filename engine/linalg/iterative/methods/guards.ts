// When an iteration ends, and when a Lanczos step is better put off. The tests are ratios within a step or between
// neighbouring steps. The inner products themselves may sink to the level of rounding in a run that converges well.
import { type Ending, type LinearSystem, type Method, norm, type Step, type Vector } from '../operator.ts';

/** What rounding leaves of a short sum that should vanish. */
const ROUNDING = 16 * Number.EPSILON;

/** A step that magnifies rounding errors by more than this is worth looking ahead for. */
export const SAFE_GROWTH = 1e4;

const negligible = (size: number, beside: number): boolean => size <= ROUNDING * beside;

/** Whether no digit would survive the growth, which may also be not a number. */
export const ruinous = (growth: number): boolean => !(growth * ROUNDING < 1);

/**
 * The growth charged for a pivot that falls suddenly. It exposes a quotient of two rounding errors, which looks
 * harmless by itself. The root leaves milder falls to the tests on the coefficients.
 */
export const suddenFall = (before: number, now: number): number => Math.sqrt(before / now);

export type Run = Generator<Step, Ending, void>;

/** A method that may rely on x = 0 and on `length` = ‖b‖ > 0, and is not resumed once its residual vanishes. */
export type Iteration = (system: LinearSystem, b: Vector, x: Vector, length: number) => Run;

function* watched(run: Run, length: number): Run {
  for (;;) {
    const { done, value } = run.next();
    if (done) return value;
    const diverged = ruinous(value.residual / length);
    if (!diverged) yield value;
    if (diverged || negligible(value.residual, length)) {
      value.settle?.();
      return diverged ? 'breakdown' : 'exhausted';
    }
  }
}

export const guarded = (iteration: Iteration): Method =>
  function* (system, b, x) {
    const length = norm(system.space, b);
    x.fill(0);
    if (length === 0) return 'exhausted';
    const ending = yield* watched(iteration(system, b, x, length), length);
    if (Number.isFinite(norm(system.space, x))) return ending;
    // In the null space of a singular operator x can overflow, and no residual shows it.
    x.fill(0);
    return 'breakdown';
  };
