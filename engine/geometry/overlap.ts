import { AXES, type Axis, type Bounds, type Vec2 } from '../model/problem.ts';
import { across, vec3 } from './bounds.ts';
import { contains, insidePolygon, type Primitive } from './spans.ts';

/** `cut` may be a false alarm; the other two are certain. */
export type Overlap = 'outside' | 'inside' | 'cut';

/** The axis that a cylinder is parallel to, if any. */
export function cylinderAxis({ start, end }: Primitive & { type: 'cylinder' }): Axis | undefined {
  return AXES.find((axis) => across(axis).every((other) => start[other] === end[other]));
}

function segmentMeetsRectangle(from: Vec2, to: Vec2, low: Vec2, high: Vec2): boolean {
  let enter = 0;
  let leave = 1;
  for (let n = 0; n < 2; n++) {
    if (Math.max(from[n], to[n]) < low[n] || Math.min(from[n], to[n]) > high[n]) return false;
    if (from[n] === to[n]) continue;
    const first = (low[n] - from[n]) / (to[n] - from[n]);
    const second = (high[n] - from[n]) / (to[n] - from[n]);
    enter = Math.max(enter, Math.min(first, second));
    leave = Math.min(leave, Math.max(first, second));
  }
  return enter <= leave;
}

/** Against a ball around `center` in the given axes. */
function ballOverlap(center: number[], radius: number, axes: readonly Axis[], { min, max }: Bounds): Overlap {
  let nearest = 0;
  let furthest = 0;
  for (const axis of axes) {
    nearest += Math.max(0, min[axis] - center[axis], center[axis] - max[axis]) ** 2;
    furthest += Math.max(center[axis] - min[axis], max[axis] - center[axis]) ** 2;
  }
  return nearest >= radius ** 2 ? 'outside' : furthest <= radius ** 2 ? 'inside' : 'cut';
}

function slantedOverlap(shape: Primitive & { type: 'cylinder' }, { min, max }: Bounds): Overlap {
  const span = vec3((axis) => shape.end[axis] - shape.start[axis]);
  const offset = vec3((axis) => (min[axis] + max[axis]) / 2 - shape.start[axis]);
  const along = (offset[0] * span[0] + offset[1] * span[1] + offset[2] * span[2]) / Math.hypot(...span) ** 2;
  const distance = Math.hypot(...vec3((axis) => offset[axis] - along * span[axis]));
  if (distance > shape.radius + Math.hypot(...vec3((axis) => max[axis] - min[axis])) / 2) return 'outside';
  for (let corner = 0; corner < 8; corner++) {
    const point = vec3((axis) => (corner & (1 << axis) ? max : min)[axis]);
    if (!contains(shape, point)) return 'cut';
  }
  return 'inside';
}

/** How a box lies against a shape, given that it lies inside the shape's bounds or meets them. */
export function overlap(shape: Primitive, bounds: Bounds, box: Bounds): Overlap {
  let section: Overlap = 'inside';
  if (shape.type === 'sphere') section = ballOverlap(shape.center, shape.radius, AXES, box);
  if (shape.type === 'cylinder') {
    const axis = cylinderAxis(shape);
    section =
      axis === undefined ? slantedOverlap(shape, box) : ballOverlap(shape.start, shape.radius, across(axis), box);
  }
  if (shape.type === 'prism') {
    const [u, v] = across(shape.axis);
    const low: Vec2 = [box.min[u], box.min[v]];
    const high: Vec2 = [box.max[u], box.max[v]];
    const { points } = shape;
    if (points.some((point, n) => segmentMeetsRectangle(point, points[(n + 1) % points.length], low, high)))
      return 'cut';
    section = insidePolygon(points, ...low) ? 'inside' : 'outside';
  }
  if (section !== 'inside') return section;
  for (const axis of AXES) if (box.min[axis] < bounds.min[axis] || box.max[axis] > bounds.max[axis]) return 'cut';
  return 'inside';
}
