// Products with blocks of long complex vectors. They go a chunk at a time, so each vector leaves the memory once.
import { maddDouble } from '../simd';
import { CHUNK } from './layout';
import { swapped, timesJ, word } from './words';

const CHUNK_BYTES: usize = 16 * CHUNK;

/**
 * Words: the table of addresses (left, then right), their two counts, the sums, and the bytes of those for a thread.
 * Each pair gets Σ re·re, Σ im·im, Σ re·im and Σ im·re, from which both kinds of product follow.
 */
export function gram(first: i32, end: i32, thread: i32): void {
  const table = word(0),
    lefts = word(1),
    rights = word(2),
    sums = word(3) + <usize>thread * word(4);
  memory.fill(sums, 0, 32 * lefts * rights);
  const stop = (<usize>end) << 4;
  for (let from = (<usize>first) << 4; from < stop; from += CHUNK_BYTES) {
    const to = min(from + CHUNK_BYTES, stop);
    for (let i: usize = 0, sum = sums; i < lefts; i++) {
      const a = <usize>load<u32>(table + 4 * i);
      for (let j: usize = 0; j < rights; j++, sum += 32) {
        const b = <usize>load<u32>(table + 4 * (lefts + j));
        let same = v128.load(sum),
          crossed = v128.load(sum, 16);
        let sameOdd = f64x2.splat(0),
          crossedOdd = f64x2.splat(0);
        let at = from;
        for (; at + 16 < to; at += 32) {
          const a0 = v128.load(a + at),
            a1 = v128.load(a + at, 16),
            b0 = v128.load(b + at),
            b1 = v128.load(b + at, 16);
          same = maddDouble(a0, b0, same);
          crossed = maddDouble(a0, swapped(b0), crossed);
          sameOdd = maddDouble(a1, b1, sameOdd);
          crossedOdd = maddDouble(a1, swapped(b1), crossedOdd);
        }
        if (at < to) {
          same = maddDouble(v128.load(a + at), v128.load(b + at), same);
          crossed = maddDouble(v128.load(a + at), swapped(v128.load(b + at)), crossed);
        }
        v128.store(sum, f64x2.add(same, sameOdd));
        v128.store(sum, f64x2.add(crossed, crossedOdd), 16);
      }
    }
  }
}

/**
 * Words: the table of addresses (targets, then sources), their two counts, the scratch, the bytes of that for a thread,
 * and the weights by target. Four numbers are summed at a time, which may read a little past the end.
 */
export function mix(first: i32, end: i32, thread: i32): void {
  const table = word(0),
    targets = word(1),
    sources = word(2),
    scratch = word(3) + <usize>thread * word(4),
    weights = word(5);
  const stop = (<usize>end) << 4;
  for (let from = (<usize>first) << 4; from < stop; from += CHUNK_BYTES) {
    const bytes = min(CHUNK_BYTES, stop - from);
    for (let j: usize = 0; j < targets; j++) {
      for (let at: usize = 0; at < bytes; at += 64) {
        let p0 = f64x2.splat(0),
          p1 = p0,
          p2 = p0,
          p3 = p0,
          q0 = p0,
          q1 = p0,
          q2 = p0,
          q3 = p0;
        for (let i: usize = 0, weight = weights + 16 * j * sources; i < sources; i++, weight += 16) {
          const source = <usize>load<u32>(table + 4 * (targets + i)) + from + at;
          const re = v128.load64_splat(weight),
            im = v128.load64_splat(weight, 8);
          const x0 = v128.load(source),
            x1 = v128.load(source, 16),
            x2 = v128.load(source, 32),
            x3 = v128.load(source, 48);
          p0 = maddDouble(re, x0, p0);
          q0 = maddDouble(im, x0, q0);
          p1 = maddDouble(re, x1, p1);
          q1 = maddDouble(im, x1, q1);
          p2 = maddDouble(re, x2, p2);
          q2 = maddDouble(im, x2, q2);
          p3 = maddDouble(re, x3, p3);
          q3 = maddDouble(im, x3, q3);
        }
        const kept = scratch + j * CHUNK_BYTES + at;
        v128.store(kept, f64x2.add(p0, timesJ(q0)));
        v128.store(kept, f64x2.add(p1, timesJ(q1)), 16);
        v128.store(kept, f64x2.add(p2, timesJ(q2)), 32);
        v128.store(kept, f64x2.add(p3, timesJ(q3)), 48);
      }
    }
    // Only now, since a target may be a source of the next.
    for (let j: usize = 0; j < targets; j++) {
      const target = <usize>load<u32>(table + 4 * j) + from,
        kept = scratch + j * CHUNK_BYTES;
      for (let at: usize = 0; at < bytes; at += 16) v128.store(target + at, v128.load(kept + at));
    }
  }
}
