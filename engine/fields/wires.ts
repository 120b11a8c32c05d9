// Currents on thin wires, as the moment method finds them.
import { distance, dot, minus } from '../geometry/vectors.ts';
import type { Axis, Vec3 } from '../model/problem.ts';

export interface Segment {
  from: Vec3;
  to: Vec3;
  radius: number;
}

/** An even medium with walls that have no end. `facing` is the sign of the side on which the wires are. */
export interface Space {
  index: number;
  impedance: number;
  mirrors: { axis: Axis; at: number; facing: number; electric: boolean }[];
}

export interface WireCurrents {
  /** Four numbers a segment: the complex amperes along it at its start and at its end. They vary linearly between. */
  currents: number[];
  /** The watts that each segment turns into heat. */
  heat: number[];
}

export interface Wires {
  space: Space;
  segments: Segment[];
  /** For each excitation. */
  rows: WireCurrents[];
}

/** The segments themselves, and then each of their images, which carries `sign` times their current. */
export function imagesOf(segments: Segment[], { mirrors }: Space): { sign: number; segments: Segment[] }[] {
  return mirrors.reduce(
    (images, { axis, at, electric }) => {
      const flip = (point: Vec3) => point.with(axis, 2 * at - point[axis]) as Vec3;
      const behind = images.map((image) => ({
        sign: electric ? -image.sign : image.sign,
        segments: image.segments.map(({ from, to, radius }) => ({ from: flip(from), to: flip(to), radius })),
      }));
      return [...images, ...behind];
    },
    [{ sign: 1, segments }],
  );
}

/** The means of 1/√(distance² + `thickness`) along a segment, weighted by the ramps that are 1 at its start and end. */
export function lineMeans({ from, to }: Segment, point: Vec3, thickness: number): [number, number] {
  const length = distance(from, to);
  const offset = minus(point, from);
  const along = dot(offset, minus(to, from)) / length;
  const aside = Math.sqrt(Math.max(0, dot(offset, offset) - along * along) + thickness);
  const whole = Math.asinh((length - along) / aside) + Math.asinh(along / aside);
  const rise = Math.sqrt((length - along) ** 2 + aside * aside) - Math.sqrt(along * along + aside * aside);
  const second = (rise + along * whole) / length;
  return [(whole - second) / length, second / length];
}
