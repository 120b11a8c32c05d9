// The shape of one tetrahedron, in barycentric coordinates λ:  x = Σ λᵢ·cornerᵢ + 4 Σ λᵢλⱼ·bulgeᵢⱼ.
import { boundsAround } from '../../geometry/bounds.ts';
import { cross, dot, minus, plus, scaled } from '../../geometry/vectors.ts';
import { AXES, type Vec3 } from '../../model/problem.ts';

export const EDGES = [
  [0, 1],
  [0, 2],
  [0, 3],
  [1, 2],
  [1, 3],
  [2, 3],
] as const;
/** Face n lies opposite corner n. */
export const FACES = [
  [1, 2, 3],
  [0, 2, 3],
  [0, 1, 3],
  [0, 1, 2],
] as const;

export interface Shape {
  points: Vec3[];
  /** By edge: from its straight middle to the surface. Absent if all are straight. */
  bulges?: Vec3[];
}

/** Points with their shares of the whole, which add up to 1. */
export type Rule = { at: number[]; share: number }[];

const orbit = (size: number, most: number, share: number): Rule =>
  Array.from({ length: size }, (_, n) => ({
    at: Array.from({ length: size }, (_, m) => (m === n ? 1 - (size - 1) * most : most)),
    share,
  }));

const NEAR_EDGE = 0.04550370412564965;
/** Gaussian rules, named by the degree to which they are exact. */
export const VOLUME_2: Rule = orbit(4, 0.1381966011250105, 1 / 4);
export const VOLUME_5: Rule = [
  ...orbit(4, 0.3108859192633006, 0.11268792571801584),
  ...orbit(4, 0.09273525031089123, 0.07349304311636196),
  ...EDGES.map(([i, j]) => ({
    at: [0, 1, 2, 3].map((m) => (m === i || m === j ? 0.5 - NEAR_EDGE : NEAR_EDGE)),
    share: 0.04254602077708147,
  })),
];
export const AREA_4: Rule = [
  ...orbit(3, 0.445948490915965, 0.223381589678011),
  ...orbit(3, 0.091576213509771, 0.109951743655322),
];
export const LINE_5: Rule = [...orbit(2, 0.5 - Math.sqrt(0.15), 5 / 18), { at: [0.5, 0.5], share: 8 / 18 }];

/** A rule for an edge or a face, in the coordinates of the tetrahedron. */
export const ruleOn = (corners: readonly number[], rule: Rule): Rule =>
  rule.map(({ at, share }) => ({ at: [0, 1, 2, 3].map((corner) => at[corners.indexOf(corner)] ?? 0), share }));

export function pointAt({ points, bulges }: Shape, at: number[]): Vec3 {
  // Counting from a corner keeps the coordinates that all of an edge or a face share exact.
  const base = points[at.findIndex((part) => part > 0)] ?? points[0];
  let point = base;
  for (let n = 0; n < 4; n++) point = plus(point, minus(points[n], base), at[n]);
  for (let n = 0; bulges && n < 6; n++) point = plus(point, bulges[n], 4 * at[EDGES[n][0]] * at[EDGES[n][1]]);
  return point;
}

/** The derivatives of x by λ₁, λ₂ and λ₃, with λ₀ making up the rest. */
export function tangentsAt({ points, bulges }: Shape, at: number[]): Vec3[] {
  const slopes = [...points];
  for (let n = 0; bulges && n < 6; n++) {
    const [i, j] = EDGES[n];
    slopes[i] = plus(slopes[i], bulges[n], 4 * at[j]);
    slopes[j] = plus(slopes[j], bulges[n], 4 * at[i]);
  }
  return [minus(slopes[1], slopes[0]), minus(slopes[2], slopes[0]), minus(slopes[3], slopes[0])];
}

export interface Frame {
  tangents: Vec3[];
  /** Of λ₁, λ₂ and λ₃. */
  gradients: Vec3[];
  /** Six times the volume, negative if the corners turn left-handed. */
  determinant: number;
}

export function frameAt(shape: Shape, at: number[]): Frame {
  const tangents = tangentsAt(shape, at);
  const normals = [cross(tangents[1], tangents[2]), cross(tangents[2], tangents[0]), cross(tangents[0], tangents[1])];
  const determinant = dot(tangents[0], normals[0]);
  return { tangents, gradients: normals.map((normal) => scaled(normal, 1 / determinant)), determinant };
}

export const CENTRE = [0.25, 0.25, 0.25, 0.25];

export const volumeOf = (shape: Shape): number =>
  Math.abs(VOLUME_5.reduce((sum, { at, share }) => sum + share * frameAt(shape, at).determinant, 0)) / 6;

/** The coordinates of a point in or near the tetrahedron, by Newton's method. */
export function coordinatesOf(shape: Shape, point: Vec3): number[] {
  let at = CENTRE;
  for (let pass = 0; pass < (shape.bulges ? 6 : 1); pass++) {
    const miss = minus(point, pointAt(shape, at));
    const steps = frameAt(shape, at).gradients.map((gradient) => dot(gradient, miss));
    at = [at[0] - steps[0] - steps[1] - steps[2], at[1] + steps[0], at[2] + steps[1], at[3] + steps[2]];
  }
  return at;
}

/** In barycentric coordinates: a point on metal may lie this far beyond a bent face. */
const SLACK = 0.01;

/** The one in which the point lies deepest. */
export function locate<T extends Shape>(elements: T[], point: Vec3): T | undefined {
  let [best, deepest]: [T | undefined, number] = [undefined, -SLACK];
  for (const element of elements) {
    const { min, max } = boundsAround(element.points);
    if (AXES.some((a) => Math.abs(point[a] - (min[a] + max[a]) / 2) > max[a] - min[a])) continue;
    const depth = Math.min(...coordinatesOf(element, point));
    if (depth > deepest) [best, deepest] = [element, depth];
  }
  return best;
}
