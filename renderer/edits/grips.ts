// The handles that resize a shape, a port or a region. Each slides along one line and offsets the values behind it.
import { across, lift } from '../../engine/geometry/bounds.ts';
import { IN_PLACE, placed, turned } from '../../engine/geometry/placement.ts';
import { alongAxis, between, minus, perpendiculars, plus, unit } from '../../engine/geometry/vectors.ts';
import { AXES, AXIS_NAMES, axisOf, type Vec3 } from '../../engine/model/problem.ts';
import type { Layout } from '../../engine/model/resolve.ts';
import type { PlainShape } from '../../engine/model/schema-shapes.ts';
import type { Point, Value } from '../../engine/model/schema-values.ts';
import type { Project } from '../../engine/model/schema.ts';
import { inMetres } from './coordinates.ts';
import { offset } from './expressions.ts';
import { memberOf } from './members.ts';
import { shifted } from './motion.ts';
import type { Selection } from './selection.ts';
import { findShape } from './shapes.ts';

export interface Grip {
  label: string;
  point: Vec3;
  /** One direction to slide along, or the two of a plane. */
  directions: Vec3[];
  /** Changes the project that the grip was made from, by lengths in its unit. */
  pull(by: number[]): void;
}

const MOST_CORNERS = 40;

function boxGrips(box: { min: Point; max: Point }, at: (point: Point) => Vec3): Grip[] {
  const [min, max] = [at(box.min), at(box.max)];
  return AXES.filter((axis) => min[axis] !== max[axis]).flatMap((axis) =>
    (['min', 'max'] as const).map((end) => ({
      label: `${AXIS_NAMES[axis]} ${end}`,
      point: between(min, max).with(axis, { min, max }[end][axis]) as Vec3,
      directions: [alongAxis(axis)],
      pull: ([by]) => (box[end][axis] = offset(box[end][axis], by)),
    })),
  );
}

function shapeGrips(shape: PlainShape, length: (value: Value) => number): Grip[] {
  const at = (point: Point) => point.map(length) as Vec3;
  const slide = <Key extends string>(holder: Record<Key, Value>, key: Key, point: Vec3, direction: Vec3): Grip => ({
    label: key,
    point,
    directions: [direction],
    pull: ([by]) => (holder[key] = offset(holder[key], by)),
  });
  const corners = (points: Value[][], place: (n: number) => Vec3, directions: Vec3[], keys = [0, 1]): Grip[] =>
    points.slice(0, MOST_CORNERS).map((values, n) => ({
      label: `point ${n + 1}`,
      point: place(n),
      directions,
      pull: (by) => keys.forEach((key, m) => (values[key] = offset(values[key], by[m]))),
    }));

  if (shape.type === 'polyhedron') return [];
  if (shape.type === 'box') return boxGrips(shape, at);
  if (shape.type === 'sphere')
    return [slide(shape, 'radius', plus(at(shape.center), alongAxis(0), -length(shape.radius)), alongAxis(0, -1))];
  if (shape.type === 'wire') return corners(shape.points, (n) => at(shape.points[n]), [alongAxis(0), alongAxis(1)]);
  if (shape.type === 'cylinder' || shape.type === 'cone') {
    const [start, end] = [at(shape.start), at(shape.end)];
    const direction = unit(minus(end, start));
    const [spoke] = perpendiculars(direction);
    const ends = (['start', 'end'] as const).map((key): Grip => ({
      label: key,
      point: { start, end }[key],
      directions: [direction],
      pull: ([by]) => (shape[key] = shifted(shape[key], plus([0, 0, 0], direction, by))),
    }));
    const tip =
      shape.type === 'cone' && length(shape.endRadius) > 0
        ? [slide(shape, 'endRadius', plus(end, spoke, length(shape.endRadius)), spoke)]
        : [];
    return [...ends, slide(shape, 'radius', plus(start, spoke, length(shape.radius)), spoke), ...tip];
  }
  const axis = axisOf(shape.axis);
  const plane = across(axis).map((a) => alongAxis(a));
  if (shape.type === 'bond') {
    const ends = [shape.start, shape.end];
    const top = plus(at(shape.start), alongAxis(axis), length(shape.height));
    return [...corners(ends, (n) => at(ends[n]), plane, across(axis)), slide(shape, 'height', top, alongAxis(axis))];
  }
  const flat = shape.points.map((pair) => pair.map(length));
  if (shape.type === 'revolve') {
    const frame = [plane[0], alongAxis(axis)];
    return corners(
      shape.points,
      (n) => plus(plus(at(shape.center), frame[0], flat[n][0]), frame[1], flat[n][1]),
      frame,
    );
  }
  const [from, to] = [length(shape.from), length(shape.to)];
  const middle = [0, 1].map((n) => (flat[0][n] + flat[1][n]) / 2);
  const grips = [
    ...corners(shape.points, (n) => lift(axis, flat[n], from), plane),
    slide(shape, 'to', lift(axis, middle, to), alongAxis(axis)),
  ];
  if (shape.type === 'prism') return grips;
  const side = unit(lift(axis, [flat[0][1] - flat[1][1], flat[1][0] - flat[0][0]], 0));
  const width = slide(shape, 'width', plus(lift(axis, middle, from), side, length(shape.width) / 2), side);
  return [...grips, { ...width, pull: ([by]) => width.pull([2 * by]) }];
}

export function gripsOf(project: Project, layout: Layout, { kind, name = '' }: Selection): Grip[] {
  const length = (value: Value) => inMetres(value, layout);
  const at = (point: Point) => point.map(length) as Vec3;
  const shape = kind === 'shape' ? findShape(project, name)?.shape : undefined;
  const frame = shape ? layout.placed.get(name)?.frame : IN_PLACE;
  const box: { min?: Point; max?: Point } | undefined =
    kind === 'domain' ? (project.domain.follow ? undefined : project.domain) : memberOf(project, { kind, name });
  if (!frame) return [];
  const grips =
    shape && !('shapes' in shape)
      ? shapeGrips(shape, length)
      : box?.min && box.max
        ? boxGrips({ min: box.min, max: box.max }, at)
        : [];
  return grips.map((grip) => ({
    ...grip,
    point: placed(frame, grip.point),
    directions: grip.directions.map((direction) => turned(frame, direction)),
  }));
}
