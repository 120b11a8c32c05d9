// Where an axis-parallel line runs inside a shape, from the true surface.
import { AXES, type Axis, type Geometry, type Vec2, type Vec3 } from '../model/problem.ts';
import { across, vec3 } from './bounds.ts';

/** Every shape but a wire, which is meshed as cylinders and spheres. */
export type Primitive = Exclude<Geometry, { type: 'wire' }>;

const NONE: number[] = [];
const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** Where the line along coordinate `along` (0 or 1), with the other coordinate at `level`, crosses a polygon. */
export function polygonCrossings(points: Vec2[], along: number, level: number): number[] {
  const crossings: number[] = [];
  let previous = points[points.length - 1];
  for (const point of points) {
    const before = previous[1 - along] - level;
    const after = point[1 - along] - level;
    if (before > 0 !== after > 0) {
      crossings.push(previous[along] + ((point[along] - previous[along]) * before) / (before - after));
    }
    previous = point;
  }
  return crossings.sort((a, b) => a - b);
}

export function insidePolygon(points: Vec2[], u: number, v: number): boolean {
  return polygonCrossings(points, 0, v).filter((crossing) => crossing < u).length % 2 === 1;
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
