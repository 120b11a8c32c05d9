// Makes the tetrahedra follow a surface: vertices near it move onto it, and the edges that still cross it are split.
import { between, distance } from '../../geometry/vectors.ts';
import { AXES } from '../../model/problem.ts';
import { type Cell, type Draft, meanOf } from './draft.ts';
import { project, type Surface } from './surfaces.ts';

/** A vertex moves if the surface crosses one of its edges within this part of the length. */
const NEAR = 0.4;
/** One that cannot move counts as on the surface this near. A split would leave a needle. */
const TOUCHING = 2e-3;
/** A move must leave each cell this much of its volume. */
const SQUEEZE = 0.3;
/** An edge is halved if the surface bends away from it by this part of its length, up to so many times. */
const BENT = 0.13;
const HALVINGS = 3;

function cellsAt(draft: Draft, { bounds, sound }: Surface, tiny: number): Cell[] {
  const { vertices } = draft;
  const apart = (corners: number[], a: number) =>
    corners.every((corner) => vertices[corner].at[a] < bounds.min[a] - tiny) ||
    corners.every((corner) => vertices[corner].at[a] > bounds.max[a] + tiny);
  return draft.cells.filter(({ corners }) => {
    if (AXES.some((a) => apart(corners, a))) return false;
    const points = draft.pointsOf(corners);
    const centre = meanOf(points);
    return sound(centre).distance <= Math.max(...points.map((point) => distance(point, centre)));
  });
}

/** The edges of `cells` that cross the surface, with the part of their length at which they do. */
function crossings(draft: Draft, cells: Cell[], surface: Surface) {
  const heights = new Map<number, number>();
  const heightOf = (index: number) => {
    const { at, on } = draft.vertices[index];
    if (!heights.has(index))
      heights.set(index, on.includes(surface) ? 0 : surface.sound(at).height || Number.MIN_VALUE);
    return heights.get(index) as number;
  };
  return draft
    .edgesOf(cells)
    .filter(([from, to]) => Math.sign(heightOf(from)) * Math.sign(heightOf(to)) < 0)
    .map(([from, to]) => {
      const [one, other] = draft.pointsOf([from, to]);
      let [part, step] = [0.5, 0.25];
      for (; step > 1e-9; step /= 2)
        part += surface.sound(between(one, other, part)).height > 0 === heightOf(from) > 0 ? step : -step;
      return { from, to, part, length: distance(one, other) };
    });
}

function warp(draft: Draft, cells: Cell[], surface: Surface): void {
  const ends = crossings(draft, cells, surface)
    .map(({ from, to, part, length }) =>
      part < 0.5 ? { from, to, part, length } : { from: to, to: from, part: 1 - part, length },
    )
    .filter(({ part }) => part < NEAR)
    .sort((a, b) => a.part - b.part);
  for (const { from, to, part, length } of ends) {
    const [vertex, other] = [draft.vertices[from], draft.vertices[to]];
    if (vertex.on.includes(surface) || other.on.includes(surface)) continue;
    // The shortest way may flatten a thin cell, where the way along the edge does not.
    const slides = draft.shared([from, to]).held === vertex.held;
    const moved = [vertex.at, ...(slides ? [between(vertex.at, other.at, part)] : [])].some((start) => {
      const goal = project(start, [...vertex.on, surface], vertex.held, NEAR * length);
      return goal && draft.tryMove(from, goal, SQUEEZE);
    });
    if (moved || part < TOUCHING) vertex.on.push(surface);
  }
}

/** Splits an edge, and lets the new vertex follow the surfaces that both its ends lie on. */
export function splitOnSurfaces(draft: Draft, from: number, to: number, part: number, also: Surface[] = []): void {
  const middle = draft.split(from, to, part);
  const vertex = draft.vertices[middle];
  const reach = distance(draft.vertices[from].at, draft.vertices[to].at) / 2;
  const goal = project(vertex.at, [...vertex.on, ...also], vertex.held, reach);
  if (goal) draft.tryMove(middle, goal, SQUEEZE);
  vertex.on.push(...also);
}

/** The lattice follows the radius of a shape, but not a tip or a neck, which might pass between its vertices. */
function refineAlong(draft: Draft, surface: Surface, tiny: number): void {
  for (let pass = 0; pass < HALVINGS; pass++) {
    const coarse = draft.edgesOf(cellsAt(draft, surface, tiny)).flatMap(([from, to]) => {
      const [one, other] = draft.pointsOf([from, to]);
      const [middle, length] = [surface.sound(between(one, other)), distance(one, other)];
      if (middle.distance > length / 3) return [];
      const sag = middle.height - (surface.sound(one).height + surface.sound(other).height) / 2;
      return Math.abs(sag) > BENT * length ? [{ from, to, length }] : [];
    });
    if (coarse.length === 0) return;
    for (const { from, to } of coarse.sort((a, b) => b.length - a.length)) splitOnSurfaces(draft, from, to, 0.5);
  }
}

export function cutAlong(draft: Draft, surface: Surface, tiny: number): void {
  if (!surface.flat) refineAlong(draft, surface, tiny);
  const near = cellsAt(draft, surface, tiny);
  for (const corner of new Set(near.flatMap(({ corners }) => corners))) {
    const vertex = draft.vertices[corner];
    if (Math.abs(surface.sound(vertex.at).height) < 100 * tiny) vertex.on.push(surface);
  }
  warp(draft, near, surface);
  const left = crossings(draft, cellsAt(draft, surface, tiny), surface).sort((a, b) => b.length - a.length);
  for (const { from, to, part } of left) {
    const ends = [draft.vertices[from], draft.vertices[to]];
    if (ends.some(({ on }) => on.includes(surface))) continue;
    if (Math.min(part, 1 - part) < TOUCHING) ends[Math.round(part)].on.push(surface);
    else splitOnSurfaces(draft, from, to, part, [surface]);
  }
}
