// Assembles and factorises fronts. Threads that share a front take its strips in turn.
import { waitFor } from '../wait';
import * as L from './layout';
import { finishTile, inPanel, inTriangle, subtractProduct, tilesFor } from './tiles';

/** In tiles: a block of columns times a run of products stays in the second-level cache, and one strip in the first. */
const BLOCK: u32 = 16;
const RUN: u32 = 80;

function meet(threads: u32): void {
  if (threads === 1) return;
  const ticket = atomic.add<u32>(L.BARRIER, 1);
  const all = (ticket / threads + 1) * threads;
  if (ticket + 1 === all) atomic.notify(L.BARRIER, threads);
  else waitFor(L.BARRIER, all);
}

function firstOwn(from: u32, thread: u32, threads: u32): u32 {
  return from + ((thread + threads - (from % threads)) % threads);
}

function addChild(front: usize, child: usize, thread: u32, threads: u32): void {
  const width = tilesFor(load<u32>(front, L.PIVOTS));
  const rows = load<usize>(child, L.PARENT_ROWS);
  for (let row: u32 = 0; row < load<u32>(child, L.UPDATES); row++) {
    const target = load<u32>(rows + 4 * row);
    const strip = target >> 2;
    if (strip % threads !== thread) continue;
    const inPivots = load<usize>(front, L.PANEL) + inPanel(strip, width) + 8 * (target & 3);
    const inUpdate = load<usize>(front, L.UPDATE) + inTriangle(strip - width) + 8 * (target & 3) - width * L.TILE;
    let from = load<usize>(child, L.UPDATE) + inTriangle(row >> 2) + 8 * (row & 3);
    for (let column: u32 = 0; column <= row; column++, from += L.COLUMN) {
      const place = load<u32>(rows + 4 * column);
      const to = (place >> 2 < width ? inPivots : inUpdate) + place * L.COLUMN;
      store<f64>(to, load<f64>(to) + load<f64>(from));
      store<f64>(to, load<f64>(to, L.IMAGINARY) + load<f64>(from, L.IMAGINARY), L.IMAGINARY);
    }
  }
}

/** Fills with zeros. `memory.fill` goes byte by byte on shared memory. */
function clear(from: usize, to: usize): void {
  for (; from < to; from += 16) v128.store(from, f64x2.splat(0));
}

export function assemble(front: usize, thread: u32, threads: u32): void {
  const pivots = load<u32>(front, L.PIVOTS);
  const width = tilesFor(pivots);
  const panel = load<usize>(front, L.PANEL);
  const update = load<usize>(front, L.UPDATE);
  for (let strip = thread; strip < width + tilesFor(load<u32>(front, L.UPDATES)); strip += threads) {
    clear(panel + inPanel(strip, width), panel + inPanel(strip + 1, width));
    if (strip >= width) clear(update + inTriangle(strip - width), update + inTriangle(strip - width + 1));
  }
  for (let child = load<usize>(front, L.FIRST_CHILD); child; child = load<usize>(child, L.SIBLING))
    addChild(front, child, thread, threads);
  meet(threads);
  if (thread === 0) {
    for (let row = pivots; row >> 2 < width; row++)
      store<f64>(panel + inTriangle(row >> 2) + row * L.COLUMN + 8 * (row & 3), 1);
    for (let entry = load<u32>(front, L.FIRST_ENTRY); entry < load<u32>(front, L.LAST_ENTRY); entry++) {
      const to = panel + load<usize>(load<usize>(L.ENTRY_OFFSETS) + 4 * entry);
      const value = load<usize>(L.ENTRY_VALUES) + 16 * entry;
      store<f64>(to, load<f64>(to) + load<f64>(value));
      store<f64>(to, load<f64>(to, L.IMAGINARY) + load<f64>(value, 8), L.IMAGINARY);
    }
  }
  meet(threads);
}

/** Subtracts the products of the first `done` tile columns from the columns `from` to before `to`. */
export function updateBlock(front: usize, from: u32, to: u32, done: u32, thread: u32, threads: u32): void {
  const width = tilesFor(load<u32>(front, L.PIVOTS));
  const strips = width + tilesFor(load<u32>(front, L.UPDATES));
  const panel = load<usize>(front, L.PANEL);
  for (let run: u32 = 0; run < done; run += RUN) {
    const start = panel + run * L.TILE;
    const bytes = min(RUN, done - run) * L.TILE;
    for (let strip = firstOwn(from, thread, threads); strip < strips; strip += threads) {
      const target =
        from < width
          ? panel + inPanel(strip, width)
          : load<usize>(front, L.UPDATE) + inTriangle(strip - width) - width * L.TILE;
      for (let column = from; column < min(to, strip + 1); column++)
        subtractProduct(target + column * L.TILE, start + inPanel(strip, width), start + inPanel(column, width), bytes);
    }
  }
}

export function finishStrip(panel: usize, width: u32, strip: u32, from: u32, to: u32): void {
  const own = panel + inPanel(strip, width);
  for (let column = from; column < min(to, strip + 1); column++) {
    const pivots = panel + inTriangle(column);
    if (column > from)
      subtractProduct(own + column * L.TILE, own + from * L.TILE, pivots + from * L.TILE, (column - from) * L.TILE);
    finishTile(own + column * L.TILE, pivots + column * L.TILE);
  }
}

/** Factorises the fronts from `first` to before `last`. */
export function factorise(first: u32, last: u32, thread: u32, threads: u32): void {
  for (let n = first; n < last; n++) {
    const front = L.FRONTS + n * L.FRONT;
    const width = tilesFor(load<u32>(front, L.PIVOTS));
    const strips = width + tilesFor(load<u32>(front, L.UPDATES));
    const panel = load<usize>(front, L.PANEL);
    assemble(front, thread, threads);
    for (let from: u32 = 0; from < width; from += BLOCK) {
      const to = min(from + BLOCK, width);
      updateBlock(front, from, to, from, thread, threads);
      meet(threads);
      for (let strip = from; strip < to && thread === 0; strip++) finishStrip(panel, width, strip, from, to);
      meet(threads);
      for (let strip = firstOwn(to, thread, threads); strip < strips; strip += threads)
        finishStrip(panel, width, strip, from, to);
      meet(threads);
    }
    for (let from = width; from < strips; from += BLOCK) updateBlock(front, from, from + BLOCK, width, thread, threads);
  }
}
