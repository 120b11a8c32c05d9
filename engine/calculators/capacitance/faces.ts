// The smooth faces of a shape, each with the exact distance from a point. A sheet's rim counts as faces of no width.
import { asPrism, boundsAround, boundsOf, enclosing, ringBounds } from '../../geometry/bounds.ts';
import type { Plain } from '../../geometry/pieces.ts';
import { frameOf, placed, type Placement } from '../../geometry/placement.ts';
import { sidesOf } from '../../geometry/polygons.ts';
import { cornerPoints, indices } from '../../geometry/triangles.ts';
import { cross, distance, dot, minus, norm, perpendiculars, plus, unit } from '../../geometry/vectors.ts';
import { AXES, type Bounds, type Vec2, type Vec3 } from '../../model/problem.ts';
import { squaredDistanceTo } from './box-tree.ts';

export interface Face {
  bounds: Bounds;
  distance(point: Vec3): number;
  /** The least radius of curvature near a point. Absent on a flat face. */
  radius?(point: Vec3): number;
  /** By axis: whether the face is known to run straight along it. */
  runsAlong?: boolean[];
}

function squaredToSide(a: Vec2, b: Vec2, u: number, v: number): number {
  const du = b[0] - a[0];
  const dv = b[1] - a[1];
  const part = Math.min(1, Math.max(0, ((u - a[0]) * du + (v - a[1]) * dv) / (du * du + dv * dv) || 0));
  return (u - a[0] - part * du) ** 2 + (v - a[1] - part * dv) ** 2;
}

/** A flat polygon. It may be as thin as a line. */
function flatFace(corners: Vec3[], normal: Vec3): Face {
  const [bounds, runsAlong] = [boundsAround(corners), normal.map((part) => part === 0)];
  const alongAxes = (from: Vec3, n: number) => minus(corners[(n + 1) % 4], from).filter(Boolean).length <= 1;
  if (corners.length === 4 && corners.every(alongAxes))
    return { bounds, runsAlong, distance: (point) => Math.sqrt(squaredDistanceTo(bounds, point)) };
  const [origin, [first, second]] = [corners[0], perpendiculars(normal)];
  const outline = corners.map((corner): Vec2 => [
    dot(minus(corner, origin), first),
    dot(minus(corner, origin), second),
  ]);
  return {
    bounds,
    runsAlong,
    distance(point) {
      const offset = minus(point, origin);
      const u = dot(offset, first);
      const v = dot(offset, second);
      let inside = false;
      let nearest = Infinity;
      let a = outline[outline.length - 1];
      for (const b of outline) {
        if (a[1] > v !== b[1] > v && u < a[0] + ((b[0] - a[0]) * (v - a[1])) / (b[1] - a[1])) inside = !inside;
        nearest = Math.min(nearest, squaredToSide(a, b, u, v));
        a = b;
      }
      return Math.sqrt(dot(offset, normal) ** 2 + (inside ? 0 : nearest));
    },
  };
}

function extrudedFaces(frame: Placement, points: Vec2[], height: number): Face[] {
  const up = frame.axes[2];
  const [base, top] = [0, height].map((level) => points.map(([u, v]) => placed(frame, [u, v, level])));
  const sides = base.map((from, n) => {
    const next = (n + 1) % base.length;
    return flatFace([from, base[next], top[next], top[n]], unit(cross(minus(base[next], from), up)));
  });
  return [...(height > 0 ? [base, top] : [base]).map((cap) => flatFace(cap, up)), ...sides];
}

function revolvedFaces(origin: Vec3, direction: Vec3, profile: Vec2[]): Face[] {
  const fromAxis = (point: Vec3) => norm(cross(minus(point, origin), direction));
  return sidesOf(profile)
    .filter(([a, b]) => a[0] > 0 || b[0] > 0)
    .map(([a, b]) => ({
      bounds: enclosing([a, b].map(([radius, level]) => ringBounds(plus(origin, direction, level), direction, radius))),
      distance: (point) => Math.sqrt(squaredToSide(a, b, fromAxis(point), dot(minus(point, origin), direction))),
      radius: a[1] === b[1] ? undefined : fromAxis,
      runsAlong: direction.map((part) => (a[0] === b[0] ? Math.abs(part) === 1 : a[1] === b[1] && part === 0)),
    }));
}

export function facesOf(shape: Plain): Face[] {
  switch (shape.type) {
    case 'box':
      return facesOf(
        asPrism(
          shape,
          AXES.find((axis) => shape.min[axis] === shape.max[axis]),
        ),
      );
    case 'prism':
      return extrudedFaces(frameOf(shape), shape.points, shape.to - shape.from);
    case 'tilted':
      return extrudedFaces(shape, shape.points, shape.height);
    case 'revolved':
      return revolvedFaces(shape.origin, shape.direction, shape.profile);
    case 'cylinder': {
      const { start, end, radius } = shape;
      const length = distance(start, end);
      return revolvedFaces(start, unit(minus(end, start)), [
        [0, 0],
        [radius, 0],
        [radius, length],
        [0, length],
      ]);
    }
    case 'sphere': {
      const { center, radius } = shape;
      const toSurface = (point: Vec3) => Math.abs(distance(point, center) - radius);
      return [{ bounds: boundsOf(shape), distance: toSurface, radius: () => radius }];
    }
    case 'faceted':
      return indices(shape.corners.length / 3).flatMap((triangle) => {
        const [a, b, c] = cornerPoints(shape, triangle);
        const normal = cross(minus(b, a), minus(c, a));
        return norm(normal) > 0 ? [flatFace([a, b, c], unit(normal))] : [];
      });
  }
}
