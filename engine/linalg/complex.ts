/** Real and imaginary part. For set-up and small matrices; hot loops work on typed arrays. */
export type Complex = readonly [number, number];

export const ZERO: Complex = [0, 0];
export const ONE: Complex = [1, 0];

export const add = (a: Complex, b: Complex): Complex => [a[0] + b[0], a[1] + b[1]];
export const sub = (a: Complex, b: Complex): Complex => [a[0] - b[0], a[1] - b[1]];
export const mul = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
export const scale = (a: Complex, factor: number): Complex => [a[0] * factor, a[1] * factor];
export const conj = (a: Complex): Complex => [a[0], -a[1]];
export const abs = (a: Complex): number => Math.hypot(a[0], a[1]);
export const arg = (a: Complex): number => Math.atan2(a[1], a[0]);
export const div = (a: Complex, b: Complex): Complex => scale(mul(a, conj(b)), 1 / (b[0] * b[0] + b[1] * b[1]));
export const polar = (size: number, angle: number): Complex => [size * Math.cos(angle), size * Math.sin(angle)];
export const exp = (a: Complex): Complex => polar(Math.exp(a[0]), a[1]);
export const log = (a: Complex): Complex => [Math.log(abs(a)), arg(a)];

/** The root with a real part of zero or more. A real argument gives an exactly real or imaginary root. */
export function sqrt(a: Complex): Complex {
  const large = Math.sqrt((abs(a) + Math.abs(a[0])) / 2);
  const small = large === 0 ? 0 : a[1] / (2 * large);
  return a[0] >= 0 ? [large, small] : [Math.abs(small), a[1] < 0 ? -large : large];
}
