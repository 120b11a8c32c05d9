// The open rims of a surface, and lids for them.
import { across } from '../geometry/bounds.ts';
import { type Edges, nextSide, type Triangles, tripleAt } from '../geometry/triangles.ts';
import { cross, mainAxis, minus, plus } from '../geometry/vectors.ts';
import type { Vec3 } from '../model/problem.ts';

/** The loops of points along which more sides run one way than the other, in that direction. None touches itself. */
export function rimsOf(corners: Uint32Array, { edge }: Edges): number[][] {
  const excess = new Int32Array(corners.length);
  edge.forEach((first, side) => (excess[first] += corners[side] === corners[first] ? 1 : -1));
  const onward = new Map<number, number[]>();
  excess.forEach((count, side) => {
    if (count === 0) return;
    const [from, to] = (count > 0 ? [side, nextSide(side)] : [nextSide(side), side]).map((one) => corners[one]);
    if (!onward.has(from)) onward.set(from, []);
    for (let n = Math.abs(count); n > 0; n--) onward.get(from)?.push(to);
  });
  const rims: number[][] = [];
  for (const start of onward.keys()) {
    const [path, places] = [[start], new Map([[start, 0]])];
    for (let next; (next = onward.get(path[path.length - 1])?.pop()) !== undefined;) {
      const place = places.get(next);
      if (place === undefined) places.set(next, path.push(next) - 1);
      else {
        rims.push(path.slice(place));
        for (const point of path.splice(place + 1)) places.delete(point);
      }
    }
  }
  return rims;
}

/** Its length is the area that the rim spans. */
export function areaVector({ points }: Triangles, rim: number[]): Vec3 {
  const spokes = rim.map((point) => minus(tripleAt(points, point), tripleAt(points, rim[0])));
  return spokes.reduce((sum, spoke, n) => plus(sum, cross(spoke, spokes[(n + 1) % rim.length]), 0.5), [0, 0, 0]);
}

/** The corners of triangles that close a rim, by cutting off ears as seen across it. */
export function lidOf(surface: Triangles, rim: number[]): number[] {
  const left = rim.toReversed();
  const normal = areaVector(surface, left);
  const axis = mainAxis(normal);
  const [u, v] = across(axis);
  const sign = (axis === 1 ? -1 : 1) * Math.sign(normal[axis]);
  const span = (from: number, to: number, a: number) => surface.points[3 * to + a] - surface.points[3 * from + a];
  const turn = (a: number, b: number, c: number) =>
    sign * (span(a, b, u) * span(a, c, v) - span(a, b, v) * span(a, c, u));
  const earAt = (n: number) => [n - 1, n, n + 1].map((m) => left.at(m % left.length) as number);
  const isEar = (_: number, n: number) => {
    const [a, b, c] = earAt(n);
    const inside = (p: number) =>
      p !== a && p !== b && p !== c && Math.min(turn(a, b, p), turn(b, c, p), turn(c, a, p)) >= 0;
    return turn(a, b, c) > 0 && !left.some(inside);
  };
  const lid: number[] = [];
  while (left.length >= 3) {
    const n = Math.max(0, left.findIndex(isEar));
    lid.push(...earAt(n));
    left.splice(n, 1);
  }
  return lid;
}
