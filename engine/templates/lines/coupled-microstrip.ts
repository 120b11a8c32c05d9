// Two equal microstrips side by side, after Kirschning and Jansen. The impedances are static; the velocities disperse.
// The letters are the paper's: u is the width and g the gap, over the height.
import { ETA0 } from '../../model/constants.ts';
import type { Line, Substrate } from './line.ts';
import { dispersed, impedanceInAir, normalisedFrequency, staticPermittivity } from './microstrip.ts';

const { abs, atan, exp, log, sqrt } = Math;

/** The range of u and of g in which the forms hold. */
export const COUPLED_SIZES = [0.1, 10] as const;

function permittivities(epsR: number, u: number, g: number): { even: number; odd: number } {
  const single = staticPermittivity(epsR, u);
  const a = 0.7287 * (single - (epsR + 1) / 2) * (1 - exp(-0.179 * u));
  const b = (0.747 * epsR) / (0.15 + epsR);
  const c = b - (b - 0.207) * exp(-0.414 * u);
  const d = 0.593 + 0.694 * exp(-0.562 * u);
  return {
    even: staticPermittivity(epsR, (u * (20 + g * g)) / (10 + g * g) + g * exp(-g)),
    odd: single + ((epsR + 1) / 2 + a - single) * exp(-c * g ** d),
  };
}

/** The capacitance in air that the neighbour takes from a strip, over ε0. */
function shading(u: number, g: number): { even: number; odd: number } {
  const q2 = 1 + 0.7519 * g + 0.189 * g ** 2.31;
  const q3 = 0.1975 + (16.6 + (8.4 / g) ** 6) ** -0.387 + log(g ** 10 / (1 + (g / 3.4) ** 10)) / 241;
  const even = (1.739 * u ** 0.194) / q2 / (exp(-g) * u ** q3 + (2 - exp(-g)) * u ** -q3);
  const q5 = 1.794 + 1.14 * log(1 + 0.638 / (g + 0.517 * g ** 2.43));
  const q6 = 0.2305 + log(g ** 10 / (1 + (g / 5.8) ** 10)) / 281.3 + log(1 + 0.598 * g ** 1.154) / 5.1;
  const q8 = exp(-6.5 - 0.95 * log(g) - (g / 0.15) ** 5);
  const q9 = log((10 + 190 * g * g) / (1 + 82.3 * g ** 3)) * (q8 + 1 / 16.5);
  return { even, odd: even - (q5 / q2) * u ** (q6 * u ** -q9) };
}

function dispersionFactors(epsR: number, u: number, g: number, fn: number): { even: number; odd: number } {
  const p6 = (0.334 * exp(-3.3 * (epsR / 15) ** 3) + 0.746) * exp(-((fn / 18) ** 0.368));
  const p8 = 0.7168 * (1 + 1.076 / (1 + 0.0576 * (epsR - 1)));
  const p9 = p8 - 0.7913 * (1 - exp(-((fn / 20) ** 1.424))) * atan(2.481 * (epsR / 8) ** 0.946);
  const p10 = 0.242 * (epsR - 1) ** 0.55;
  const p11 = 0.6366 * (exp(-0.3401 * fn) - 1) * atan(1.263 * (u / 3) ** 1.629);
  const p12 = p9 + (1 - p9) / (1 + 1.183 * u ** 1.376);
  const p13 = (1.695 * p10) / (0.414 + 1.605 * p10);
  const p14 = 0.8928 + 0.1072 * (1 - exp(-0.42 * (fn / 20) ** 3.215));
  return {
    even: 1 + 4.069 * p6 * g ** 0.479 * exp(-1.347 * g ** 0.595 - 0.17 * g ** 2.5),
    odd: abs(1 - (0.8928 * (1 + p11) * p12 * exp(-p13 * g ** 1.092)) / p14),
  };
}

export function coupledMicrostrip(
  { epsR, height }: Substrate,
  width: number,
  gap: number,
  frequency: number,
): { even: Line; odd: Line } {
  const [u, g, fn] = [width / height, gap / height, normalisedFrequency(height, frequency)];
  const [still, taken, factors] = [permittivities(epsR, u, g), shading(u, g), dispersionFactors(epsR, u, g, fn)];
  const mode = (kind: 'even' | 'odd'): Line => ({
    impedance: ETA0 / (ETA0 / impedanceInAir(u) - taken[kind]) / sqrt(still[kind]),
    epsEff: dispersed(epsR, still[kind], u, fn, { [kind]: factors[kind] }),
  });
  return { even: mode('even'), odd: mode('odd') };
}
