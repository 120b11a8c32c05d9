// One step of the perfectly matched layer, at each point of integration with that point's own σ.
//
// The layer multiplies εx by Sy·Sz/Sx and 1/μx by the inverse, and likewise for y and z, with S = 1 + σ/(s + shift).
// Each factor is one recursive convolution, ψ = x/(s + p), by the trapezoidal rule, in which s is `rate` = 2/Δt:
//   ψ = (x + h)/(rate + p)      h′ = x + (rate − p)·ψ
// S·x is x + σψ with p = shift, and x/S is x − σψ with p = shift + σ. In a row, they need no partial fractions, so equal
// σ are no special case. What the next step's own field adds is in the matrix; the rest is taken from its load here.
import { maddDouble, nmaddDouble } from '../simd';
import * as L from './layout';

/** Takes x through S or 1/S along an axis. With `keep`, the state moves on. */
function convolve(x: v128, state: usize, point: usize, axis: usize, plain: v128, inverse: bool, keep: bool): v128 {
  const sigma = v128.load(point + 16 * axis, L.SIGMA);
  const psi = f64x2.mul(f64x2.add(x, v128.load(state)), inverse ? v128.load(point + 16 * axis, L.GAIN) : plain);
  if (keep) {
    const rest = f64x2.splat(load<f64>(L.RATE) - load<f64>(L.SHIFT));
    v128.store(state, maddDouble(inverse ? f64x2.sub(rest, sigma) : rest, psi, x));
  }
  return inverse ? nmaddDouble(sigma, psi, x) : maddDouble(sigma, psi, x);
}

function stretch(x: v128, states: usize, point: usize, axis: usize, plain: v128, curl: bool, keep: bool): v128 {
  x = convolve(x, states, point, axis, plain, !curl, keep);
  x = convolve(x, states + 16, point, axis === 2 ? 0 : axis + 1, plain, curl, keep);
  return convolve(x, states + 32, point, axis === 0 ? 2 : axis - 1, plain, curl, keep);
}

function mapped(row: usize, a: v128, b: v128, c: v128): v128 {
  const sum = f64x2.mul(v128.load64_splat(row), a);
  return maddDouble(v128.load64_splat(row, 16), c, maddDouble(v128.load64_splat(row, 8), b, sum));
}

/** Replaces the field and its curl at a pair of points by what their past adds to the next step. */
function advancePair(element: usize, point: usize): void {
  const zero = f64x2.splat(0);
  const rate = load<f64>(L.RATE);
  const plain = f64x2.splat(1 / (rate + load<f64>(L.SHIFT)));
  let e0 = zero;
  let e1 = zero;
  let e2 = zero;
  let c0 = zero;
  let c1 = zero;
  let c2 = zero;
  for (let axis: usize = 0; axis < 3; axis++) {
    const row = element + L.MAPS + 24 * axis;
    const states = point + L.STATES + axis * L.AXIS_STATES;
    const field = mapped(row, v128.load(L.PARTS), v128.load(L.PARTS, 16), v128.load(L.PARTS, 32));
    const curl = mapped(row + 72, v128.load(L.PARTS, 48), v128.load(L.PARTS, 64), v128.load(L.PARTS, 80));
    // The unknown is Newmark's mean of three steps, (u′ + 2u + u″)/4, and its second derivative is rate²·(mean − u).
    const mean = stretch(field, states, point, axis, plain, false, true);
    const now = v128.load(states, 96);
    const next = f64x2.sub(nmaddDouble(f64x2.splat(2), now, f64x2.mul(f64x2.splat(4), mean)), v128.load(states, 112));
    v128.store(states, next, 96);
    v128.store(states, now, 112);
    stretch(curl, states + 48, point, axis, plain, true, true);

    const medium = element + L.MEDIUM + 8 * axis;
    const share = v128.load(point, L.SHARE);
    const electric = f64x2.mul(
      f64x2.sub(stretch(zero, states, point, axis, plain, false, false), next),
      f64x2.mul(share, f64x2.splat(rate * rate * load<f64>(medium))),
    );
    const magnetic = f64x2.mul(
      stretch(zero, states + 48, point, axis, plain, true, false),
      f64x2.mul(share, v128.load64_splat(medium, 24)),
    );
    e0 = maddDouble(v128.load64_splat(row), electric, e0);
    e1 = maddDouble(v128.load64_splat(row, 8), electric, e1);
    e2 = maddDouble(v128.load64_splat(row, 16), electric, e2);
    c0 = maddDouble(v128.load64_splat(row, 72), magnetic, c0);
    c1 = maddDouble(v128.load64_splat(row, 80), magnetic, c1);
    c2 = maddDouble(v128.load64_splat(row, 88), magnetic, c2);
  }
  keepParts(e0, e1, e2, c0, c1, c2);
}

function keepParts(e0: v128, e1: v128, e2: v128, c0: v128, c1: v128, c2: v128): void {
  v128.store(L.PARTS, e0);
  v128.store(L.PARTS, e1, 16);
  v128.store(L.PARTS, e2, 32);
  v128.store(L.PARTS, c0, 48);
  v128.store(L.PARTS, c1, 64);
  v128.store(L.PARTS, c2, 80);
}

function evaluate(entry: usize, bases: usize): void {
  let e0 = f64x2.splat(0);
  let e1 = e0;
  let e2 = e0;
  let c0 = e0;
  let c1 = e0;
  let c2 = e0;
  for (let n: usize = 0; n < bases; n++, entry += L.ENTRY) {
    const by = v128.load(16 * n, L.COEFFICIENTS);
    e0 = maddDouble(v128.load(entry), by, e0);
    e1 = maddDouble(v128.load(entry, 16), by, e1);
    e2 = maddDouble(v128.load(entry, 32), by, e2);
    c0 = maddDouble(v128.load(entry, 48), by, c0);
    c1 = maddDouble(v128.load(entry, 64), by, c1);
    c2 = maddDouble(v128.load(entry, 80), by, c2);
  }
  keepParts(e0, e1, e2, c0, c1, c2);
}

function integrate(entry: usize, bases: usize): void {
  const e0 = v128.load(L.PARTS);
  const e1 = v128.load(L.PARTS, 16);
  const e2 = v128.load(L.PARTS, 32);
  const c0 = v128.load(L.PARTS, 48);
  const c1 = v128.load(L.PARTS, 64);
  const c2 = v128.load(L.PARTS, 80);
  for (let n: usize = 0; n < bases; n++, entry += L.ENTRY) {
    let sum = maddDouble(v128.load(entry), e0, v128.load(16 * n, L.SUMS));
    sum = maddDouble(v128.load(entry, 32), e2, maddDouble(v128.load(entry, 16), e1, sum));
    sum = maddDouble(v128.load(entry, 64), c1, maddDouble(v128.load(entry, 48), c0, sum));
    v128.store(16 * n, maddDouble(v128.load(entry, 80), c2, sum), L.SUMS);
  }
}

/** Exported so that it is not inlined: the runtime swaps in optimised code only between calls. */
export function advanceElement(element: usize): void {
  const bases = load<usize>(L.BASES);
  for (let n: usize = 0; n < bases; n++) {
    const unknown = load<usize>(element + 4 * n, L.UNKNOWNS);
    v128.store(16 * n, v128.load64_splat(load<usize>(L.FIELD) + unknown), L.COEFFICIENTS);
    v128.store(16 * n, f64x2.splat(0), L.SUMS);
  }
  for (let pair: usize = 0; pair < load<usize>(L.PAIRS); pair++) {
    const entry = load<usize>(L.TABLE) + pair * bases * L.ENTRY;
    evaluate(entry, bases);
    advancePair(element, element + L.POINTS + pair * L.PAIR);
    integrate(entry, bases);
  }
  for (let n: usize = 0; n < bases; n++) {
    const to = load<usize>(L.LOAD) + load<usize>(element + 4 * n, L.UNKNOWNS);
    store<f64>(to, load<f64>(to) - load<f64>(16 * n, L.SUMS) - load<f64>(16 * n + 8, L.SUMS));
  }
}

export function advance(first: usize, count: u32): void {
  const bytes = L.POINTS + load<u32>(L.PAIRS) * L.PAIR;
  for (let n: u32 = 0; n < count; n++) advanceElement(first + n * bytes);
}
