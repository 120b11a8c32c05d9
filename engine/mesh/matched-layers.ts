// Absorbing layers for the frequency domain: cells of complex length, the same at every frequency.
//
// Seen from a node, cells of width h without end have the admittance Y = (2/h)·μ/t for a wave exp(−s·x), where
// μ = (s·h/2)² and t² = μ/(1 + μ). With the polynomial Π (t + tᵢ) split into its even and odd parts E and t·O, the
// ratio (2/h)·(1 + μ)·E/O reflects only Π (tᵢ − t)/(tᵢ + t). As a continued fraction in μ, it is a ladder of cells.
// The tᵢ lie on a ray between travelling and decaying waves, and so absorb both.
import { abs, add, type Complex, div, mul, ONE, polar, scale, sqrt, sub, ZERO } from '../linalg/complex.ts';
import type { Extension } from './grid.ts';

/** From one tᵢ to the next; a cell takes two. */
const RATIO = 1.48;
const ANGLE = 1.0;
const LEAST_CELLS = 4;

/** Coefficients, from the lowest power up. */
type Polynomial = Complex[];

const timesLinear = (p: Polynomial, root: Complex): Polynomial =>
  [...p, ZERO].map((value, n) => add(mul(value, root), p[n - 1] ?? ZERO));

/** Σ cⱼ·μʲ·(1 + μ)ⁿ⁻ʲ. */
const inMu = (coefficients: Complex[]): Polynomial =>
  coefficients.reduce<Polynomial>((sum, value, j) => timesLinear(sum, ONE).with(j, add(sum[j - 1] ?? ZERO, value)), []);

/** Layers beyond cells of the given width, for all wave numbers down to `lowest`, after `plain` cells of that width. */
export function matchedLayers(cell: number, lowest: number, plain: number): Extension {
  const [low, high] = [Math.min(0.1, Math.max(1e-9, (lowest * cell) / 4)), 0.9];
  const count = Math.max(LEAST_CELLS, Math.ceil(Math.log(high / low) / (2 * Math.log(RATIO)) + 0.5));
  let product: Polynomial = [ONE];
  for (let n = 0; n < 2 * count; n++) {
    const half = polar(low * (high / low) ** (n / (2 * count - 1)), ANGLE);
    const root = div(half, sqrt(add(ONE, mul(half, half))));
    // Any common factor cancels; this one keeps the coefficients from underflowing.
    product = timesLinear(product, root).map((value) => scale(value, 1 / Math.sqrt(abs(root))));
  }
  let [upper, lower] = [0, 1].map((parity) => inMu(product.filter((_, n) => n % 2 === parity)));
  const lengths: Complex[] = [];
  while (lower.length > 0) {
    const quotient = div(upper[upper.length - 1], lower[lower.length - 1]);
    const [divisor, shift] = [lower, upper.length - lower.length];
    [upper, lower] = [
      divisor,
      upper.slice(0, -1).map((value, n) => sub(value, mul(quotient, divisor[n - shift] ?? ZERO))),
    ];
    lengths.push(scale(quotient, cell / 2));
  }
  const real = Array<Complex>(plain).fill([cell, 0]);
  const cells = [...real, ...lengths.filter((_, n) => n % 2 === 1)];
  const duals = [...real, ...lengths.filter((_, n) => n % 2 === 0).with(0, add(lengths[0], [cell / 2, 0]))];
  return { cells: cells.map(abs), absorbing: count, complex: { cells, duals } };
}
