// Integrals over a rectangle of the true geometry: exact along one axis, by Gauss's rule between breaks along the other.
import { across } from '../geometry/bounds.ts';
import { featuresOf, type Piece } from '../geometry/pieces.ts';
import { reliefOf } from '../geometry/relief.ts';
import { moved, type Scene, type Segment } from '../geometry/scene.ts';
import { spans } from '../geometry/spans.ts';
import type { Axis, Bounds, Vec3 } from '../model/problem.ts';
import { accumulate } from './mesh.ts';

const MIDPOINT = [[0.5, 1]];
const GAUSS = [
  [0.5 - Math.sqrt(0.15), 5 / 18],
  [0.5, 8 / 18],
  [0.5 + Math.sqrt(0.15), 5 / 18],
];

/** Where along v the outline in a rectangle has a kink. */
function breaks(scene: Scene, { min, max }: Bounds, normal: Axis): number[] {
  const [u, v] = across(normal);
  const found = [min[v], max[v]];
  const pieces = scene.parts.flatMap((part): Piece[] => (part.shape.type === 'carved' ? featuresOf(part) : [part]));
  for (const { shape, bounds } of pieces) {
    found.push(bounds.min[v], bounds.max[v]);
    if (shape.type === 'box') continue;
    const inside = min.with(
      normal,
      Math.min(Math.max(scene.clamp(min[normal], normal), bounds.min[normal]), bounds.max[normal]),
    ) as Vec3;
    for (const side of [min[u], max[u]]) found.push(...spans(shape, v, inside.with(u, side) as Vec3));
    if (shape.type === 'faceted') found.push(...reliefOf(shape).levels[v]);
    if (shape.type === 'prism' && shape.axis === normal) found.push(...shape.points.map((point) => point[1]));
  }
  return [...new Set(found.filter((at) => at >= min[v] && at <= max[v]))].sort((a, b) => a - b);
}

export type Ray = (axis: Axis, point: Vec3, from: number, to: number) => Segment[];

/** The part of a flat box that each material of `ray` covers. */
export function areaShares(scene: Scene, rectangle: Bounds, normal: Axis, ray: Ray): Map<number, number> {
  const [u, v] = across(normal);
  const { min, max } = rectangle;
  const stops = breaks(scene, rectangle, normal);
  const rule = scene.parts.every(({ shape }) => shape.type === 'box') ? MIDPOINT : GAUSS;
  const area = (max[u] - min[u]) * (max[v] - min[v]);
  const shares = new Map<number, number>();
  for (let n = 1; n < stops.length; n++) {
    const width = stops[n] - stops[n - 1];
    for (const [at, weight] of rule) {
      const point = moved(min, v, stops[n - 1] + at * width - min[v]);
      for (const { from, to, material } of ray(u, point, min[u], max[u])) {
        accumulate(shares, material, ((to - from) * width * weight) / area);
      }
    }
  }
  return shares;
}

export const solidShares = (scene: Scene, rectangle: Bounds, normal: Axis): Map<number, number> =>
  areaShares(scene, rectangle, normal, scene.solids.bind(scene));

/** Counts metal that only touches the rectangle too. */
export const metalShares = (scene: Scene, rectangle: Bounds, normal: Axis): Map<number, number> =>
  areaShares(scene, rectangle, normal, scene.metalAlong.bind(scene));

export const total = (shares: Map<number, number>): number =>
  [...shares.values()].reduce((sum, share) => sum + share, 0);
