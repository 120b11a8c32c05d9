// One column of what is left of a matrix during elimination, and the rule that thins it out.

export class Column {
  /** The unknown that the column belongs to. */
  unknown = 0;
  diagonalRe = 0;
  diagonalIm = 0;
  /** The largest modulus off the diagonal, and its row. */
  largest = 0;
  largestRow = 0;
  /** The first `count` of `rows` list the entries off the diagonal. */
  count = 0;
  /** The sum of the moduli that thinning has taken out. */
  dropped = 0;
  readonly rows: Int32Array;
  /** Complex, by row. Only the rows that `present` marks hold a value. */
  readonly values: Float64Array;
  readonly present: Uint8Array;
  /** The squared moduli, in the order of `rows`. */
  private readonly weights: Float64Array;

  constructor(size: number) {
    [this.rows, this.present] = [new Int32Array(size), new Uint8Array(size)];
    [this.values, this.weights] = [new Float64Array(2 * size), new Float64Array(size)];
  }

  /** The modulus of the diagonal entry. */
  get diagonal(): number {
    return Math.sqrt(this.diagonalRe * this.diagonalRe + this.diagonalIm * this.diagonalIm);
  }

  open(unknown: number): void {
    this.unknown = unknown;
    this.count = 0;
    this.add(unknown, 0, 0);
  }

  add(row: number, re: number, im: number): void {
    const { values } = this;
    if (this.present[row]) {
      values[2 * row] += re;
      values[2 * row + 1] += im;
    } else {
      this.present[row] = 1;
      this.rows[this.count++] = row;
      values[2 * row] = re;
      values[2 * row + 1] = im;
    }
  }

  /** Ends the summing: sets the diagonal apart, and finds the largest of the rest. */
  close(): void {
    const { rows, values, present, weights, unknown } = this;
    this.diagonalRe = values[2 * unknown];
    this.diagonalIm = values[2 * unknown + 1];
    present[unknown] = 0;
    rows[0] = rows[--this.count];
    let most = 0;
    for (let at = 0; at < this.count; at++) {
      const row = rows[at];
      present[row] = 0;
      weights[at] = values[2 * row] * values[2 * row] + values[2 * row + 1] * values[2 * row + 1];
      if (weights[at] <= most) continue;
      most = weights[at];
      this.largestRow = row;
    }
    this.largest = Math.sqrt(most);
  }

  /** Keeps the `limit` largest of the entries that exceed `floor` and are not in an eliminated row. */
  thin(floor: number, limit: number, eliminated: Uint8Array): void {
    const { rows, weights } = this;
    let kept = 0;
    this.dropped = 0;
    for (let at = 0; at < this.count; at++) {
      if (eliminated[rows[at]]) continue;
      if (weights[at] > floor * floor) {
        rows[kept] = rows[at];
        weights[kept++] = weights[at];
      } else this.dropped += Math.sqrt(weights[at]);
    }
    if (kept > limit) this.moveLargestForward(kept, limit);
    for (let at = limit; at < kept; at++) this.dropped += Math.sqrt(weights[at]);
    this.count = Math.min(kept, limit);
  }

  /** Hoare's selection: linear in `count` on average, where a sort would not be. */
  private moveLargestForward(count: number, wanted: number): void {
    const { rows, weights } = this;
    for (let low = 0, high = count - 1; low < high;) {
      const split = weights[wanted];
      let left = low;
      let right = high;
      while (left <= right) {
        while (weights[left] > split) left++;
        while (weights[right] < split) right--;
        if (left > right) break;
        const row = rows[left];
        const weight = weights[left];
        rows[left] = rows[right];
        weights[left++] = weights[right];
        rows[right] = row;
        weights[right--] = weight;
      }
      if (right < wanted) low = left;
      if (wanted < left) high = right;
    }
  }
}
