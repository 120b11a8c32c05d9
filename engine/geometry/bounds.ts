import { AXES, type Axis, type Bounds, type Geometry, type Prism, type Vec2, type Vec3 } from '../model/problem.ts';
import { bodiesOf } from './polyhedron.ts';
import { between, minus, plus, unit } from './vectors.ts';

export const vec3 = (component: (axis: Axis) => number): Vec3 => [component(0), component(1), component(2)];

/** The other two axes, in x, y, z order. */
export const across = (axis: Axis): [Axis, Axis] => [axis === 0 ? 1 : 0, axis === 2 ? 1 : 2];

/** The point with `pair` on the axes across `axis`, and `height` along it. */
export const lift = <T>(axis: Axis, pair: readonly T[], height: T): [T, T, T] =>
  pair.toSpliced(axis, 0, height) as [T, T, T];

export function boundsAround(points: Vec3[], margin: Vec3 = [0, 0, 0]): Bounds {
  return {
    min: vec3((axis) => points.reduce((low, point) => Math.min(low, point[axis]), Infinity) - margin[axis]),
    max: vec3((axis) => points.reduce((high, point) => Math.max(high, point[axis]), -Infinity) + margin[axis]),
  };
}

export const enclosing = (boxes: Bounds[]): Bounds => boundsAround(boxes.flatMap(({ min, max }) => [min, max]));

/** Inside out where the two do not meet. */
export const common = (a: Bounds, b: Bounds): Bounds => ({
  min: vec3((axis) => Math.max(a.min[axis], b.min[axis])),
  max: vec3((axis) => Math.min(a.max[axis], b.max[axis])),
});

export const centreOf = ({ min, max }: Bounds): Vec3 => between(min, max);

/** Of a circle across a unit `direction`. */
export const ringBounds = (centre: Vec3, direction: Vec3, radius: number): Bounds =>
  boundsAround(
    [centre],
    vec3((axis) => radius * Math.sqrt(Math.max(0, 1 - direction[axis] ** 2))),
  );

/** The smallest box that holds a shape. What is subtracted from it does not count. */
export function boundsOf(shape: Geometry): Bounds {
  switch (shape.type) {
    case 'box':
      return { min: [...shape.min], max: [...shape.max] };
    case 'sphere':
      return boundsAround([shape.center], [shape.radius, shape.radius, shape.radius]);
    case 'wire':
      return boundsAround(shape.points, [shape.radius, shape.radius, shape.radius]);
    case 'cylinder': {
      const direction = unit(minus(shape.end, shape.start));
      return enclosing([shape.start, shape.end].map((centre) => ringBounds(centre, direction, shape.radius)));
    }
    case 'prism':
      return boundsAround(
        [shape.from, shape.to].flatMap((height) => shape.points.map((pair) => lift(shape.axis, pair, height))),
      );
    case 'revolved': {
      const { origin, direction, profile } = shape;
      return enclosing(
        profile.map(([radius, height]) => ringBounds(plus(origin, direction, height), direction, radius)),
      );
    }
    case 'tilted': {
      const { origin, axes, points, height } = shape;
      const base = points.map(([u, v]) => plus(plus(origin, axes[0], u), axes[1], v));
      return boundsAround([...base, ...base.map((point) => plus(point, axes[2], height))]);
    }
    case 'polyhedron':
      return enclosing(bodiesOf(shape).map((body) => (body.type === 'box' ? body : body.bounds)));
    case 'boolean': {
      if (shape.operation === 'subtract') return boundsOf(shape.operands[0]);
      const boxes = shape.operands.map(boundsOf);
      return shape.operation === 'union' ? enclosing(boxes) : boxes.reduce(common);
    }
  }
}

export const grown = ({ min, max }: Bounds, by: number): Bounds => ({
  min: [min[0] - by, min[1] - by, min[2] - by],
  max: [max[0] + by, max[1] + by, max[2] + by],
});

/** Whether two boxes share a point; touching counts. */
export const meet = (a: Bounds, b: Bounds): boolean =>
  AXES.every((axis) => a.min[axis] <= b.max[axis] && b.min[axis] <= a.max[axis]);

/** The normal of a plain shape without thickness, or undefined for a solid. */
export function sheetNormal(shape: Geometry): Axis | undefined {
  if (shape.type === 'prism') return shape.from === shape.to ? shape.axis : undefined;
  return shape.type === 'box' ? AXES.find((axis) => shape.min[axis] === shape.max[axis]) : undefined;
}

export function asPrism({ min, max }: Bounds, axis = sheetNormal({ type: 'box', min, max }) ?? 2): Prism {
  const [u, v] = across(axis);
  const points: Vec2[] = [
    [min[u], min[v]],
    [max[u], min[v]],
    [max[u], max[v]],
    [min[u], max[v]],
  ];
  return { type: 'prism', axis, points, from: min[axis], to: max[axis] };
}
