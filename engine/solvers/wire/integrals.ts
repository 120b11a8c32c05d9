// Means of the thin-wire kernel exp(−jkR)/R over two segments, with R² = distance² + (a₁² + a₂²)/2 for radii a.
// Each comes as four moments, weighted by the ramps that are 1 at the start or the end of each segment: 00, 01, 10, 11.
import { lineMeans, type Segment } from '../../fields/wires.ts';
import { between, distance } from '../../geometry/vectors.ts';

const GAUSS = [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)];
/** Gauss's rule of four points, as places and weights. */
const FINE = [-1, 1].flatMap((inner) =>
  [-1, 1].map((side) => [
    0.5 + (side * Math.sqrt(3 / 7 - (inner * 2 * Math.sqrt(1.2)) / 7)) / 2,
    (18 + inner * Math.sqrt(30)) / 72,
  ]),
);
const TOLERANCE = 1e-6;

/** For each segment: its two Gauss points, and half its squared radius. */
export const pointsOf = (segments: Segment[]): Float64Array =>
  Float64Array.from(
    segments.flatMap(({ from, to, radius }) => [...GAUSS.flatMap((at) => between(from, to, at)), radius ** 2 / 2]),
  );

/** By two points on each segment, into four real and then four imaginary parts. */
export function roughMoments(
  own: Float64Array,
  i: number,
  other: Float64Array,
  j: number,
  k: number,
  into: Float64Array,
): void {
  const thickness = own[7 * i + 6] + other[7 * j + 6];
  for (let n = 0; n < 8; n++) into[n] = 0;
  for (let pair = 0; pair < 4; pair++) {
    const p = 7 * i + 3 * (pair >> 1);
    const q = 7 * j + 3 * (pair & 1);
    const r = Math.sqrt(
      (own[p] - other[q]) ** 2 + (own[p + 1] - other[q + 1]) ** 2 + (own[p + 2] - other[q + 2]) ** 2 + thickness,
    );
    const re = Math.cos(k * r) / (4 * r);
    const im = -Math.sin(k * r) / (4 * r);
    for (let n = 0; n < 4; n++) {
      const weight = GAUSS[1 ^ (pair >> 1) ^ (n >> 1)] * GAUSS[1 ^ (pair & 1) ^ (n & 1)];
      into[n] += weight * re;
      into[4 + n] += weight * im;
    }
  }
}

/** Of 1/R: exact along the second segment, and adaptive along the first. */
export function staticMoments(one: Segment, other: Segment): number[] {
  const thickness = (one.radius ** 2 + other.radius ** 2) / 2;
  const length = distance(one.from, one.to);
  const over = (low: number, high: number) => {
    const sums = [0, 0, 0, 0];
    for (const [place, weight] of FINE) {
      const at = low + place * (high - low);
      const means = lineMeans(other, between(one.from, one.to, at), thickness);
      for (let n = 0; n < 4; n++) sums[n] += weight * (high - low) * (n >> 1 ? at : 1 - at) * means[n & 1];
    }
    return sums;
  };
  const whole = over(0, 1);
  const refined = (low: number, high: number, rough: number[]): number[] => {
    const middle = (low + high) / 2;
    let [left, right] = [over(low, middle), over(middle, high)];
    const settled = rough.every((sum, n) => Math.abs(left[n] + right[n] - sum) < TOLERANCE * whole[n]);
    // Nothing varies within less than the radius.
    if (!settled && ((high - low) * length) ** 2 > thickness)
      [left, right] = [refined(low, middle, left), refined(middle, high, right)];
    return left.map((sum, n) => sum + right[n]);
  };
  return refined(0, 1, whole);
}
