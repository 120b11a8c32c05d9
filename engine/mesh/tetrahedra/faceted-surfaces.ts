// The surfaces of a body of triangles: one for each region between its creases.
import { boundsAround, centreOf } from '../../geometry/bounds.ts';
import type { Faceted } from '../../geometry/faceted.ts';
import { SMOOTH } from '../../geometry/flat-faces.ts';
import {
  alignment,
  cornerPoints,
  edgesOf,
  extentOf,
  indices,
  measure,
  spread,
  triangleOf,
  tripleAt,
} from '../../geometry/triangles.ts';
import { between, cross, distance, dot, mainAxis, minus, plus, unit } from '../../geometry/vectors.ts';
import type { Vec3 } from '../../model/problem.ts';
import type { Surface } from './surfaces.ts';

interface Facet {
  corners: Vec3[];
  normal: Vec3;
}

/** A ball around some facets, which it holds itself or in two halves. */
interface Ball {
  centre: Vec3;
  radius: number;
  facets: Facet[];
  halves: Ball[];
}

const LEAF = 4;
/** Coordinates in single precision tilt the triangles of one plane by less. */
const COPLANAR = 1 - 1e-8;
/** A region of so few planes is no curve, however gently they meet. */
const FEW_PLANES = 8;

function ballAround(facets: Facet[]): Ball {
  const bounds = boundsAround(facets.flatMap(({ corners }) => corners));
  const ball = { centre: centreOf(bounds), radius: distance(bounds.min, bounds.max) / 2 };
  if (facets.length <= LEAF) return { ...ball, facets, halves: [] };
  const axis = mainAxis(minus(bounds.max, bounds.min));
  const level = ({ corners: [a, b, c] }: Facet) => a[axis] + b[axis] + c[axis];
  const [sorted, half] = [facets.toSorted((a, b) => level(a) - level(b)), facets.length >> 1];
  return { ...ball, facets: [], halves: [sorted.slice(0, half), sorted.slice(half)].map(ballAround) };
}

function nearestOn({ corners, normal }: Facet, point: Vec3): Vec3 {
  const onSides = corners.flatMap((from, n) => {
    const to = corners[(n + 1) % 3];
    const [side, offset] = [minus(to, from), minus(point, from)];
    if (dot(cross(side, offset), normal) >= 0) return [];
    return [between(from, to, Math.min(1, Math.max(0, dot(offset, side) / dot(side, side))))];
  });
  if (onSides.length === 0) return plus(point, normal, -dot(minus(point, corners[0]), normal));
  return onSides.reduce((a, b) => (distance(b, point) < distance(a, point) ? b : a));
}

/** The plane of the nearest facet stands for the region. */
function soundingsOf(facets: Facet[]): Surface['sound'] {
  const root = ballAround(facets);
  return (point) => {
    let best = { distance: Infinity, height: 0, normal: facets[0].normal };
    const gap = ({ centre, radius }: Ball) => distance(point, centre) - radius;
    const search = (ball: Ball) => {
      if (gap(ball) >= best.distance) return;
      for (const facet of ball.facets) {
        const [foot, { normal }] = [nearestOn(facet, point), facet];
        const away = distance(point, foot);
        if (away < best.distance) best = { distance: away, height: dot(minus(point, foot), normal), normal };
      }
      ball.halves.toSorted((a, b) => gap(a) - gap(b)).forEach(search);
    };
    search(root);
    return best;
  };
}

export function facetedSurfaces(body: Faceted): Surface[] {
  const [{ areas, normals }, { twin }] = [measure(body), edgesOf(body.corners)];
  const regionsOf = (triangles: number[], least: number): number[][] => {
    const [left, regions]: [Set<number>, number[][]] = [new Set(triangles), []];
    for (const seed of left) {
      left.delete(seed);
      regions.push(spread(twin, seed, (t, side) => alignment(normals, triangleOf(side), t) >= least && left.delete(t)));
    }
    return regions;
  };
  const surfaceOf = (region: number[], flat: boolean): Surface => {
    const facets = region.map((t) => ({ corners: cornerPoints(body, t), normal: unit(tripleAt(normals, t)) }));
    return { bounds: extentOf(body, region), flat, sound: soundingsOf(facets) };
  };
  const real = indices(areas.length).filter((t) => areas[t] > 0);
  return regionsOf(real, SMOOTH).flatMap((region) => {
    const planes = regionsOf(region, COPLANAR);
    return planes.length <= FEW_PLANES ? planes.map((plane) => surfaceOf(plane, true)) : [surfaceOf(region, false)];
  });
}
