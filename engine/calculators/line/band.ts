import type { System } from './grid.ts';

/** Cholesky's method within the band. It serves small grids in the page, which cannot load the sparse solver. */
export function solveBanded({ rows, columns, values, right }: System): Float64Array {
  const size = right.length;
  const band = rows.reduce((most, row, n) => Math.max(most, row - columns[n]), 0);
  // Entry (row, column) stands at (row + 1)·band + column.
  const factor = new Float64Array((size + 1) * (band + 1));
  values.forEach((value, n) => (factor[(rows[n] + 1) * band + columns[n]] += value));
  const x = right.slice();
  for (let row = 0; row < size; row++) {
    const [own, first] = [(row + 1) * band, Math.max(0, row - band)];
    for (let column = first; column <= row; column++) {
      const other = (column + 1) * band;
      let sum = factor[own + column];
      for (let k = first; k < column; k++) sum -= factor[own + k] * factor[other + k];
      factor[own + column] = column === row ? Math.sqrt(sum) : sum / factor[other + column];
    }
    for (let k = first; k < row; k++) x[row] -= factor[own + k] * x[k];
    x[row] /= factor[own + row];
  }
  for (let row = size - 1; row >= 0; row--) {
    const own = (row + 1) * band;
    x[row] /= factor[own + row];
    for (let k = Math.max(0, row - band); k < row; k++) x[k] -= factor[own + k] * x[row];
  }
  return x;
}
