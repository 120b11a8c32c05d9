// A second opinion on a result, from another method.
import { error, InputError, note } from '../diagnostics.ts';
import type { Problem, SolverMethod } from '../model/problem.ts';
import { reduceBySymmetry } from '../model/symmetry.ts';
import type { Result } from '../network/result.ts';
import { chooseSolver } from './choose.ts';
import { planSolve } from './plan.ts';
import { solve } from './solve.ts';
import type { SolveOptions } from './solver.ts';

/**
 * By TLM, whose discretisation is another one. What that cannot model goes to the other solver of the same mesh. Wires
 * and finite elements are checked on a grid.
 */
export async function solveOtherwise(
  problem: Problem,
  first: Result['solver'],
  options: SolveOptions,
  wanted: SolverMethod = 'auto',
): Promise<Result> {
  if (problem.chain || wanted === first)
    throw new InputError(
      error(
        'cross-check',
        problem.chain
          ? 'A chain cannot be cross-checked as a whole. Check its blocks, or choose another solver for them.'
          : `The result is from ${first} already. Choose another solver.`,
        { kind: 'solver' },
      ),
    );
  // Limits and refinement were chosen for the first method.
  const plain = (method: SolverMethod): Problem => ({
    ...problem,
    mesh: { ...problem.mesh, converge: undefined },
    solver: { method, linear: 'auto' },
  });
  const by = (method: SolverMethod) => solve(plain(method), options);
  if (wanted !== 'auto' || first === 'tlm') return by(wanted);
  if (first === 'wire' || first === 'fetd') return by(chooseSolver(planSolve(reduceBySymmetry(plain('auto')))).solver);
  try {
    return await by('tlm');
  } catch (fault) {
    if (!(fault instanceof InputError) || !['tlm-unsupported', 'mesh-too-large'].includes(fault.diagnostics[0].code))
      throw fault;
    const result = await by(first === 'fdtd' ? 'frequency' : 'fdtd');
    const remark = note(
      'same-mesh',
      `This check shares the first result's mesh, so it does not test that. ${fault.message}`,
      { kind: 'solver' },
    );
    return { ...result, diagnostics: [remark, ...result.diagnostics] };
  }
}
