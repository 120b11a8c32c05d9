import type { Problem } from '../model/problem.ts';
import type { SolveOptions } from '../solvers/solver.ts';
import { capacitance, potential } from './capacitance/capacitance.ts';
import { cutoffs } from './cutoffs/cutoffs.ts';
import { type Typed, typedOf } from './other-entries.ts';

const job =
  (work: (typed: Typed, problem?: Problem, options?: SolveOptions) => unknown) =>
  (request: unknown, problem: Problem | undefined, options: SolveOptions) =>
    work(typedOf(request), problem, options);

export const OTHER_JOBS = { cutoffs: job(cutoffs), capacitance: job(capacitance), potential: job(potential) };
