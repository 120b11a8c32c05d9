// Lossless two-ports, normalised to the ports' impedance.

/** A, B/j, C/j and D of the chain matrix, which are real. */
export type TwoPort = [number, number, number, number];

export const section = (impedance: number, angle: number): TwoPort => [
  Math.cos(angle),
  Math.sin(angle) * impedance,
  Math.sin(angle) / impedance,
  Math.cos(angle),
];

export const seriesReactance = (reactance: number): TwoPort => [1, reactance, 0, 1];
export const shuntSusceptance = (susceptance: number): TwoPort => [1, 0, susceptance, 1];

/** A symmetric two-port, from the reactances of its half with an open and with a shorted middle. */
export function bisected(even: number, odd: number): TwoPort {
  const diagonal = (even + odd) / (even - odd);
  return [diagonal, (2 * even * odd) / (even - odd), -2 / (even - odd), diagonal];
}

export const cascade = (parts: TwoPort[]): TwoPort =>
  parts.reduce(([a, b, c, d], [e, f, g, h]) => [a * e - b * g, a * f + b * h, c * e + d * g, d * h - c * f]);

/** S11 / (j·S21) of a symmetric two-port. A Chebyshev filter makes it ±ε·Tn. */
export const characteristic = ([, b, c]: TwoPort): number => (b - c) / 2;
