// The spectrum of a field that is still ringing, without keeping its past.
//
// A weighted mean of the next partial sums, Σ γₖ·S(n + k·lag) with Σ γₖ = 1, is the whole sum if the weights cancel
// what remains of each mode. They are fitted to a few signals whose whole sums linear prediction gives, and then
// amount to a taper on the next samples of every edge.
import { add, type Complex, div, polar, sub, ZERO } from '../../linalg/complex.ts';
import { Matrix } from '../../linalg/matrix.ts';
import { addTo, dot, norm, valueAt } from '../../linalg/vectors.ts';
import { fitFilter, spectra } from './spectrum.ts';

const MOST_WEIGHTS = 32;
/** Relative to the sum. It keeps the weights from amplifying rounding. */
const NOISE = 1e-5;

export interface Tail {
  /** For each angle, the weights of the samples still to come. All have the same length. */
  tapers: Complex[][];
  /** An estimate of the relative error that is left. */
  error: number;
}

/** By angle, a complex vector over the signals. */
function sumsOf(signals: number[][], first: number, angles: number[]): Float64Array[] {
  const sums = spectra(signals, fitFilter(signals, first), angles);
  return angles.map((_, n) => Float64Array.from(sums.flatMap((sum) => valueAt(sum, n))));
}

/** What remains of the sums after each number of samples. */
function remainders(signals: number[][], whole: Float64Array, angle: number): Float64Array[] {
  const rests = [whole];
  signals[0].forEach((_, n) => {
    const [re, im] = polar(1, -angle * n);
    rests.push(rests[n].map((rest, at) => rest - signals[at >> 1][n] * (at & 1 ? im : re)));
  });
  return rests;
}

function taperOf(rests: Float64Array[], window: number): { taper: Complex[]; error: number } {
  const lag = Math.ceil(window / MOST_WEIGHTS) || 1;
  const [count, last, size] = [window / lag + 1, rests.length - 1 - window, norm(rests[0])];
  const shifts = Array.from({ length: Math.ceil(count / 2) }, (_, n) => last - n);
  const gram = Matrix.from(count, count, (row, column) =>
    shifts.reduce<Complex>(
      (sum, n) => add(sum, dot(rests[n + row * lag], rests[n + column * lag], -1)),
      [row === column ? shifts.length * (NOISE * size) ** 2 : 0, 0],
    ),
  );
  const { data } = gram.solve(Matrix.from(count, 1, () => [1, 0]));
  const raw = Array.from({ length: count }, (_, k) => valueAt(data, k));
  const total = raw.reduce(add, ZERO);
  const weights = raw.map((weight) => div(weight, total));
  const left = weights.reduce(
    (sum, weight, k) => addTo(sum, rests[last + k * lag], weight),
    new Float64Array(rests[0].length) as Float64Array,
  );
  let above: Complex = [1, 0];
  const taper = weights.slice(0, -1).flatMap((weight) => Array<Complex>(lag).fill((above = sub(above, weight))));
  return { taper, error: Math.hypot(norm(left) / size, (NOISE * norm(data)) / Math.hypot(...total)) };
}

/** The shortest tail within `tolerance`, or else the best. The signals ring freely from the sample `first` on. */
export function planTail(signals: number[][], first: number, angles: number[], tolerance: number): Tail {
  const { length } = signals[0];
  const earlier = signals.map((signal) => signal.slice(0, Math.floor(0.95 * length)));
  const [sums, before] = [signals, earlier].map((some) => sumsOf(some, first, angles));
  const doubt = Math.max(...sums.map((sum, n) => norm(addTo(before[n], sum, [-1, 0])) / norm(sum)));
  const rests = angles.map((angle, n) => remainders(signals, sums[n], angle));
  let best: Tail = { tapers: angles.map(() => []), error: Infinity };
  for (
    let window = 0;
    window <= Math.max(0, 0.6 * (length - first)) && best.error > tolerance;
    window += window < 8 ? 2 : 2 ** Math.floor(Math.log2(window) - 1)
  ) {
    const fits = rests.map((rest) => taperOf(rest, window));
    const error = Math.max(...fits.map((fit) => fit.error));
    if (error < best.error) best = { tapers: fits.map(({ taper }) => taper), error };
  }
  return { ...best, error: Math.max(best.error, doubt) };
}
