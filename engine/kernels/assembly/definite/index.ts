// Solves with the factor of a real, positive definite matrix. The fronts are those of `frontal` without the imaginary
// parts: a strip holds four numbers for each column. Each row of the work space has two lanes, which add up.
import * as L from '../frontal/layout';
import { inPanel, tilesFor } from '../frontal/tiles';
import { nmaddDouble } from '../simd';

const COLUMN: u32 = 32;
const TILE: u32 = 128;
const ROW: u32 = 16;

function rowAt(at: usize): f64 {
  return load<f64>(at) + load<f64>(at, 8);
}

/** Solves for four rows with a diagonal tile, whose own diagonal is stored inverted, or with its transpose. */
function solveTile(tile: usize, rows: usize, transposed: bool): void {
  for (let n: u32 = 0; n < 4; n++) {
    const row = transposed ? 3 - n : n;
    let sum = rowAt(rows + row * ROW);
    for (let m: u32 = 0; m < n; m++) {
      const other = transposed ? 3 - m : m;
      sum -= load<f64>(tile + min(row, other) * COLUMN + 8 * max(row, other)) * load<f64>(rows + other * ROW);
    }
    v128.store(rows + row * ROW, f64x2(sum * load<f64>(tile + row * (COLUMN + 8)), 0));
  }
}

/** rows −= strip·work. Two columns at a time hide the latency of the sums. */
function stripForward(strip: usize, end: usize, work: usize, rows: usize): void {
  let upper = f64x2(load<f64>(rows), load<f64>(rows, 16));
  let lower = f64x2(load<f64>(rows, 32), load<f64>(rows, 48));
  let upperToo = f64x2.splat(0);
  let lowerToo = upperToo;
  for (; strip < end; strip += 2 * COLUMN, work += 2 * ROW) {
    const one = v128.load64_splat(work);
    const other = v128.load64_splat(work, 16);
    upper = nmaddDouble(v128.load(strip), one, upper);
    lower = nmaddDouble(v128.load(strip, 16), one, lower);
    upperToo = nmaddDouble(v128.load(strip, 32), other, upperToo);
    lowerToo = nmaddDouble(v128.load(strip, 48), other, lowerToo);
  }
  upper = f64x2.add(upper, upperToo);
  lower = f64x2.add(lower, lowerToo);
  store<f64>(rows, f64x2.extract_lane(upper, 0));
  store<f64>(rows, f64x2.extract_lane(upper, 1), 16);
  store<f64>(rows, f64x2.extract_lane(lower, 0), 32);
  store<f64>(rows, f64x2.extract_lane(lower, 1), 48);
}

/** work −= stripᵀ·rows. */
function stripBackward(strip: usize, end: usize, work: usize, rows: usize): void {
  const upper = f64x2(load<f64>(rows), load<f64>(rows, 16));
  const lower = f64x2(load<f64>(rows, 32), load<f64>(rows, 48));
  for (; strip < end; strip += 2 * COLUMN, work += 2 * ROW) {
    v128.store(work, nmaddDouble(v128.load(strip, 16), lower, nmaddDouble(v128.load(strip), upper, v128.load(work))));
    v128.store(
      work,
      nmaddDouble(v128.load(strip, 48), lower, nmaddDouble(v128.load(strip, 32), upper, v128.load(work, 16))),
      16,
    );
  }
}

/** Exported so that it is not inlined: the runtime swaps in optimised code only between calls. */
export function substituteFront(front: usize, x: usize, work: usize, back: bool): void {
  const pivots = load<u32>(front, L.PIVOTS);
  const updates = load<u32>(front, L.UPDATES);
  const width = tilesFor(pivots);
  const strips = width + tilesFor(updates);
  const own = x + 8 * load<u32>(front, L.FIRST_PIVOT);
  const unknowns = load<usize>(front, L.UNKNOWNS);
  const below = work + 4 * width * ROW;
  for (let row: u32 = 0; row < 4 * width; row++)
    v128.store(work + row * ROW, f64x2(row < pivots ? load<f64>(own + 8 * row) : 0, 0));
  for (let row: u32 = 0; row < 4 * (strips - width); row++)
    v128.store(below + row * ROW, f64x2(row < updates ? load<f64>(x + 8 * load<u32>(unknowns + 4 * row)) : 0, 0));
  for (let n: u32 = 0; n < strips; n++) {
    const strip = back ? strips - 1 - n : n;
    const start = load<usize>(front, L.PANEL) + (inPanel(strip, width) >> 1);
    const end = start + min(strip, width) * TILE;
    const rows = work + 4 * strip * ROW;
    if (!back) stripForward(start, end, work, rows);
    if (strip < width) solveTile(end, rows, back);
    if (back) stripBackward(start, end, work, rows);
  }
  for (let row: u32 = 0; row < pivots; row++) store<f64>(own + 8 * row, load<f64>(work + row * ROW));
  for (let row: u32 = 0; row < updates && !back; row++)
    store<f64>(x + 8 * load<u32>(unknowns + 4 * row), load<f64>(below + row * ROW));
}

/** Up through the fronts with L, and back down with Lᵀ. */
export function substitute(fronts: u32, x: usize, work: usize): void {
  for (let n: u32 = 0; n < fronts; n++) substituteFront(L.FRONTS + n * L.FRONT, x, work, false);
  for (let n = fronts; n > 0; n--) substituteFront(L.FRONTS + (n - 1) * L.FRONT, x, work, true);
}
