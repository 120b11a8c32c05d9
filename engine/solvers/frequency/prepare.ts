// Everything that the frequency domain does before its first linear solve.
import { type Diagnostic, error, InputError } from '../../diagnostics.ts';
import type { Hand } from '../../kernels/crew.ts';
import { analyse } from '../../linalg/sparse/analysis.ts';
import { OutOfRoom } from '../../linalg/sparse/arena.ts';
import { DirectSolver } from '../../linalg/sparse/direct.ts';
import { buildMesh } from '../../mesh/build.ts';
import type { Grid } from '../../mesh/grid.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { MeshPlan } from '../../mesh/plan.ts';
import { fixedStretch } from '../../mesh/stretch.ts';
import { exactResponse } from '../../mesh/terms.ts';
import { solvable } from '../../model/problem.ts';
import { attachLumpedPorts } from '../../ports/lumped.ts';
import { findPortModes, inPortOrder } from '../../ports/open-ports.ts';
import type { Physics } from '../../ports/section.ts';
import { checkModes } from '../../ports/wave-checks.ts';
import { MESH_BYTES, refuseOverMemory } from '../memory.ts';
import { estimateCost, isIterative, iterativeBytes, solverBytes } from './cost.ts';
import { Feeds, lumpedFeed, waveFeed } from './feeds.ts';
import { frequencyGrid } from './layout.ts';
import { System } from './system.ts';

/** Metal can remove most of the unknowns, so the estimate from the grid alone refuses only what is far too large. */
const METAL_ALLOWANCE = 10;

/** In nepers: how far modes without a row in S die away behind a port. Twice that weakens their echo. */
const DECAY = 2.8;

export function meshInFrequency(
  plan: MeshPlan,
  grid: Grid,
): { mesh: Mesh; physics: Physics; diagnostics: Diagnostic[] } {
  refuseOverMemory(grid, plan, MESH_BYTES * grid.nodes);
  const { mesh, diagnostics } = buildMesh(plan.problem, grid);
  return { mesh, diagnostics, physics: { response: exactResponse(mesh.materials), stretch: fixedStretch(grid) } };
}

export function refuseHopeless(plan: MeshPlan, grid: Grid): Grid {
  const bytes = solverBytes(estimateCost(grid));
  refuseOverMemory(grid, plan, bytes, { allowance: METAL_ALLOWANCE });
  return grid;
}

export function prepare(
  plan: MeshPlan,
  report: Diagnostic[],
  lengths = new Map<number, number>(),
): { system: System; feeds: Feeds } {
  const { problem } = plan;
  const [{ sweep }, grid] = [problem, frequencyGrid(plan, lengths)];
  const refuseToIterate = (size: number, allowance = 1) =>
    refuseOverMemory(grid, plan, iterativeBytes(size, problem), { allowance });
  if (isIterative(problem)) refuseToIterate(estimateCost(grid).size, METAL_ALLOWANCE);
  else refuseHopeless(plan, grid);
  const { mesh, physics, diagnostics } = meshInFrequency(plan, grid);
  if (isIterative(problem)) refuseToIterate(mesh.fill.reduce((count, value) => count + Number(value >= 0), 0));
  const bands = findPortModes(mesh, plan, physics);
  const longer = new Map(lengths);
  for (const { section, slowestDecay } of lengths.size === 0 ? bands : []) {
    const { face, port } = section.opening;
    const { cells, absorbing } = mesh.grid.extensions[face];
    const length = cells.slice(1).reduce((sum, cell) => sum + cell, 0);
    if (port.position === undefined && !absorbing && length * slowestDecay < 0.9 * DECAY)
      longer.set(face, Math.max(longer.get(face) ?? 0, DECAY / slowestDecay));
  }
  if (longer.size > lengths.size) return prepare(plan, report, longer);

  report.push(
    ...diagnostics,
    ...bands.flatMap((band) => checkModes(band.extendTo(solvable(sweep.start, sweep), true), problem)),
  );
  const lumped = attachLumpedPorts(mesh, problem, report).map(lumpedFeed);
  const ports = inPortOrder(problem, lumped, bands.map(waveFeed));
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
