// Finds the modes of a problem's wave ports on its mesh.
import type { Mesh } from '../mesh/mesh.ts';
import { openingOf, stretchOf, wavePorts } from '../mesh/openings.ts';
import type { MeshPlan } from '../mesh/plan.ts';
import type { Problem } from '../model/problem.ts';
import { ModeBand } from './mode-band.ts';
import { type Physics, Section } from './section.ts';
import { checkInnerPort, refuseOverlaps } from './wave-checks.ts';

/** The modes at the top of the sweep, in the order of the ports. */
export function findPortModes(
  mesh: Mesh,
  { problem, leads }: Pick<MeshPlan, 'problem' | 'leads'>,
  physics: Physics,
): ModeBand[] {
  const { start, stop } = problem.sweep;
  const openings = wavePorts(problem).map((port) => openingOf(port, problem, mesh.grid));
  refuseOverlaps(openings);
  return openings.map((opening, n) => {
    if (opening.port.position !== undefined) checkInnerPort(mesh, opening);
    return new ModeBand(new Section(mesh, opening, physics, (start + stop) / 2), stop, leads?.[n]);
  });
}

/** The section's edges as they lie `depth` cells inward of the port. */
export function edgesAt({ mesh, opening, edges, depth: own }: Section, depth: number): number[] {
  return edges.map((edge) => edge + 3 * (depth - own) * opening.inward * mesh.grid.stride[opening.axis]);
}

/** Ends a port's line in a magnetic wall `depth` cells inward of the port, by removing the cell behind that. */
export function cutLine(section: Section, depth: number): void {
  const { mesh, opening } = section;
  const { grid } = mesh;
  const { axis, inward } = opening;
  const [plane, behind] = [stretchOf(opening, depth), stretchOf(opening, depth - 1, depth)];
  const layer = plane.low[axis];
  const kept = grid.widths[axis][inward > 0 ? layer : layer - 1] / 2 / grid.duals[axis][layer];
  const back = inward > 0 ? -3 * grid.stride[axis] : 0;
  for (const edge of edgesAt(section, depth)) {
    mesh.scaleEdge(edge, kept);
    if (mesh.conductances.has(edge)) mesh.conductances.set(edge, kept * (mesh.conductances.get(edge) as number));
    mesh.scaleFace(section.faceBeside(edge) + back, 0);
    mesh.skin.delete(section.faceBeside(edge) + back);
  }
  const offset = 3 * (depth - section.depth) * inward * grid.stride[axis];
  for (const face of section.faces) {
    mesh.scaleFace(face + offset, kept);
    for (const load of mesh.skin.get(face + offset) ?? []) load.squares /= kept;
  }
  grid.forEachEdge(behind, (edge, along) => along === axis && mesh.fill[edge] >= 0 && (mesh.fill[edge] = mesh.pec));
}

/** Merges what belongs to the lumped ports and to the wave ports. */
export function inPortOrder<T>({ ports }: Problem, lumped: T[], wave: T[]): T[] {
  const queues = { lumped: [...lumped], wave: [...wave] };
  return ports.map(({ type }) => queues[type].shift() as T);
}
