// Smaller tetrahedra where they are needed, and nowhere else. The field is infinite at a sharp metal edge: a sleeve of
// them around it takes most of the error away.
import { conducts, type Scene } from '../../geometry/scene.ts';
import { between, cross, distance, dot, minus, unit } from '../../geometry/vectors.ts';
import type { Vec3 } from '../../model/problem.ts';
import { splitOnSurfaces } from './cut.ts';
import type { Draft } from './draft.ts';
import type { Coat } from './paint.ts';

/** The sleeve's radius, as a part of the cell around it. */
const SLEEVE = 0.25;
/** The angle outside the metal from which on an edge counts as sharp. */
const SHARP = 1.3 * Math.PI;
const SPREAD = 1.2;
const MOST_PASSES = 24;

function openAngle(draft: Draft, scene: Scene, from: number, to: number): number {
  const [start, end] = draft.pointsOf([from, to]);
  return draft.around(from, to).reduce((sum, index) => {
    const { corners, material } = draft.cells[index];
    if (scene.conducts(material)) return sum;
    const [one, other] = draft
      .pointsOf(corners.filter((corner) => corner !== from && corner !== to))
      .map((point) => unit(cross(minus(end, start), minus(point, start))));
    return sum + Math.acos(Math.max(-1, Math.min(1, dot(one, other))));
  }, 0);
}

/** By the ends of each edge that has any: the coats that meet there. */
export function coatsByEdge(draft: Draft, coats: Coat[]): { from: number; to: number; coats: Coat[] }[] {
  const edges = new Map<number, ReturnType<typeof coatsByEdge>[number]>();
  for (const coat of coats) {
    for (const without of [0, 1, 2]) {
      const [from, to] = coat.corners.toSpliced(without, 1);
      const key = from * draft.vertices.length + to;
      edges.set(key, { from, to, coats: [...(edges.get(key)?.coats ?? []), coat] });
    }
  }
  return [...edges.values()];
}

function sharpVertices(draft: Draft, scene: Scene, all: Coat[]): Set<number> {
  const metal = all.filter(({ material }) => conducts(material));
  const sharp = coatsByEdge(draft, metal).filter(({ from, to, coats }) => {
    if (coats.length > 2 || (coats.length === 2 && coats.some(({ sheet }) => sheet))) return false;
    const smooth = coats.length === 2 && draft.shared(coats.flatMap(({ corners }) => corners)).on.length > 0;
    // Metal that just ends, with field on one side only, ends on a magnetic wall, which mirrors the angle.
    const mirrored = coats.length === 1 && !coats[0].sheet;
    return !smooth && (mirrored ? 2 : 1) * openAngle(draft, scene, from, to) > SHARP;
  });
  return new Set(sharp.flatMap(({ from, to }) => [from, to]));
}

/** Adds `sleeves` of them, one inside the other. */
export function gradeSharpEdges(draft: Draft, scene: Scene, coats: Coat[], sleeves: number): void {
  const sharp = sharpVertices(draft, scene, coats);
  for (let n = 0; n < sleeves; n++) {
    const touched = new Set([...sharp].flatMap((vertex) => draft.vertices[vertex].cells));
    const cells = [...touched].map((cell) => draft.cells[cell]).filter(({ material }) => !scene.conducts(material));
    const spokes = draft
      .edgesOf(cells)
      .filter(([from, to]) => sharp.has(from) !== sharp.has(to))
      .map(([from, to]) => ({ from, to, length: distance(draft.vertices[from].at, draft.vertices[to].at) }));
    for (const { from, to } of spokes.sort((a, b) => b.length - a.length))
      splitOnSurfaces(draft, from, to, sharp.has(from) ? SLEEVE : 1 - SLEEVE);
  }
}

/** Halves the edges around a point until none is longer than `size`, or than `SPREAD` times its distance. */
export function refineAround(draft: Draft, point: Vec3, size: number): void {
  for (let [cells, pass] = [draft.cells, 0]; cells.length > 0 && pass < MOST_PASSES; pass++) {
    const long = draft.edgesOf(cells).flatMap(([from, to]) => {
      const [one, other] = draft.pointsOf([from, to]);
      const length = distance(one, other);
      return length > Math.max(size, SPREAD * distance(point, between(one, other))) ? [{ from, to, length }] : [];
    });
    const first = draft.vertices.length;
    for (const { from, to } of long.sort((a, b) => b.length - a.length)) splitOnSurfaces(draft, from, to, 0.5);
    cells = draft.vertices.slice(first).flatMap((vertex) => vertex.cells.map((cell) => draft.cells[cell]));
  }
}
