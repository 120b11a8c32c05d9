// Model problems for the iterative methods, as { matrix, b }, and a way to run a method on one.
import { buildSparse, multiply, transposed } from '../../engine/linalg/sparse/compressed.ts';
import { addTo, norm } from '../../engine/linalg/vectors.ts';
import { PlainSpace } from './plain-space.js';

export const realVector = (values) => Float64Array.from(values.flatMap((value) => [value, 0]));

const withSolution = (matrix, values = Array(matrix.rows).fill(1)) => ({
  matrix,
  b: multiply(matrix, realVector(values)),
});

export const fromDense = (dense) =>
  buildSparse(dense.rows, dense.columns, (row, sum) => {
    for (let column = 0; column < dense.columns; column++) sum.add(column, ...dense.get(row, column));
  });

const placeOf = (row, side, axes) => Array.from({ length: axes }, (_, axis) => Math.floor(row / side ** axis) % side);

/** h²·(−Δ + flow·∇ + shift) in centred differences, inside a unit square or cube with zero walls. */
function stencil(side, axes, flow, shift) {
  const h = 1 / (side + 1);
  return buildSparse(side ** axes, side ** axes, (row, sum) => {
    const place = placeOf(row, side, axes);
    const [re, im] = shift(place.map((n) => (n + 1) * h));
    sum.add(row, 2 * axes + re * h * h, im * h * h);
    place.forEach((n, axis) => {
      const drift = (flow((n + 1) * h) * h) / 2;
      if (n > 0) sum.add(row - side ** axis, -1 - drift, 0);
      if (n < side - 1) sum.add(row + side ** axis, -1 + drift, 0);
    });
  });
}

/** Schreuders (2014), Example 7.1, with the sign of the flow that its script has. */
export function convectedCube(speed) {
  const bubble = (row) => placeOf(row, 20, 3).reduce((value, n) => (value * (n + 1) * (20 - n)) / 21 ** 2, 1);
  const [flow, shift] = [() => -speed, () => [0, 0]];
  return withSolution(
    stencil(20, 3, flow, shift),
    Array.from({ length: 20 ** 3 }, (_, row) => bubble(row)),
  );
}

/** Vogel (2000), equation 6.1. */
export function radialFlow(beta, gamma) {
  const [flow, shift] = [(position) => gamma * position, () => [beta, 0]];
  return withSolution(stencil(32, 2, flow, shift));
}

/** A point source in a square cavity, `waves` wavelengths wide, whose right half has the loss tangent `loss`. */
export function helmholtz(side, waves, loss) {
  const square = (2 * Math.PI * waves) ** 2;
  const [flow, shift] = [() => 0, ([x]) => [-square, x > 0.5 ? square * loss : 0]];
  const b = new Float64Array(2 * side ** 2);
  b.set([1, 0.5], 2 * (side * Math.floor(side / 3) + Math.floor(side / 5)));
  return { matrix: stencil(side, 2, flow, shift), b };
}

/** Gutknecht and Ressel (2000), Example 1, after Joubert: the second Hankel determinant vanishes. */
export function joubert() {
  const matrix = buildSparse(4, 4, (row, sum) => {
    sum.add(row, row < 2 ? 1 : 3, 0);
    sum.add(row ^ 1, row % 2 ? 1 : -1, 0);
  });
  return { ...withSolution(matrix), shadow: realVector([1, 1, 1, 1]) };
}

/** Gutknecht and Ressel (2000), Example 2: the shadow is orthogonal to b. */
export function bandedToeplitz() {
  const matrix = buildSparse(400, 400, (row, sum) => {
    sum.add(row, 2, 0);
    if (row < 399) sum.add(row + 1, 1, 0);
    if (row > 1) sum.add(row - 2, 1, 0);
  });
  return { ...withSolution(matrix), shadow: realVector([0, 0, 0, -1, 1, ...Array(395).fill(0)]) };
}

/** A weighted cyclic shift of period `period`. With b as the shadow, only every `period`-th moment is not zero. */
export function cyclic(period, rounds) {
  const size = period * rounds;
  const matrix = buildSparse(size, size, (row, sum) => {
    const round = Math.floor(row / period);
    sum.add(round * period + ((row + 1) % period), 1 + round / 4, row / size);
  });
  return { matrix, b: realVector(Array.from({ length: size }, (_, row) => (row % period ? 0 : 1))) };
}

/** A linear map that counts its products. */
export function mapOf(matrix, symmetric) {
  const map = { products: 0 };
  const by = (factor) => (x, y) => {
    if (x === y) throw new Error('A product may not overwrite its factor.');
    map.products++;
    multiply(factor, x, y);
  };
  return Object.assign(map, { apply: by(matrix) }, symmetric ? {} : { applyTransposed: by(transposed(matrix)) });
}

/** Runs until the estimate meets the tolerance, or with `trace` the true residual. All are relative to ‖b‖. */
export function solve(method, { matrix, b, symmetric, preconditioner }, options = {}) {
  const { tolerance = 1e-8, most = 2000, trace = false, space = new PlainSpace(matrix.rows) } = options;
  const [operator, x, length] = [mapOf(matrix, symmetric), new Float64Array(b.length), norm(b)];
  const residual = () => norm(addTo(multiply(matrix, x), b, [-1, 0])) / length;
  const [run, estimates, residuals] = [method({ space, operator, preconditioner }, b, x), [], []];
  let ending;
  for (;;) {
    const { done, value } = run.next();
    if (done) {
      ending = value;
      break;
    }
    estimates.push(value.residual / length);
    if (trace) {
      value.settle?.();
      residuals.push(residual());
    }
    if ((trace ? residuals : estimates).at(-1) <= tolerance || estimates.length === most) {
      value.settle?.();
      break;
    }
  }
  const counts = { steps: estimates.length, products: operator.products, vectors: space.taken };
  return { x, ending, estimates, residuals, residual: residual(), ...counts };
}
