// From positions in the view back to values of the project.
import { across, lift } from '../../engine/geometry/bounds.ts';
import { IN_PLACE, type Placement, unturned } from '../../engine/geometry/placement.ts';
import { minus } from '../../engine/geometry/vectors.ts';
import { AXES, type Axis, axisOf, type Vec3 } from '../../engine/model/problem.ts';
import { resolution } from '../../engine/model/resolve-geometry.ts';
import type { Layout } from '../../engine/model/resolve.ts';
import type { ProjectShape } from '../../engine/model/schema-shapes.ts';
import type { Point, Value } from '../../engine/model/schema-values.ts';
import type { Project } from '../../engine/model/schema.ts';
import { METRES_PER, rounded } from '../../engine/model/units.ts';
import { Values } from '../../engine/model/values.ts';
import { halved, sum } from './expressions.ts';
import { entriesOf, findShape } from './shapes.ts';

export const inUnits = (metres: number, { problem }: Layout): number =>
  Math.abs(metres) < resolution(problem.domain) ? 0 : rounded(metres / METRES_PER[problem.units.length], 11);

export const inMetres = (value: Value, { scope }: Layout): number =>
  new Values(scope, { kind: 'shape' }).length('the value', value);

export const localPoint = (point: Vec3, frame: Placement, layout: Layout): Vec3 =>
  unturned(frame, minus(point, frame.origin)).map((part) => inUnits(part, layout)) as Vec3;

/** The values that place a shape's corners and faces along an axis. */
function coordinatesOf(shape: ProjectShape, axis: Axis): Value[] {
  const around = (middle: Value, reach: Value) => [middle, sum(middle, reach), sum(middle, reach, -1)];
  if ('shapes' in shape || shape.type === 'polyhedron') return [];
  if (shape.type === 'box') return [shape.min[axis], shape.max[axis], halved(sum(shape.min[axis], shape.max[axis]))];
  if (shape.type === 'sphere') return around(shape.center[axis], shape.radius);
  if (shape.type === 'wire') return shape.points.map((point) => point[axis]);
  if (shape.type === 'revolve')
    return [
      shape.center[axis],
      ...(axisOf(shape.axis) === axis ? shape.points.map(([, h]) => sum(shape.center[axis], h)) : []),
    ];
  if ('start' in shape) return [shape.start[axis], shape.end[axis], ...around(shape.start[axis], shape.radius)];
  if (!across(axisOf(shape.axis)).includes(axis)) return [shape.from, shape.to];
  const own = shape.points.map((pair) => lift(axisOf(shape.axis), pair, 0)[axis]);
  return shape.type === 'trace' ? [...own, ...own.flatMap((value) => around(value, halved(shape.width)))] : own;
}

/** A coordinate as one of the named shapes writes it, so that what is drawn on them follows their parameters. */
export function valueAt(project: Project, layout: Layout, owners: string[], axis: Axis, metres: number): Value {
  const entries = owners.flatMap((name) => entriesOf([findShape(project, name)?.shape ?? []].flat()));
  const still = ({ name }: ProjectShape) => JSON.stringify(layout.placed.get(name)?.frame) === JSON.stringify(IN_PLACE);
  const values = entries.flatMap(({ shape }) => (still(shape) ? coordinatesOf(shape, axis) : []));
  const slack = resolution(layout.problem.domain);
  return values.find((value) => Math.abs(inMetres(value, layout) - metres) <= slack) ?? inUnits(metres, layout);
}

export const pointAt = (project: Project, layout: Layout, owners: string[], point: Vec3): Point =>
  AXES.map((axis) => valueAt(project, layout, owners, axis, point[axis])) as Point;
