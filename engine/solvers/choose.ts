// Picks the method for `auto`, by estimates from the grid's size alone.
import { type Diagnostic, InputError, note } from '../diagnostics.ts';
import type { Grid } from '../mesh/grid.ts';
import type { MeshPlan } from '../mesh/plan.ts';
import { LIGHT_SPEED } from '../model/constants.ts';
import { type Problem, rowCount } from '../model/problem.ts';
import { rounded } from '../model/units.ts';
import { timeDomainBytes, timeDomainGrid } from './fdtd/prepare.ts';
import { pulseFor, transitTime } from './pulsed/pulse.ts';
import {
  estimateCost,
  factorSeconds,
  isIterative,
  iterativeBytes,
  iterativeSeconds,
  solverBytes,
  stepSeconds,
  withIteration,
} from './frequency/cost.ts';
import { frequencyGrid } from './frequency/layout.ts';
import { availableMemory, formatBytes } from './memory.ts';
import { planWires } from './wire/plan.ts';

const CELLS_A_SECOND = 4e8;
/** A run's length over its shortest: a closed structure rings, an open one radiates. */
const RINGING = { closed: 3, open: 1.3 };
export const START_SECONDS = 0.3;

export const courantStep = ({ widths }: Grid): number =>
  1 / (LIGHT_SPEED * Math.hypot(...widths.map((along) => 1 / Math.min(...along.subarray(0, -1)))));

function frequencyEstimate(plan: MeshPlan): { seconds: number; bytes: number } {
  const [{ problem }, grid] = [plan, frequencyGrid(plan)];
  const [cost, rows] = [estimateCost(grid), rowCount(problem)];
  if (isIterative(problem))
    return { seconds: iterativeSeconds(grid, problem), bytes: iterativeBytes(cost.size, problem) };
  const bytes = solverBytes(cost);
  if (problem.solver.linear === 'auto' && bytes > availableMemory()) return frequencyEstimate(withIteration(plan));
  return { seconds: 2 * factorSeconds(cost) + 8 * stepSeconds(cost, rows, 8 * rows), bytes };
}

/** On two cores. */
export function estimates(plan: MeshPlan): Record<'fdtd' | 'frequency', { seconds: number; bytes: number }> {
  const { problem } = plan;
  const grid = timeDomainGrid(plan);
  const ringing = RINGING[problem.domain.walls.some(({ type }) => type === 'open') ? 'open' : 'closed'];
  const steps = (ringing * (pulseFor(problem.sweep).duration + 2 * transitTime(problem))) / courantStep(grid);
  const rows = rowCount(problem);
  return {
    fdtd: { seconds: START_SECONDS + (grid.nodes * steps * rows) / CELLS_A_SECOND, bytes: timeDomainBytes(grid) },
    frequency: frequencyEstimate(plan),
  };
}

export const WIRES_CHOSEN = note('solver-chosen', 'The wire solver was chosen: the model holds only thin wires.', {
  kind: 'solver',
});

/** Whether the wire solver is asked for, or is the choice of `auto`: if it can model all, and nothing asks for a grid. */
export function takesWires(problem: Problem): boolean {
  const { solver, mesh, ports } = problem;
  if (solver.method !== 'auto') return solver.method === 'wire';
  if (ports.length === 0) return false;
  if (isIterative(problem) || solver.maxSteps !== undefined || mesh.lines.some(Boolean)) return false;
  try {
    planWires(problem);
    return true;
  } catch (fault) {
    if (fault instanceof InputError) return false;
    throw fault;
  }
}

/** Between the solvers that share a grid. */
export function chooseSolver(plan: MeshPlan): { solver: 'fdtd' | 'frequency'; reason: Diagnostic } {
  const { problem } = plan;
  const { maxSteps, sweep } = problem.solver;
  const { fdtd, frequency } = estimates(plan);
  const [inTime, inFrequency] = [fdtd.seconds, frequency.seconds];
  const choice = (solver: 'fdtd' | 'frequency', why: string) => ({
    solver,
    reason: note('solver-chosen', `The ${solver} solver was chosen: ${why}.`, { kind: 'solver' }),
  });
  if (problem.ports.length === 0) return choice('fdtd', 'without ports, only sources can excite the model');
  if (isIterative(problem)) return choice('frequency', 'the project asks for its iterative solver');
  if ((maxSteps === undefined) !== (sweep === undefined))
    return choice(
      sweep ? 'frequency' : 'fdtd',
      `the project sets solver.${sweep ? 'sweep' : 'maxSteps'}, which only it uses`,
    );
  if (frequency.bytes > availableMemory())
    return choice('fdtd', `the frequency solver would need about ${formatBytes(frequency.bytes)} of memory`);
  const [quick, slow] = [Math.min(inTime, inFrequency), Math.max(inTime, inFrequency)].map((seconds) =>
    rounded(seconds, 1),
  );
  const [solver, other] = inTime < inFrequency ? (['fdtd', 'frequency'] as const) : (['frequency', 'fdtd'] as const);
  return choice(solver, `it should take about ${quick} s on two cores, and the ${other} solver about ${slow} s`);
}
