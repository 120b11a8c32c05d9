// Turns a law in s into a recursion in time by the trapezoidal rule, which keeps a passive law passive.

/** By degree and power of s: (1 − z)^power·(1 + z)^(degree − power), with z a delay of one step. */
const EXPANSIONS = [
  [[1, 0, 0]],
  [
    [1, 1, 0],
    [1, -1, 0],
  ],
  [
    [1, 2, 1],
    [1, 0, -1],
    [1, -2, 1],
  ],
];

/** y = b₀·x + p, and then p ← b₁·x − a₁·y + q and q ← b₂·x − a₂·y. */
export interface Recursion {
  b: number[];
  a: number[];
}

/** A ratio of polynomials in s up to the second degree, each from its lowest power up. */
export interface Ratio {
  above: number[];
  below: number[];
}

export const degreeOf = ({ above, below }: Ratio): number =>
  Math.max(above.findLastIndex(Boolean), below.findLastIndex(Boolean));

/** `rate` is 2/Δt. */
export function recursionOf(ratio: Ratio, rate: number): Recursion {
  const powers = EXPANSIONS[degreeOf(ratio)];
  const [b, a] = [ratio.above, ratio.below].map((terms) =>
    [0, 1, 2].map((n) => powers.reduce((sum, one, power) => sum + one[n] * (terms[power] ?? 0) * rate ** power, 0)),
  );
  return { b: b.map((value) => value / a[0]), a: a.map((value) => value / a[0]) };
}
