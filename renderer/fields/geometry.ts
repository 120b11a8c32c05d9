// Fields and patterns as triangles and lines, and the value under a ray.
import { anglesOf, directionAt, directionCount, type Pattern, unitVectors } from '../../engine/fields/pattern.ts';
import type { Surface } from '../../engine/fields/surface.ts';
import { cross, dot, minus, norm, perpendiculars, plus, unit } from '../../engine/geometry/vectors.ts';
import type { Vec3 } from '../../engine/model/problem.ts';
import type { Ray } from '../viewport/camera.ts';
import { packed } from '../viewport/layer.ts';
import { instant } from './shading.ts';

const ARROWS_ACROSS = 26;
const CORNERS = [0, 1, 2, 0, 2, 3];

const pointOf = ({ points, origin }: Surface, n: number): Vec3 => [
  origin[0] + points[3 * n],
  origin[1] + points[3 * n + 1],
  origin[2] + points[3 * n + 2],
];

/** The point at each corner of each triangle. */
export const cornersOf = (quads: Uint32Array): Uint32Array =>
  new Uint32Array(1.5 * quads.length).map((_, at) => quads[4 * Math.floor(at / 6) + CORNERS[at % 6]]);

export function positionsOf(
  { points, origin: own }: Pick<Surface, 'points' | 'origin'>,
  corners: Uint32Array,
  origin: Vec3,
): Float32Array {
  const shift = minus(own, origin);
  return new Float32Array(3 * corners.length).map(
    (_, at) => points[3 * corners[Math.floor(at / 3)] + (at % 3)] + shift[at % 3],
  );
}

/** Points about evenly apart, however the grid is graded. Currents get none where they face away from `eye`. */
export function arrowSpots(surface: Surface, eye: Vec3): { spots: number[]; spacing: number } {
  const { points, quads, plane } = surface;
  const seen = new Uint8Array(points.length / 3).fill(Number(Boolean(plane)));
  for (let at = 0; at < quads.length && !plane; at += 4) {
    const [a, b, c] = [0, 1, 3].map((n) => pointOf(surface, quads[at + n]));
    if (dot(cross(minus(b, a), minus(c, a)), eye) > 0) for (let n = 0; n < 4; n++) seen[quads[at + n]] = 1;
  }
  const spacing = points.reduce((most, at) => Math.max(most, at), 0) / ARROWS_ACROSS;
  const nearest = new Map<number, { n: number; gap: number }>();
  for (let n = 0; 3 * n < points.length; n++) {
    let [key, gap] = [0, 0];
    for (let at = 3 * n; at < 3 * n + 3; at++) {
      key = 64 * key + Math.floor(points[at] / spacing);
      gap += (((points[at] / spacing) % 1) - 0.5) ** 2;
    }
    if (seen[n] && gap < (nearest.get(key)?.gap ?? Infinity)) nearest.set(key, { n, gap });
  }
  return { spots: [...nearest.values()].map(({ n }) => n), spacing };
}

export function arrowLines(
  surface: Surface,
  { spots, spacing }: ReturnType<typeof arrowSpots>,
  phase: number,
  shade: (size: number) => number,
  origin: Vec3,
): Float32Array {
  const lines = spots.flatMap((n) => {
    const vector = instant(surface.vectors, n, phase);
    const [way, length] = [unit(vector), 1.1 * spacing * Math.sqrt(shade(norm(vector)))];
    if (length < 0.12 * spacing) return [];
    const [tail, tip] = [-0.5, 0.5].map((part) => plus(pointOf(surface, n), way, part * length));
    const barbs = perpendiculars(way).flatMap((side) =>
      [-0.13, 0.13].flatMap((by) => [tip, plus(plus(tip, way, -0.3 * length), side, by * length)]),
    );
    return [tail, tip, ...barbs];
  });
  return packed(lines, origin);
}

/** The complex vector where a ray first meets the surface. Currents are seen from their front only. */
export function vectorUnder(surface: Surface, { origin, direction, from }: Ray): number[] | undefined {
  const { quads, vectors, plane } = surface;
  let [nearest, found]: [number, number[] | undefined] = [Infinity, undefined];
  for (let at = 0; at < quads.length; at += 4) {
    const corner = pointOf(surface, quads[at]);
    const [u, v] = [minus(pointOf(surface, quads[at + 1]), corner), minus(pointOf(surface, quads[at + 3]), corner)];
    const normal = cross(u, v);
    const along = dot(normal, minus(corner, origin)) / dot(normal, direction);
    if (!(along > from && along < nearest) || (!plane && dot(normal, direction) > 0)) continue;
    const inside = minus(plus(origin, direction, along), corner);
    const [s, t] = [dot(inside, u) / dot(u, u), dot(inside, v) / dot(v, v)];
    if (s < 0 || s > 1 || t < 0 || t > 1) continue;
    const weights = [(1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t];
    nearest = along;
    found = [0, 1, 2, 3, 4, 5].map((part) =>
      weights.reduce((sum, weight, n) => sum + weight * vectors[6 * quads[at + n] + part], 0),
    );
  }
  return found;
}

/** A closed surface about the pattern's origin, whose distance in each direction is its shade times `radius`. */
export function balloonOf(
  pattern: Pattern,
  shades: Float32Array,
  radius: number,
): Pick<Surface, 'points' | 'origin' | 'quads'> {
  const { step, origin } = pattern;
  const points = new Float32Array(3 * directionCount(pattern));
  const quads: number[] = [];
  shades.forEach((shade, n) => {
    const [theta, phi] = anglesOf(pattern, n);
    points.set(plus([0, 0, 0], unitVectors([theta, phi]).out, shade * radius), 3 * n);
    if (theta < 180)
      quads.push(
        n,
        directionAt(pattern, theta + step, phi),
        directionAt(pattern, theta + step, phi + step),
        directionAt(pattern, theta, phi + step),
      );
  });
  return { origin, points, quads: Uint32Array.from(quads) };
}
