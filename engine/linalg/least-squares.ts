// Real least squares, by columns.
const inner = (a: Float64Array, b: Float64Array, from = 0): number => {
  let sum = 0;
  for (let n = from; n < a.length; n++) sum += a[n] * b[n];
  return sum;
};

/** Householder's reflections make the first `count` columns upper triangular, in place, and turn the others with them. */
export function triangulate(columns: Float64Array[], count = columns.length): Float64Array[] {
  columns.slice(0, count).forEach((v, k) => {
    const diagonal = Math.sqrt(inner(v, v, k)) * (v[k] > 0 ? -1 : 1);
    v[k] -= diagonal;
    for (const column of diagonal ? columns.slice(k + 1) : []) {
      const part = inner(v, column, k) / (diagonal * v[k]);
      for (let n = k; n < v.length; n++) column[n] += part * v[n];
    }
    v.fill(0, k)[k] = diagonal;
  });
  return columns;
}

/** R⁻¹·y for the columns of an upper triangle. */
export function solveUpper(columns: Float64Array[], y: ArrayLike<number>): Float64Array {
  const x = Float64Array.from(columns, (_, n) => y[n]);
  for (let k = x.length - 1; k >= 0; k--) {
    x[k] = columns[k][k] ? x[k] / columns[k][k] : 0;
    for (let n = 0; n < k; n++) x[n] -= columns[k][n] * x[k];
  }
  return x;
}

/** R⁻ᵀ·y. */
export function solveLower(columns: Float64Array[], y: ArrayLike<number>): Float64Array {
  const x = new Float64Array(columns.length);
  columns.forEach((column, k) => (x[k] = (y[k] - inner(x, column)) / column[k]));
  return x;
}

export function leastSquares(columns: Float64Array[], target: Float64Array): Float64Array {
  const work = triangulate(
    [...columns, target].map((column) => column.slice()),
    columns.length,
  );
  return solveUpper(work.slice(0, -1), work[columns.length]);
}

/** The shortest z with row·z ≥ bound for all rows, by Lawson and Hanson's active set on its dual. */
export function leastDistance(rows: Float64Array[], bounds: number[]): Float64Array {
  const { length } = rows[0];
  const columns = rows.map((row, n) =>
    Float64Array.of(...row, bounds[n]).map((value) => value / Math.sqrt(inner(row, row))),
  );
  const [target, weights] = [new Float64Array(length + 1).fill(1, length), new Map<number, number>()];
  let rest = target;
  for (let round = 0; round < 3 * rows.length && weights.size <= length; round++) {
    const gains = columns.map((column, n) => (weights.has(n) ? 0 : inner(column, rest)));
    if (!(Math.max(...gains) > 1e-11)) break;
    weights.set(gains.indexOf(Math.max(...gains)), 0);
    for (let step = 0; step < 1 && weights.size > 0;) {
      const active = [...weights];
      const wanted = leastSquares(
        active.map(([n]) => columns[n]),
        target,
      );
      const room = active.map(([, weight], m) => (wanted[m] > 0 ? 1 : weight / (weight - wanted[m]) || 0));
      step = Math.min(...room);
      active.forEach(([n, weight], m) =>
        room[m] === step && wanted[m] <= 0 ? weights.delete(n) : weights.set(n, weight + step * (wanted[m] - weight)),
      );
    }
    rest = target.slice();
    for (const [n, weight] of weights) columns[n].forEach((value, at) => (rest[at] -= weight * value));
  }
  return rest.slice(0, length).map((value) => -value / rest[length]);
}
