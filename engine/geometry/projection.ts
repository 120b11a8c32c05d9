// Triangles seen along an axis, sorted into the bins of a grid, so that a line along it meets only a few.
import type { Axis } from '../model/problem.ts';
import { across } from './bounds.ts';
import type { Triangles } from './triangles.ts';

/** Long thin triangles lie in many bins, so the grid is made coarser until they average about this many. */
const BINS_A_TRIANGLE = 24;
const SAMPLES = 4096;

/** How many of the ascending `lines` lie at or below a position. */
function binOf(lines: Float64Array, at: number): number {
  let low = 0;
  for (let high = lines.length; low < high;) {
    const middle = (low + high) >> 1;
    if (lines[middle] <= at) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Half of them evenly spaced, and half where the points crowd. */
function dividers(points: Float64Array, axis: Axis, count: number): Float64Array {
  const every = Math.ceil(points.length / 3 / SAMPLES);
  const values = new Float64Array(Math.floor(points.length / 3 / every)).map((_, n) => points[3 * every * n + axis]);
  const [low, high] = [values.sort()[0], values[values.length - 1]];
  const parts = Array.from({ length: count >> 1 }, (_, n) => (n + 0.5) / (count >> 1));
  const lines = parts.flatMap((part) => [low + part * (high - low), values[Math.floor(part * values.length)]]);
  return Float64Array.from(new Set(lines)).sort();
}

/**
 * Whether the side from (u, v) at `from` to that at `to` passes to the right of a point, signed by its direction.
 * It is judged from its lower end, so the two triangles on an edge round alike, and no line slips between them.
 */
function passes(flat: Float64Array, from: number, to: number, u: number, v: number): number {
  const rises = flat[to + 1] > v;
  if (flat[from + 1] > v === rises) return 0;
  const low = rises ? from : to;
  const high = rises ? to : from;
  const right = (v - flat[low + 1]) * (flat[high] - flat[low]) > (u - flat[low]) * (flat[high + 1] - flat[low + 1]);
  return right ? (rises ? 1 : -1) : 0;
}

/** u and v are the axes across the view. */
export class Projection {
  private readonly chosen: number[];
  /** u and v of the three corners of each chosen triangle. */
  private readonly flat: Float64Array;
  private lines: Float64Array[] = [];
  /** The triangles of bin n are `members` from `starts[n]` up to `starts[n + 1]`. */
  private readonly starts: Uint32Array;
  private readonly members: Uint32Array;

  constructor({ points, corners }: Triangles, axis: Axis, chosen: number[]) {
    const axes = across(axis);
    this.chosen = chosen;
    this.flat = new Float64Array(6 * chosen.length).map(
      (_, at) => points[3 * corners[3 * chosen[Math.floor(at / 6)] + ((at % 6) >> 1)] + axes[at % 2]],
    );
    for (let count = Math.floor(Math.sqrt(chosen.length)); ; count = Math.floor(0.7 * count)) {
      this.lines = axes.map((a) => dividers(points, a, count));
      if (this.meanLength() <= BINS_A_TRIANGLE) break;
    }
    const starts = new Uint32Array((this.lines[0].length + 1) * (this.lines[1].length + 1) + 1);
    const runs: number[] = [];
    for (let n = 0; n < chosen.length; n++) this.cover(n, runs);
    for (let at = 0; at < runs.length; at += 3) for (let bin = runs[at + 1]; bin <= runs[at + 2]; bin++) starts[bin]++;
    for (let bin = 1; bin < starts.length; bin++) starts[bin] += starts[bin - 1];
    const members = new Uint32Array(starts[starts.length - 1]);
    for (let at = runs.length - 3; at >= 0; at -= 3)
      for (let bin = runs[at + 1]; bin <= runs[at + 2]; bin++) members[--starts[bin]] = runs[at];
    [this.starts, this.members] = [starts, members];
  }

  /** Visits the triangles whose outline runs around a point, with 1 for counter-clockwise and −1 for clockwise. */
  forEachAround(u: number, v: number, visit: (triangle: number, turns: number) => void): void {
    const { flat, members } = this;
    const bin = this.binAt(u, v);
    for (let at = this.starts[bin], end = this.starts[bin + 1]; at < end; at++) {
      const a = 6 * members[at];
      const turns = passes(flat, a, a + 2, u, v) + passes(flat, a + 2, a + 4, u, v) + passes(flat, a + 4, a, u, v);
      if (turns !== 0) visit(this.chosen[members[at]], turns);
    }
  }

  /** Visits the triangles whose bounds meet a rectangle and that come near it, some of them several times. */
  forEachNear(lowU: number, lowV: number, highU: number, highV: number, visit: (triangle: number) => void): void {
    const { flat, members, starts } = this;
    const [first, last] = [this.binAt(lowU, lowV), this.binAt(highU, highV)];
    const columns = this.binAt(highU, lowV) - first + 1;
    const reaches = (a: number, low: number, high: number) =>
      Math.max(flat[a], flat[a + 2], flat[a + 4]) >= low && Math.min(flat[a], flat[a + 2], flat[a + 4]) <= high;
    for (let bin = first; bin <= last; bin += this.lines[0].length + 1) {
      for (let at = starts[bin]; at < starts[bin + columns]; at++)
        if (reaches(6 * members[at], lowU, highU) && reaches(6 * members[at] + 1, lowV, highV))
          visit(this.chosen[members[at]]);
    }
  }

  private binAt(u: number, v: number): number {
    return binOf(this.lines[0], u) + (this.lines[0].length + 1) * binOf(this.lines[1], v);
  }

  /** In bins, along both axes together. The samples are unevenly spaced, since triangles often come in patterns. */
  private meanLength(): number {
    let [sum, count] = [0, 0];
    for (let n = 0; n < this.chosen.length; n += 1 + (count++ % Math.ceil((2 * this.chosen.length) / SAMPLES))) {
      for (let m = 0; m < 2; m++) {
        const bins = [0, 2, 4].map((corner) => binOf(this.lines[m], this.flat[6 * n + corner + m]));
        sum += Math.max(...bins) - Math.min(...bins);
      }
    }
    return sum / Math.max(1, count);
  }

  /** Adds the number of a triangle, and the first and last bin that it touches, for each row. */
  private cover(n: number, runs: number[]): void {
    const { flat } = this;
    const [columns, rows] = this.lines;
    const last = binOf(rows, Math.max(flat[6 * n + 1], flat[6 * n + 3], flat[6 * n + 5]));
    for (let row = binOf(rows, Math.min(flat[6 * n + 1], flat[6 * n + 3], flat[6 * n + 5])); row <= last; row++) {
      const bottom = row > 0 ? rows[row - 1] : -Infinity;
      const top = row < rows.length ? rows[row] : Infinity;
      let low = Infinity;
      let high = -Infinity;
      for (let side = 0; side < 6; side += 2) {
        const from = 6 * n + side;
        const to = 6 * n + ((side + 2) % 6);
        if (Math.max(flat[from + 1], flat[to + 1]) < bottom || Math.min(flat[from + 1], flat[to + 1]) > top) continue;
        const run = flat[to] - flat[from];
        const rise = flat[to + 1] - flat[from + 1];
        const one = rise === 0 ? 0 : Math.min(1, Math.max(0, (bottom - flat[from + 1]) / rise));
        const other = rise === 0 ? 1 : Math.min(1, Math.max(0, (top - flat[from + 1]) / rise));
        const rounding = 1e-12 * (Math.abs(run) + Math.abs(flat[from]));
        low = Math.min(low, flat[from] + Math.min(one * run, other * run) - rounding);
        high = Math.max(high, flat[from] + Math.max(one * run, other * run) + rounding);
      }
      const start = (columns.length + 1) * row;
      runs.push(n, start + binOf(columns, low), start + binOf(columns, high));
    }
  }
}
