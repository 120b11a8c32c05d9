// The profile of the absorbing layers. They stretch the coordinate across them by 1 + rate/(jω + shift).
import { LIGHT_SPEED } from '../model/constants.ts';
import type { Axis } from '../model/problem.ts';
import type { Grid } from './grid.ts';

const ORDER = 3;
/** Nepers a cell at the outer end, for a wave in vacuum. More reflects from the steps, less from the far wall. */
const STEEPEST = 2.4;

/** The rate in 1/s at a position along an axis, counted in cells. `index` is that of the medium that fills the layers. */
export function absorption({ extensions, size, widths }: Grid, axis: Axis, position: number, index: number): number {
  const last = size[axis] - 1;
  const side = position < extensions[2 * axis].absorbing ? 0 : 1;
  const { absorbing } = extensions[2 * axis + side];
  const depth = absorbing - (side ? last - position : position);
  if (depth <= 0 || position > last) return 0;
  const width = widths[axis][side ? last - 1 : 0];
  return (STEEPEST * LIGHT_SPEED * (depth / absorbing) ** ORDER) / (width * index);
}
