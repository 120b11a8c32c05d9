// One solve in the time domain as separate runs, one for each row of S.
import { type Problem, rowCount } from '../model/problem.ts';
import { solve } from './solve.ts';
import type { Column, SolveOptions } from './solver.ts';
import { summarizeMesh } from './summary.ts';

/** The problem with its solver fixed, if its rows can be run apart. */
export function splittable(problem: Problem): Problem | undefined {
  if (problem.chain || problem.mesh.converge || rowCount(problem) < 2) return undefined;
  const method = summarizeMesh(problem, { fillUpTo: 0 }).estimate.solver;
  return method === 'fdtd' || method === 'tlm' ? { ...problem, solver: { ...problem.solver, method } } : undefined;
}

export function solveColumn(problem: Problem, row: number, options: SolveOptions): Promise<Column> {
  return new Promise((resolve, reject) => {
    const take = (column: Column) => {
      resolve(column);
      throw new Error('The excitation is done.');
    };
    solve(problem, { ...options, only: { row, take } }).catch(reject);
  });
}
