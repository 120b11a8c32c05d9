// The fast sweep. Each entry of S is a continued fraction through the frequencies solved so far, and the next one is
// solved where those last changed most. It ends once they have foretold several solves in a row.
import { abs, type Complex, div, sub } from '../../linalg/complex.ts';
import { Matrix } from '../../linalg/matrix.ts';

/** A band that needs more solves than this is halved, because long fractions lose their digits. */
const MOST_SAMPLES = 32;
const CONFIRMATIONS = 3;
/** Of the tolerance: a fraction that fits this well gets no more terms, which would only fit rounding. */
const EXACT = 1e-4;

/** Thiele's fraction, which takes up first the sample that it misses most. */
function fractionThrough(places: number[], values: Complex[], exact: number): (place: number) => Complex {
  const terms: { place: number; value: Complex }[] = [];
  const valueAt = (place: number): Complex => {
    let [re, im] = terms.at(-1)?.value ?? [0, 0];
    for (let n = terms.length - 2; n >= 0; n--) {
      const ratio = (place - terms[n].place) / (re * re + im * im);
      re = terms[n].value[0] + ratio * re;
      im = terms[n].value[1] - ratio * im;
    }
    return [re, im];
  };
  const left = places.map((place, n) => ({ place, value: values[n], rest: values[n] }));
  while (left.length > 0) {
    const misses = left.map(({ place, value }) => abs(sub(valueAt(place), value)));
    const worst = largestAt(misses);
    if (misses[worst] < exact) break;
    const [{ place, rest }] = left.splice(worst, 1);
    terms.push({ place, value: rest });
    for (const sample of left) sample.rest = div([sample.place - place, 0], sub(sample.rest, rest));
  }
  return valueAt;
}

/** What is not a number counts as the largest. */
const largestAt = (values: number[]): number =>
  values.reduce((best, value, n) => (value <= values[best] || Number.isNaN(values[best]) ? best : n), 0);
const gap = (one: Matrix, other: Matrix): number =>
  one.data.reduce((most, value, n) => Math.max(most, Math.abs(value - other.data[n])), 0);

export interface Sweeper {
  frequencies: number[];
  tolerance: number;
  solve(frequency: number): Promise<Matrix>;
  /** With S at all frequencies, as far as it is known. */
  show(estimates: Matrix[]): void;
}

/** S at all frequencies, and the most by which the last solves were missed. */
export async function fastSweep({
  frequencies,
  tolerance,
  solve,
  show,
}: Sweeper): Promise<{ s: Matrix[]; change: number }> {
  const [solved, s] = [new Map<number, Matrix>(), Array<Matrix>(frequencies.length)];
  const sample = async (n: number) => solved.get(n) ?? (solved.set(n, await solve(frequencies[n])).get(n) as Matrix);

  /** Updates the estimates, and gives how much each moved. */
  function estimate(band: number[], known: number[]): number[] {
    const placeOf = (n: number) => (n - band[0]) / band.length;
    const samples = known.map((n) => solved.get(n) as Matrix);
    const { rows } = samples[0];
    const fractions = Array.from({ length: rows }, (_, row) =>
      Array.from({ length: row + 1 }, (_, column) =>
        fractionThrough(
          known.map(placeOf),
          samples.map((one) => one.get(row, column)),
          EXACT * tolerance,
        ),
      ),
    );
    return band.map((n) => {
      const old = s[n];
      s[n] = solved.get(n) ?? Matrix.from(rows, rows, (i, j) => fractions[Math.max(i, j)][Math.min(i, j)](placeOf(n)));
      return solved.has(n) ? -1 : old ? gap(s[n], old) : Infinity;
    });
  }

  async function cover(band: number[]): Promise<number> {
    for (const n of [0, band.length >> 1, band.length - 1]) await sample(band[n]);
    for (let misses: number[] = []; ;) {
      const known = band.filter((n) => solved.has(n));
      const changes = estimate(band, known);
      show(s);
      if (known.length === band.length) return 0;
      const change = Math.max(...misses, changes[largestAt(changes)]);
      if (misses.length >= CONFIRMATIONS && change < tolerance) return change;
      if (known.length > MOST_SAMPLES)
        return Math.max(await cover(band.slice(0, band.length >> 1)), await cover(band.slice(band.length >> 1)));
      // Fractions can be calm and still wrong far from their samples, so every other check looks there.
      const widest = largestAt(known.slice(1).map((n, at) => n - known[at]));
      const remote = misses.length % 2 === 1 || known.length === 3;
      const next = remote ? (known[widest] + known[widest + 1]) >> 1 : band[largestAt(changes)];
      const miss = gap(s[next], await sample(next));
      misses = miss < tolerance ? [...misses, miss].slice(-CONFIRMATIONS - 1) : [];
    }
  }

  return { change: await cover(frequencies.map((_, n) => n)), s };
}
