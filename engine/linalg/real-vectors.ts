// Long real vectors. Taking four at a time through one pass saves most of the memory traffic.

const fourFrom = (vectors: Float64Array[], first: number): Float64Array[] =>
  [0, 1, 2, 3].map((n) => vectors[Math.min(first + n, vectors.length - 1)]);

/** The product of each vector with x. If `at` is given, x holds the values at those places and is zero elsewhere. */
export function dots(vectors: Float64Array[], x: Float64Array, at?: Int32Array): number[] {
  const sums: number[] = [];
  for (let first = 0; first < vectors.length; first += 4) {
    const [a, b, c, d] = fourFrom(vectors, first);
    let sumA = 0;
    let sumB = 0;
    let sumC = 0;
    let sumD = 0;
    for (let n = 0; n < x.length; n++) {
      const place = at ? at[n] : n;
      sumA += a[place] * x[n];
      sumB += b[place] * x[n];
      sumC += c[place] * x[n];
      sumD += d[place] * x[n];
    }
    sums.push(sumA, sumB, sumC, sumD);
  }
  return sums.slice(0, vectors.length);
}

/** y += Σ weight·vector. */
export function addCombination(y: Float64Array, vectors: Float64Array[], weights: number[]): Float64Array {
  for (let first = 0; first < weights.length; first += 4) {
    const [a, b, c, d] = fourFrom(vectors, first);
    const [p, q, r, s] = Float64Array.from([0, 1, 2, 3], (n) => weights[first + n] ?? 0);
    for (let n = 0; n < y.length; n++) y[n] += p * a[n] + q * b[n] + r * c[n] + s * d[n];
  }
  return y;
}

export const lengthOf = (x: Float64Array): number => Math.sqrt(dots([x], x)[0]);

export function interleave(re: ArrayLike<number>, im?: ArrayLike<number>): Float64Array {
  const both = new Float64Array(2 * re.length);
  for (let n = 0; n < re.length; n++) {
    both[2 * n] = re[n];
    if (im) both[2 * n + 1] = im[n];
  }
  return both;
}

/** The real (0) or the imaginary (1) part of a complex vector. */
export function partOf(both: Float64Array, part: number): Float64Array {
  const one = new Float64Array(both.length / 2);
  for (let n = 0; n < one.length; n++) one[n] = both[2 * n + part];
  return one;
}
