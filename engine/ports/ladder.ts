// Along a uniform line the grid's equations separate, and each mode sees an exact ladder of π sections, one a cell.
import { add, type Complex, div, mul, ONE, scale, sub, ZERO } from '../linalg/complex.ts';
import type { Line } from './mode-band.ts';
import type { Reading } from './waves.ts';

/** Moves the readings of modes inward across cells. A negative length moves them outward. */
export function travel({ voltages, currents }: Reading, lines: Line[], cells: Complex[]): Reading {
  const moved = lines.map(({ z, y }, n) =>
    cells.reduce<[Complex, Complex]>(
      ([voltage, current], length) => {
        const half = scale(mul(y, length), 0.5);
        const through = sub(current, mul(half, voltage));
        const next = sub(voltage, mul(mul(z, length), through));
        return [next, sub(through, mul(half, next))];
      },
      [voltages[n], currents[n]],
    ),
  );
  return { voltages: moved.map(([voltage]) => voltage), currents: moved.map(([, current]) => current) };
}

/** The admittance that each mode sees in cells, listed outward, that end in a short. `duals` lie at their inner nodes. */
export const shortedAdmittances = (lines: Line[], cells: Complex[], duals: Complex[]): Complex[] =>
  lines.map(({ z, y }) =>
    div(
      ONE,
      cells.reduceRight(
        (beyond, cell, n) => div(ONE, add(mul(y, duals[n]), div(ONE, add(beyond, mul(z, cell))))),
        ZERO,
      ),
    ),
  );

export const weighted = (weights: Complex[], values: Complex[]): Complex =>
  weights.reduce((sum, weight, n) => add(sum, mul(weight, values[n])), ZERO);
