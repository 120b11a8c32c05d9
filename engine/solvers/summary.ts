import { type Diagnostic, InputError } from '../diagnostics.ts';
import type { Grid } from '../mesh/grid.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { MeshPlan } from '../mesh/plan.ts';
import { AXES, type Problem, type Sweep } from '../model/problem.ts';
import { reduceBySymmetry } from '../model/symmetry.ts';
import type { MeshSummary } from '../network/result.ts';
import { attachLumpedPorts } from '../ports/lumped.ts';
import { chooseSolver, courantStep, estimates, START_SECONDS, takesWires } from './choose.ts';
import { meshInTime, timeDomainBytes, timeDomainGrid } from './fdtd/prepare.ts';
import { timeStep } from './fdtd/stability.ts';
import { summarizeElements } from './fetd/summary.ts';
import { planSolve } from './plan.ts';
import { Media } from './pulsed/media.ts';
import { blocksOf, gridOfBlock } from './tlm/blocks.ts';
import { emptyStep, planTlm, tlmGrid } from './tlm/plan.ts';
import { tlmBytes } from './tlm/prepare.ts';
import { planWires } from './wire/plan.ts';
import { summarizeWires } from './wire/summary.ts';

/** What a node costs against a cell of `fdtd`. */
const TLM_SLOWNESS = 2;

export interface SummaryOptions {
  /** Adds the metal as the solver sees it. */
  metal?: boolean;
  /** A grid of more cells is only laid out: it is not filled or checked, and its time step is that of empty space. */
  fillUpTo?: number;
}

function metalOf(mesh: Mesh): Uint8Array {
  const { inner } = mesh.grid;
  const states = new Uint8Array(
    AXES.reduce<number>((count, axis) => count * (inner.high[axis] - inner.low[axis] + 1), 1),
  );
  let at = 0;
  mesh.grid.forEach(inner, (_, node) => {
    for (const axis of AXES) {
      const free = mesh.free(3 * node + axis);
      states[at] |= (free === 0 ? 2 : free < 1 ? 1 : 0) << (2 * axis);
    }
    at++;
  });
  return states;
}

/** The step is that of empty space, without the edges' factors. */
function tlmSummary(plan: MeshPlan, grid: Grid) {
  const blocks = blocksOf(plan.problem, plan.lines).map((block) => gridOfBlock(block, plan.lines));
  const step = Math.min(...[plan, ...blocks].map(({ lines }) => emptyStep(lines)));
  const cells = blocks.reduce((sum, block) => sum + block.cells, grid.cells);
  const usual = timeDomainGrid(plan);
  const work = (cells * courantStep(usual)) / usual.cells / step;
  const seconds = START_SECONDS + TLM_SLOWNESS * work * (estimates(plan).fdtd.seconds - START_SECONDS);
  return {
    cells,
    timeStep: step,
    blocks: blocks.map(({ lines }) => lines),
    estimate: { solver: 'tlm' as const, seconds, bytes: tlmBytes(plan, grid) },
  };
}

/** Without `report`, nothing will be stepped, so losses that have no causal form are no fault. */
function stepOf(mesh: Mesh, sweep: Sweep, report?: Diagnostic[]): number {
  try {
    return timeStep(mesh, new Media(mesh, sweep, report ?? []));
  } catch (fault) {
    if (report || !(fault instanceof InputError)) throw fault;
    return courantStep(mesh.grid);
  }
}

/** Builds the mesh and checks it, without solving. */
export function summarizeMesh(problem: Problem, { metal, fillUpTo = Infinity }: SummaryOptions = {}): MeshSummary {
  if (takesWires(problem)) return summarizeWires(planWires(problem));
  const { method } = problem.solver;
  if (method === 'fetd') return summarizeElements(problem, metal);
  const plan = (method === 'tlm' ? planTlm : planSolve)(reduceBySymmetry(problem));
  const diagnostics = [...plan.diagnostics];
  const grid = (method === 'tlm' ? tlmGrid : timeDomainGrid)(plan);
  const filled = grid.cells <= fillUpTo ? meshInTime(plan, grid, diagnostics) : undefined;
  if (filled) attachLumpedPorts(filled, plan.problem, diagnostics);
  const [x, y, z] = plan.lines;
  const widths = plan.lines.flatMap((lines) => lines.slice(1).map((at, n) => at - lines[n]));
  const solver = method === 'fdtd' || method === 'frequency' || method === 'tlm' ? method : chooseSolver(plan).solver;
  return {
    lines: { x, y, z },
    cells: grid.cells,
    smallestCell: widths.reduce((a, b) => Math.min(a, b)),
    largestCell: widths.reduce((a, b) => Math.max(a, b)),
    timeStep: filled
      ? stepOf(filled, problem.sweep, solver === 'frequency' ? undefined : diagnostics)
      : courantStep(grid),
    memoryBytes: timeDomainBytes(grid),
    ...(solver === 'tlm' ? tlmSummary(plan, grid) : { estimate: { solver, ...estimates(plan)[solver] } }),
    ...(filled && metal && { metal: metalOf(filled) }),
    diagnostics,
  };
}
