// Triangles inside an outline: its ears are clipped, and then long sides are halved while flips keep the mesh Delaunay.
import { signedArea } from '../../geometry/polygons.ts';
import type { Vec2, Vec3 } from '../../model/problem.ts';
import { refuse } from '../entries.ts';
import type { Outline } from './outline.ts';

export interface TriangleMesh {
  points: Vec2[];
  /** Counter-clockwise. */
  triangles: Vec3[];
  /** Of a circular wall. */
  radius?: number;
}

const MOST_POINTS = 2 ** 15;
/** The distance over which elements grow to their full size, in square roots of the area. */
const GRADING = 0.2;
/** The size at a corner of 270°, where the field is singular, as a part of the full size. */
const CORNER_SIZE = 0.01;

const apart = (a: Vec2, b: Vec2): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** How far a path turns left at `b`, in radians. */
function turn(a: Vec2, b: Vec2, c: Vec2): number {
  const [x, y, u, v] = [b[0] - a[0], b[1] - a[1], c[0] - b[0], c[1] - b[1]];
  return Math.atan2(x * v - y * u, x * u + y * v);
}

/** Halfway between two points. On a circular wall, pass its radius. */
export function middleOf(a: Vec2, b: Vec2, radius?: number): Vec2 {
  const [x, y] = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
  const stretch = radius ? radius / Math.hypot(x, y) : 1;
  return [stretch * x, stretch * y];
}

function ears(points: Vec2[]): Vec3[] {
  const left = points.map((_, n) => n);
  const side = (a: number, b: number, c: number) => Math.sin(turn(points[a], points[b], points[c]));
  const found: Vec3[] = [];
  for (let at = 0, tried = 0; left.length > 2; at++) {
    const [a, b, c] = [0, 1, 2].map((n) => left[(at + n) % left.length]);
    const covered = (p: number) =>
      p !== a && p !== b && p !== c && side(a, b, p) > -1e-10 && side(b, c, p) > -1e-10 && side(c, a, p) > -1e-10;
    if (side(a, b, c) > 1e-10 && !left.some(covered)) {
      found.push([a, b, c]);
      left.splice(left.indexOf(b), 1);
      tried = 0;
    } else if (++tried > left.length) refuse('bad-outline', 'The outline doubles back on itself. Remove the spike.');
  }
  return found;
}

/** The wanted length of a side near a point: less at inward corners and at short stretches of the wall. */
function sizing({ points }: Outline, size: number): (point: Vec2) => number {
  const reach = GRADING * Math.sqrt(signedArea(points));
  const parts = points.map((point, n) => {
    const [before, after] = [points[(n || points.length) - 1], points[(n + 1) % points.length]];
    const inward = Math.min(1, Math.max(0, -turn(before, point, after)) / (Math.PI / 2));
    return Math.min(CORNER_SIZE ** inward, (4 * Math.min(apart(before, point), apart(point, after))) / reach);
  });
  return (at) => size * parts.reduce((least, part, n) => Math.min(least, part + apart(at, points[n]) / reach), 1);
}

/** No side is much longer than `size`. */
export function triangulate(outline: Outline, size: number): TriangleMesh {
  const points = [...outline.points];
  const sizeAt = sizing(outline, size);
  const sizes = points.map(sizeAt);
  /** For each side in its direction, the third corner of the triangle on its left. */
  const apexes = new Map<number, number>();
  const key = (a: number, b: number) => a * MOST_POINTS + b;
  const sides = () => [...apexes].map(([ab, c]): Vec3 => [Math.floor(ab / MOST_POINTS), ab % MOST_POINTS, c]);
  const doubtful: Vec2[] = [];

  function add(a: number, b: number, c: number): void {
    apexes.set(key(a, b), c).set(key(b, c), a).set(key(c, a), b);
    doubtful.push([a, b], [b, c], [c, a]);
  }

  function flip(): void {
    for (let side; (side = doubtful.pop());) {
      const [a, b] = side;
      const [c, d] = [apexes.get(key(a, b)), apexes.get(key(b, a))];
      if (c === undefined || d === undefined) continue;
      // The two angles that face a Delaunay side add up to π at most.
      if (turn(points[b], points[c], points[a]) + turn(points[a], points[d], points[b]) > Math.PI - 1e-9) continue;
      apexes.delete(key(a, b));
      apexes.delete(key(b, a));
      add(a, d, c);
      add(d, b, c);
    }
  }

  function halve(a: number, b: number): void {
    if (points.length === MOST_POINTS)
      refuse('outline-too-fine', 'The outline has too much fine detail. Simplify it, or ask for fewer modes.');
    const middle = points.push(middleOf(points[a], points[b], apexes.has(key(b, a)) ? undefined : outline.radius)) - 1;
    sizes.push(sizeAt(points[middle]));
    for (const [from, to] of [
      [a, b],
      [b, a],
    ]) {
      const apex = apexes.get(key(from, to));
      if (apex === undefined) continue;
      apexes.delete(key(from, to));
      add(from, middle, apex);
      add(middle, to, apex);
    }
    flip();
  }

  for (const ear of ears(points)) add(...ear);
  flip();
  for (;;) {
    const long = sides()
      .map(([a, b]) => ({ a, b, length: apart(points[a], points[b]) }))
      .filter(({ a, b, length }) => length > (sizes[a] + sizes[b]) / 2)
      .sort((one, other) => other.length - one.length);
    if (long.length === 0) break;
    // The longest go first, which keeps the angles wide.
    for (const { a, b, length } of long) if (length > 0.7 * long[0].length && apexes.has(key(a, b))) halve(a, b);
  }
  return { points, triangles: sides().filter(([a, b, c]) => a < b && a < c), radius: outline.radius };
}
