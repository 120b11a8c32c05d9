import type { Vec2 } from '../model/problem.ts';

/** Each side of a closed outline, as its two ends. */
export const sidesOf = (points: Vec2[]): [Vec2, Vec2][] =>
  points.map((point, n) => [point, points[(n + 1) % points.length]]);

/** Positive for an outline that runs counter-clockwise. */
export const signedArea = (points: Vec2[]): number =>
  sidesOf(points).reduce((sum, [a, b]) => sum + (a[0] - b[0]) * (a[1] + b[1] - 2 * points[0][1]), 0) / 2;

/** Where the line along coordinate `along` (0 or 1), with the other coordinate at `level`, crosses a polygon. */
export function polygonCrossings(points: Vec2[], along: number, level: number): number[] {
  const crossings: number[] = [];
  let previous = points[points.length - 1];
  for (const point of points) {
    const before = previous[1 - along] - level;
    const after = point[1 - along] - level;
    if (before > 0 !== after > 0) {
      crossings.push(previous[along] + ((point[along] - previous[along]) * before) / (before - after));
    }
    previous = point;
  }
  return crossings.sort((a, b) => a - b);
}

export function insidePolygon(points: Vec2[], u: number, v: number): boolean {
  return polygonCrossings(points, 0, v).filter((crossing) => crossing < u).length % 2 === 1;
}

/** Whether any two sides that are not neighbours touch. */
export function crossesItself(points: Vec2[]): boolean {
  const sides = sidesOf(points);
  const side = (a: Vec2, b: Vec2, p: Vec2) => Math.sign((b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]));
  const touch = ([a, b]: Vec2[], [c, d]: Vec2[]) => {
    for (let n = 0; n < 2; n++)
      if (Math.max(a[n], b[n]) < Math.min(c[n], d[n]) || Math.max(c[n], d[n]) < Math.min(a[n], b[n])) return false;
    return side(a, b, c) * side(a, b, d) <= 0 && side(c, d, a) * side(c, d, b) <= 0;
  };
  for (let n = 0; n < sides.length; n++)
    for (let m = n + 2; m < sides.length - (n === 0 ? 1 : 0); m++) if (touch(sides[n], sides[m])) return true;
  return false;
}
