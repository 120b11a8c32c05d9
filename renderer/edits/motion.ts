// Moving and turning by hand. Numbers change; expressions gain a term, and are never replaced.
import { across } from '../../engine/geometry/bounds.ts';
import { unturned } from '../../engine/geometry/placement.ts';
import { parallelAxis } from '../../engine/geometry/vectors.ts';
import { type Axis, AXIS_NAMES, axisOf, type Vec3 } from '../../engine/model/problem.ts';
import type { Layout } from '../../engine/model/resolve.ts';
import type { ProjectShape } from '../../engine/model/schema-shapes.ts';
import type { Point } from '../../engine/model/schema-values.ts';
import type { Project } from '../../engine/model/schema.ts';
import { quote } from '../../engine/model/suggest.ts';
import { inUnits, localPoint } from './coordinates.ts';
import { offset } from './expressions.ts';
import { memberOf } from './members.ts';
import { namesOf, refuse, type Selection } from './selection.ts';
import { outermost } from './shapes.ts';

export const shifted = (point: Point, by: Vec3): Point => point.map((value, axis) => offset(value, by[axis])) as Point;

function shiftPoints(holder: object, by: Vec3): void {
  const points = holder as Record<string, Point | undefined>;
  for (const key of ['min', 'max', 'start', 'end', 'center', 'origin']) points[key] &&= shifted(points[key], by);
}

/** `by` is in the project's unit. Moving a shape and the planes and centres of its transforms moves all its copies. */
function shiftShape(shape: ProjectShape, by: Vec3): void {
  const last = shape.transforms?.at(-1);
  if (last?.type === 'move') return void (last.by = shifted(last.by, by));
  for (const transform of shape.transforms ?? []) {
    if (transform.type === 'mirror') transform.at = offset(transform.at, by[axisOf(transform.axis)]);
    else shiftPoints(transform, by);
  }
  if ('shapes' in shape) shape.shapes.forEach((member) => shiftShape(member, by));
  else if (shape.type === 'wire') shape.points = shape.points.map((point) => shifted(point, by));
  else if (shape.type === 'prism' || shape.type === 'trace') {
    const axis = axisOf(shape.axis);
    const [u, v] = across(axis);
    shape.points = shape.points.map(([a, b]) => [offset(a, by[u]), offset(b, by[v])]);
    [shape.from, shape.to] = [offset(shape.from, by[axis]), offset(shape.to, by[axis])];
  } else shiftPoints(shape, by);
}

/** `by` is in metres. */
export function move(project: Project, layout: Layout, selected: Selection[], by: Vec3): void {
  const local = (span: Vec3) => span.map((part) => inUnits(part, layout)) as Vec3;
  for (const { shape } of outermost(project, namesOf(selected, 'shape'))) {
    const outer = layout.placed.get(shape.name)?.outer;
    if (outer) shiftShape(shape, local(unturned(outer, by)));
  }
  for (const one of selected) shiftPoints(memberOf(project, one) ?? {}, local(by));
}

/** Turns about the line through `center`, in metres. A turn about the same line as the last one adds to it. */
export function turn(
  project: Project,
  layout: Layout,
  names: string[],
  about: Axis,
  center: Vec3,
  degrees: number,
): void {
  for (const { shape } of outermost(project, names)) {
    const outer = layout.placed.get(shape.name)?.outer;
    if (!outer) continue;
    const direction = unturned(outer, [0, 0, 0].with(about, 1) as Vec3);
    const axis =
      parallelAxis(direction) ??
      refuse(`Shape ${quote(shape.name)} is in a slanted group. Turn the group, or ungroup it.`);
    const [u, v] = [(about + 1) % 3, (about + 2) % 3].map((a) => unturned(outer, [0, 0, 0].with(a, 1) as Vec3));
    const angle = degrees * Math.sign(u[(axis + 1) % 3] * v[(axis + 2) % 3] - u[(axis + 2) % 3] * v[(axis + 1) % 3]);
    const pivot = localPoint(center, outer, layout);
    const last = shape.transforms?.at(-1);
    if (
      last?.type === 'rotate' &&
      last.axis === AXIS_NAMES[axis] &&
      across(axis).every((a) => last.center[a] === pivot[a])
    ) {
      const total = /^-?[\d.]+deg$/.test(String(last.angle)) ? parseFloat(String(last.angle)) + angle : 0;
      last.angle = offset(last.angle, angle - 360 * Math.trunc(total / 360), 'deg');
    } else
      (shape.transforms ??= []).push({ type: 'rotate', axis: AXIS_NAMES[axis], center: pivot, angle: `${angle}deg` });
  }
}
