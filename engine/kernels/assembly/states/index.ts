// Arithmetic on long single-precision vectors. Each is an address, and all have `bytes` bytes, a multiple of 32.
import { madd, nmadd } from '../simd';

/** Partial sums move to double precision after this many bytes. */
const RUN: usize = 1024;

export function dot(a: usize, b: usize, bytes: usize): f64 {
  let total = f64x2.splat(0);
  for (let at: usize = 0; at < bytes;) {
    let even = f32x4.splat(0);
    let odd = even;
    for (const end = min(bytes, at + RUN); at < end; at += 32) {
      even = madd(v128.load(a + at), v128.load(b + at), even);
      odd = madd(v128.load(a + at, 16), v128.load(b + at, 16), odd);
    }
    const sum = f32x4.add(even, odd);
    total = f64x2.add(total, f64x2.promote_low_f32x4(sum));
    total = f64x2.add(total, f64x2.promote_low_f32x4(v128.shuffle<f32>(sum, sum, 2, 3, 0, 1)));
  }
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
}

export function subtract(y: usize, weight: f32, x: usize, bytes: usize): void {
  const by = f32x4.splat(weight);
  for (let at: usize = 0; at < bytes; at += 16) v128.store(y + at, nmadd(by, v128.load(x + at), v128.load(y + at)));
}

export function scale(y: usize, factor: f32, bytes: usize): void {
  const by = f32x4.splat(factor);
  for (let at: usize = 0; at < bytes; at += 16) v128.store(y + at, f32x4.mul(by, v128.load(y + at)));
}

export function weigh(y: usize, weights: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16)
    v128.store(y + at, f32x4.mul(v128.load(weights + at), v128.load(y + at)));
}
