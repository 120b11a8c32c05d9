import { AXES, type Axis, type Bounds, type Geometry, type Vec3 } from '../model/problem.ts';

export const vec3 = (component: (axis: Axis) => number): Vec3 => [component(0), component(1), component(2)];

/** The other two axes, in x, y, z order. */
export const across = (axis: Axis): [Axis, Axis] => [axis === 0 ? 1 : 0, axis === 2 ? 1 : 2];

function around(points: Vec3[], margin: Vec3): Bounds {
  return {
    min: vec3((axis) => points.reduce((low, point) => Math.min(low, point[axis]), Infinity) - margin[axis]),
    max: vec3((axis) => points.reduce((high, point) => Math.max(high, point[axis]), -Infinity) + margin[axis]),
  };
}

/** The smallest box that holds a shape. */
export function boundsOf(shape: Geometry): Bounds {
  switch (shape.type) {
    case 'box':
      return { min: [...shape.min], max: [...shape.max] };
    case 'sphere':
      return around([shape.center], [shape.radius, shape.radius, shape.radius]);
    case 'wire':
      return around(shape.points, [shape.radius, shape.radius, shape.radius]);
    case 'cylinder': {
      const span = vec3((axis) => shape.end[axis] - shape.start[axis]);
      const length = Math.hypot(...span) || 1;
      const reach = vec3((axis) => shape.radius * Math.sqrt(Math.max(0, 1 - (span[axis] / length) ** 2)));
      return around([shape.start, shape.end], reach);
    }
    case 'prism': {
      const [first] = across(shape.axis);
      const corners = [shape.from, shape.to].flatMap((height) =>
        shape.points.map(([u, v]) => vec3((axis) => (axis === shape.axis ? height : axis === first ? u : v))),
      );
      return around(corners, [0, 0, 0]);
    }
  }
}

/** Whether two boxes share a point; touching counts. */
export const meet = (a: Bounds, b: Bounds): boolean =>
  AXES.every((axis) => a.min[axis] <= b.max[axis] && b.min[axis] <= a.max[axis]);

/** The normal of a shape without thickness, or undefined for a solid. */
export function sheetNormal(shape: Geometry): Axis | undefined {
  if (shape.type === 'prism') return shape.from === shape.to ? shape.axis : undefined;
  return shape.type === 'box' ? AXES.find((axis) => shape.min[axis] === shape.max[axis]) : undefined;
}
