// Where a line runs inside a revolved or a tilted outline: between those of its crossings that have the solid between.
import type { Axis, Geometry, Vec3 } from '../model/problem.ts';
import { unturned } from './placement.ts';
import { insidePolygon, sidesOf } from './polygons.ts';
import { dot, minus } from './vectors.ts';

function spansBetween(crossings: number[], start: number, inside: (t: number) => boolean): number[] {
  const stops = crossings.filter(Number.isFinite).sort((a, b) => a - b);
  const pairs: number[] = [];
  for (let n = 1; n < stops.length; n++) {
    if (stops[n] === stops[n - 1] || !inside((stops[n - 1] + stops[n]) / 2)) continue;
    if (pairs.at(-1) === stops[n - 1]) pairs[pairs.length - 1] = stops[n];
    else pairs.push(stops[n - 1], stops[n]);
  }
  return pairs.map((t) => start + t);
}

export function revolvedSpans(shape: Geometry & { type: 'revolved' }, axis: Axis, point: Vec3): number[] {
  const { origin, direction, profile } = shape;
  // With t measured from the origin along the line, the height is `height + slope t`
  // and the squared radius is a t² − 2 b t + c.
  const offset = minus(point, origin).with(axis, 0) as Vec3;
  const [height, slope] = [dot(offset, direction), direction[axis]];
  const [a, b, c] = [1 - slope * slope, height * slope, dot(offset, offset) - height * height];
  const crossings: number[] = [];
  for (const [[r0, h0], [r1, h1]] of sidesOf(profile)) {
    if (slope !== 0) crossings.push((h0 - height) / slope);
    else if ((height - h0) * (height - h1) > 0) continue;
    if (h0 === h1) continue;
    // On this side's cone the radius is `base + growth t`.
    const taper = (r1 - r0) / (h1 - h0);
    const [base, growth] = [r0 + taper * (height - h0), taper * slope];
    const [square, half, constant] = [a - growth * growth, b + base * growth, c - base * base];
    const far = half + (half < 0 ? -1 : 1) * Math.sqrt(half * half - square * constant);
    crossings.push(far / square, constant / far);
  }
  return spansBetween(crossings, origin[axis], (t) =>
    insidePolygon(profile, Math.sqrt(Math.max(1e-200, (a * t - 2 * b) * t + c)), height + slope * t),
  );
}

export function tiltedSpans(shape: Geometry & { type: 'tilted' }, axis: Axis, point: Vec3): number[] {
  const { origin, axes, points, height } = shape;
  const [u, v, w] = unturned(shape, minus(point, origin).with(axis, 0) as Vec3);
  const [du, dv, dw] = axes.map((direction) => direction[axis]);
  const crossings = [-w / dw, (height - w) / dw];
  for (const [a, b] of sidesOf(points)) {
    const [su, sv] = [b[0] - a[0], b[1] - a[1]];
    crossings.push(((a[0] - u) * sv - (a[1] - v) * su) / (du * sv - dv * su));
  }
  return spansBetween(
    crossings,
    origin[axis],
    (t) => w + dw * t >= 0 && w + dw * t <= height && insidePolygon(points, u + du * t, v + dv * t),
  );
}
