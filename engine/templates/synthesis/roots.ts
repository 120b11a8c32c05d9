// Turns a closed form round: finds the dimensions that give a wanted value.
import { leastSquares } from '../../linalg/least-squares.ts';

/** The x at which a monotonic function has the value, or undefined if that is not between the positive limits. */
export function inverse(of: (x: number) => number, value: number, low: number, high: number): number | undefined {
  const side = Math.sign(of(low) - value);
  if (!(side * (of(high) - value) <= 0)) return undefined;
  while (high / low > 1 + 1e-10) {
    const middle = Math.sqrt(low * high);
    if (side * (of(middle) - value) > 0) low = middle;
    else high = middle;
  }
  return low;
}

const [NUDGE, TOLERANCE, ROUNDS, HALVINGS] = [1e-7, 1e-7, 60, 12];

/** Positive values near `start` at which all residuals vanish, if any. Damped Newton steps on their logarithms. */
export function zeroNear(residuals: (x: number[]) => number[], start: number[]): number[] | undefined {
  let [x, rest] = [start, residuals(start)];
  for (let round = 0; round < ROUNDS; round++) {
    const size = Math.hypot(...rest);
    if (size < TOLERANCE) return x;
    const slopes = x.map((value, n) =>
      Float64Array.from(residuals(x.with(n, value * (1 + NUDGE))), (moved, m) => (moved - rest[m]) / NUDGE),
    );
    const step = leastSquares(slopes, Float64Array.from(rest));
    const from = x;
    let part = Math.min(1, 0.3 / Math.max(...step.map(Math.abs)));
    for (let halving = 0; !(Math.hypot(...rest) < size); halving++, part /= 2) {
      if (halving > HALVINGS) return undefined;
      x = from.map((value, n) => value * Math.exp(-part * step[n]));
      rest = residuals(x);
    }
  }
  return undefined;
}
