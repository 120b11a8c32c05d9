// y = α·u + β·v + γ·M·x, a row at a time, for a sparse M. With y = x and a triangular M, that is a substitution.
// A complex number fills one SIMD register. M's indices are byte offsets into x.
import { maddDouble } from '../simd';
import { FACTORS } from './layout';
import { timesJ, word } from './words';

/** Words: starts, indices, values, whether those are complex, x, y, u, v. */
export function rows(first: i32, end: i32, backward: bool): void {
  const starts = word(0),
    indices = word(1),
    values = word(2),
    complex = word(3);
  const x = word(4),
    y = word(5),
    u = word(6),
    v = word(7);
  const alpha = v128.load64_splat(FACTORS),
    beta = v128.load64_splat(FACTORS + 8),
    gamma = v128.load64_splat(FACTORS + 16);
  const step = backward ? -1 : 1;
  for (let left = end - first, row = backward ? end - 1 : first; left > 0; left--, row += step) {
    let at = <usize>load<u32>(starts + 4 * row);
    const last = <usize>load<u32>(starts + 4 * row, 4);
    let sum = f64x2.splat(0),
      other = f64x2.splat(0);
    if (complex) {
      for (; at < last; at++) {
        const entry = v128.load(x + load<u32>(indices + 4 * at));
        sum = maddDouble(v128.load64_splat(values + 16 * at), entry, sum);
        other = maddDouble(v128.load64_splat(values + 16 * at, 8), entry, other);
      }
      other = timesJ(other);
    } else {
      for (; at + 1 < last; at += 2) {
        sum = maddDouble(v128.load64_splat(values + 8 * at), v128.load(x + load<u32>(indices + 4 * at)), sum);
        other = maddDouble(v128.load64_splat(values + 8 * at, 8), v128.load(x + load<u32>(indices + 4 * at, 4)), other);
      }
      if (at < last)
        sum = maddDouble(v128.load64_splat(values + 8 * at), v128.load(x + load<u32>(indices + 4 * at)), sum);
    }
    const offset = (<usize>row) << 4;
    let result = f64x2.mul(gamma, f64x2.add(sum, other));
    if (u) result = maddDouble(alpha, v128.load(u + offset), result);
    if (v) result = maddDouble(beta, v128.load(v + offset), result);
    v128.store(y + offset, result);
  }
}
