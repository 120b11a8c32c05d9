// What the closed forms of all lines share. They take and give SI units, and their strips have no thickness.
import { LIGHT_SPEED } from '../../model/constants.ts';

export interface Substrate {
  epsR: number;
  height: number;
}

export interface Line {
  impedance: number;
  epsEff: number;
}

export const wavelengthIn = (epsEff: number, frequency: number): number => LIGHT_SPEED / frequency / Math.sqrt(epsEff);

function arithmeticGeometricMean(a: number, b: number): number {
  for (let round = 0; round < 40 && Math.abs(a - b) > 1e-15 * a; round++) [a, b] = [(a + b) / 2, Math.sqrt(a * b)];
  return a;
}

/** K(k) / K(k′). Give the complement k′ where k is too near 1 for it to follow. */
export const ellipticRatio = (k: number, complement = Math.sqrt(1 - k * k)): number =>
  arithmeticGeometricMean(1, k) / arithmeticGeometricMean(1, complement);
