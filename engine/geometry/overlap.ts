import { AXES, type Axis, type Bounds, type Vec2, type Vec3 } from '../model/problem.ts';
import { across, centreOf, meet, vec3 } from './bounds.ts';
import { type Carved, type Piece, type Primitive, straightAxis } from './pieces.ts';
import { insidePolygon } from './polygons.ts';
import { contains } from './spans.ts';
import { distance, dot, minus, parallelAxis, plus } from './vectors.ts';

/** `cut` may be a false alarm; the other two are certain. */
export type Overlap = 'outside' | 'inside' | 'cut';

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

function polygonOverlap(points: Vec2[], low: Vec2, high: Vec2): Overlap {
  if (points.some((point, n) => segmentMeetsRectangle(point, points[(n + 1) % points.length], low, high))) return 'cut';
  return insidePolygon(points, ...low) ? 'inside' : 'outside';
}

/** How far a box reaches along a direction, from `origin`. */
function shadow(box: Bounds, origin: Vec3, direction: Vec3): Vec2 {
  const middle = dot(minus(centreOf(box), origin), direction);
  const half = dot(minus(box.max, box.min), direction.map(Math.abs) as Vec3) / 2;
  return [middle - half, middle + half];
}

function revolvedOverlap({ origin, direction, profile }: Primitive & { type: 'revolved' }, box: Bounds): Overlap {
  const [bottom, top] = shadow(box, origin, direction);
  const radius = distance(centreOf(box), plus(origin, direction, (bottom + top) / 2));
  const straight = parallelAxis(direction);
  const reach = Math.hypot(...minus(box.max, box.min).filter((_, axis) => axis !== straight)) / 2;
  // The side of the profile that lies on the axis is no surface.
  return polygonOverlap(profile, [Math.max(radius - reach, 1e-9 * reach), bottom], [radius + reach, top]);
}

function tiltedOverlap({ origin, axes, points, height }: Primitive & { type: 'tilted' }, box: Bounds): Overlap {
  const [u, v, w] = axes.map((direction) => shadow(box, origin, direction));
  if (w[1] < 0 || w[0] > height) return 'outside';
  const section = polygonOverlap(points, [u[0], v[0]], [u[1], v[1]]);
  return section === 'inside' && (w[0] < 0 || w[1] > height) ? 'cut' : section;
}

function carvedOverlap({ keep, cut }: Carved, box: Bounds): Overlap {
  const of = ({ shape, bounds }: Piece) => (meet(bounds, box) ? overlap(shape, bounds, box) : 'outside');
  const [kept, removed] = [keep.map(of), cut.map(of)];
  if (kept.includes('outside') || removed.includes('inside')) return 'outside';
  return kept.includes('cut') || removed.includes('cut') ? 'cut' : 'inside';
}

/** How a box lies against a shape, given that it lies inside the shape's bounds or meets them. */
export function overlap(shape: Primitive, bounds: Bounds, box: Bounds): Overlap {
  let section: Overlap = 'inside';
  if (shape.type === 'sphere') section = ballOverlap(shape.center, shape.radius, AXES, box);
  if (shape.type === 'cylinder') {
    const axis = straightAxis(shape);
    section =
      axis === undefined ? slantedOverlap(shape, box) : ballOverlap(shape.start, shape.radius, across(axis), box);
  }
  if (shape.type === 'prism') {
    const [u, v] = across(shape.axis);
    section = polygonOverlap(shape.points, [box.min[u], box.min[v]], [box.max[u], box.max[v]]);
  }
  if (shape.type === 'revolved') section = revolvedOverlap(shape, box);
  if (shape.type === 'tilted') section = tiltedOverlap(shape, box);
  if (shape.type === 'faceted')
    section = shape.cuts(box) ? 'cut' : contains(shape, centreOf(box)) ? 'inside' : 'outside';
  if (shape.type === 'carved') section = carvedOverlap(shape, box);
  if (section !== 'inside') return section;
  for (const axis of AXES) if (box.min[axis] < bounds.min[axis] || box.max[axis] > bounds.max[axis]) return 'cut';
  return 'inside';
}
