// Flat sets of triangles across an axis, as sheets with their outlines.
import { across } from '../geometry/bounds.ts';
import { insidePolygon, signedArea } from '../geometry/polygons.ts';
import { edgesOf, extentOf, indices, measure, subset, type Triangles, turnOver } from '../geometry/triangles.ts';
import { AXES, AXIS_NAMES, type Axis, type Bounds, type Vec2 } from '../model/problem.ts';
import type { ProjectShape } from '../model/schema-shapes.ts';
import { rounded } from '../model/units.ts';
import { rimsOf } from './solid-holes.ts';

export interface Sheet {
  axis: Axis;
  at: number;
  /** The outer one, and then its holes. */
  outlines: Vec2[][];
}

export const flatAxis = ({ min, max }: Bounds): Axis | undefined => AXES.find((axis) => min[axis] === max[axis]);

/** Without the points at which the outline runs straight on or turns right back. */
function cornersOnly(outline: Vec2[]): Vec2[] {
  const straight = (a: Vec2, b: Vec2, c: Vec2) => {
    const [one, other] = [a, c].map((point) => [point[0] - b[0], point[1] - b[1]]);
    return Math.abs(one[0] * other[1] - one[1] * other[0]) <= 1e-9 * Math.hypot(...one) * Math.hypot(...other);
  };
  const kept: Vec2[] = [];
  for (const point of outline) {
    while (kept.length > 1 && straight(kept[kept.length - 2], kept[kept.length - 1], point)) kept.pop();
    kept.push(point);
  }
  while (kept.length > 2) {
    if (straight(kept[kept.length - 2], kept[kept.length - 1], kept[0])) kept.pop();
    else if (straight(kept[kept.length - 1], kept[0], kept[1])) kept.shift();
    else break;
  }
  return kept;
}

/** `patch` lies across `axis`, and its triangles agree with their neighbours. It may have a front and a back. */
export function sheetsOf(patch: Triangles, axis: Axis): Sheet[] {
  const { areas, normals } = measure(patch);
  const sign = Math.sign(areas.reduce((sum, area, t) => sum + area * normals[3 * t + axis], 0)) || 1;
  const front = subset(
    patch,
    indices(areas.length).filter((t) => sign * normals[3 * t + axis] > 0),
  );
  // x and z, in that order, are a left-handed pair about y.
  if (sign > 0 === (axis === 1)) for (let t = 0; t < front.corners.length / 3; t++) turnOver(front.corners, t);
  const loops = rimsOf(front.corners, edgesOf(front.corners))
    .map((rim) => rim.map((point) => across(axis).map((a) => rounded(front.points[3 * point + a], 12)) as Vec2))
    .map(cornersOnly)
    .filter((outline) => outline.length > 2);
  const holes = loops.filter((outline) => signedArea(outline) < 0);
  const outers = loops.filter((outline) => signedArea(outline) > 0);
  const within = (outer: Vec2[], [a, b]: Vec2[]) => insidePolygon(outer, (a[0] + b[0]) / 2, (a[1] + b[1]) / 2);
  return outers.map((outer) => ({
    axis,
    at: rounded(extentOf(patch).min[axis], 12),
    outlines: [outer, ...holes.filter((hole) => outers.length === 1 || within(outer, hole))],
  }));
}

export function sheetShape({ axis, at, outlines }: Sheet, name: string, material: string): ProjectShape {
  const prism = (points: Vec2[], label: string): ProjectShape => ({
    name: label,
    type: 'prism',
    material,
    axis: AXIS_NAMES[axis],
    points,
    from: at,
    to: at,
  });
  if (outlines.length === 1) return prism(outlines[0], name);
  const shapes = outlines.map((points, n) => prism(points, `${name} ${n === 0 ? 'outline' : `hole ${n}`}`));
  return { name, type: 'subtract', material, shapes };
}
