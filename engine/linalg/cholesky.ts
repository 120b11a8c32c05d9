/** Replaces the lower triangle of the symmetric n×n matrix `a` by its Cholesky factor. False unless positive definite. */
export function cholesky(a: Float64Array, n: number): boolean {
  for (let row = 0; row < n; row++) {
    for (let column = 0; column <= row; column++) {
      let sum = a[row * n + column];
      for (let k = 0; k < column; k++) sum -= a[row * n + k] * a[column * n + k];
      if (column === row && !(sum > 0)) return false;
      a[row * n + column] = column === row ? Math.sqrt(sum) : sum / a[column * n + column];
    }
  }
  return true;
}

/** Solves a·x = b for a symmetric positive definite `a`, which is overwritten. Undefined for any other. */
export function solveDefinite(a: Float64Array, b: ArrayLike<number>): Float64Array | undefined {
  const n = b.length;
  if (!cholesky(a, n)) return undefined;
  const x = Float64Array.from(b);
  for (let row = 0; row < n; row++) {
    for (let k = 0; k < row; k++) x[row] -= a[row * n + k] * x[k];
    x[row] /= a[row * n + row];
  }
  for (let row = n - 1; row >= 0; row--) {
    for (let k = row + 1; k < n; k++) x[row] -= a[k * n + row] * x[k];
    x[row] /= a[row * n + row];
  }
  return x;
}
