// Everything that the time domain does before its first step.
import type { Diagnostic } from '../../diagnostics.ts';
import { MAX_MEMORY_BYTES } from '../../kernels/load.ts';
import { buildMesh } from '../../mesh/build.ts';
import { absorbingExtensions, Grid } from '../../mesh/grid.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { MeshPlan } from '../../mesh/plan.ts';
import { LIGHT_SPEED } from '../../model/constants.ts';
import { AXES, type Material, type Problem } from '../../model/problem.ts';
import { refractiveIndex } from '../../model/response.ts';
import { attachLumpedPorts } from '../../ports/lumped.ts';
import { availableMemory, refuseOverMemory } from '../memory.ts';
import { Frame } from './frame.ts';
import { Media } from './media.ts';
import type { Setting } from './program.ts';
import { pulseFor } from './pulse.ts';
import type { Experiment } from './recording.ts';
import { relieveCutCells, timeStep } from './stability.ts';
import { lumpedTimePort } from './time-port.ts';

/** The most that the mesh takes for a node. */
const MESH_BYTES = 38;

export function timeDomainGrid({ lines, problem, resolution }: MeshPlan): Grid {
  return new Grid(lines, absorbingExtensions(lines, problem.domain.walls, resolution.absorbingLayers));
}

/** The fields and the absorbing layers of one excitation. */
function fieldBytes(grid: Grid): number {
  const layers = grid.extensions.reduce((sum, { absorbing }, face) => sum + absorbing / grid.size[face >> 1], 0);
  return new Frame(grid).end + 20 * layers * grid.nodes;
}

export const timeDomainBytes = (grid: Grid): number => fieldBytes(grid) + MESH_BYTES * grid.nodes;

/** Fields must fit one WebAssembly memory, and everything the machine's. */
export function refuseTooLarge(grid: Grid, plan: MeshPlan, bytes = fieldBytes(grid)): void {
  refuseOverMemory(grid, plan, bytes, MAX_MEMORY_BYTES);
  refuseOverMemory(grid, plan, bytes + MESH_BYTES * grid.nodes, availableMemory());
}

const indexOf = (material: Material, frequency: number): number =>
  material.type === 'dielectric' ? refractiveIndex({ ...material, conductivity: 0 }, frequency) : 1;

/** The time that a wave takes across the domain in its slowest medium. */
export function transitTime({ domain, shapes, background, sweep }: Problem): number {
  const slowest = shapes.reduce((n, { material }) => Math.max(n, indexOf(material, sweep.stop)), 1);
  const longest = Math.max(...AXES.map((axis) => domain.max[axis] - domain.min[axis]));
  return (Math.max(slowest, indexOf(background, sweep.stop)) * longest) / LIGHT_SPEED;
}

/** The mesh as the time domain uses it, with its step. */
export function meshInTime(
  plan: MeshPlan,
  grid: Grid,
  report: Diagnostic[],
): { mesh: Mesh; media: Media; step: number } {
  refuseTooLarge(grid, plan);
  const { mesh, diagnostics } = buildMesh(plan.problem, grid);
  report.push(...diagnostics);
  relieveCutCells(mesh);
  const media = new Media(mesh, plan.problem.sweep, report);
  // However coarse the given lines are, the pulse must be sampled.
  return { mesh, media, step: Math.min(timeStep(mesh, media), 0.1 / plan.problem.sweep.stop) };
}

export function prepare(plan: MeshPlan, report: Diagnostic[]): Setting & Experiment {
  const { problem } = plan;
  const { sweep } = problem;
  const { mesh, media, step } = meshInTime(plan, timeDomainGrid(plan), report);
  const ports = attachLumpedPorts(mesh, problem, report).map(lumpedTimePort);
  return {
    mesh,
    media,
    step,
    ports,
    pulse: pulseFor(sweep, false),
    drives: ports.flatMap(({ drives }) => drives),
    probes: ports.flatMap(({ probes }) => probes),
    absorber: {
      index: indexOf(problem.background, sweep.stop),
      shift: 0.2 * 2 * Math.PI * Math.max(sweep.start, sweep.stop / 200),
    },
  };
}
