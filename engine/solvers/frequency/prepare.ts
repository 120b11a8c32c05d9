// Everything that the frequency domain does before its first factorisation.
import { type Diagnostic, error, InputError } from '../../diagnostics.ts';
import type { Hand } from '../../kernels/crew.ts';
import { analyse } from '../../linalg/sparse/analysis.ts';
import { OutOfRoom } from '../../linalg/sparse/arena.ts';
import { DirectSolver } from '../../linalg/sparse/direct.ts';
import { buildMesh } from '../../mesh/build.ts';
import type { Grid } from '../../mesh/grid.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { MeshPlan } from '../../mesh/plan.ts';
import { turnedStretch } from '../../mesh/stretch.ts';
import { exactResponse } from '../../mesh/terms.ts';
import { solvable } from '../../model/problem.ts';
import { attachLumpedPorts } from '../../ports/lumped.ts';
import { findPortModes, inPortOrder } from '../../ports/open-ports.ts';
import type { Physics } from '../../ports/section.ts';
import { checkModes } from '../../ports/wave-checks.ts';
import { MESH_BYTES, refuseOverMemory } from '../memory.ts';
import { estimateCost, solverBytes } from './cost.ts';
import { Feeds, lumpedFeed, waveFeed } from './feeds.ts';
import { frequencyGrid } from './layout.ts';
import { System } from './system.ts';

/** Metal can remove most of the unknowns, so the estimate from the grid alone refuses only what is far too large. */
const METAL_ALLOWANCE = 10;

export function meshInFrequency(
  plan: MeshPlan,
  grid: Grid,
): { mesh: Mesh; physics: Physics; diagnostics: Diagnostic[] } {
  refuseOverMemory(grid, plan, MESH_BYTES * grid.nodes);
  const { mesh, diagnostics } = buildMesh(plan.problem, grid);
  return { mesh, diagnostics, physics: { response: exactResponse(mesh.materials), stretch: turnedStretch(grid) } };
}

export function refuseHopeless(plan: MeshPlan, grid: Grid): Grid {
  const bytes = solverBytes(estimateCost(grid));
  refuseOverMemory(grid, plan, bytes, { allowance: METAL_ALLOWANCE });
  return grid;
}

export function prepare(
  plan: MeshPlan,
  report: Diagnostic[],
  absorbing: number[] = [],
): { system: System; feeds: Feeds } {
  const { problem } = plan;
  const { sweep } = problem;
  const { mesh, physics, diagnostics } = meshInFrequency(plan, refuseHopeless(plan, frequencyGrid(plan, absorbing)));
  const bands = findPortModes(mesh, problem, physics);
  const leaking = bands
    .filter(({ ignored, section: { opening } }) => ignored.length > 0 && opening.port.position === undefined)
    .map(({ section }) => section.opening.face)
    .filter((face) => mesh.grid.extensions[face].absorbing === 0);
  if (leaking.length > 0) return prepare(plan, report, [...absorbing, ...leaking]);

  report.push(
    ...diagnostics,
    ...bands.flatMap((band) => checkModes(band.extendTo(solvable(sweep.start, sweep), true), problem)),
  );
  const lumped = attachLumpedPorts(mesh, problem, report).map(lumpedFeed);
  const ports = inPortOrder(
    problem,
    lumped,
    bands.map((band) => waveFeed(band, physics.stretch)),
  );
  const system = new System(mesh, physics, (sweep.start + sweep.stop) / 2);
  return { system, feeds: new Feeds(ports, system) };
}

export function directSolverFor(system: System, plan: MeshPlan): DirectSolver {
  const analysis = analyse(system.pattern);
  refuseOverMemory(system.mesh.grid, plan, solverBytes(analysis));
  return new DirectSolver(analysis);
}

export async function factorise(
  solver: DirectSolver,
  ...rest: [Hand[], Float64Array, ((fraction: number) => void)?]
): Promise<void> {
  try {
    await solver.factoriseWith(...rest);
  } catch (fault) {
    if (!(fault instanceof OutOfRoom)) throw fault;
    const message = `With ${solver.analysis.size.toLocaleString('en-US')} unknowns, the largest blocks of the factorisation exceed 4 GB. Use a coarser mesh, or the fdtd solver.`;
    throw new InputError(error('mesh-too-large', message, { kind: 'mesh' }));
  }
}
