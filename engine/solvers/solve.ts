// The one way from a problem to a checked result.
import { error, InputError, SolveError } from '../diagnostics.ts';
import { planMesh } from '../mesh/plan.ts';
import type { Problem } from '../model/problem.ts';
import { checkNetwork } from '../network/checks.ts';
import type { Result } from '../network/result.ts';
import { solveInTime } from './fdtd/index.ts';
import type { SolveOptions, Solver } from './solver.ts';

const SOLVERS: Partial<Record<Result['solver'], Solver>> = { fdtd: solveInTime };

export async function solve(problem: Problem, options: SolveOptions = {}): Promise<Result> {
  const begun = performance.now();
  options.signal?.throwIfAborted();
  if (problem.ports.length === 0)
    throw new InputError(
      error('no-ports', 'The project has no ports, so it has no S-parameters. Add a port.', { kind: 'port' }),
    );
  if (problem.ports.some(({ type }) => type === 'wave'))
    throw new InputError(
      error('no-such-port', 'This version solves lumped ports only. Use one in place of each wave port.', {
        kind: 'port',
      }),
    );
  options.onProgress?.({ stage: 'Meshing', fraction: 0 });
  const plan = planMesh(problem);
  const solver = problem.solver.method === 'auto' ? 'fdtd' : problem.solver.method;
  const method = SOLVERS[solver];
  if (!method) {
    const message = `This version has no ${solver} solver. Use auto or ${Object.keys(SOLVERS).join(' or ')}.`;
    throw new InputError(error('no-such-solver', message, { kind: 'solver' }));
  }
  const { network, started, statistics, ...solution } = await method(plan, options);
  if (!network.s.every(Number.isFinite)) {
    const message = 'The solver gave values that are not finite. Check the ports, and any limit on the steps.';
    throw new SolveError(...solution.diagnostics, error('not-finite', message, { kind: 'solver' }));
  }
  const { checks, diagnostics: findings } = checkNetwork(network, problem.units.frequency);
  const diagnostics = [...plan.diagnostics, ...solution.diagnostics, ...findings];
  return {
    solver,
    network,
    trusted: diagnostics.every(({ severity }) => severity !== 'error'),
    diagnostics,
    checks,
    statistics: { ...statistics, seconds: (performance.now() - begun) / 1000, setupSeconds: (started - begun) / 1000 },
  };
}
