// All eigenvalues and eigenvectors of a small complex matrix, by rotations to triangular form.
import { abs, add, type Complex, div, mul, scale, sqrt, sub, ZERO } from './complex.ts';
import { Matrix } from './matrix.ts';

/** Eigenvalues closer than this part of their size count as one, which has several vectors. */
const REPEATED = 1e-10;

/** The unitary rotation [c, s; −conj(s), c] that takes (a, b) to (r, 0). */
function rotationFor(a: Complex, b: Complex): { c: number; re: number; im: number } {
  const [first, both] = [abs(a), Math.hypot(a[0], a[1], b[0], b[1])];
  if (first === 0) return { c: 0, re: 1, im: 0 };
  const [re, im] = scale(mul(a, [b[0], -b[1]]), 1 / (first * both));
  return { c: first / both, re, im };
}

function rotate(
  data: Float64Array,
  one: number,
  other: number,
  step: number,
  count: number,
  c: number,
  re: number,
  im: number,
) {
  for (let n = 0; n < count; n++, one += step, other += step) {
    const ar = data[one];
    const ai = data[one + 1];
    const br = data[other];
    const bi = data[other + 1];
    data[one] = c * ar + re * br - im * bi;
    data[one + 1] = c * ai + re * bi + im * br;
    data[other] = c * br - re * ar - im * ai;
    data[other + 1] = c * bi - re * ai + im * ar;
  }
}

/** Returns T and Q with a = Q·T·Qᴴ. */
function triangularise(a: Matrix): [Matrix, Matrix] {
  const [t, q] = [a.copy(), Matrix.identity(a.rows)];
  const [size, width] = [a.rows, 2 * a.rows];
  /** Mixes rows and columns n and n + 1, leaving out the parts that are known to be zero. */
  const turn = (n: number, top: Complex, bottom: Complex, fromColumn: number, toRow: number) => {
    const { c, re, im } = rotationFor(top, bottom);
    rotate(t.data, n * width + 2 * fromColumn, (n + 1) * width + 2 * fromColumn, 2, size - fromColumn, c, re, im);
    rotate(t.data, 2 * n, 2 * n + 2, width, toRow, c, re, -im);
    rotate(q.data, 2 * n, 2 * n + 2, width, size, c, re, -im);
  };
  for (let column = 0; column < size - 2; column++) {
    for (let row = size - 1; row > column + 1; row--)
      if (abs(t.get(row, column)) > 0) turn(row - 1, t.get(row - 1, column), t.get(row, column), column, size);
  }
  const splits = (n: number) => !(abs(t.get(n, n - 1)) > 2e-16 * (abs(t.get(n, n)) + abs(t.get(n - 1, n - 1))));
  for (let high = size - 1, sweeps = 0; high > 0; sweeps++) {
    let low = high;
    while (low > 0 && !splits(low)) low--;
    if (low === high) {
      [high, sweeps] = [high - 1, 0];
      continue;
    }
    if (sweeps > 300) throw new Error('The QR iteration did not converge.');
    // Wilkinson's shift, disturbed now and then in case it cycles.
    const [last, below] = [t.get(high, high), t.get(high, high - 1)];
    const half = scale(sub(t.get(high - 1, high - 1), last), 0.5);
    const root = sqrt(add(mul(half, half), mul(t.get(high - 1, high), below)));
    const nearer = abs(sub(half, root)) < abs(add(half, root)) ? sub(half, root) : add(half, root);
    const shift = add(last, sweeps % 10 === 9 ? [abs(below), abs(below)] : nearer);
    turn(low, sub(t.get(low, low), shift), t.get(low + 1, low), low, Math.min(low + 2, high) + 1);
    for (let n = low + 1; n < high; n++)
      turn(n, t.get(n, n - 1), t.get(n + 1, n - 1), n - 1, Math.min(n + 2, high) + 1);
  }
  return [t, q];
}

/** Each vector has length 1, and is worked out when it is asked for. */
export function eigenpairs(a: Matrix): { value: Complex; vector(): Complex[] }[] {
  const [t, q] = triangularise(a);
  return Array.from({ length: a.rows }, (_, n) => ({
    value: t.get(n, n),
    vector() {
      const x = new Matrix(a.rows, 1);
      x.set(n, 0, [1, 0]);
      for (let row = n - 1; row >= 0; row--) {
        let sum = ZERO;
        for (let k = row + 1; k <= n; k++) sum = add(sum, mul(t.get(row, k), x.get(k, 0)));
        const gap = sub(t.get(n, n), t.get(row, row));
        if (abs(gap) > REPEATED * abs(t.get(n, n))) x.set(row, 0, div(sum, gap));
      }
      const [y, length] = [q.times(x), Math.hypot(...x.data)];
      return Array.from({ length: a.rows }, (_, row) => scale(y.get(row, 0), 1 / length));
    },
  }));
}
