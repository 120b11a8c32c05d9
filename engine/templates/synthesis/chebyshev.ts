// The Chebyshev prototype. Its response is |S21|² = 1 / (1 + ε²·Tn²(x)), with the pass band at |x| ≤ 1.

/** ε, from the largest loss in the pass band in decibels. */
export const factorOfRipple = (ripple: number): number => Math.sqrt(10 ** (ripple / 10) - 1);

/** ε, from the least return loss in the pass band in decibels. */
export const factorOfReturnLoss = (returnLoss: number): number => 1 / factorOfRipple(returnLoss);

export const returnLossOf = (factor: number): number => 10 * Math.log10(1 + factor ** -2);

/** The ladder's values g0 to g(n+1). */
export function prototype(order: number, factor: number): number[] {
  const spread = Math.asinh(1 / factor);
  const gamma = Math.sinh(spread / order);
  const a = (k: number) => Math.sin(((2 * k - 1) * Math.PI) / (2 * order));
  const b = (k: number) => gamma ** 2 + Math.sin((k * Math.PI) / order) ** 2;
  const g = [1, (2 * a(1)) / gamma];
  for (let k = 2; k <= order; k++) g.push((4 * a(k - 1) * a(k)) / (b(k - 1) * g[k - 1]));
  return [...g, order % 2 === 1 ? 1 : Math.tanh(spread / 2) ** -2];
}

/** The normalised inverters between half-wave resonators, for a band of the given relative width. */
export function inverters(order: number, factor: number, width: number): number[] {
  const [g, slope] = [prototype(order, factor), (Math.PI * width) / 2];
  return g.slice(1).map((next, k) => (k === 0 || k === order ? Math.sqrt(slope) : slope) / Math.sqrt(g[k] * next));
}

/** The n + 1 places where Tn is 1 and −1 in turn, from x = 1 down. */
export const ripplePeaks = (order: number): number[] =>
  Array.from({ length: order + 1 }, (_, k) => Math.cos((k * Math.PI) / order));

/** The loss in decibels at |x| ≥ 1. */
export const rejection = (order: number, factor: number, x: number): number =>
  10 * Math.log10(1 + (factor * Math.cosh(order * Math.acosh(Math.abs(x)))) ** 2);
