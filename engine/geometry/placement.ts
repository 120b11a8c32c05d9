// Moves, turns and mirrors geometry. What stays parallel to the axes keeps the simple form that meshes best.
import { AXES, type Axis, type Geometry, type Prism, type Vec2, type Vec3 } from '../model/problem.ts';
import { across, asPrism, boundsAround, lift, vec3 } from './bounds.ts';
import { alongAxis, dot, minus, parallelAxis, plus } from './vectors.ts';

/** The images of the three unit vectors and of the origin. Lengths are kept. */
export interface Placement {
  axes: [Vec3, Vec3, Vec3];
  origin: Vec3;
}

export const shift = (origin: Vec3): Placement => ({ axes: [alongAxis(0), alongAxis(1), alongAxis(2)], origin });
export const IN_PLACE = shift([0, 0, 0]);

/** A quarter turn must be exact, also when it is made of two eighths. */
const exact = (part: number): number => (Math.abs(part - Math.round(part)) < 1e-12 ? Math.round(part) + 0 : part);

export const turned = ({ axes: [x, y, z] }: Placement, [a, b, c]: Vec3): Vec3 =>
  vec3((axis) => a * x[axis] + b * y[axis] + c * z[axis]);
export const unturned = ({ axes }: Placement, direction: Vec3): Vec3 => vec3((axis) => dot(axes[axis], direction));
export const placed = (placement: Placement, point: Vec3): Vec3 => plus(turned(placement, point), placement.origin);

/** First `inner`, then `outer`. */
export const composed = (outer: Placement, inner: Placement): Placement => ({
  axes: inner.axes.map((axis) => turned(outer, axis).map(exact)) as Placement['axes'],
  origin: placed(outer, inner.origin),
});

/** Counter-clockwise, seen from the positive end of the axis. */
export function rotation(axis: Axis, center: Vec3, angle: number): Placement {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  const [cos, sin] = [exact(Math.cos(angle)), exact(Math.sin(angle))];
  const turn = shift([0, 0, 0]);
  [turn.axes[u][u], turn.axes[u][v], turn.axes[v][u], turn.axes[v][v]] = [cos, sin, 0 - sin, cos];
  return { ...turn, origin: minus(center, turned(turn, center)) };
}

export const reflection = (axis: Axis, at: number): Placement => ({
  axes: IN_PLACE.axes.with(axis, alongAxis(axis, -1)) as Placement['axes'],
  origin: alongAxis(axis, 2 * at),
});

/** An outline in the plane of the frame's first two axes, drawn out along its third. */
function extruded(frame: Placement, points: Vec2[], height: number): Geometry {
  const axis = parallelAxis(frame.axes[2]);
  if (axis === undefined) return { type: 'tilted', ...frame, points, height };
  const [u, v] = across(axis);
  const ends = [frame.origin[axis], frame.origin[axis] + height * Math.sign(frame.axes[2][axis])];
  const flat = points.map(([a, b]) => placed(frame, [a, b, 0])).map((point): Vec2 => [point[u], point[v]]);
  return { type: 'prism', axis, points: flat, from: Math.min(...ends), to: Math.max(...ends) };
}

export const frameOf = ({ axis, from }: Prism): Placement => ({
  axes: [...across(axis), axis].map((a) => alongAxis(a)) as Placement['axes'],
  origin: lift(axis, [0, 0], from),
});

/** Along an axis, heights become coordinates, so that the mesher can put lines on them exactly. */
export function revolved(origin: Vec3, direction: Vec3, profile: Vec2[]): Geometry {
  const axis = parallelAxis(direction);
  if (axis === undefined) return { type: 'revolved', origin, direction, profile };
  return {
    type: 'revolved',
    origin: origin.with(axis, 0) as Vec3,
    direction: alongAxis(axis),
    profile: profile.map(([radius, height]) => [radius, origin[axis] + Math.sign(direction[axis]) * height]),
  };
}

export function place(shape: Geometry, placement: Placement): Geometry {
  if (placement === IN_PLACE) return shape;
  const at = (point: Vec3) => placed(placement, point);
  switch (shape.type) {
    case 'box': {
      const kept = AXES.filter((axis) => parallelAxis(placement.axes[axis]) !== undefined);
      if (kept.length === 3) return { type: 'box', ...boundsAround([at(shape.min), at(shape.max)]) };
      return place(asPrism(shape, kept[0]), placement);
    }
    case 'prism':
      return extruded(composed(placement, frameOf(shape)), shape.points, shape.to - shape.from);
    case 'tilted':
      return extruded(composed(placement, shape), shape.points, shape.height);
    case 'polyhedron':
      return { ...shape, ...composed(placement, shape) };
    case 'cylinder':
      return { ...shape, start: at(shape.start), end: at(shape.end) };
    case 'sphere':
      return { ...shape, center: at(shape.center) };
    case 'wire':
      return { ...shape, points: shape.points.map(at) };
    case 'revolved':
      return revolved(at(shape.origin), turned(placement, shape.direction), shape.profile);
    case 'boolean':
      return { ...shape, operands: shape.operands.map((operand) => place(operand, placement)) };
  }
}
