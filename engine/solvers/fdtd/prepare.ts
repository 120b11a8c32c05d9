// Everything that the time domain does before its first step.
import type { Diagnostic } from '../../diagnostics.ts';
import { MAX_MEMORY_BYTES } from '../../kernels/load.ts';
import { buildMesh } from '../../mesh/build.ts';
import { Grid, NO_EXTENSION, outerCell } from '../../mesh/grid.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { portsOnFace } from '../../mesh/openings.ts';
import type { MeshPlan } from '../../mesh/plan.ts';
import { LIGHT_SPEED } from '../../model/constants.ts';
import { solvable } from '../../model/problem.ts';
import { largestIndex } from '../../model/response.ts';
import { attachLumpedPorts } from '../../ports/lumped.ts';
import { findPortModes, inPortOrder } from '../../ports/open-ports.ts';
import { checkModes } from '../../ports/wave-checks.ts';
import { MESH_BYTES, refuseOverMemory } from '../memory.ts';
import { discretiseBranches } from './branches.ts';
import { absorberFor, layerStretch } from '../pulsed/layers.ts';
import { Frame } from './frame.ts';
import { Media } from '../pulsed/media.ts';
import type { Setting } from './program.ts';
import { pulseFor } from '../pulsed/pulse.ts';
import type { Experiment } from '../pulsed/recording.ts';
import { relieveCutCells, timeStep } from './stability.ts';
import { lumpedTimePort } from '../pulsed/time-port.ts';
import { waveTimePort } from './wave-port.ts';

const PORT_GROWTH = 1.25;
const PORT_CELLS_PER_WAVELENGTH = 9;

/**
 * Layers are as wide as the last cell inside. A wave port has one plain cell first. Its layers are more, and grow,
 * because modes below cutoff die away over real length only.
 */
export function timeDomainGrid({ lines, problem, resolution: { absorbingLayers } }: MeshPlan): Grid {
  const { stop } = problem.sweep;
  const widest = LIGHT_SPEED / stop / largestIndex(problem, stop) / PORT_CELLS_PER_WAVELENGTH;
  const extensions = problem.domain.walls.map(({ type }, face) => {
    const cell = outerCell(lines, face);
    if (portsOnFace(problem, face).length === 0)
      return type === 'open'
        ? { cells: Array<number>(absorbingLayers).fill(cell), absorbing: absorbingLayers }
        : NO_EXTENSION;
    const cells = Array.from({ length: absorbingLayers + 6 }, (_, n) =>
      Math.max(cell, Math.min(widest, cell * PORT_GROWTH ** n)),
    );
    return { cells, absorbing: cells.length - 1 };
  });
  return new Grid(lines, extensions);
}

/** The fields and the absorbing layers of one excitation. */
function fieldBytes(grid: Grid): number {
  const layers = grid.extensions.reduce((sum, { absorbing }, face) => sum + absorbing / grid.size[face >> 1], 0);
  return new Frame(grid).end + 20 * layers * grid.nodes;
}

export const timeDomainBytes = (grid: Grid): number => fieldBytes(grid) + MESH_BYTES * grid.nodes;

/** Fields must fit one WebAssembly memory, and everything the machine's. */
export function refuseTooLarge(grid: Grid, plan: MeshPlan, bytes = fieldBytes(grid)): void {
  refuseOverMemory(grid, plan, bytes, { limit: MAX_MEMORY_BYTES });
  refuseOverMemory(grid, plan, bytes + MESH_BYTES * grid.nodes);
}

export function meshInTime(plan: MeshPlan, grid: Grid, report: Diagnostic[]): Mesh {
  refuseTooLarge(grid, plan);
  const { mesh, diagnostics } = buildMesh(plan.problem, grid);
  report.push(...diagnostics);
  relieveCutCells(mesh);
  return mesh;
}

export function prepare(plan: MeshPlan, report: Diagnostic[]): Setting & Experiment {
  const { problem } = plan;
  const { sweep } = problem;
  const mesh = meshInTime(plan, timeDomainGrid(plan), report);
  const media = new Media(mesh, sweep, report);
  // However coarse the given lines are, the pulse must be sampled.
  const stableStep = () => Math.min(timeStep(mesh, media), 0.1 / sweep.stop);
  const absorber = absorberFor(mesh, media, sweep);
  let step = stableStep();
  const bands = findPortModes(mesh, plan, { response: media, stretch: layerStretch(mesh.grid, absorber, step) });
  report.push(...bands.flatMap((band) => checkModes(band.extendTo(solvable(sweep.start, sweep), true), problem)));
  const lumped = attachLumpedPorts(mesh, problem, report).map(lumpedTimePort);
  const ports = inPortOrder(
    problem,
    lumped,
    bands.map((band) => waveTimePort(band, (sweep.start + sweep.stop) / 2)),
  );
  // A port inside the domain has cut its line, which changes the cells there.
  if (bands.some(({ section }) => section.opening.port.position !== undefined)) step = Math.min(step, stableStep());
  const [drives, probes] = [ports.flatMap((port) => port.drives), ports.flatMap((port) => port.probes)];
  return {
    mesh,
    media,
    step,
    staggered: true,
    absorber,
    ports,
    drives,
    probes,
    branches: discretiseBranches(mesh, step),
    pulse: pulseFor(sweep),
  };
}
