// A mesh that gains or loses a cell makes S jump. Near points of an optimisation therefore keep the cells of one of them.
import type { Problem, SolverMethod } from '../model/problem.ts';
import { reduceBySymmetry } from '../model/symmetry.ts';
import { chooseSolver, takesWires } from './choose.ts';
import { planSolve } from './plan.ts';
import { planTlm } from './tlm/plan.ts';

/** Only a grid has counts. */
function layoutOf(problem: Problem): { counts?: number[][]; method: SolverMethod } {
  const method = takesWires(problem) ? 'wire' : problem.solver.method;
  if (method === 'wire' || method === 'fetd') return { method };
  const plan = (method === 'tlm' ? planTlm : planSolve)(reduceBySymmetry(problem));
  return { counts: plan.counts, method: method === 'auto' ? chooseSolver(plan).solver : method };
}

/** With the cell counts and the solver of `like`. Unchanged if it has those anyway, so that it keeps its stored result. */
export function steadied(problem: Problem, like: Problem): Problem {
  if (problem.chain) {
    const chain = problem.chain.map((link, n) => {
      const other = like.chain?.[n];
      return link.type === 'problem' && other?.type === 'problem'
        ? { ...link, problem: steadied(link.problem, other.problem) }
        : link;
    });
    return { ...problem, chain };
  }
  const [own, { counts, method }] = [layoutOf(problem), layoutOf(like)];
  if (problem.mesh.converge || JSON.stringify(own) === JSON.stringify({ counts, method })) return problem;
  return { ...problem, mesh: { ...problem.mesh, counts }, solver: { ...problem.solver, method } };
}
