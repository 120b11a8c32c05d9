// Where an axis-parallel line runs inside a shape, from the true surface.
import { AXES, type Axis, type Vec3 } from '../model/problem.ts';
import { across, vec3 } from './bounds.ts';
import type { Carved, Piece, Primitive } from './pieces.ts';
import { insidePolygon, polygonCrossings } from './polygons.ts';
import { revolvedSpans, tiltedSpans } from './swept-spans.ts';
import { dot } from './vectors.ts';

const NONE: number[] = [];

function intersection(one: number[], other: number[]): number[] {
  const pairs: number[] = [];
  for (let n = 0; n < one.length; n += 2) {
    for (let m = 0; m < other.length; m += 2) {
      const [from, to] = [Math.max(one[n], other[m]), Math.min(one[n + 1], other[m + 1])];
      // Solids that only touch share nothing, but a sheet is crossed at a point.
      if (from < to || (from === to && (one[n] === one[n + 1] || other[m] === other[m + 1]))) pairs.push(from, to);
    }
  }
  return pairs;
}

function carvedSpans({ keep, cut }: Carved, axis: Axis, point: Vec3): number[] {
  const [u, v] = across(axis);
  const through = ({ shape, bounds: { min, max } }: Piece) =>
    point[u] < min[u] || point[u] > max[u] || point[v] < min[v] || point[v] > max[v] ? NONE : spans(shape, axis, point);
  let pairs = keep.map(through).reduce(intersection);
  for (const piece of cut) {
    const removed = pairs.length > 0 ? through(piece) : NONE;
    if (removed.length === 0) continue;
    pairs =
      pairs[0] === pairs[1] && within(removed, pairs[0])
        ? NONE
        : intersection(pairs, [-Infinity, ...removed, Infinity]);
  }
  return pairs;
}

function cylinderSpan({ start, end, radius }: Primitive & { type: 'cylinder' }, axis: Axis, point: Vec3): number[] {
  const length = Math.hypot(end[0] - start[0], end[1] - start[1], end[2] - start[2]);
  const direction = vec3((a) => (end[a] - start[a]) / length);
  // With t measured from `start` along the line, the height along the cylinder is `height + slope t`
  // and the squared distance from its axis, less radius², is a t² − 2 b t + c.
  const offset = vec3((a) => (a === axis ? 0 : point[a] - start[a]));
  const height = dot(offset, direction);
  const slope = direction[axis];
  const a = 1 - slope * slope;
  const b = height * slope;
  const c = dot(offset, offset) - height * height - radius * radius;
  let low = -Infinity;
  let high = Infinity;
  if (a > 1e-14) {
    const root = Math.sqrt(b * b - a * c);
    if (!(root > 0)) return NONE;
    low = (b - root) / a;
    high = (b + root) / a;
  } else if (c > 0) return NONE;
  if (slope !== 0) {
    const caps = [-height / slope, (length - height) / slope];
    low = Math.max(low, Math.min(...caps));
    high = Math.min(high, Math.max(...caps));
  } else if (height < 0 || height > length) return NONE;
  return low <= high ? [start[axis] + low, start[axis] + high] : NONE;
}

/** Ascending pairs of entry and exit along `axis`, for the line through `point`. Crossing a sheet gives an equal pair. */
export function spans(shape: Primitive, axis: Axis, point: Vec3): number[] {
  switch (shape.type) {
    case 'box':
      for (const other of AXES) {
        if (other !== axis && (point[other] < shape.min[other] || point[other] > shape.max[other])) return NONE;
      }
      return [shape.min[axis], shape.max[axis]];
    case 'sphere': {
      const [u, v] = across(axis);
      const { center, radius } = shape;
      const half = Math.sqrt(radius ** 2 - (point[u] - center[u]) ** 2 - (point[v] - center[v]) ** 2);
      return half > 0 ? [center[axis] - half, center[axis] + half] : NONE;
    }
    case 'carved':
      return carvedSpans(shape, axis, point);
    case 'faceted':
      return shape.spans(axis, point);
    case 'revolved':
      return revolvedSpans(shape, axis, point);
    case 'tilted':
      return tiltedSpans(shape, axis, point);
    case 'cylinder':
      return cylinderSpan(shape, axis, point);
    case 'prism': {
      const [u, v] = across(shape.axis);
      if (axis === shape.axis) return insidePolygon(shape.points, point[u], point[v]) ? [shape.from, shape.to] : NONE;
      if (point[shape.axis] < shape.from || point[shape.axis] > shape.to) return NONE;
      return axis === u ? polygonCrossings(shape.points, 0, point[v]) : polygonCrossings(shape.points, 1, point[u]);
    }
  }
}

export function within(pairs: number[], at: number): boolean {
  for (let n = 0; n < pairs.length; n += 2) if (pairs[n] <= at && at <= pairs[n + 1]) return true;
  return false;
}

export const contains = (shape: Primitive, point: Vec3): boolean => within(spans(shape, 0, point), point[0]);
