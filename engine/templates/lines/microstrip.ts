// Microstrip: Hammerstad and Jensen's static forms, with Kirschning and Jansen's dispersion.
// The letters are the papers': u is the width over the height, and fn the frequency times the height in GHz·mm.
import { ETA0 } from '../../model/constants.ts';
import type { Line, Substrate } from './line.ts';

const { exp, log, sqrt, PI } = Math;

/** The range of u in which the forms hold. */
export const MICROSTRIP_WIDTHS = [0.1, 100] as const;

/** The form for the impedance's rise has a pole near εr = 1.03. Under this εr, the rise falls evenly to none in air. */
const FOAM = 1.2;

export const normalisedFrequency = (height: number, frequency: number): number => frequency * height * 1e-6;

export function impedanceInAir(u: number): number {
  const shape = 6 + (2 * PI - 6) * exp(-((30.666 / u) ** 0.7528));
  return (ETA0 / (2 * PI)) * log(shape / u + sqrt(1 + 4 / u ** 2));
}

export function staticPermittivity(epsR: number, u: number): number {
  const a = 1 + log((u ** 4 + (u / 52) ** 2) / (u ** 4 + 0.432)) / 49 + log(1 + (u / 18.1) ** 3) / 18.7;
  const b = 0.564 * ((epsR - 0.9) / (epsR + 3)) ** 0.053;
  return (epsR + 1) / 2 + ((epsR - 1) / 2) * (1 + 10 / u) ** (-a * b);
}

/** The effective permittivity at fn, from the static one. Coupled lines change it by the factors `even` and `odd`. */
export function dispersed(epsR: number, epsEff: number, u: number, fn: number, { even = 1, odd = 1 } = {}): number {
  const p1 = 0.27488 + (0.6315 + 0.525 / (1 + 0.0157 * fn) ** 20) * u - 0.065683 * exp(-8.7513 * u);
  const p2 = 0.33622 * (1 - exp(-0.03442 * epsR));
  const p3 = 0.0363 * exp(-4.6 * u) * (1 - exp(-((fn / 38.7) ** 4.97)));
  const p4 = 1 + 2.751 * (1 - exp(-((epsR / 15.916) ** 8)));
  return epsR - (epsR - epsEff) / (1 + p1 * p2 * ((0.1844 * even + p3 * p4) * fn * odd) ** 1.5763);
}

/** The impedance by power and current at fn, over the static one. */
function impedanceRise(epsR: number, u: number, fn: number): number {
  if (epsR < FOAM) return 1 + ((impedanceRise(FOAM, u, fn) - 1) * (epsR - 1)) / (FOAM - 1);
  const still = staticPermittivity(epsR, u);
  const moving = dispersed(epsR, still, u, fn);
  const r3 = 4.766 * exp(-3.228 * u ** 0.641);
  const r4 = 0.016 + (0.0514 * epsR) ** 4.524;
  const r5 = (fn / 28.843) ** 12;
  const r7 = 1.206 - 0.3144 * exp(-0.03891 * epsR ** 1.4) * (1 - exp(-0.267 * u ** 7));
  const r8 = 1 + 1.275 * (1 - exp(-0.004625 * r3 * epsR ** 1.674 * (fn / 18.365) ** 2.745));
  const filled = (epsR - 1) ** 6 / (1 + 10 * (epsR - 1) ** 6);
  const r9 = (5.086 * r4 * r5 * exp(-22.2 * u ** 1.92) * filled) / ((0.3838 + 0.386 * r4) * (1 + 1.2992 * r5));
  const r11 = (fn / 19.47) ** 6 / (1 + 0.0962 * (fn / 19.47) ** 6);
  const r15 = 0.707 * (0.00044 * epsR ** 2.136 + 0.0184) * (fn / 12.3) ** 1.097;
  const r16 = 1 + 0.0503 * epsR ** 2 * r11 * (1 - exp(-((u / 15) ** 6)));
  const r17 = r7 * (1 - (1.1241 * exp(-0.026 * fn ** 1.15656 - r15)) / ((1 + 0.00245 * u ** 2) * r16));
  return ((0.9408 * moving ** r8 - 0.9603) / ((0.9408 - r9) * still ** r8 - 0.9603)) ** r17;
}

export function microstrip({ epsR, height }: Substrate, width: number, frequency: number): Line {
  const [u, fn] = [width / height, normalisedFrequency(height, frequency)];
  const still = staticPermittivity(epsR, u);
  const epsEff = dispersed(epsR, still, u, fn);
  return { impedance: (impedanceInAir(u) / sqrt(still)) * impedanceRise(epsR, u, fn), epsEff };
}
