// A dense complex symmetric matrix and its LDLᵀ factors. Radiation keeps the pivots from zero, so none are exchanged.
import { addScaled, scaleRange } from '../../linalg/matrix.ts';

/** Where a row of the lower triangle starts. Real and imaginary parts are interleaved. */
const rowAt = (row: number): number => row * (row + 1);

export class SymmetricMatrix {
  readonly size: number;
  private readonly data: Float64Array;

  constructor(size: number) {
    [this.size, this.data] = [size, new Float64Array(rowAt(size))];
  }

  /** Adds to an entry and then to its transpose, and so twice on the diagonal. */
  addBoth(row: number, column: number, re: number, im: number): void {
    const at = row > column ? rowAt(row) + 2 * column : rowAt(column) + 2 * row;
    const times = row === column ? 2 : 1;
    this.data[at] += times * re;
    this.data[at + 1] += times * im;
  }

  /** Call for each row in turn. It leaves L, with 1/D on the diagonal. */
  factorRow(row: number): void {
    const { data } = this;
    const own = data.subarray(rowAt(row), rowAt(row + 1));
    this.forward(own, row);
    let [re, im] = [own[2 * row], own[2 * row + 1]];
    for (let n = 0; n < row; n++) {
      const [ur, ui] = [own[2 * n], own[2 * n + 1]];
      scaleRange(own, 2 * n, 2, data[rowAt(n + 1) - 2], data[rowAt(n + 1) - 1]);
      re -= ur * own[2 * n] - ui * own[2 * n + 1];
      im -= ur * own[2 * n + 1] + ui * own[2 * n];
    }
    own.set([re / (re * re + im * im), -im / (re * re + im * im)], 2 * row);
  }

  /** In place, once all rows are factorised. */
  solve(x: Float64Array): Float64Array {
    const { data, size } = this;
    this.forward(x, size);
    for (let n = 0; n < size; n++) scaleRange(x, 2 * n, 2, data[rowAt(n + 1) - 2], data[rowAt(n + 1) - 1]);
    for (let n = size - 1; n > 0; n--) addScaled(x, 0, data, rowAt(n), 2 * n, -x[2 * n], -x[2 * n + 1]);
    return x;
  }

  /** x = L⁻¹x, over the first `count` rows. */
  private forward(x: Float64Array, count: number): void {
    const { data } = this;
    for (let row = 1; row < count; row++) {
      let re = 0;
      let im = 0;
      for (let n = 0, at = rowAt(row); n < 2 * row; n += 2, at += 2) {
        re += data[at] * x[n] - data[at + 1] * x[n + 1];
        im += data[at] * x[n + 1] + data[at + 1] * x[n];
      }
      x[2 * row] -= re;
      x[2 * row + 1] -= im;
    }
  }
}
