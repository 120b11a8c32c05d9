// The surface of a revolved or tilted solid, face by face, for choosing cell sizes.
import type { Bounds, Geometry, Vec3 } from '../model/problem.ts';
import { boundsAround, enclosing, ringBounds } from './bounds.ts';
import { placed, turned } from './placement.ts';
import { polygonCrossings, sidesOf } from './polygons.ts';
import { perpendiculars, plus, scaled, unit } from './vectors.ts';

export interface Patch {
  bounds: Bounds;
  /** Of its curvature, as far as cells must follow it. */
  radius: number;
  /** Points in its middle, with the normal there. */
  probes: { point: Vec3; normal: Vec3 }[];
}

export function patchesOf(shape: Geometry & { type: 'revolved' | 'tilted' }): Patch[] {
  if (shape.type === 'tilted') {
    const { points, height } = shape;
    const flat = (corners: Vec3[], middle: Vec3, normal: Vec3): Patch => ({
      bounds: boundsAround(corners.map((corner) => placed(shape, corner))),
      radius: Infinity,
      probes: [{ point: placed(shape, middle), normal: turned(shape, unit(normal)) }],
    });
    const level = points.reduce((sum, point) => sum + point[1], 0) / points.length;
    const [enter, leave] = polygonCrossings(points, 0, level);
    const caps = [0, height].map((at) =>
      flat(
        points.map(([u, v]) => [u, v, at]),
        [(enter + leave) / 2, level, at],
        [0, 0, 1],
      ),
    );
    const walls = sidesOf(points).map(([a, b]) =>
      flat(
        [0, height].flatMap((at) => [a, b].map(([u, v]): Vec3 => [u, v, at])),
        [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2, height / 2],
        [b[1] - a[1], a[0] - b[0], 0],
      ),
    );
    return [...caps, ...walls];
  }
  const { origin, direction, profile } = shape;
  const widest = Math.max(...profile.map(([radius]) => radius));
  const spokes = perpendiculars(direction).flatMap((spoke) => [spoke, scaled(spoke, -1)]);
  return sidesOf(profile)
    .filter(([a, b]) => a[0] + b[0] > 0 && (a[0] !== b[0] || a[1] !== b[1]))
    .map(([a, b]) => ({
      bounds: enclosing(
        [a, b].map(([radius, height]) => ringBounds(plus(origin, direction, height), direction, radius)),
      ),
      // Towards a tip or the top of a dome the rings shrink to nothing, which cells need not follow.
      radius: a[0] === b[0] ? a[0] : Math.max(a[0], b[0], widest / 2),
      probes: spokes.map((spoke) => ({
        point: plus(plus(origin, direction, (a[1] + b[1]) / 2), spoke, (a[0] + b[0]) / 2),
        normal: unit(plus(scaled(spoke, b[1] - a[1]), direction, a[0] - b[0])),
      })),
    }));
}
