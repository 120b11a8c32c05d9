/** A sparse matrix of ±1 with the same signs in each row, such as a curl or a gradient. */
export class Incidence {
  readonly rows: number;
  readonly columns: number;
  /** For each row and sign, a column, or −1 for none. */
  readonly links: Int32Array;
  readonly signs: number[];

  constructor(columns: number, signs: number[], links: Int32Array) {
    this.rows = links.length / signs.length;
    this.columns = columns;
    this.links = links;
    this.signs = signs;
  }

  /** Of a complex vector, with real and imaginary parts interleaved. */
  times(x: Float64Array): Float64Array {
    const { links, signs } = this;
    const y = new Float64Array(2 * this.rows);
    for (let at = 0, link = 0; at < y.length; at += 2) {
      for (let n = 0; n < signs.length; n++, link++) {
        if (links[link] < 0) continue;
        y[at] += signs[n] * x[2 * links[link]];
        y[at + 1] += signs[n] * x[2 * links[link] + 1];
      }
    }
    return y;
  }

  transposedTimes(y: Float64Array): Float64Array {
    const { links, signs } = this;
    const x = new Float64Array(2 * this.columns);
    for (let at = 0, link = 0; at < y.length; at += 2) {
      for (let n = 0; n < signs.length; n++, link++) {
        if (links[link] < 0) continue;
        x[2 * links[link]] += signs[n] * y[at];
        x[2 * links[link] + 1] += signs[n] * y[at + 1];
      }
    }
    return x;
  }
}

/** The symmetric matrix Dᵀ·diag(weights)·D + diag(extra) for an incidence D. Its first entries are the diagonal. */
export class Normal {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  private readonly incidence: Incidence;

  constructor(incidence: Incidence) {
    this.incidence = incidence;
    let count = incidence.columns;
    this.forEachPair((_, one, other) => one !== other && count++);
    const [rows, columns] = [new Int32Array(count), new Int32Array(count)];
    for (count = 0; count < incidence.columns; count++) rows[count] = columns[count] = count;
    this.forEachPair((_, one, other) => {
      if (one === other) return;
      rows[count] = one;
      columns[count++] = other;
    });
    [this.rows, this.columns] = [rows, columns];
  }

  values(weights: Float64Array, extra: Float64Array): Float64Array {
    const values = new Float64Array(2 * this.rows.length);
    values.set(extra);
    let next = this.incidence.columns;
    this.forEachPair((row, one, other, sign) => {
      const at = 2 * (one === other ? one : next++);
      values[at] += sign * weights[2 * row];
      values[at + 1] += sign * weights[2 * row + 1];
    });
    return values;
  }

  private forEachPair(visit: (row: number, one: number, other: number, sign: number) => void): void {
    const { rows, links, signs } = this.incidence;
    for (let row = 0, first = 0; row < rows; row++, first += signs.length) {
      for (let n = 0; n < signs.length; n++) {
        for (let m = 0; m <= n && links[first + n] >= 0; m++)
          if (links[first + m] >= 0) visit(row, links[first + n], links[first + m], signs[n] * signs[m]);
      }
    }
  }
}
