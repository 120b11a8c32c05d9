// Long complex vectors, with real and imaginary parts interleaved.
import type { Complex } from './complex.ts';
import { addScaled, scaleRange } from './matrix.ts';

export const valueAt = (x: Float64Array, n: number): Complex => [x[2 * n], x[2 * n + 1]];

/** Σ a·b without conjugation, or with `sign` −1, Σ conj(a)·b. */
export function dot(a: Float64Array, b: Float64Array, sign = 1): Complex {
  let re = 0;
  let im = 0;
  for (let at = 0; at < a.length; at += 2) {
    const imaginary = sign * a[at + 1];
    re += a[at] * b[at] - imaginary * b[at + 1];
    im += a[at] * b[at + 1] + imaginary * b[at];
  }
  return [re, im];
}

export const norm = (x: Float64Array): number => Math.sqrt(dot(x, x, -1)[0]);

/** y += factor·x. */
export function addTo(y: Float64Array, x: Float64Array, factor: Complex): Float64Array {
  addScaled(y, 0, x, 0, y.length, factor[0], factor[1]);
  return y;
}

export function scaled(x: Float64Array, factor: Complex): Float64Array {
  const copy = x.slice();
  scaleRange(copy, 0, copy.length, factor[0], factor[1]);
  return copy;
}

export const combination = (vectors: Float64Array[], weights: Complex[]): Float64Array =>
  weights.reduce((sum: Float64Array, weight, n) => addTo(sum, vectors[n], weight), new Float64Array(vectors[0].length));

/** Element by element. */
export function product(a: Float64Array, b: Float64Array): Float64Array {
  const result = new Float64Array(a.length);
  for (let at = 0; at < a.length; at += 2) {
    result[at] = a[at] * b[at] - a[at + 1] * b[at + 1];
    result[at + 1] = a[at] * b[at + 1] + a[at + 1] * b[at];
  }
  return result;
}

export function reciprocal(x: Float64Array): Float64Array {
  const result = new Float64Array(x.length);
  for (let at = 0; at < x.length; at += 2) {
    const size = x[at] * x[at] + x[at + 1] * x[at + 1];
    result[at] = x[at] / size;
    result[at + 1] = -x[at + 1] / size;
  }
  return result;
}

/** Σ weight·x². */
export function quadratic(weights: Float64Array, x: Float64Array): Complex {
  let re = 0;
  let im = 0;
  for (let at = 0; at < x.length; at += 2) {
    const squareRe = x[at] * x[at] - x[at + 1] * x[at + 1];
    const squareIm = 2 * x[at] * x[at + 1];
    re += weights[at] * squareRe - weights[at + 1] * squareIm;
    im += weights[at] * squareIm + weights[at + 1] * squareRe;
  }
  return [re, im];
}

/** Real vectors with no pattern, the same on every run. */
export function randomVectors(size: number, count: number): Float64Array[] {
  let state = 88172645;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    return (state ^= state << 5) / 2 ** 31;
  };
  return Array.from({ length: count }, () => new Float64Array(2 * size).map((_, at) => (at % 2 ? 0 : next())));
}
