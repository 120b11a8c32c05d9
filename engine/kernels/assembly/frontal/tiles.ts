// Arithmetic on tiles. The factorisation is A = L·Lᵀ without conjugation: LDLᵀ with √D taken into L.
// The diagonal of L is stored inverted.
import { maddDouble, nmaddDouble } from '../simd';
import { COLUMN, IMAGINARY, TILE } from './layout';

export function tilesFor(count: u32): u32 {
  return (count + 3) >> 2;
}

/** The offset of a strip in a triangle. */
export function inTriangle(strip: u32): usize {
  return ((strip * (strip + 1)) >> 1) * TILE;
}

/** The offset of a strip in a panel that is `width` tiles wide. */
export function inPanel(strip: u32, width: u32): usize {
  return strip < width ? inTriangle(strip) : inTriangle(width) + (strip - width) * width * TILE;
}

/** c −= a·bᵀ for a tile c, over `bytes` of the strips a and b. Two columns at a time fill the registers. */
export function subtractProduct(c: usize, a: usize, b: usize, bytes: usize): void {
  for (let half = 0; half < 2; half++, c += 2 * COLUMN, b += 16) {
    // The names give the part, the pair of rows and the column.
    let re00 = v128.load(c);
    let re10 = v128.load(c, 16);
    let im00 = v128.load(c, 32);
    let im10 = v128.load(c, 48);
    let re01 = v128.load(c, 64);
    let re11 = v128.load(c, 80);
    let im01 = v128.load(c, 96);
    let im11 = v128.load(c, 112);
    for (let left = a, right = b, end = a + bytes; left < end; left += COLUMN, right += COLUMN) {
      const re0 = v128.load(left);
      const re1 = v128.load(left, 16);
      const im0 = v128.load(left, 32);
      const im1 = v128.load(left, 48);
      let factor = v128.load64_splat(right);
      re00 = nmaddDouble(re0, factor, re00);
      re10 = nmaddDouble(re1, factor, re10);
      im00 = nmaddDouble(im0, factor, im00);
      im10 = nmaddDouble(im1, factor, im10);
      factor = v128.load64_splat(right, 8);
      re01 = nmaddDouble(re0, factor, re01);
      re11 = nmaddDouble(re1, factor, re11);
      im01 = nmaddDouble(im0, factor, im01);
      im11 = nmaddDouble(im1, factor, im11);
      factor = v128.load64_splat(right, IMAGINARY);
      re00 = maddDouble(im0, factor, re00);
      re10 = maddDouble(im1, factor, re10);
      im00 = nmaddDouble(re0, factor, im00);
      im10 = nmaddDouble(re1, factor, im10);
      factor = v128.load64_splat(right, IMAGINARY + 8);
      re01 = maddDouble(im0, factor, re01);
      re11 = maddDouble(im1, factor, re11);
      im01 = nmaddDouble(re0, factor, im01);
      im11 = nmaddDouble(re1, factor, im11);
    }
    v128.store(c, re00);
    v128.store(c, re10, 16);
    v128.store(c, im00, 32);
    v128.store(c, im10, 48);
    v128.store(c, re01, 64);
    v128.store(c, re11, 80);
    v128.store(c, im01, 96);
    v128.store(c, im11, 112);
  }
}

/** Sets the column at `to` to keep·(itself) + (re + j·im)·(the column at `from`). */
function combine(to: usize, keep: bool, from: usize, re: f64, im: f64): void {
  for (let rows = 0; rows < IMAGINARY; rows += 16) {
    const real = v128.load(from + rows);
    const imaginary = v128.load(from + rows, IMAGINARY);
    const oldReal = keep ? v128.load(to + rows) : f64x2.splat(0);
    const oldImaginary = keep ? v128.load(to + rows, IMAGINARY) : f64x2.splat(0);
    v128.store(to + rows, nmaddDouble(imaginary, f64x2.splat(im), maddDouble(real, f64x2.splat(re), oldReal)));
    v128.store(
      to + rows,
      maddDouble(real, f64x2.splat(im), maddDouble(imaginary, f64x2.splat(re), oldImaginary)),
      IMAGINARY,
    );
  }
}

/** tile ← tile·diagonal⁻ᵀ, or the factor of the tile if it is the diagonal one itself. */
export function finishTile(tile: usize, diagonal: usize): void {
  for (let column: usize = 0; column < 4; column++) {
    const target = tile + column * COLUMN;
    for (let k: usize = 0; k < column; k++) {
      const factor = diagonal + k * COLUMN + 8 * column;
      combine(target, true, tile + k * COLUMN, -load<f64>(factor), -load<f64>(factor, IMAGINARY));
    }
    const pivot = diagonal + column * (COLUMN + 8);
    let re = load<f64>(pivot);
    let im = load<f64>(pivot, IMAGINARY);
    if (tile === diagonal) {
      const size = Math.sqrt(re * re + im * im);
      const large = Math.sqrt((size + Math.abs(re)) / 2);
      const small = im / (2 * large);
      im = -(re >= 0 ? small : large) / size;
      re = (re >= 0 ? large : small) / size;
    }
    combine(target, false, target, re, im);
    if (tile !== diagonal) continue;
    store<f64>(pivot, re);
    store<f64>(pivot, im, IMAGINARY);
  }
}
