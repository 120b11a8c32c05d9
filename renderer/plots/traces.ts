import { abs, arg, type Complex } from '../../engine/linalg/complex.ts';
import type { FrequencyUnit } from '../../engine/model/problem.ts';
import { HERTZ_PER, rounded } from '../../engine/model/units.ts';
import { entry, type Network } from '../../engine/network/network.ts';

export const QUANTITIES = {
  decibels: { label: 'Magnitude (dB)', of: (s: Complex) => Math.max(-200, 20 * Math.log10(abs(s))) },
  linear: { label: 'Magnitude', of: abs },
  phase: { label: 'Phase (°)', of: (s: Complex) => (arg(s) * 180) / Math.PI },
};
export type Quantity = keyof typeof QUANTITIES;

export interface Trace {
  label: string;
  points: { x: number; y: number }[];
}

/** S for one excited row, or for all. Values not yet known are NaN. */
export function tracesOf(network: Network, quantity: Quantity, unit: FrequencyUnit, source: number | 'all'): Trace[] {
  const rows = network.ports.map((_, row) => row);
  return (source === 'all' ? rows : [source]).flatMap((column) =>
    rows.map((row) => ({
      label: `S${row + 1}${rows.length > 9 ? ',' : ''}${column + 1}`,
      points: network.frequencies.map((hertz, n) => ({
        x: rounded(hertz / HERTZ_PER[unit], 12),
        y: QUANTITIES[quantity].of(entry(network, n, row, column)),
      })),
    })),
  );
}
