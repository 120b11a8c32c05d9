// The faces of a body of triangles that lie across an axis, and their edges along the axes.
import { AXES, type Axis, type Bounds, type Vec3 } from '../model/problem.ts';
import { across, boundsAround } from './bounds.ts';
import type { Faceted } from './faceted.ts';
import { alignment, cornerPoints, extentOf, nextSide, spread, triangleOf, tripleAt } from './triangles.ts';
import { between, cross, distance, dot, minus, norm, plus, unit } from './vectors.ts';

/** A body with what is known of each triangle. */
export interface Facets {
  body: Faceted;
  areas: Float64Array;
  normals: Float64Array;
  twin: Int32Array;
}

export interface FlatFace {
  axis: Axis;
  at: number;
  /** The direction along the axis that leads out of the body. */
  sign: number;
  bounds: Bounds;
  /** The face, drawn out into the body as deep as that mostly is. */
  slab: Bounds;
}

/** Neighbours that differ by no more than those of a dodecagon belong to one curved surface. */
export const SMOOTH = Math.cos((31 * Math.PI) / 180);
/** A face this many times wider than the facets beside it is no facet itself. */
const WIDER = 3;
/** Of the body's size. Rounding flattens up to this much of the crest of a very finely divided curve. */
const CREST = 0.01;
const DEPTH_PROBES = 9;

export function centreOfTriangle(body: Faceted, triangle: number): Vec3 {
  const [a, b, c] = cornerPoints(body, triangle);
  return between(between(a, b), c, 1 / 3);
}

export const endsOf = ({ points, corners }: Faceted, side: number): Vec3[] =>
  [side, nextSide(side)].map((one) => tripleAt(points, corners[one]));

/** How far the body, and the gap in front of it, go on along an axis from a point on its surface. */
export function limitsAt(body: Faceted, axis: Axis, point: Vec3, sign: number): { behind: number; ahead: number } {
  const stops = body.spans(axis, point);
  const off = (n: number) => Math.abs(stops[n] - point[axis]);
  let nearest = sign > 0 ? 1 : 0;
  for (let n = nearest; n < stops.length; n += 2) if (off(n) < off(nearest)) nearest = n;
  return { behind: stops[nearest - sign] ?? point[axis], ahead: stops[nearest + sign] ?? sign * Infinity };
}

/** Whether a flat region is one of the facets of a curve: that goes on at both its sides, in steps of about its width. */
function isFacet({ body, areas, normals, twin }: Facets, rim: number[], { min, max }: Bounds): boolean {
  const crest = CREST * distance(body.bounds.min, body.bounds.max);
  let [sum, length]: [Vec3, number] = [[0, 0, 0], 0];
  for (const side of rim) {
    const [own, beside] = [triangleOf(side), triangleOf(twin[side])];
    if (beside < 0 || alignment(normals, own, beside) < SMOOTH) continue;
    const [from, to] = endsOf(body, side);
    const outward = cross(minus(to, from), tripleAt(normals, own));
    const width = dot(minus(max, min), unit(outward).map(Math.abs) as Vec3);
    if (width > Math.max(crest, (WIDER * 2 * areas[beside]) / distance(from, to))) return false;
    [sum, length] = [plus(sum, outward), length + distance(from, to)];
  }
  return norm(sum) < length / 2;
}

/** Where the body ends behind a face: the median over points spread evenly by area. */
function backOf({ body, areas }: Facets, triangles: number[], axis: Axis, sign: number): number {
  const step = triangles.reduce((sum, t) => sum + areas[t], 0) / DEPTH_PROBES;
  const backs: number[] = [];
  let passed = 0;
  for (const t of triangles) {
    const count = Math.round((passed += areas[t]) / step) - backs.length;
    if (count > 0) backs.push(...Array(count).fill(limitsAt(body, axis, centreOfTriangle(body, t), sign).behind));
  }
  return backs.sort((a, b) => a - b)[backs.length >> 1];
}

/** Edges that continue one another become one. */
function joinedEdges(edges: Bounds[]): Bounds[] {
  return AXES.flatMap((axis) => {
    const [u, v] = across(axis);
    const joined: Bounds[] = [];
    const along = edges.filter(({ min, max }) => min[axis] < max[axis]);
    for (const edge of along.sort((a, b) => a.min[u] - b.min[u] || a.min[v] - b.min[v] || a.min[axis] - b.min[axis])) {
      const last = joined.at(-1);
      if (last && last.min[u] === edge.min[u] && last.min[v] === edge.min[v] && last.max[axis] >= edge.min[axis])
        last.max[axis] = Math.max(last.max[axis], edge.max[axis]);
      else joined.push(edge);
    }
    return joined;
  });
}

/** `faceOf` gives each triangle's face, if it has one. */
export function flatFacesOf(facets: Facets): { faces: FlatFace[]; edges: Bounds[]; faceOf: (FlatFace | undefined)[] } {
  const { body, areas, normals, twin } = facets;
  const { points, corners } = body;
  const level = (side: number, axis: Axis) =>
    points[3 * corners[side] + axis] === points[3 * corners[nextSide(side)] + axis];
  const axes = Array.from(areas, (area, t) =>
    area > 0 ? AXES.find((a) => level(3 * t, a) && level(3 * t + 1, a)) : undefined,
  );
  const regions = new Int32Array(areas.length).fill(-1);
  const [faces, straight]: [FlatFace[], number[]] = [[], []];
  const faceOf = new Array<FlatFace | undefined>(areas.length).fill(undefined);
  // The rim of a curved wall is no straight edge, although one of its facets may lie across an axis.
  const isCrease = (own: number, beside: number) =>
    alignment(normals, own, beside) < SMOOTH && (axes[beside] === undefined || faceOf[beside] !== undefined);
  axes.forEach((axis, seed) => {
    if (axis === undefined || regions[seed] >= 0) return;
    regions[seed] = seed;
    const joins = (t: number) => regions[t] < 0 && axes[t] === axis && alignment(normals, seed, t) > 0;
    const triangles = spread(twin, seed, (t) => joins(t) && (regions[t] = seed) >= 0);
    const rim = triangles
      .flatMap((t) => [3 * t, 3 * t + 1, 3 * t + 2])
      .filter((side) => twin[side] < 0 || regions[triangleOf(twin[side])] !== seed);
    const bounds = extentOf(body, triangles);
    if (isFacet(facets, rim, bounds)) return;
    const [at, sign] = [bounds.min[axis], Math.sign(normals[3 * seed + axis])];
    const back = bounds.min.with(axis, backOf(facets, triangles, axis, sign)) as Vec3;
    const face = { axis, at, sign, bounds, slab: boundsAround([bounds.min, bounds.max, back]) };
    faces.push(face);
    for (const t of triangles) faceOf[t] = face;
    for (const side of rim) if (across(axis).some((a) => level(side, a))) straight.push(side);
  });
  const edges = straight
    .filter((side) => twin[side] < 0 || isCrease(triangleOf(side), triangleOf(twin[side])))
    .map((side) => boundsAround(endsOf(body, side)));
  return { faces, edges: joinedEdges(edges), faceOf };
}
