import type { Complex } from './complex.ts';

/** A small dense complex matrix, row by row, with real and imaginary parts interleaved. */
export class Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;

  constructor(rows: number, columns: number, data: Float64Array = new Float64Array(2 * rows * columns)) {
    this.rows = rows;
    this.columns = columns;
    this.data = data;
  }

  static from(rows: number, columns: number, entry: (row: number, column: number) => Complex): Matrix {
    const matrix = new Matrix(rows, columns);
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) matrix.set(row, column, entry(row, column));
    }
    return matrix;
  }

  static diagonal(values: Complex[]): Matrix {
    return Matrix.from(values.length, values.length, (row, column) => (row === column ? values[row] : [0, 0]));
  }

  static identity(size: number): Matrix {
    return Matrix.diagonal(Array<Complex>(size).fill([1, 0]));
  }

  /** One above the other. */
  static stacked(...parts: Matrix[]): Matrix {
    const result = new Matrix(
      parts.reduce((rows, part) => rows + part.rows, 0),
      parts[0].columns,
    );
    parts.reduce((at, { data }) => (result.data.set(data, at), at + data.length), 0);
    return result;
  }

  /** The rows from `first` to before `end`. */
  part(first: number, end = this.rows): Matrix {
    return new Matrix(end - first, this.columns, this.data.slice(2 * first * this.columns, 2 * end * this.columns));
  }

  columnLength(column: number): number {
    return Math.hypot(...Array.from({ length: this.rows }, (_, row) => this.get(row, column)).flat());
  }

  get(row: number, column: number): Complex {
    const at = 2 * (row * this.columns + column);
    return [this.data[at], this.data[at + 1]];
  }

  set(row: number, column: number, value: Complex): void {
    const at = 2 * (row * this.columns + column);
    this.data[at] = value[0];
    this.data[at + 1] = value[1];
  }

  copy(): Matrix {
    return new Matrix(this.rows, this.columns, this.data.slice());
  }

  transposed(): Matrix {
    return Matrix.from(this.columns, this.rows, (row, column) => this.get(column, row));
  }

  adjoint(): Matrix {
    const result = this.transposed();
    for (let at = 1; at < result.data.length; at += 2) result.data[at] *= -1;
    return result;
  }

  /** Adds `factor` times `other` in place. */
  add(other: Matrix, factor: Complex = [1, 0]): this {
    addScaled(this.data, 0, other.data, 0, this.data.length, factor[0], factor[1]);
    return this;
  }

  times(other: Matrix): Matrix {
    const result = new Matrix(this.rows, other.columns);
    const width = 2 * other.columns;
    for (let row = 0, at = 0; row < this.rows; row++) {
      for (let k = 0; k < this.columns; k++, at += 2)
        addScaled(result.data, row * width, other.data, k * width, width, this.data[at], this.data[at + 1]);
    }
    return result;
  }

  /** this⁻¹ · right, by elimination with row pivoting. A singular matrix gives values that are not finite. */
  solve(right: Matrix): Matrix {
    const [a, x] = [this.data.slice(), right.data.slice()];
    const [size, width, span] = [this.rows, 2 * this.rows, 2 * right.columns];
    for (let k = 0; k < size; k++) {
      let [pivot, largest] = [k, 0];
      for (let row = k; row < size; row++) {
        const weight = Math.abs(a[row * width + 2 * k]) + Math.abs(a[row * width + 2 * k + 1]);
        if (weight > largest) {
          pivot = row;
          largest = weight;
        }
      }
      swapRows(a, k, pivot, width);
      swapRows(x, k, pivot, span);
      const diagonal = k * width + 2 * k;
      const norm = a[diagonal] ** 2 + a[diagonal + 1] ** 2;
      const [re, im] = [a[diagonal] / norm, -a[diagonal + 1] / norm];
      scaleRange(a, diagonal, width - 2 * k, re, im);
      scaleRange(x, k * span, span, re, im);
      for (let row = k + 1; row < size; row++) {
        const at = row * width + 2 * k;
        addScaled(x, row * span, x, k * span, span, -a[at], -a[at + 1]);
        addScaled(a, at, a, diagonal, width - 2 * k, -a[at], -a[at + 1]);
      }
    }
    for (let k = size - 1; k > 0; k--) {
      for (let row = 0; row < k; row++)
        addScaled(x, row * span, x, k * span, span, -a[row * width + 2 * k], -a[row * width + 2 * k + 1]);
    }
    return new Matrix(size, right.columns, x);
  }

  /** this · right⁻¹. */
  over(right: Matrix): Matrix {
    return right.transposed().solve(this.transposed()).transposed();
  }
}

/** y += (re + j·im)·x over `length` interleaved numbers. */
export function addScaled(
  y: Float64Array,
  to: number,
  x: Float64Array,
  from: number,
  length: number,
  re: number,
  im: number,
): void {
  for (let n = 0; n < length; n += 2) {
    const xr = x[from + n];
    const xi = x[from + n + 1];
    y[to + n] += re * xr - im * xi;
    y[to + n + 1] += re * xi + im * xr;
  }
}

export function scaleRange(x: Float64Array, from: number, length: number, re: number, im: number): void {
  for (let at = from; at < from + length; at += 2) {
    const xr = x[at];
    x[at] = re * xr - im * x[at + 1];
    x[at + 1] = re * x[at + 1] + im * xr;
  }
}

function swapRows(data: Float64Array, one: number, other: number, width: number): void {
  for (let n = 0; n < width && one !== other; n++) {
    const kept = data[one * width + n];
    data[one * width + n] = data[other * width + n];
    data[other * width + n] = kept;
  }
}
