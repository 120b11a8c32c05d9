// Complex sparse matrices by rows, and the way to build them.

/** The columns of a row are in no particular order. */
export interface Sparse {
  rows: number;
  columns: number;
  starts: Int32Array;
  indices: Int32Array;
  re: Float64Array;
  /** Absent in a real matrix. */
  im?: Float64Array;
}

/** A square matrix, with three small whole numbers for each unknown that say where it lies. */
export interface Placed {
  matrix: Sparse;
  coordinates: Int32Array;
}

/** Sums up one row at a time. */
class RowSum {
  count = 0;
  readonly indices: Int32Array;
  readonly re: Float64Array;
  readonly im: Float64Array;
  private readonly places: Int32Array;

  constructor(columns: number) {
    // Only the pages that the longest row reaches are ever touched.
    [this.indices, this.places] = [new Int32Array(columns), new Int32Array(columns)];
    [this.re, this.im] = [new Float64Array(columns), new Float64Array(columns)];
  }

  add(column: number, re: number, im: number): void {
    let at = this.places[column];
    if (at < this.count && this.indices[at] === column) {
      this.re[at] += re;
      this.im[at] += im;
    } else {
      this.places[column] = at = this.count++;
      this.indices[at] = column;
      this.re[at] = re;
      this.im[at] = im;
    }
  }

  /** Adds a multiple of a matrix's row. */
  addRow({ starts, indices, re, im }: Sparse, row: number, byRe: number, byIm: number): void {
    for (let at = starts[row], end = starts[row + 1]; at < end; at++) {
      const imaginary = im ? im[at] : 0;
      this.add(indices[at], byRe * re[at] - byIm * imaginary, byRe * imaginary + byIm * re[at]);
    }
  }
}

/** `fresh`, which is longer, with the values of `old`. */
export function grown<T extends Int32Array | Float64Array>(old: T, fresh: T): T {
  fresh.set(old);
  return fresh;
}

/** `fill` adds the entries of one row. Exact zeros are left out. `perRow` is a generous guess: untouched pages are free. */
export function buildSparse(
  rows: number,
  columns: number,
  fill: (row: number, sum: RowSum) => void,
  perRow = 16,
): Sparse {
  const [sum, starts] = [new RowSum(columns), new Int32Array(rows + 1)];
  let [indices, re] = [new Int32Array(rows * perRow), new Float64Array(rows * perRow)];
  let im: Float64Array | undefined;
  let count = 0;
  for (let row = 0; row < rows; row++) {
    sum.count = 0;
    fill(row, sum);
    if (count + sum.count > indices.length) {
      const length = 2 * (count + sum.count);
      [indices, re] = [grown(indices, new Int32Array(length)), grown(re, new Float64Array(length))];
      im &&= grown(im, new Float64Array(length));
    }
    for (let at = 0; at < sum.count; at++) {
      if (sum.im[at] !== 0) (im ??= new Float64Array(re.length))[count] = sum.im[at];
      else if (sum.re[at] === 0) continue;
      indices[count] = sum.indices[at];
      re[count++] = sum.re[at];
    }
    starts[row + 1] = count;
  }
  return {
    rows,
    columns,
    starts,
    indices: indices.subarray(0, count),
    re: re.subarray(0, count),
    im: im?.subarray(0, count),
  };
}

export function transposed({ rows, columns, starts, indices, re, im }: Sparse): Sparse {
  const next = new Int32Array(columns + 2);
  for (let at = 0; at < indices.length; at++) next[indices[at] + 2]++;
  for (let n = 2; n < next.length; n++) next[n] += next[n - 1];
  const result = {
    rows: columns,
    columns: rows,
    starts: next.subarray(0, -1),
    indices: new Int32Array(indices.length),
    re: new Float64Array(re.length),
    im: im && new Float64Array(re.length),
  };
  for (let row = 0; row < rows; row++) {
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      const to = next[indices[at] + 1]++;
      result.indices[to] = row;
      result.re[to] = re[at];
      if (im && result.im) result.im[to] = im[at];
    }
  }
  return result;
}

/** y = A·x, for complex vectors. For set-up; iterations use the kernels. */
export function multiply(
  { rows, starts, indices, re, im }: Sparse,
  x: Float64Array,
  y: Float64Array = new Float64Array(2 * rows),
): Float64Array {
  for (let row = 0; row < rows; row++) {
    let [sumRe, sumIm] = [0, 0];
    for (let at = starts[row], end = starts[row + 1]; at < end; at++) {
      const from = 2 * indices[at];
      const imaginary = im ? im[at] : 0;
      sumRe += re[at] * x[from] - imaginary * x[from + 1];
      sumIm += re[at] * x[from + 1] + imaginary * x[from];
    }
    y[2 * row] = sumRe;
    y[2 * row + 1] = sumIm;
  }
  return y;
}

/** y += sign·matrixᵀ·x. */
export function addTransposed(
  { rows, starts, indices, re, im }: Sparse,
  sign: number,
  x: Float64Array,
  y: Float64Array,
): void {
  for (let row = 0; row < rows; row++) {
    const valueRe = sign * x[2 * row];
    const valueIm = sign * x[2 * row + 1];
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      const imaginary = im ? im[at] : 0;
      y[2 * indices[at]] += re[at] * valueRe - imaginary * valueIm;
      y[2 * indices[at] + 1] += re[at] * valueIm + imaginary * valueRe;
    }
  }
}
