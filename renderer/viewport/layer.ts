// What the stage draws.
import { across } from '../../engine/geometry/bounds.ts';
import type { Axis, Bounds, Vec3 } from '../../engine/model/problem.ts';

export interface Layer {
  /** Three points a triangle, or two a line. */
  positions: Float32Array;
  lines?: boolean;
  normals?: Float32Array;
  /** By point, from 0 to 1: a place on the fields' colour ramp, instead of `colour`. */
  shades?: Float32Array;
  colour: string;
  opacity?: number;
  /** Of surfaces in one plane, the lowest rank shows. Lines have rank 0. */
  rank?: number;
  /** Drawn over whatever is in front of it. */
  through?: boolean;
  /** Seen only from the side on which its corners run anticlockwise. */
  culled?: boolean;
  /** Drawn under everything else. */
  behind?: boolean;
  /** Whether the section plane cuts it, and whether it is then a closed solid. */
  cut?: 'open' | 'capped';
}

/** Hides what lies beyond `at`, on the side of `sign`. */
export interface Section {
  axis: Axis;
  at: number;
  sign: number;
}

export function packed(points: Vec3[], origin: Vec3): Float32Array {
  const positions = new Float32Array(3 * points.length);
  for (let at = 0; at < positions.length; at++) positions[at] = points[Math.floor(at / 3)][at % 3] - origin[at % 3];
  return positions;
}

/** The corners of a box's section at `at`, in turn. */
export function rectangle({ min, max }: Bounds, axis: Axis, at: number): Vec3[] {
  const [u, v] = across(axis);
  const corner = (a: Vec3, b: Vec3) => min.with(axis, at).with(u, a[u]).with(v, b[v]) as Vec3;
  return [corner(min, min), corner(max, min), corner(max, max), corner(min, max)];
}

export const filled = ([a, b, c, d]: Vec3[]): Vec3[] => [a, b, c, a, c, d];
export const outlined = (corners: Vec3[]): Vec3[] =>
  corners.flatMap((corner, n) => [corner, corners[(n + 1) % corners.length]]);
