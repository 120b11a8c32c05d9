// TE10 in an empty rectangular guide of width a, and the standard sizes. In SI units.
import { LIGHT_SPEED, waveNumber } from '../../model/constants.ts';
import { METRES_PER } from '../../model/units.ts';

export const cutoffOf = (a: number): number => LIGHT_SPEED / (2 * a);

export const phaseConstant = (a: number, frequency: number): number =>
  Math.sqrt(waveNumber(frequency) ** 2 - (Math.PI / a) ** 2);

export const frequencyAt = (a: number, beta: number): number => cutoffOf(a) * Math.hypot(1, (beta * a) / Math.PI);

export interface Waveguide {
  a: number;
  b: number;
  /** The recommended band. */
  from: number;
  to: number;
}

/** The EIA number, the inner sides in inches, and the band in GHz. */
const SIZES = [
  [650, 6.5, 3.25, 1.12, 1.7],
  [430, 4.3, 2.15, 1.7, 2.6],
  [340, 3.4, 1.7, 2.2, 3.3],
  [284, 2.84, 1.34, 2.6, 3.95],
  [229, 2.29, 1.145, 3.3, 4.9],
  [187, 1.872, 0.872, 3.95, 5.85],
  [159, 1.59, 0.795, 4.9, 7.05],
  [137, 1.372, 0.622, 5.85, 8.2],
  [112, 1.122, 0.497, 7.05, 10],
  [90, 0.9, 0.4, 8.2, 12.4],
  [75, 0.75, 0.375, 10, 15],
  [62, 0.622, 0.311, 12.4, 18],
  [51, 0.51, 0.255, 15, 22],
  [42, 0.42, 0.17, 18, 26.5],
  [34, 0.34, 0.17, 22, 33],
  [28, 0.28, 0.14, 26.5, 40],
  [22, 0.224, 0.112, 33, 50],
  [19, 0.188, 0.094, 40, 60],
  [15, 0.148, 0.074, 50, 75],
  [12, 0.122, 0.061, 60, 90],
  [10, 0.1, 0.05, 75, 110],
];

export const WAVEGUIDES: Record<string, Waveguide> = Object.fromEntries(
  SIZES.map(([number, a, b, from, to]) => [
    `WR-${number}`,
    { a: a * METRES_PER.in, b: b * METRES_PER.in, from: Math.round(from * 1e9), to: Math.round(to * 1e9) },
  ]),
);
