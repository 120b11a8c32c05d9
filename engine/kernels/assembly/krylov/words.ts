import { WORDS } from './layout';

export function word(n: usize): usize {
  return load<u32>(<usize>WORDS + 4 * n);
}

/** Real and imaginary part change places. */
export function swapped(z: v128): v128 {
  return i8x16.shuffle(z, z, 8, 9, 10, 11, 12, 13, 14, 15, 0, 1, 2, 3, 4, 5, 6, 7);
}

export function timesJ(z: v128): v128 {
  return f64x2.mul(swapped(z), f64x2(-1, 1));
}
