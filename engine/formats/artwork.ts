// What the readers of flat drawings share: outlines, curves as points, and strokes as outlines.
import { signedArea } from '../geometry/polygons.ts';
import type { Vec2 } from '../model/problem.ts';

/** Closed without repeating its first point. */
export type Loop = Vec2[];
/** Counter-clockwise loops add to it, and clockwise ones inside those are holes. */
export type Area = Loop[];
/** Marks are painted in order; one that is not dark rubs out. */
export interface Mark {
  dark: boolean;
  area: Area;
}
/** A line without width, and the line of the file that it is from. */
export interface Path {
  points: Vec2[];
  line: number;
}

export interface Booleans {
  paint(marks: Mark[]): Area;
  /** What loops of any direction enclose. */
  fill(loops: Loop[], rule: 'NonZero' | 'EvenOdd'): Area;
}

/** x' = a x + c y + e, y' = b x + d y + f. */
export type Affine = [a: number, b: number, c: number, d: number, e: number, f: number];

export const TURN = 2 * Math.PI;
export const DEGREE = Math.PI / 180;
/** A chord of 5° stays within 0.1% of the radius. */
export const CHORD = 5 * DEGREE;

export const shift = ([x, y]: Vec2): Affine => [1, 0, 0, 1, x, y];
export const stretch = (x: number, y = x): Affine => [x, 0, 0, y, 0, 0];
export const turn = (by: number): Affine => [Math.cos(by), Math.sin(by), -Math.sin(by), Math.cos(by), 0, 0];
export const mapped = ([a, b, c, d, e, f]: Affine, [x, y]: Vec2): Vec2 => [a * x + c * y + e, b * x + d * y + f];

/** The last applies first. */
export const chained = (...maps: Affine[]): Affine =>
  maps.reduce((outer, [a, b, c, d, e, f]) => {
    const linear = outer.with(4, 0).with(5, 0) as Affine;
    return [...mapped(linear, [a, b]), ...mapped(linear, [c, d]), ...mapped(outer, [e, f])];
  });

export function mappedArea(map: Affine, area: Area): Area {
  const loops = area.map((loop) => loop.map((point) => mapped(map, point)));
  return map[0] * map[3] < map[1] * map[2] ? loops.map((loop) => loop.reverse()) : loops;
}

export const pointCount = (loops: Loop[]): number => loops.reduce((sum, { length }) => sum + length, 0);
export const gap = (a: Vec2, b: Vec2): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const bearing = (from: Vec2, to: Vec2): number => Math.atan2(to[1] - from[1], to[0] - from[0]);
export const polar = ([x, y]: Vec2, radius: number, angle: number): Vec2 => [
  x + radius * Math.cos(angle),
  y + radius * Math.sin(angle),
];
export const counterClockwise = (loop: Loop): Loop => (signedArea(loop) < 0 ? loop.toReversed() : loop);

/** The counter-clockwise angle between two directions; a whole turn if they are the same. */
export function sweepBetween(start: number, end: number): number {
  const sweep = (((end - start) % TURN) + TURN) % TURN;
  return sweep < 1e-9 ? TURN : sweep;
}

/** Both ends, and between them the multiples of `CHORD`, so that arcs of one circle share their points. */
function arcAngles(start: number, sweep: number): number[] {
  const [low, high] = [Math.min(start, start + sweep), Math.max(start, start + sweep)];
  const angles = [low];
  for (let n = Math.ceil(low / CHORD + 0.05); n < high / CHORD - 0.05; n++) angles.push(n * CHORD);
  angles.push(high);
  return sweep < 0 ? angles.reverse() : angles;
}

export const arc = (center: Vec2, radius: number, start: number, sweep: number): Vec2[] =>
  arcAngles(start, sweep).map((angle) => polar(center, radius, angle));

export const circle = (center: Vec2, radius: number): Loop => arc(center, radius, 0, TURN).slice(0, -1);

export const rectangle = ([x, y]: Vec2, width: number, height: number): Loop => [
  [x - width / 2, y - height / 2],
  [x + width / 2, y - height / 2],
  [x + width / 2, y + height / 2],
  [x - width / 2, y + height / 2],
];

/** What a disc covers on its way along a straight line. */
export function stadium(from: Vec2, to: Vec2, radius: number): Loop {
  if (gap(from, to) === 0) return circle(from, radius);
  const along = bearing(from, to);
  return [...arc(to, radius, along - TURN / 4, TURN / 2), ...arc(from, radius, along + TURN / 4, TURN / 2)];
}

export interface Bend {
  center: Vec2;
  /** Positive is counter-clockwise. */
  sweep: number;
}

/** Rounding in a file leaves the two ends at different radii, so the radius changes evenly between them. */
export function bentPath(from: Vec2, to: Vec2, { center, sweep }: Bend): Vec2[] {
  const [start, first, last] = [bearing(center, from), gap(center, from), gap(center, to)];
  const inner = arcAngles(start, sweep).slice(1, -1);
  return [from, ...inner.map((at) => polar(center, first + ((last - first) * (at - start)) / sweep, at)), to];
}

/** What a disc covers on its way along an arc. */
export function bentStadium(from: Vec2, to: Vec2, bend: Bend, radius: number): Area {
  const { center } = bend;
  const side = (by: number) =>
    bentPath(from, to, bend).map((at) => polar(center, Math.max(gap(center, at) + by, 0), bearing(center, at)));
  const band = counterClockwise([...side(radius), ...side(-radius).reverse()]);
  return Math.abs(bend.sweep) === TURN ? [band] : [band, stadium(from, from, radius), stadium(to, to, radius)];
}

/** Andrew's monotone chain. */
export function convexHull(points: Vec2[]): Loop {
  const half = (sorted: Vec2[]) => {
    const chain: Vec2[] = [];
    for (const point of sorted) {
      while (chain.length > 1 && signedArea([...chain.slice(-2), point]) <= 0) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [...half(sorted), ...half(sorted.toReversed())];
}

export interface Extent {
  min: Vec2;
  max: Vec2;
}

export function extentOf(loops: Loop[]): Extent {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const loop of loops) {
    for (const [x, y] of loop) {
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < bottom) bottom = y;
      if (y > top) top = y;
    }
  }
  return { min: [left, bottom], max: [right, top] };
}

export const sizeOf = ({ min, max }: Extent): number => Math.max(max[0] - min[0], max[1] - min[1], 0);
export const holds = (outer: Extent, inner: Extent): boolean =>
  outer.min[0] <= inner.min[0] &&
  outer.min[1] <= inner.min[1] &&
  outer.max[0] >= inner.max[0] &&
  outer.max[1] >= inner.max[1];
