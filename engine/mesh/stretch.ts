// Absorbing layers at one frequency: complex factors on the grid's lengths, which make a uniaxial medium.
import { add, type Complex, div, ONE, polar, scale } from '../linalg/complex.ts';
import { scaleRange } from '../linalg/matrix.ts';
import { AXES, type Axis } from '../model/problem.ts';
import type { Extension, Grid } from './grid.ts';

/** The factor on the length of a cell, at a position n + ½, or on the dual length of the node n. */
export type Stretch = (axis: Axis, position: number, frequency: number) => Complex;

/** Cells that grow by a steady ratio and turn into the complex plane absorb each wave where they reach its length. */
const GROWTH = 1.7;
const TURN = 1.0;
/** The cells over which the turn sets in. */
const EASING = 2;
/** The depth of the layers, in radians of the longest wave. */
const DEPTH = 4;

/** Layers for the frequency domain, for all wave numbers down to `lowest`. */
export function growingLayers(firstCell: number, lowest: number): Extension {
  const cells = [firstCell];
  for (let depth = firstCell; depth * lowest < DEPTH || cells.length < 5; depth += cells[cells.length - 1])
    cells.push(cells[cells.length - 1] * GROWTH);
  // The first cell stays real, so that a port's cross-section can be read from it.
  return { cells, absorbing: cells.length - 1 };
}

/** The stretch of `growingLayers`. It is the same at every frequency, which keeps the reduced model exact. */
export function turnedStretch({ extensions, size, widths }: Grid): Stretch {
  const ofCell = (axis: Axis, cell: number): Complex => {
    const depth = Math.max(
      0,
      extensions[2 * axis].absorbing - cell,
      extensions[2 * axis + 1].absorbing - (size[axis] - 2 - cell),
    );
    return polar(1, -TURN * Math.min(1, depth / EASING));
  };
  return (axis, position) => {
    if (position % 1) return ofCell(axis, position - 0.5);
    const [before, after] = [widths[axis][position - 1] ?? 0, widths[axis][position]];
    return scale(
      add(scale(ofCell(axis, position - 1), before), scale(ofCell(axis, position), after)),
      1 / (before + after),
    );
  };
}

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
