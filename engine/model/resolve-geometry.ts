// The geometry of each plain kind of shape.
import { across, lift } from '../geometry/bounds.ts';
import { revolved, shift } from '../geometry/placement.ts';
import { unpacked } from '../geometry/polyhedron.ts';
import { traceOutline } from '../geometry/trace.ts';
import { alongAxis, between, distance, minus, unit } from '../geometry/vectors.ts';
import { AXES, axisOf, type Bounds, type Geometry, type Prism, type Vec2, type Vec3 } from './problem.ts';
import type { PlainShape } from './schema-shapes.ts';
import type { Pair, Value } from './schema-values.ts';
import type { Values } from './values.ts';

type Given<Type> = PlainShape & { type: Type };

export const USUAL_MITRE = 0.5;
/** The part of its span for which a bond wire stays at its top (JEDEC JESD59). */
const BOND_TOP = 1 / 8;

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

const pairsOf = (points: Pair[], values: Values): Vec2[] =>
  points.map((pair) => pair.map((value) => values.length('points', value)) as Vec2);

function outlineOf(given: Pair[], values: Values, domain: Bounds): Vec2[] {
  const points = pairsOf(given, values);
  const [u, v] = points[0];
  const [du, dv] = points
    .map(([a, b]) => [a - u, b - v])
    .reduce((a, b) => (Math.hypot(...b) > Math.hypot(...a) ? b : a));
  if (points.every(([a, b]) => Math.abs((a - u) * dv - (b - v) * du) <= resolution(domain) * Math.hypot(du, dv))) {
    values.refuse('degenerate', 'its points lie on one line. Give it an area.');
  }
  return points;
}

function prismOf(shape: Given<'prism' | 'trace'>, points: Vec2[], values: Values, domain: Bounds): Prism {
  const [from, to] = ordered(values.length('from', shape.from), values.length('to', shape.to), domain);
  return { type: 'prism', axis: axisOf(shape.axis), points, from, to };
}

function resolveTrace(shape: Given<'trace'>, values: Values, domain: Bounds): Geometry {
  const mitre = values.plain('mitre', shape.mitre ?? USUAL_MITRE, 'zero or more');
  if (mitre >= 1) values.refuse('range', `mitre is ${mitre}, which would cut the trace through. Use 0 to 0.9.`);
  const found = traceOutline(pairsOf(shape.points, values), values.length('width', shape.width, 'positive'), mitre);
  if ('shortLeg' in found) {
    const cause = `leg ${found.shortLeg} of its path is too short for its width and bends.`;
    return values.refuse('degenerate', `${cause} Lengthen that leg, or lower the width or the mitre.`);
  }
  const { outlines, hole } = found;
  const operands = [...outlines, ...(hole ? [hole] : [])].map((points) => prismOf(shape, points, values, domain));
  return operands.length === 1 ? operands[0] : { type: 'boolean', operation: hole ? 'subtract' : 'union', operands };
}

/** Straight up from its start, level for a while, and straight down to its end. */
function bondPath(shape: Given<'bond'>, [start, end]: Vec3[], values: Values): Vec3[] {
  const axis = axisOf(shape.axis);
  const top = start[axis] + values.length('height', shape.height);
  const raised = (point: Vec3) =>
    lift(
      axis,
      across(axis).map((a) => point[a]),
      top,
    );
  return [start, raised(start), raised(between(start, end, BOND_TOP)), end];
}

function resolveRod(shape: Given<'cylinder' | 'cone' | 'wire' | 'bond'>, values: Values, domain: Bounds): Geometry {
  const radius = values.length('radius', shape.radius, shape.type === 'cone' ? 'zero or more' : 'positive');
  const points =
    shape.type === 'wire'
      ? shape.points.map((point) => values.point('points', point))
      : [values.point('start', shape.start), values.point('end', shape.end)];
  const [start, end] = points;
  if (!points.some((point) => AXES.some((axis) => Math.abs(point[axis] - start[axis]) > resolution(domain))))
    values.refuse('degenerate', 'it has no length. Move one end.');
  if (shape.type === 'wire') return { type: 'wire', points, radius };
  if (shape.type === 'bond') return { type: 'wire', points: bondPath(shape, points, values), radius };
  const endRadius = shape.type === 'cone' ? values.length('endRadius', shape.endRadius, 'zero or more') : radius;
  if (radius + endRadius === 0) values.refuse('degenerate', 'both its radii are zero. Give one end a radius.');
  if (endRadius === radius) return { type: 'cylinder', start, end, radius };
  const length = distance(start, end);
  return revolved(start, unit(minus(end, start)), [
    [0, 0],
    [radius, 0],
    [endRadius, length],
    [0, length],
  ]);
}

function resolvePolyhedron({ mesh, origin, scale }: Given<'polyhedron'>, values: Values): Geometry {
  if (unpacked(mesh).triangles === 0) values.refuse('damaged', 'its "mesh" is damaged. Import the solid again.');
  const frame = shift(values.point('origin', origin));
  return { type: 'polyhedron', mesh, scale: values.length('scale', scale, 'positive'), ...frame };
}

/** `domain` gives the scale below which lengths count as zero. */
export function resolveGeometry(shape: PlainShape, values: Values, domain: Bounds): Geometry {
  switch (shape.type) {
    case 'box': {
      const { min, max } = resolveBounds(shape, values, domain);
      if (AXES.filter((axis) => min[axis] === max[axis]).length > 1)
        values.refuse('degenerate', 'it has no extent along two axes. Give it a width, or use a wire.');
      return { type: 'box', min, max };
    }
    case 'prism':
      return prismOf(shape, outlineOf(shape.points, values, domain), values, domain);
    case 'trace':
      return resolveTrace(shape, values, domain);
    case 'revolve': {
      const profile = outlineOf(shape.points, values, domain);
      if (profile.some(([radius]) => radius < 0))
        values.refuse('range', 'its profile crosses its axis. Make every radius zero or more.');
      return revolved(values.point('center', shape.center), alongAxis(axisOf(shape.axis)), profile);
    }
    case 'sphere': {
      const radius = values.length('radius', shape.radius, 'positive');
      return { type: 'sphere', center: values.point('center', shape.center), radius };
    }
    case 'polyhedron':
      return resolvePolyhedron(shape, values);
    default:
      return resolveRod(shape, values, domain);
  }
}
