import { sheetNormal } from '../geometry/bounds.ts';
import { AXES, AXIS_NAMES, type Axis, type Bounds } from './problem.ts';
import type { Geometry, Material, Shape, Vec2, Vec3 } from './problem.ts';
import type { ProjectShape, Value } from './schema.ts';
import { quote } from './suggest.ts';
import type { Values } from './values.ts';

/** Below this, two coordinates differ by rounding alone. */
export const resolution = ({ min, max }: Bounds): number =>
  1e-8 * Math.max(...AXES.map((axis) => max[axis] - min[axis]));

function ordered(a: number, b: number, domain: Bounds): Vec2 {
  return Math.abs(a - b) <= resolution(domain) ? [a, a] : [Math.min(a, b), Math.max(a, b)];
}

/** Any two opposite corners give the same box. */
export function resolveBounds(box: { min: Value[]; max: Value[] }, values: Values, domain: Bounds): Bounds {
  const [one, other] = [values.point('min', box.min), values.point('max', box.max)];
  const ranges = AXES.map((axis) => ordered(one[axis], other[axis], domain));
  return { min: ranges.map(([low]) => low) as Vec3, max: ranges.map(([, high]) => high) as Vec3 };
}

function resolveGeometry(shape: ProjectShape, values: Values, domain: Bounds): Geometry {
  const apart = (a: Vec3, b: Vec3) => AXES.some((axis) => Math.abs(a[axis] - b[axis]) > resolution(domain));
  if (shape.type === 'box') {
    const { min, max } = resolveBounds(shape, values, domain);
    if (AXES.filter((axis) => min[axis] === max[axis]).length > 1) {
      values.refuse('degenerate', 'it has no extent along two axes. Give it a width, or use a wire.');
    }
    return { type: 'box', min, max };
  }
  if (shape.type === 'prism') {
    const points = shape.points.map((pair) => pair.map((value) => values.length('points', value)) as Vec2);
    const [u, v] = points[0];
    const [du, dv] = points
      .map(([a, b]) => [a - u, b - v])
      .reduce((a, b) => (Math.hypot(...b) > Math.hypot(...a) ? b : a));
    if (points.every(([a, b]) => Math.abs((a - u) * dv - (b - v) * du) <= resolution(domain) * Math.hypot(du, dv))) {
      values.refuse('degenerate', 'its points lie on one line. Give it an area.');
    }
    const [from, to] = ordered(values.length('from', shape.from), values.length('to', shape.to), domain);
    return { type: 'prism', axis: AXIS_NAMES.indexOf(shape.axis) as Axis, points, from, to };
  }
  const radius = values.length('radius', shape.radius, 'positive');
  if (shape.type === 'sphere') return { type: 'sphere', center: values.point('center', shape.center), radius };
  const points =
    shape.type === 'wire'
      ? shape.points.map((point) => values.point('points', point))
      : [values.point('start', shape.start), values.point('end', shape.end)];
  if (!points.some((point) => apart(point, points[0]))) values.refuse('degenerate', 'it has no length. Move one end.');
  return shape.type === 'wire'
    ? { type: 'wire', points, radius }
    : { type: 'cylinder', start: points[0], end: points[1], radius };
}

export function resolveShape(shape: ProjectShape, material: Material, values: Values, domain: Bounds): Shape {
  const geometry = resolveGeometry(shape, values, domain);
  if (material.type === 'resistive' && sheetNormal(geometry) === undefined) {
    const remedy = 'Give it no thickness, or use a dielectric with a conductivity.';
    values.refuse('resistive-solid', `the resistive material ${quote(material.name)} is for sheets. ${remedy}`);
  }
  return { name: shape.name, material, ...geometry };
}
