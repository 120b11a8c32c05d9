// Adds a row's e to its spectrum while it is still in the cache.
import { madd } from '../simd';
import * as L from './layout';

export function addParts(sums: usize, weight: v128, ex: v128, ey: v128, ez: v128): void {
  v128.store(sums, madd(weight, ex, v128.load(sums, L.EX)), L.EX);
  v128.store(sums, madd(weight, ey, v128.load(sums, L.EY)), L.EY);
  v128.store(sums, madd(weight, ez, v128.load(sums, L.EZ)), L.EZ);
}

export function addTones(fields: usize, j: u32, k: u32, phasors: usize): void {
  const groups = load<u32>(L.WINDOW + 4);
  const row = j - load<u32>(L.WINDOW + 8);
  const rows = load<u32>(L.WINDOW + 12);
  const plane = k - load<u32>(L.WINDOW + 16);
  if (row >= rows || plane >= load<u32>(L.WINDOW + 20)) return;
  const parts: u32 = 2 * load<u32>(L.TONES);
  let sums = load<usize>(L.SUMS) + (row + plane * rows) * groups * parts * L.HX;
  let at = fields + load<u32>(L.WINDOW) * L.GROUP;
  for (let n: u32 = 0; n < groups; n++, at += L.GROUP) {
    const ex = v128.load(at, L.EX);
    const ey = v128.load(at, L.EY);
    const ez = v128.load(at, L.EZ);
    for (let part: u32 = 0; part < parts; part++, sums += L.HX)
      addParts(sums, v128.load32_splat(phasors + 4 * part, 4), ex, ey, ez);
  }
}
