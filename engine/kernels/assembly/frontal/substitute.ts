// Solves with the factor, for several vectors while each strip is in the cache.
// The vectors lie at `x`, one after another, `stride` bytes apart.
import { maddDouble, nmaddDouble } from '../simd';
import * as L from './layout';
import { inPanel, tilesFor } from './tiles';

/** Moves values between a vector and a front's rows, which are padded like the front. */
function exchange(front: usize, x: usize, work: usize, gather: bool, updatesToo: bool): void {
  const pivots = load<u32>(front, L.PIVOTS);
  const padded = tilesFor(pivots) << 2;
  const updates = load<u32>(front, L.UPDATES);
  for (let row: u32 = 0; row < padded + (updatesToo ? tilesFor(updates) << 2 : 0); row++, work += L.WORK_ROW) {
    const real = row < pivots || (row >= padded && row < padded + updates);
    let at = x;
    if (row < pivots) at += 16 * (load<u32>(front, L.FIRST_PIVOT) + row);
    else if (real) at += 16 * load<u32>(load<usize>(front, L.UNKNOWNS) + 4 * (row - padded));
    if (gather) {
      v128.store(work, f64x2(real ? load<f64>(at) : 0, 0));
      v128.store(work, f64x2(real ? load<f64>(at, 8) : 0, 0), 16);
    } else if (real) v128.store(at, f64x2(load<f64>(work), load<f64>(work, 16)));
  }
}

/** Solves for four rows with a diagonal tile, or with its transpose. */
function solveTile(tile: usize, work: usize, transposed: bool): void {
  for (let n: u32 = 0; n < 4; n++) {
    const row = transposed ? 3 - n : n;
    const at = work + row * L.WORK_ROW;
    let re = load<f64>(at) + load<f64>(at, 8);
    let im = load<f64>(at, 16) + load<f64>(at, 24);
    for (let m: u32 = 0; m < n; m++) {
      const other = transposed ? 3 - m : m;
      const entry = tile + min(row, other) * L.COLUMN + 8 * max(row, other);
      const known = work + other * L.WORK_ROW;
      re -= load<f64>(entry) * load<f64>(known) - load<f64>(entry, L.IMAGINARY) * load<f64>(known, 16);
      im -= load<f64>(entry) * load<f64>(known, 16) + load<f64>(entry, L.IMAGINARY) * load<f64>(known);
    }
    const inverse = tile + row * (L.COLUMN + 8);
    store<f64>(at, re * load<f64>(inverse) - im * load<f64>(inverse, L.IMAGINARY));
    store<f64>(at, re * load<f64>(inverse, L.IMAGINARY) + im * load<f64>(inverse), 16);
  }
}

function addPair(rows: usize, sums: v128): void {
  store<f64>(rows, load<f64>(rows) + f64x2.extract_lane(sums, 0));
  store<f64>(rows, load<f64>(rows, L.WORK_ROW) + f64x2.extract_lane(sums, 1), L.WORK_ROW);
}

/** rows −= strip·work. */
export function stripForward(strip: usize, end: usize, work: usize, rows: usize): void {
  let re0 = f64x2.splat(0);
  let re1 = re0;
  let im0 = re0;
  let im1 = re0;
  for (; strip < end; strip += L.COLUMN, work += L.WORK_ROW) {
    const re = v128.load64_splat(work);
    const im = v128.load64_splat(work, 16);
    re0 = maddDouble(v128.load(strip, 32), im, nmaddDouble(v128.load(strip), re, re0));
    re1 = maddDouble(v128.load(strip, 48), im, nmaddDouble(v128.load(strip, 16), re, re1));
    im0 = nmaddDouble(v128.load(strip, 32), re, nmaddDouble(v128.load(strip), im, im0));
    im1 = nmaddDouble(v128.load(strip, 48), re, nmaddDouble(v128.load(strip, 16), im, im1));
  }
  addPair(rows, re0);
  addPair(rows + 16, im0);
  addPair(rows + 2 * L.WORK_ROW, re1);
  addPair(rows + 2 * L.WORK_ROW + 16, im1);
}

function pairAt(rows: usize): v128 {
  return f64x2(load<f64>(rows), load<f64>(rows, L.WORK_ROW));
}

/** work −= stripᵀ·rows. */
export function stripBackward(strip: usize, end: usize, work: usize, rows: usize): void {
  const re0 = pairAt(rows);
  const im0 = pairAt(rows + 16);
  const re1 = pairAt(rows + 2 * L.WORK_ROW);
  const im1 = pairAt(rows + 2 * L.WORK_ROW + 16);
  for (; strip < end; strip += L.COLUMN, work += L.WORK_ROW) {
    const re = nmaddDouble(v128.load(strip, 16), re1, nmaddDouble(v128.load(strip), re0, v128.load(work)));
    const im = nmaddDouble(v128.load(strip, 16), im1, nmaddDouble(v128.load(strip), im0, v128.load(work, 16)));
    v128.store(work, maddDouble(v128.load(strip, 48), im1, maddDouble(v128.load(strip, 32), im0, re)));
    v128.store(work, nmaddDouble(v128.load(strip, 48), re1, nmaddDouble(v128.load(strip, 32), re0, im)), 16);
  }
}

export function substituteFront(front: usize, x: usize, stride: u32, count: u32, work: usize, back: bool): void {
  const width = tilesFor(load<u32>(front, L.PIVOTS));
  const strips = width + tilesFor(load<u32>(front, L.UPDATES));
  const span = 4 * strips * L.WORK_ROW;
  for (let n: u32 = 0; n < count; n++) exchange(front, x + n * stride, work + n * span, true, true);
  for (let m: u32 = 0; m < strips; m++) {
    const strip = back ? strips - 1 - m : m;
    const start = load<usize>(front, L.PANEL) + inPanel(strip, width);
    const end = start + min(strip, width) * L.TILE;
    for (let n: u32 = 0; n < count; n++) {
      const rows = work + n * span + 4 * strip * L.WORK_ROW;
      if (!back) stripForward(start, end, work + n * span, rows);
      if (strip < width) solveTile(end, rows, back);
      if (back) stripBackward(start, end, work + n * span, rows);
    }
  }
  for (let n: u32 = 0; n < count; n++) exchange(front, x + n * stride, work + n * span, false, !back);
}

/** Goes through the fronts from `first` to before `last`: up with L, or back down with Lᵀ. */
export function substitute(first: u32, last: u32, x: usize, stride: u32, count: u32, work: usize, back: bool): void {
  for (let n = first; n < last; n++)
    substituteFront(L.FRONTS + (back ? first + last - 1 - n : n) * L.FRONT, x, stride, count, work, back);
}
