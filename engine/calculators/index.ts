// The calculations that are too long for the page's own thread.
import { error, InputError } from '../diagnostics.ts';
import type { Problem } from '../model/problem.ts';
import { quote } from '../model/suggest.ts';
import type { SolveOptions } from '../solvers/solver.ts';
import { capacitance, potential } from './capacitance/capacitance.ts';
import { cutoffs } from './cutoffs/cutoffs.ts';
import { type Typed, typedOf } from './entries.ts';
import { calculateLine } from './line/answer.ts';
import { dispersionOf } from './line/dispersion.ts';
import { verifyLine } from './line/verify.ts';

const JOBS: Record<string, (typed: Typed, problem: Problem | undefined, options: SolveOptions) => unknown> = {
  cutoffs,
  capacitance,
  potential,
  verifyLine: (typed) => verifyLine(calculateLine(typed)),
  lineDispersion: (typed) => dispersionOf(calculateLine(typed), typed),
};

/** `request` is as the page sent it, so each job checks it. `problem` is the open project's, if that has one. */
export function calculate(
  name: string,
  request: unknown,
  problem: Problem | undefined,
  options: SolveOptions,
): unknown {
  if (!Object.hasOwn(JOBS, name)) throw new InputError(error('bad-call', `There is no calculation ${quote(name)}.`));
  return JOBS[name](typedOf(request), problem, options);
}
