// The graded lattice that the tetrahedra start from, and the layers that continue it beyond open faces.
import { across, lift } from '../../geometry/bounds.ts';
import { BACKGROUND, Scene } from '../../geometry/scene.ts';
import { shapesMetal } from '../../geometry/sharp-edges.ts';
import { AXES, type Axis, type Problem, type Vec3 } from '../../model/problem.ts';
import type { Resolution } from '../accuracy.ts';
import { cellDemands } from '../demands.ts';
import { planesOf } from '../planes.ts';
import { type Demand, nearestIndex, Sizes } from '../sizes.ts';
import { type Cell, Draft, type Vertex } from './draft.ts';

export interface Lattice {
  lines: number[][];
  /** By axis: the lines that carry a flat face. */
  fixed: Set<number>[];
  /** The largest cell that was allowed. */
  largest: number;
  /** What asks for the smallest cells, as a phrase. */
  finest: string;
}

/** An optional line keeps this part of a cell away from the others. */
const ROOM = 0.6;

function demandsOf(problem: Problem, scene: Scene, resolution: Resolution): Demand[][] {
  // A grid averages the surface of a dielectric on cells twice as large. Tetrahedra must follow it as they follow metal.
  const parts = scene.parts.filter(
    (part) => scene.materials[part.material].type === 'dielectric' && !shapesMetal(scene, part),
  );
  const dielectrics = new Scene(parts, scene.materials, scene.domain);
  const more = cellDemands(problem, dielectrics, { ...resolution, perRadius: 2 * resolution.perRadius });
  return cellDemands(problem, scene, resolution).map((own, axis) => [...own, ...more[axis]]);
}

/** `refuse` is told how many cells there will be at least, before any is placed. */
export function planLattice(
  problem: Problem,
  scene: Scene,
  resolution: Resolution,
  refuse: (cells: number, finest: string) => void,
): Lattice {
  const [demands, planes] = [demandsOf(problem, scene, resolution), planesOf(problem, scene)];
  const sizes = demands.map((own) => new Sizes(own, resolution.growth));
  const given = problem.mesh.lines;
  const finest = given.some(Boolean)
    ? 'the given grid lines'
    : demands.flat().reduce((a, b) => (b.cell < a.cell ? b : a)).cause;
  refuse(
    AXES.reduce((cells: number, a) => cells * (given[a]?.length ?? sizes[a].leastCells()), 1),
    finest,
  );
  const fixed = planes.map((own) => new Set(own.filter(({ kind }) => kind !== 'centre').map(({ at }) => at)));
  const lines = AXES.map((axis) => {
    const kept = [...new Set([...fixed[axis], ...(given[axis] ?? [])])].sort((a, b) => a - b);
    if (given[axis]) return kept;
    const centres = planes[axis].filter(({ kind }) => kind === 'centre');
    const extremes = centres.flatMap(({ bounds }) => [bounds.min[axis], bounds.max[axis]]);
    for (const at of [...centres.map((plane) => plane.at), ...extremes]) {
      const n = nearestIndex(kept, at);
      if (at > kept[0] && at < kept[kept.length - 1] && Math.abs(kept[n] - at) > ROOM * sizes[axis].at(at))
        kept.splice(kept[n] < at ? n + 1 : n, 0, at);
    }
    return [kept[0], ...kept.slice(1).flatMap((to, n) => sizes[axis].divide(kept[n], to))];
  });
  return { lines, fixed, largest: demands[0][0].cell, finest };
}

/** Six tetrahedra a cell, around the diagonal that points away from the middle, so that mirrored models mesh alike. */
export function fill({ lines, fixed }: Lattice): Draft {
  const draft = new Draft();
  const strides = [1, lines[0].length, lines[0].length * lines[1].length];
  const middle = lines.map((own) => nearestIndex(own, (own[0] + own[own.length - 1]) / 2));
  const nodes = lines[2].flatMap((_, k) => lines[1].flatMap((_, j) => lines[0].map((_, i) => [i, j, k])));
  for (const index of nodes) {
    const at = index.map((n, a) => lines[a][n]) as Vec3;
    draft.addVertex({
      at,
      place: index.map((n) => 2 * n) as Vec3,
      rank: index.reduce((sum, n, a) => sum + Math.abs(n - middle[a]), 0),
      held: AXES.reduce((held: number, a) => held | (Number(fixed[a].has(at[a])) << a), 0),
      on: [],
    });
  }
  for (const index of nodes.filter((node) => node.every((n, a) => n + 1 < lines[a].length))) {
    const steps = index.map((n, a) => (n < middle[a] ? -strides[a] : strides[a]));
    const first = index.reduce((sum, n, a) => sum + (n < middle[a] ? n + 1 : n) * strides[a], 0);
    const last = first + steps[0] + steps[1] + steps[2];
    for (const a of AXES)
      for (const b of across(a))
        draft.addCell({ corners: [first, first + steps[a], first + steps[a] + steps[b], last], material: BACKGROUND });
  }
  return draft;
}

/** Draws the triangles of a face of the mesh out to each of `levels` in turn. Each prism becomes three tetrahedra. */
export function extrude(draft: Draft, face: number, levels: { at: number; kind: Cell['beyond'] }[]): void {
  const [axis, sign, { vertices }] = [(face >> 1) as Axis, face % 2 ? 1 : -1, draft];
  const end = sign * vertices.reduce((most, { place }) => Math.max(most, sign * place[axis]), -Infinity);
  const triangles = draft.cells.flatMap((cell) => {
    const base = cell.corners.filter((corner) => vertices[corner].place[axis] === end);
    return base.length === 3 ? [{ cell, base: base.sort((a, b) => vertices[a].rank - vertices[b].rank || a - b) }] : [];
  });
  const columns = new Map<number, number[]>();
  const replaced = (triple: Vec3, value: number) =>
    lift(
      axis,
      across(axis).map((a) => triple[a]),
      value,
    );
  for (const foot of new Set(triangles.flatMap(({ base }) => base))) {
    const { at, place, rank, held }: Vertex = vertices[foot];
    const above = levels.map((level, n) =>
      draft.addVertex({
        at: replaced(at, level.at),
        place: replaced(place, end + 2 * sign * (n + 1)),
        rank: rank + n + 1,
        held,
        on: [],
      }),
    );
    columns.set(foot, [foot, ...above]);
  }
  for (const { cell, base } of triangles) {
    const [a, b, c] = base.map((foot) => columns.get(foot) as number[]);
    levels.forEach(({ kind }, n) => {
      const like = { material: cell.material, beyond: cell.beyond === 'absorber' ? cell.beyond : kind };
      draft.addCell({ ...like, corners: [a[n], b[n], c[n], c[n + 1]] });
      draft.addCell({ ...like, corners: [a[n], b[n], b[n + 1], c[n + 1]] });
      draft.addCell({ ...like, corners: [a[n], a[n + 1], b[n + 1], c[n + 1]] });
    });
  }
}
