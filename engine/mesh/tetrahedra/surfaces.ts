// The curved and slanted surfaces of a scene. Each goes on smoothly beyond its rim, so that two of them meet in an edge.
import { boundsAround, common, enclosing, lift, meet, ringBounds } from '../../geometry/bounds.ts';
import { featuresOf, type Plain } from '../../geometry/pieces.ts';
import { sidesOf } from '../../geometry/polygons.ts';
import type { Scene } from '../../geometry/scene.ts';
import {
  cross,
  distance,
  dot,
  minus,
  norm,
  parallelAxis,
  perpendiculars,
  plus,
  scaled,
  unit,
} from '../../geometry/vectors.ts';
import { solveDefinite } from '../../linalg/cholesky.ts';
import { AXES, type Bounds, type Vec2, type Vec3 } from '../../model/problem.ts';
import { facetedSurfaces } from './faceted-surfaces.ts';

export interface Sounding {
  /** Signed, along `normal`. */
  height: number;
  normal: Vec3;
  /** No more than the distance to the part within the rim. */
  distance: number;
}

export interface Surface {
  bounds: Bounds;
  flat: boolean;
  /** Of a cone that comes to a point, with the length of its side. */
  tip?: { at: Vec3; length: number };
  sound(point: Vec3): Sounding;
}

function plane(corners: Vec3[], normal: Vec3): Surface {
  const sound = (point: Vec3) => {
    const height = dot(minus(point, corners[0]), normal);
    return { height, normal, distance: Math.abs(height) };
  };
  return { bounds: boundsAround(corners), flat: true, sound };
}

/** Faces across an axis are left out: the lattice has their planes. */
function prismSurfaces(base: Vec3[], up: Vec3, height: number): Surface[] {
  const raised = (points: Vec3[]) => points.map((point) => plus(point, up, height));
  const faces = base.map((point, n): [Vec3[], Vec3] => {
    const side = [point, base[(n + 1) % base.length]];
    return [[...side, ...raised(side)], unit(cross(minus(side[1], point), up))];
  });
  faces.push([base, up], [raised(base), up]);
  return faces.filter(([, normal]) => norm(normal) > 0).map(([corners, normal]) => plane(corners, normal));
}

/** A disc, a tube or a cone: one side of a profile of radii and heights, turned about an axis. */
function band(origin: Vec3, direction: Vec3, [from, to]: [Vec2, Vec2]): Surface {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const [outward, upward] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  const sound = (point: Vec3) => {
    const level = dot(minus(point, origin), direction);
    const radial = plus(minus(point, origin), direction, -level);
    const [out, up] = [norm(radial) - from[0], level - from[1]];
    const [height, along] = [out * upward - up * outward, out * outward + up * upward];
    const spoke = norm(radial) > 0 ? unit(radial) : perpendiculars(direction)[0];
    const normal = plus(scaled(spoke, upward), direction, -outward);
    return { height, normal, distance: Math.hypot(height, Math.max(0, -along, along - length)) };
  };
  const rings = [from, to].map(([radius, level]) => ringBounds(plus(origin, direction, level), direction, radius));
  const end = [from, to].find(([radius]) => radius === 0 && upward !== 0);
  const tip = end && { at: plus(origin, direction, end[1]), length };
  return { bounds: enclosing(rings), flat: upward === 0, tip, sound };
}

const bands = (origin: Vec3, direction: Vec3, profile: Vec2[]): Surface[] =>
  sidesOf(profile)
    .filter(([from, to]) => from[0] + to[0] > 0 && (from[0] !== to[0] || from[1] !== to[1]))
    .map((side) => band(origin, direction, side));

function surfacesOfShape(shape: Plain): Surface[] {
  switch (shape.type) {
    case 'box':
      return [];
    case 'sphere': {
      const { center, radius } = shape;
      const sound = (point: Vec3) => {
        const height = distance(point, center) - radius;
        return { height, normal: unit(minus(point, center)), distance: Math.abs(height) };
      };
      return [{ bounds: boundsAround([center], [radius, radius, radius]), flat: false, sound }];
    }
    case 'cylinder': {
      const { start, end, radius } = shape;
      const length = distance(start, end);
      const profile = [0, radius, radius, 0].map((out, n): Vec2 => [out, n < 2 ? 0 : length]);
      return bands(start, unit(minus(end, start)), profile);
    }
    case 'revolved':
      return bands(shape.origin, shape.direction, shape.profile);
    case 'prism': {
      const base = shape.points.map((pair) => lift(shape.axis, pair, shape.from));
      return prismSurfaces(base, lift(shape.axis, [0, 0], 1), shape.to - shape.from);
    }
    case 'tilted': {
      const { origin, axes, points, height } = shape;
      const base = points.map(([u, v]) => plus(plus(origin, axes[0], u), axes[1], v));
      return prismSurfaces(base, axes[2], height);
    }
    case 'faceted':
      return facetedSurfaces(shape);
  }
}

/** Those in a plane of the lattice are left out. Curved ones come first, while vertices are still free to move. */
export function surfacesOf(scene: Scene, lines: number[][]): Surface[] {
  const inLattice = ({ flat, bounds: { min }, sound }: Surface) => {
    const axis = flat ? parallelAxis(sound(min).normal) : undefined;
    return axis !== undefined && lines[axis].some((at) => Math.abs(at - min[axis]) < scene.tiny);
  };
  return scene.parts
    .flatMap((part) =>
      featuresOf(part).flatMap(({ shape }) =>
        surfacesOfShape(shape)
          .filter((surface) => meet(surface.bounds, part.bounds) && !inLattice(surface))
          .map((surface) => ({ ...surface, bounds: common(surface.bounds, part.bounds) })),
      ),
    )
    .sort((a, b) => Number(a.flat) - Number(b.flat));
}

/** The nearest point on all of the surfaces that keeps the `held` coordinates, if there is one within `reach`. */
export function project(start: Vec3, surfaces: Surface[], held: number, reach: number): Vec3 | undefined {
  let point = start;
  for (let pass = 0; pass < 12; pass++) {
    const soundings = surfaces.map((surface) => surface.sound(point));
    if (soundings.every(({ height }) => Math.abs(height) < 1e-7 * reach)) return point;
    const ways = soundings.map(({ normal }) => AXES.map((a) => (held & (1 << a) ? 0 : normal[a])) as Vec3);
    // The ridge lets two shapes share a surface.
    const gram = ways.flatMap((one, n) => ways.map((other, m) => dot(one, other) + (n === m ? 1e-9 : 0)));
    const heights = soundings.map(({ height }) => height);
    const steps = solveDefinite(Float64Array.from(gram), heights);
    if (!steps) return undefined;
    point = ways.reduce((moved, way, n) => plus(moved, way, -steps[n]), point);
    if (!(distance(point, start) <= reach)) return undefined;
  }
  return undefined;
}
