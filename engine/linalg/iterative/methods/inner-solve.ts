// A loose solve by QMR as the preconditioner of a flexible method.
import { type LinearSystem, norm, type Vector } from '../operator.ts';
import { isSymmetric, precondition, transposedSystem } from './preconditioning.ts';
import { qmr, qmrVectors } from './qmr.ts';

/** The inner solve stops at whichever comes first. */
export interface InnerSolve {
  /** Of its quasi-residual, relative to its right-hand side. */
  tolerance: number;
  steps: number;
}

export interface Flexible {
  /** Without it the system's preconditioner is used directly, and may change from call to call. */
  inner?: InnerSolve;
}

/** The outer method survives an inner breakdown, so long blocks are not worth their vectors. */
const LONGEST_BLOCK = 2;

/** The room that the outer method has to leave. */
export const innerVectors = (system: LinearSystem, inner?: InnerSolve): number =>
  inner ? qmrVectors(system, LONGEST_BLOCK) : 0;

export function withInnerSolve(system: LinearSystem, inner?: InnerSolve): LinearSystem {
  if (!inner) return system;
  const [{ space, operator }, method] = [system, qmr({ longestBlock: LONGEST_BLOCK })];
  const solver = (of: LinearSystem) => (b: Vector, x: Vector) => {
    const [free, goal] = [space.mark(), inner.tolerance * norm(space, b)];
    let steps = 0;
    for (const { residual } of method(of, b, x)) if (residual <= goal || ++steps >= inner.steps) break;
    free();
    // A zero direction would end the outer method.
    if (norm(space, x) === 0) x.set(precondition(of, b, x));
  };
  const applyTransposed = isSymmetric(system) ? undefined : solver(transposedSystem(system));
  return { space, operator, preconditioner: { apply: solver(system), applyTransposed } };
}
