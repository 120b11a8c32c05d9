// From a field's values to places on the colour ramp, and back to words.
import { QUANTITIES, type Surface } from '../../engine/fields/surface.ts';
import { rounded } from '../../engine/model/units.ts';
import type { FieldStyle } from '../state/fields.ts';

export interface Scale {
  /** From 0 to 1. */
  shade(value: number): number;
  /** From the top down. */
  ticks: string[];
  unit: string;
}

const TICKS = [1, 0.75, 0.5, 0.25, 0];
const clamped = (shade: number): number => Math.max(0, Math.min(1, shade)) || 0;

export const spelt = (value: number): string =>
  value !== 0 && (value >= 1e5 || value < 1e-2) ? value.toExponential(2).replace('+', '') : String(rounded(value, 4));

/** The real vector of a point at a phase in degrees. */
export function instant(vectors: ArrayLike<number>, point: number, phase: number): [number, number, number] {
  const [cos, sin, at] = [Math.cos((phase * Math.PI) / 180), Math.sin((phase * Math.PI) / 180), 6 * point];
  return [
    vectors[at] * cos - vectors[at + 1] * sin,
    vectors[at + 2] * cos - vectors[at + 3] * sin,
    vectors[at + 4] * cos - vectors[at + 5] * sin,
  ];
}

/** At a phase, or else the magnitude of the complex vector. */
export function sizesOf(vectors: ArrayLike<number>, phase?: number): Float32Array {
  const [cos, sin] = [Math.cos(((phase ?? 0) * Math.PI) / 180), Math.sin(((phase ?? 0) * Math.PI) / 180)];
  return new Float32Array(vectors.length / 6).map((_, point) => {
    let sum = 0;
    for (let at = 6 * point; at < 6 * point + 6; at += 2)
      sum +=
        phase === undefined
          ? vectors[at] ** 2 + vectors[at + 1] ** 2
          : (vectors[at] * cos - vectors[at + 1] * sin) ** 2;
    return Math.sqrt(sum);
  });
}

export const peakOf = ({ vectors }: Surface): number =>
  sizesOf(vectors).reduce((most, size) => Math.max(most, size), 0);

export const decibelScale = (top: number, range: number, unit: string, perDecade = 10): Scale => ({
  shade: (value) => clamped(1 + (perDecade * Math.log10(value) - top) / range),
  ticks: TICKS.map((part) => (top - range * (1 - part)).toFixed(1)),
  unit,
});

export function scaleOf(
  { quantity }: Surface,
  peak: number,
  { decibels, range, top = peak }: Pick<FieldStyle, 'decibels' | 'range' | 'top'>,
): Scale {
  const { unit, phasor } = QUANTITIES[quantity];
  const perDecade = phasor ? 20 : 10;
  if (decibels && top > 0) return decibelScale(perDecade * Math.log10(top), range, `dB(${unit})`, perDecade);
  return { shade: (value) => clamped(value / top), ticks: TICKS.map((part) => spelt(part * top)), unit };
}
