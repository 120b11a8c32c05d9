// A plane through a field, sampled for drawing.
import { across } from '../../engine/geometry/bounds.ts';
import { AXES, type Axis } from '../../engine/model/problem.ts';
import type { Field } from '../../engine/network/result.ts';

export interface Slice {
  /** The position along the normal, and the extent along the two other axes. */
  position: number;
  width: number;
  height: number;
  /** At parts of the width and the height: |E| over its largest in the field, and the real field in the plane. */
  at(u: number, v: number): { size: number; u: number; v: number };
}

const linesOf = ({ lines }: Field) => [lines.x, lines.y, lines.z];
const sizeAt = ({ e }: Field, node: number) => Math.hypot(...e.subarray(6 * node, 6 * node + 6));

/** The normal of a field that has one layer only. */
export const flatAxis = (field: Field): Axis | undefined => AXES.find((axis) => linesOf(field)[axis].length === 1);

/** The plane across `normal` in which the field is strongest. */
export function strongestSlice(field: Field, normal: Axis): Slice {
  const lines = linesOf(field);
  const strides = [1, lines[0].length, lines[0].length * lines[1].length];
  const energies = lines[normal].map(() => 0);
  let peak = 0;
  for (let node = 0; 6 * node < field.e.length; node++) {
    const size = sizeAt(field, node);
    energies[Math.floor(node / strides[normal]) % energies.length] += size ** 2;
    peak = Math.max(peak, size);
  }
  const layer = energies.indexOf(Math.max(...energies));
  const [first, second] = across(normal);
  const extent = (axis: Axis) => lines[axis][lines[axis].length - 1] - lines[axis][0];
  const locate = (axis: Axis, part: number) => {
    const at = lines[axis][0] + part * extent(axis);
    const cell = Math.max(
      0,
      lines[axis].findLastIndex((line, n) => line <= at && n < lines[axis].length - 1),
    );
    return {
      offset: cell * strides[axis],
      share: (at - lines[axis][cell]) / (lines[axis][cell + 1] - lines[axis][cell]),
    };
  };
  return {
    position: lines[normal][layer],
    width: extent(first),
    height: extent(second),
    at(u, v) {
      const [one, other] = [locate(first, u), locate(second, v)];
      const sample = { size: 0, u: 0, v: 0 };
      for (let corner = 0; corner < 4; corner++) {
        const [i, j] = [corner & 1, corner >> 1];
        const node = layer * strides[normal] + one.offset + i * strides[first] + other.offset + j * strides[second];
        const weight = ((i ? one.share : 1 - one.share) * (j ? other.share : 1 - other.share)) / peak;
        sample.size += weight * sizeAt(field, node);
        sample.u += weight * field.e[6 * node + 2 * first];
        sample.v += weight * field.e[6 * node + 2 * second];
      }
      return sample;
    },
  };
}
