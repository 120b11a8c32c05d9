// The linear solves of a sweep, by preconditioned Krylov methods.
import { error, InputError, warning } from '../../diagnostics.ts';
import type { Route } from '../../linalg/iterative/names.ts';
import { IterativeSolver, type Setback } from '../../linalg/iterative/solver.ts';
import type { Workspace } from '../../linalg/iterative/workspace.ts';
import { norm } from '../../linalg/vectors.ts';
import type { Problem } from '../../model/problem.ts';
import { formatFrequency } from '../../model/units.ts';
import type { Feeds } from './feeds.ts';
import { GradDiv } from './grad-div.ts';
import type { LinearSolver, Teller } from './sweep.ts';
import type { System } from './system.ts';

/** Over the least frequency of a factor. Below it, rounding hides the residual of a static field. */
const LEAST_FREQUENCY = 300;
const REPORT_MILLISECONDS = 100;
const PLOTTED_POINTS = 120;

const nameOf = ({ krylov, preconditioner }: Route): string => `${krylov} with ${preconditioner}`;

export function iterativeSolves(
  { system, feeds }: { system: System; feeds: Feeds },
  { solver: settings, units }: Problem,
  workspace: Workspace,
  tell: Teller,
): LinearSolver {
  const [gradDiv, solver] = [new GradDiv(system), new IterativeSolver(workspace, settings)];
  const least = LEAST_FREQUENCY * system.leastFrequency;
  const describe = (setbacks: Setback[]) =>
    setbacks
      .map(({ route, outcome }) => {
        const endings = {
          breakdown: 'broke down',
          stagnation: 'stagnated',
          drift: 'was stopped by rounding',
          memory: 'ran out of memory',
          limit: `reached the limit of ${solver.maxIterations} iterations`,
        };
        return `${nameOf(route)} ${endings[outcome]}`;
      })
      .join(', then ');

  function watcher(frequency: number) {
    const [errors, where] = [[] as number[], formatFrequency(frequency, units.frequency, 4)];
    let toldAt = -Infinity;
    return async (latest: number) => {
      errors.push(latest);
      if (performance.now() < toldAt + REPORT_MILLISECONDS && latest > solver.tolerance) return;
      toldAt = performance.now();
      const every = Math.ceil(errors.length / PLOTTED_POINTS);
      const values = errors.filter((_, n) => (errors.length - 1 - n) % every === 0);
      await tell({ stage: `Iteration ${errors.length} at ${where}`, residuals: { values, target: solver.tolerance } });
    };
  }

  /** Solves for `rests`, until they are small beside loads of those sizes. */
  async function solve(frequency: number, rests: Float64Array[], sizes: number[]) {
    const unknowns = rests.map((rest, n) => ({
      solution: new Float64Array(rest.length),
      residualOf: (x: Float64Array) => system.residuals(frequency, [rest], [x])[0],
      size: sizes[n],
      error: sizes[n] && norm(rest) / sizes[n],
    }));
    const setbacks = await solver.solve(gradDiv.at(frequency), unknowns, watcher(frequency));
    if (setbacks.length > 0 && setbacks.every(({ outcome }) => outcome === 'memory')) {
      const message = `With ${system.size.toLocaleString('en-US')} unknowns, the iterative solver's matrices exceed 4 GB. Use a coarser mesh, or the fdtd solver.`;
      throw new InputError(error('mesh-too-large', message, { kind: 'mesh' }));
    }
    const remedy = setbacks.some(({ outcome }) => outcome === 'limit')
      ? 'Raise solver.maxIterations, or use the direct solver.'
      : frequency < least
        ? 'Use the fast sweep, which reaches lower frequencies.'
        : 'Use the direct solver or the fdtd solver, or raise solver.tolerance.';
    return {
      vectors: unknowns.map(({ solution }) => solution),
      doubt: Math.max(...unknowns.map((unknown) => unknown.error)),
      failure: setbacks[0] && {
        stage: 'The iterative linear solve',
        cause: `The method ${describe(setbacks)}. ${remedy}`,
      },
    };
  }

  return {
    solveAt(frequency) {
      const loads = feeds.loadsAt(frequency);
      return solve(frequency, loads, loads.map(norm));
    },
    correct(wanted, modelled) {
      const frequency = Math.max(wanted, least);
      const loads = feeds.loadsAt(frequency);
      return solve(frequency, system.residuals(frequency, loads, modelled(frequency)), loads.map(norm));
    },
    summary() {
      const { iterations, products, restarts, abandoned, route } = solver;
      const message = `The iterative method ${describe(abandoned)}, so ${nameOf(route)} took over.`;
      return {
        statistics: { iterations, products, restarts, threads: workspace.threads },
        diagnostics: abandoned.length > 0 ? [warning('method-replaced', message, { kind: 'solver' })] : [],
      };
    },
  };
}
