// The calculations that are too long for the page's own thread.
import type { Problem } from '../model/problem.ts';
import type { SolveOptions } from '../solvers/solver.ts';

/** `request` is as the page sent it, so each job checks it. `problem` is the open project's, if that has one. */
export type CalculatorJob = (request: unknown, problem: Problem | undefined, options: SolveOptions) => unknown;
