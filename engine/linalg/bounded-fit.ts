// Nonlinear least squares in a box, by Levenberg and Marquardt, for functions that are cheap to evaluate.
import { leastSquares } from './least-squares.ts';

const MOST_STEPS = 60;
const DIFFERENCE = 1e-7;

export const sumOfSquares = (values: number[]): number => values.reduce((sum, value) => sum + value * value, 0);

/** The variables should be of about the same size, near 1. */
export function fitWithin(
  residuals: (x: number[]) => number[],
  start: number[],
  low: number[],
  high: number[],
): number[] {
  let [x, rest, damping] = [start, residuals(start), 1e-3];
  for (let step = 0; step < MOST_STEPS && sumOfSquares(rest) > 0; step++) {
    const slopes = x.map((value, n) =>
      residuals(x.with(n, value + DIFFERENCE)).map((moved, m) => (moved - rest[m]) / DIFFERENCE),
    );
    // A variable that presses against its bound stays there.
    const free = x.flatMap((value, n) => {
      const gradient = slopes[n].reduce((sum, slope, m) => sum + slope * rest[m], 0);
      return gradient === 0 || (gradient > 0 ? value <= low[n] : value >= high[n]) ? [] : [n];
    });
    const [size, before] = [Math.max(0, ...free.map((n) => sumOfSquares(slopes[n]))), sumOfSquares(rest)];
    for (; free.length > 0 && damping < 1e6; damping *= 5) {
      const columns = free.map((n) =>
        Float64Array.from([...slopes[n], ...free.map((m) => (m === n ? Math.sqrt(damping * size) : 0))]),
      );
      const moves = leastSquares(columns, Float64Array.from([...rest, ...free.map(() => 0)]));
      const next = x.map((value, n) => Math.min(high[n], Math.max(low[n], value - (moves[free.indexOf(n)] ?? 0))));
      const theirs = residuals(next);
      if (!(sumOfSquares(theirs) < before)) continue;
      [x, rest, damping] = [next, theirs, damping / 10];
      break;
    }
    if (!(sumOfSquares(rest) < (1 - 1e-5) * before)) break;
  }
  return x;
}
