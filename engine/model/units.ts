import type { FrequencyUnit, LengthUnit } from './problem.ts';

export const METRES_PER: Record<LengthUnit, number> = {
  m: 1,
  cm: 1e-2,
  mm: 1e-3,
  um: 1e-6,
  nm: 1e-9,
  in: 0.0254,
  mil: 2.54e-5,
};

export const HERTZ_PER: Record<FrequencyUnit, number> = { Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9, THz: 1e12 };

/** Units of the values that are always in SI. */
export const SI_PER: Record<string, number> = {
  deg: Math.PI / 180,
  rad: 1,
  ohm: 1,
  kohm: 1e3,
  fF: 1e-15,
  pF: 1e-12,
  nF: 1e-9,
  uF: 1e-6,
  pH: 1e-12,
  nH: 1e-9,
  uH: 1e-6,
};

export const rounded = (value: number, digits = 6): number => Number(value.toPrecision(digits));

export const formatLength = (metres: number, unit: LengthUnit, digits?: number): string =>
  `${rounded(metres / METRES_PER[unit], digits)} ${unit}`;

export const formatFrequency = (hertz: number, unit: FrequencyUnit, digits?: number): string =>
  `${rounded(hertz / HERTZ_PER[unit], digits)} ${unit}`;

/** To two decimals, without an imaginary part that rounds to nothing. */
export const formatComplex = ([re, im]: readonly [number, number]): string =>
  `${re.toFixed(2)}${Math.abs(im) < 0.005 ? '' : ` ${im < 0 ? '−' : '+'} ${Math.abs(im).toFixed(2)}j`}`;
