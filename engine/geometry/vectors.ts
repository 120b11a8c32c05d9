import type { Axis, Vec3 } from '../model/problem.ts';

export const plus = (a: Vec3, b: Vec3, times = 1): Vec3 => [
  a[0] + times * b[0],
  a[1] + times * b[1],
  a[2] + times * b[2],
];
export const minus = (a: Vec3, b: Vec3): Vec3 => plus(a, b, -1);
export const scaled = (a: Vec3, by: number): Vec3 => [by * a[0], by * a[1], by * a[2]];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
export const norm = (a: Vec3): number => Math.sqrt(dot(a, a));
export const distance = (a: Vec3, b: Vec3): number => norm(minus(a, b));
export const between = (a: Vec3, b: Vec3, part = 0.5): Vec3 => plus(a, minus(b, a), part);

export function unit(a: Vec3): Vec3 {
  const length = norm(a) || 1;
  return [a[0] / length, a[1] / length, a[2] / length];
}

export const alongAxis = (axis: Axis, length = 1): Vec3 => [0, 0, 0].with(axis, length) as Vec3;

/** The axis that a direction is closest to. */
export function mainAxis([x, y, z]: Vec3): Axis {
  const [a, b, c] = [Math.abs(x), Math.abs(y), Math.abs(z)];
  return c >= a && c >= b ? 2 : a >= b ? 0 : 1;
}

/** The axis that a direction is parallel to, if any. */
export function parallelAxis(direction: Vec3, slack = 1e-10): Axis | undefined {
  const main = mainAxis(direction);
  return direction.every((part, axis) => axis === main || Math.abs(part) <= slack * Math.abs(direction[main]))
    ? main
    : undefined;
}

/** Two unit vectors across a unit `direction`, such that first × second is that direction. */
export function perpendiculars(direction: Vec3): [Vec3, Vec3] {
  const second = unit(cross(direction, alongAxis(((mainAxis(direction) + 1) % 3) as Axis)));
  return [cross(second, direction), second];
}
