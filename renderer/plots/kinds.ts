// The kinds of plot: their axes, and how each turns complex values into points.
import { abs, arg, type Complex } from '../../engine/linalg/complex.ts';
import type { Plot } from '../../engine/model/schema-plots.ts';

export interface Kind {
  label: string;
  unit: string;
  /** `reflection` plots S11, S22 and their like only; `line` plots the rows' lines instead of a matrix. */
  of?: 'reflection' | 'line';
  grid?: 'smith' | 'polar';
  /** For those that are values against frequency. */
  values?(values: Complex[], hertz: number[]): number[];
}

const DEGREES = 180 / Math.PI;
const each = (value: (one: Complex) => number) => (values: Complex[]) => values.map(value);

function unwrapped(values: Complex[]): number[] {
  let last = 0;
  return values.map((value) => {
    const turned = arg(value) - 2 * Math.PI * Math.round((arg(value) - last) / (2 * Math.PI));
    return Number.isNaN(turned) ? NaN : (last = turned);
  });
}

function delays(values: Complex[], hertz: number[]): number[] {
  const phases = unwrapped(values);
  return phases.map((_, n) => {
    const [low, high] = [Math.max(0, n - 1), Math.min(phases.length - 1, n + 1)];
    return (1e9 * (phases[low] - phases[high])) / (2 * Math.PI * (hertz[high] - hertz[low]));
  });
}

export const KINDS: Record<Plot['type'], Kind> = {
  decibels: {
    label: 'Magnitude (dB)',
    unit: 'dB',
    values: each((value) => Math.max(-200, 20 * Math.log10(abs(value)))),
  },
  magnitude: { label: 'Magnitude', unit: '', values: each(abs) },
  phase: { label: 'Phase (°)', unit: '°', values: each((value) => DEGREES * arg(value)) },
  unwrapped: {
    label: 'Unwrapped phase (°)',
    unit: '°',
    values: (values) => unwrapped(values).map((phase) => DEGREES * phase),
  },
  real: { label: 'Real part', unit: '', values: each(([re]) => re) },
  imaginary: { label: 'Imaginary part', unit: '', values: each(([, im]) => im) },
  vswr: {
    label: 'VSWR',
    unit: '',
    of: 'reflection',
    values: each((value) => (abs(value) < 1 ? (1 + abs(value)) / (1 - abs(value)) : NaN)),
  },
  delay: { label: 'Group delay (ns)', unit: 'ns', values: delays },
  smith: { label: 'Smith chart', unit: '', of: 'reflection', grid: 'smith' },
  polar: { label: 'Polar', unit: '', grid: 'polar' },
  tdr: { label: 'TDR (Ω)', unit: 'Ω', of: 'reflection' },
  profile: { label: 'TDR, peeled (Ω)', unit: 'Ω', of: 'reflection' },
  beta: { label: 'Port β (rad/m)', unit: 'rad/m', of: 'line', values: each(([, im]) => im) },
  alpha: { label: 'Port α (Np/m)', unit: 'Np/m', of: 'line', values: each(([re]) => re) },
  impedance: { label: 'Port impedance (Ω)', unit: 'Ω', of: 'line', values: each(([re]) => re) },
};

export const isInTime = (type: Plot['type']): boolean => type === 'tdr' || type === 'profile';
