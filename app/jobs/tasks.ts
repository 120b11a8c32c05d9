// The work that runs off the application's thread.
import type { Problem } from '../../engine/model/problem.ts';
import { solve } from '../../engine/solvers/solve.ts';
import type { SolveOptions } from '../../engine/solvers/solver.ts';
import { summarizeMesh } from '../../engine/solvers/summary.ts';

export const tasks = {
  solve: (options: SolveOptions, problem: Problem) => solve(problem, options),
  mesh: (_: SolveOptions, problem: Problem) => summarizeMesh(problem),
};

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> =
  Parameters<(typeof tasks)[Name]> extends [SolveOptions, ...infer Rest] ? Rest : never;
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;
