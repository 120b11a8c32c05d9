// The absorbing layers of the time domain (CPML). They stretch the coordinate across them by 1 + rate/(jω + shift).
import { add, div, ONE, polar, sub } from '../../linalg/complex.ts';
import { type Grid, layer } from '../../mesh/grid.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { Stretch } from '../../mesh/stretch.ts';
import { LIGHT_SPEED } from '../../model/constants.ts';
import type { Axis, Sweep } from '../../model/problem.ts';
import type { Media } from './media.ts';

export interface Absorber {
  /** The refractive index that the layers are tuned to. */
  index: number;
  /** The angular frequency below which they fade. */
  shift: number;
}

const ORDER = 3;
/** Nepers a cell at the outer end. More reflects from the steps, less from the far wall. */
const STEEPEST = 2.4;

/** The rate in 1/s at a position along an axis, counted in cells. */
export function absorption({ extensions, size, widths }: Grid, axis: Axis, position: number, index: number): number {
  const last = size[axis] - 1;
  const side = position < extensions[2 * axis].absorbing ? 0 : 1;
  const { absorbing } = extensions[2 * axis + side];
  const depth = absorbing - (side ? last - position : position);
  if (depth <= 0 || position > last) return 0;
  const width = widths[axis][side ? last - 1 : 0];
  return (STEEPEST * LIGHT_SPEED * (depth / absorbing) ** ORDER) / (width * index);
}

/** b and c of the recursion ψ ← b·ψ + c·D. */
export function recursion(
  grid: Grid,
  { index, shift }: Absorber,
  step: number,
  axis: Axis,
  position: number,
): [number, number] {
  const rate = absorption(grid, axis, position, index);
  const decay = Math.exp(-(rate + shift) * step);
  return rate > 0 ? [decay, (rate / (rate + shift)) * (decay - 1)] : [0, 0];
}

/** The stretch that the recursion really makes. */
export const layerStretch =
  (grid: Grid, absorber: Absorber, step: number): Stretch =>
  (axis, position, frequency) => {
    const [b, c] = recursion(grid, absorber, step, axis, position);
    return div(ONE, add(ONE, div([c, 0], sub(ONE, polar(b, -2 * Math.PI * frequency * step)))));
  };

/** The least refractive index in the absorbing layers. Tuned to that, they absorb enough of every wave. */
function fastestIndex({ grid, fill }: Mesh, media: Media): number {
  let least = Infinity;
  grid.extensions.forEach(({ absorbing }, face) => {
    const axis = (face >> 1) as Axis;
    if (absorbing === 0) return;
    grid.forEachEdge(layer(grid.whole, axis, face % 2 ? grid.size[axis] - 2 : 1), (edge, along) => {
      if (fill[edge] >= 0) least = Math.min(least, media.permittivities[3 * fill[edge] + along].infinite);
    });
  });
  return least < Infinity ? Math.sqrt(least) : 1;
}

export const absorberFor = (mesh: Mesh, media: Media, sweep: Sweep): Absorber => ({
  index: fastestIndex(mesh, media),
  shift: 0.2 * 2 * Math.PI * Math.max(sweep.start, sweep.stop / 2000),
});
