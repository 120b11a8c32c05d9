// One run of a method on a few right-hand sides. A method's own estimate only says when to look at the true residual.
import { ONE } from '../complex.ts';
import { addTo, norm as lengthOf } from '../vectors.ts';
import type { BlockMethod } from './block-qmr.ts';
import { type Method, norm, type Vector } from './operator.ts';
import type { Prepared } from './prepared.ts';

/** One right-hand side b, with the best solution so far. */
export interface Unknown {
  solution: Float64Array;
  /** b − A·x, for the system that the caller means. */
  residualOf(x: Float64Array): Float64Array;
  /** ‖b‖. */
  size: number;
  /** ‖b − A·x‖ / ‖b‖ for the solution. */
  error: number;
}

export interface Attempt {
  prepared: Prepared;
  method: BlockMethod;
  /** From the caller's residual to a right-hand side of the prepared matrix. */
  load(residual: Float64Array): Float64Array;
  tolerance: number;
  /** Hears the estimate of the largest error and the products of each step, and returns whether to go on. */
  onStep(error: number, products: number): Promise<boolean>;
}

export type Outcome = 'converged' | 'breakdown' | 'stagnation' | 'drift' | 'limit';

/**
 * A run has stagnated if this many products, and as many as it took before, have not halved the estimate. Waves give a
 * long plateau at first. One that comes late is from rounding, and a restart ends it.
 */
const PATIENCE = { early: 1000, late: 25 };
const LATE = 1e-4;
/** Aiming a little lower saves most second looks. */
const MARGIN = 0.5;

export const oneAtATime = (method: Method): BlockMethod =>
  function* (system, [b], [x]) {
    const run = method(system, b, x);
    for (let step = run.next(); ; step = run.next()) {
      if (step.done) return step.value;
      yield { residuals: [step.value.residual], settle: step.value.settle?.bind(step.value) };
    }
  };

/** Improves the solutions where it can, and never makes one worse. */
export async function attempt(
  unknowns: Unknown[],
  { prepared, method, load, tolerance, onStep }: Attempt,
): Promise<Outcome> {
  const { space } = prepared;
  const free = space.mark();
  const [starts, b, x] = [
    unknowns.map(({ solution }) => solution),
    ...[0, 1].map(() => unknowns.map(() => space.take())),
  ];
  const loads = unknowns.map((unknown) => load(unknown.residualOf(unknown.solution)));
  loads.forEach((each, n) => prepared.inward(each, b[n]));
  /** From a method's estimate to the error. Each look corrects them. */
  const scales = unknowns.map(({ error }, n) => error / (norm(space, b[n]) || 1));
  const look = () =>
    unknowns.map((unknown, n) => {
      const solution = addTo(prepared.outward(x[n], loads[n]), starts[n], ONE);
      const error = lengthOf(unknown.residualOf(solution)) / unknown.size;
      if (error < unknown.error) Object.assign(unknown, { solution, error });
      return error;
    });
  const ended = (why: Outcome) => (unknowns.every(({ error }) => error <= tolerance) ? 'converged' : why);

  try {
    let products = 0;
    const operator = { apply: (from: Vector, to: Vector) => (products++, prepared.operator.apply(from, to)) };
    const run = method({ ...prepared, operator }, b, x);
    const first = Math.max(...unknowns.map(({ error }) => error));
    let [best, bestAt, seen] = [Infinity, 0, Infinity];
    for (;;) {
      const before = products;
      const { done, value: step } = run.next();
      if (done) {
        look();
        return ended(step === 'breakdown' ? step : 'drift');
      }
      const estimate = Math.max(...step.residuals.map((residual, n) => residual * scales[n]));
      const work = products / unknowns.length;
      if (estimate < best / 2) [best, bestAt] = [estimate, work];
      const going = await onStep(estimate, products - before);
      const patience = best < LATE * first ? Math.max(PATIENCE.late, bestAt / 2) : Math.max(PATIENCE.early, bestAt);
      const stop = !going
        ? 'limit'
        : !Number.isFinite(estimate)
          ? 'breakdown'
          : work > bestAt + patience && 'stagnation';
      if (!stop && estimate > MARGIN * tolerance) continue;
      step.settle?.();
      const errors = look();
      const worst = Math.max(...errors);
      // Rounding has parted the recurrence from the solution once the estimate falls and the truth does not.
      if (stop || worst <= tolerance || !(worst < 0.8 * seen)) return ended(stop || 'drift');
      errors.forEach((error, n) => (scales[n] = step.residuals[n] > 0 ? error / step.residuals[n] : 0));
      [best, bestAt, seen] = [worst, work, worst];
    }
  } finally {
    free();
  }
}
