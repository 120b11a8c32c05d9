// The one way from a problem to a checked result.
import { error, InputError, SolveError } from '../diagnostics.ts';
import type { Problem } from '../model/problem.ts';
import { checkNetwork } from '../network/checks.ts';
import type { Result } from '../network/result.ts';
import { chooseSolver } from './choose.ts';
import { solveInTime } from './fdtd/index.ts';
import { solveInFrequency } from './frequency/index.ts';
import { planSolve } from './plan.ts';
import { scout } from './scout.ts';
import type { SolveOptions, Solver } from './solver.ts';

const SOLVERS: Partial<Record<Result['solver'], Solver>> = { fdtd: solveInTime, frequency: solveInFrequency };

function refuseFields({ sweep, solver }: Problem, fields: number[]): void {
  if (
    ['auto', 'frequency'].includes(solver.method) &&
    fields.every((at) => at > 0 && at >= sweep.start && at <= sweep.stop)
  )
    return;
  const message =
    'Fields come from the frequency solver, at frequencies within the sweep. Use that solver, or widen the sweep.';
  throw new InputError(error('no-fields', message, { kind: 'solver' }));
}

export async function solve(problem: Problem, options: SolveOptions = {}): Promise<Result> {
  const begun = performance.now();
  options.signal?.throwIfAborted();
  if (problem.ports.length === 0)
    throw new InputError(
      error('no-ports', 'The project has no ports, so it has no S-parameters. Add a port, or find its resonances.', {
        kind: 'port',
      }),
    );
  if (options.fields) refuseFields(problem, options.fields);
  options.onProgress?.({ stage: 'Meshing', fraction: 0 });
  const plan = await scout(planSolve(problem), problem, options);
  const asked = options.fields ? 'frequency' : problem.solver.method;
  const { solver, reason } = asked === 'auto' ? chooseSolver(plan) : { solver: asked, reason: undefined };
  const method = SOLVERS[solver];
  if (!method) {
    const message = `This version has no ${solver} solver. Use auto or ${Object.keys(SOLVERS).join(' or ')}.`;
    throw new InputError(error('no-such-solver', message, { kind: 'solver' }));
  }
  const { network, plain, fields, lastChange, started, statistics, ...solution } = await method(plan, options);
  if (!network.s.every(Number.isFinite)) {
    const message = 'The solver gave values that are not finite. Check the ports, and any limit on the steps.';
    throw new SolveError(...solution.diagnostics, error('not-finite', message, { kind: 'solver' }));
  }
  const { checks, diagnostics: findings } = checkNetwork(plain, problem.units.frequency);
  const diagnostics = [...plan.diagnostics, ...(reason ? [reason] : []), ...solution.diagnostics, ...findings];
  return {
    solver,
    network,
    trusted: diagnostics.every(({ severity }) => severity !== 'error'),
    diagnostics,
    checks: { ...checks, ...(Number.isFinite(lastChange) && { lastChange }) },
    ...(fields && { fields }),
    statistics: { ...statistics, seconds: (performance.now() - begun) / 1000, setupSeconds: (started - begun) / 1000 },
  };
}
