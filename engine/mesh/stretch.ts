// Absorbing layers at one frequency: complex factors on the grid's lengths, which make a uniaxial medium.
import { type Complex, div, ONE, scale } from '../linalg/complex.ts';
import { scaleRange } from '../linalg/matrix.ts';
import { AXES, type Axis } from '../model/problem.ts';
import type { Grid } from './grid.ts';

/** The factor on the length of a cell, at a position n + ½, or on the dual length of the node n. */
export type Stretch = (axis: Axis, position: number, frequency: number) => Complex;

/** The stretch that gives the grid's extensions their complex lengths. */
export const fixedStretch =
  ({ extensions, inner, widths, duals }: Grid): Stretch =>
  (axis, position) => {
    const high = position >= inner.high[axis];
    const depth = high ? position - inner.high[axis] : inner.low[axis] - position;
    const length = extensions[2 * axis + Number(high)].complex?.[depth % 1 ? 'cells' : 'duals'][Math.floor(depth)];
    return length ? scale(length, 1 / (depth % 1 ? widths : duals)[axis][Math.floor(position)]) : ONE;
  };

/** The factor on the permittance of each edge, or on the reluctance of each face, from the layers across `axes`. */
export function stretchFactors(
  grid: Grid,
  keys: ArrayLike<number>,
  kind: 'edges' | 'faces',
  stretch: (axis: Axis, position: number) => Complex,
  axes: readonly Axis[] = AXES,
): Float64Array {
  const factors = new Float64Array(2 * keys.length).map((_, at) => 1 - (at % 2));
  for (const axis of axes) {
    if (grid.extensions[2 * axis].absorbing + grid.extensions[2 * axis + 1].absorbing === 0) continue;
    const nodes = grid.lines[axis].map((_, n) => stretch(axis, n));
    const cells = grid.lines[axis].map((_, n) => div(ONE, stretch(axis, n + 0.5)));
    const [along, beside] = kind === 'edges' ? [cells, nodes] : [nodes, cells];
    for (let n = 0; n < keys.length; n++) {
      const by = (keys[n] % 3 === axis ? along : beside)[Math.floor(keys[n] / 3 / grid.stride[axis]) % grid.size[axis]];
      scaleRange(factors, 2 * n, 2, by[0], by[1]);
    }
  }
  return factors;
}
