// The spectra of signals that are still ringing.
//
// Once the pulse is over, every signal is a sum of the same damped oscillations, so one filter
// A(z) = 1 + Σ aₖ·z^(−k·lag) cancels them all. The filtered signal has ended within the record, and its spectrum
// divided by A is that of the whole signal, the unrecorded tail included. The zeros of A are the fitted poles.
import { solveDefinite } from '../../linalg/cholesky.ts';
import { scaleRange } from '../../linalg/matrix.ts';

const MOST_POLES = 60;
const MOST_EQUATIONS = 1200;
/** Relative to the largest sample: the rounding noise of the fields, which the fit must not chase. */
const NOISE = 2e-7;

export interface Filter {
  lag: number;
  /** Starting with 1. */
  taps: number[];
}

export const NO_FILTER: Filter = { lag: 1, taps: [1] };

export const peakOf = (signal: number[]): number => signal.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0);

/** Fits the filter by least squares to the samples from `first` on. The signals must have comparable scales. */
export function fitFilter(signals: number[][], first: number): Filter {
  const { length } = signals[0];
  const span = Math.floor(0.45 * (length - first));
  if (span < 2) return NO_FILTER;
  // Spreading the taps over a long record tells close poles apart.
  const order = Math.min(span, MOST_POLES);
  const lag = Math.floor(span / order);
  const skip = Math.ceil((signals.length * (length - first - order * lag)) / MOST_EQUATIONS);
  const [gram, load, past] = [new Float64Array(order * order), new Float64Array(order), new Float64Array(order)];
  let equations = 0;
  signals.forEach((signal, channel) => {
    // An uneven stride, since an even one would alias the poles.
    for (
      let n = length - 1 - (channel % skip);
      n >= first + order * lag;
      n -= skip + (skip > 1 && equations % 2 ? 1 : 0)
    ) {
      equations++;
      for (let row = 0; row < order; row++) {
        past[row] = signal[n - (row + 1) * lag];
        load[row] -= past[row] * signal[n];
        for (let column = 0; column <= row; column++) gram[row * order + column] += past[row] * past[column];
      }
    }
  });
  const ridge = equations * (NOISE * Math.max(...signals.map(peakOf))) ** 2 + 1e-14 * gram[order * order - 1];
  for (let row = 0; row < order; row++) gram[row * order + row] += ridge;
  const taps = solveDefinite(gram, load);
  return taps ? { lag, taps: [1, ...taps] } : NO_FILTER;
}

/** Σ values[n]·exp(−j·angle·n) for each angle, with real and imaginary parts interleaved. */
function transform(values: number[], angles: number[]): Float64Array {
  const sums = new Float64Array(2 * angles.length);
  angles.forEach((angle, at) => {
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    let re = 0;
    let im = 0;
    for (let n = values.length - 1; n >= 0; n--) {
      const next = re * cos + im * sin + values[n];
      im = im * cos - re * sin;
      re = next;
    }
    sums[2 * at] = re;
    sums[2 * at + 1] = im;
  });
  return sums;
}

/** The spectrum of each signal at the given angles, in radians a sample. */
export function spectra(signals: number[][], { lag, taps }: Filter, angles: number[]): Float64Array[] {
  const response = transform(
    taps,
    angles.map((angle) => angle * lag),
  );
  return signals.map((signal) => {
    const filtered = signal.map((_, n) => {
      let sum = 0;
      for (let k = 0; k < taps.length && k * lag <= n; k++) sum += taps[k] * signal[n - k * lag];
      return sum;
    });
    const sums = transform(filtered, angles);
    for (let at = 0; at < sums.length; at += 2) {
      const norm = response[at] ** 2 + response[at + 1] ** 2;
      scaleRange(sums, at, 2, response[at] / norm, -response[at + 1] / norm);
    }
    return sums;
  });
}
