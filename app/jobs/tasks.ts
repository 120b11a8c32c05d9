// The work that runs off the application's thread.
import type { Problem } from '../../engine/model/problem.ts';
import { portModes } from '../../engine/solvers/port-modes.ts';
import { resonances } from '../../engine/solvers/resonances/index.ts';
import { solve } from '../../engine/solvers/solve.ts';
import type { SolveOptions } from '../../engine/solvers/solver.ts';
import { summarizeMesh } from '../../engine/solvers/summary.ts';

/** Checks run after every edit, so they must stay light. */
const CHECKED_CELLS = 2e6;

export const tasks = {
  solve: (options: SolveOptions, problem: Problem) => solve(problem, options),
  mesh: (_: SolveOptions, problem: Problem) => summarizeMesh(problem, { metal: true }),
  check: (_: SolveOptions, problem: Problem) => summarizeMesh(problem, { fillUpTo: CHECKED_CELLS }),
  modes: (options: SolveOptions, problem: Problem, frequency?: number) =>
    portModes(problem, { ...options, frequency, fields: true }),
  resonances: (options: SolveOptions, problem: Problem, count: number) =>
    resonances(problem, count, { ...options, fields: true }),
};

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> =
  Parameters<(typeof tasks)[Name]> extends [SolveOptions, ...infer Rest] ? Rest : never;
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;
