// A coaxial line, by its two diameters.
import { ETA0, LIGHT_SPEED } from '../../model/constants.ts';
import type { Line } from './line.ts';

export const coax = (epsR: number, inner: number, outer: number): Line => ({
  impedance: (ETA0 * Math.log(outer / inner)) / (2 * Math.PI * Math.sqrt(epsR)),
  epsEff: epsR,
});

/** TE11 begins about where the mean circumference is a wavelength. */
export const coaxCutoff = (epsR: number, inner: number, outer: number): number =>
  (2 * LIGHT_SPEED) / (Math.PI * (inner + outer) * Math.sqrt(epsR));
