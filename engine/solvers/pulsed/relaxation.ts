// The one causal form that the time domain gives to lossy dielectrics and to the skin effect:
//
//   value(ω) = infinite + conduction/jω + Σ strength/(1 + jω·time)
import { add, type Complex, div } from '../../linalg/complex.ts';
import { fitNonNegative } from '../../linalg/nonnegative.ts';
import type { Sweep } from '../../model/problem.ts';

export interface Relaxation {
  infinite: number;
  conduction: number;
  /** One for each of the relaxation times, or none. */
  strengths: number[];
}

/** The frequencies at which a fit is made. It is exact at `centre`. */
export interface Band {
  centre: number;
  samples: number[];
}

const spread = (low: number, high: number, count: number): number[] =>
  Array.from({ length: count }, (_, n) => low * (high / low) ** (count === 1 ? 0.5 : n / (count - 1)));

export function bandOf({ start, stop, points }: Sweep): Band {
  const lowest = Math.max(start || stop / (points - 1), stop / 1000);
  return { centre: (start + stop) / 2, samples: spread(lowest, stop, 33) };
}

/** Enough relaxation times for the band, reaching `margin` times beyond each of its ends. */
export function relaxationTimes({ samples }: Band, margin: number): number[] {
  const [low, high] = [samples[0] / margin, samples[samples.length - 1] * margin];
  const decades = Math.log10(high / low);
  return spread(low, high, decades < 0.4 ? 1 : Math.ceil(1.3 * decades) + 1).map((f) => 1 / (2 * Math.PI * f));
}

export function valueAt({ infinite, conduction, strengths }: Relaxation, times: number[], frequency: number): Complex {
  const omega = 2 * Math.PI * frequency;
  const start: Complex = [infinite, -conduction / omega];
  return strengths.reduce((sum, strength, n) => add(sum, div([strength, 0], [1, omega * times[n]])), start);
}

/** Fits the loss, which fixes the real part up to a constant. No term is negative, so the result is passive. */
export function fitRelaxation(
  wanted: (frequency: number) => Complex,
  { centre, samples }: Band,
  times: number[],
  conducts: boolean,
): Relaxation {
  const terms = times.map((time) => (omega: number) => (omega * time) / (1 + (omega * time) ** 2));
  if (conducts) terms.push((omega) => 1 / omega);
  const columns = terms.map((term) => samples.map((f) => term(2 * Math.PI * f) / -wanted(f)[1]));
  const weights = fitNonNegative(columns, Array<number>(samples.length).fill(1));
  const scaled = (by: number): Relaxation => ({
    infinite: 0,
    conduction: by * (weights[times.length] ?? 0),
    strengths: times.map((_, n) => by * weights[n]),
  });
  const fit = scaled(wanted(centre)[1] / valueAt(scaled(1), times, centre)[1]);
  return { ...fit, infinite: wanted(centre)[0] - valueAt(fit, times, centre)[0] };
}

export function weightedSum(parts: Relaxation[], weights: number[]): Relaxation {
  const sum: Relaxation = { infinite: 0, conduction: 0, strengths: [] };
  parts.forEach(({ infinite, conduction, strengths }, n) => {
    sum.infinite += weights[n] * infinite;
    sum.conduction += weights[n] * conduction;
    strengths.forEach((strength, pole) => (sum.strengths[pole] = (sum.strengths[pole] ?? 0) + weights[n] * strength));
  });
  return sum;
}

export const decayRate = (time: number, step: number): number => step / (time + step / 2);

/** What the kernel needs of a relaxation: the value that divides the curl, then g and each pole's c if it is lossy. */
export interface Update {
  mass: number;
  loss: number[];
}

/**
 * The trapezoidal rule, with M the infinite value, G the conduction, Δ the strengths and β the decay rates:
 *   Q = G·dt/2 + Σ βΔ/2      g = (Σ β²Δ/2 − 2Q)/(M + Q)      c = (2 − β)·β²Δ/2/(M + Q)
 */
export function discretise({ infinite, conduction, strengths }: Relaxation, times: number[], step: number): Update {
  if (conduction === 0 && strengths.length === 0) return { mass: infinite, loss: [] };
  const rates = strengths.map((_, n) => decayRate(times[n], step));
  const moment = (power: number) => strengths.reduce((sum, strength, n) => sum + (rates[n] ** power * strength) / 2, 0);
  const added = (conduction * step) / 2 + moment(1);
  const mass = infinite + added;
  const feeds = strengths.map((strength, n) => ((2 - rates[n]) * rates[n] ** 2 * strength) / 2 / mass);
  return { mass, loss: [(moment(2) - 2 * added) / mass, ...feeds] };
}
