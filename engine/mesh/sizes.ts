// The wanted cell size along one axis, and lines that follow it.

/** No cell between `from` and `to` is larger than `cell`. `cause` names what asks for it. */
export interface Demand {
  from: number;
  to: number;
  cell: number;
  cause: string;
}

/** The index of the last value that is at most `at`, or 0. */
export function floorIndex(ascending: ArrayLike<number>, at: number): number {
  let [low, high] = [0, ascending.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (ascending[middle] <= at) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function nearestIndex(ascending: ArrayLike<number>, at: number): number {
  const below = floorIndex(ascending, at);
  return ascending[below + 1] - at < at - ascending[below] ? below + 1 : below;
}

const SAMPLES_PER_CELL = 8;
/** A cell may be this much too large before its interval gets another. */
const SLACK = 0.05;
const STRETCH = 0.2;

/** The largest size that meets all demands and changes by at most `growth` from cell to cell. */
export class Sizes {
  private readonly knots: number[];
  private readonly atKnot: number[];
  /** From each knot to the next. */
  private readonly caps: number[];
  private readonly slope: number;

  /** The first demand must span the axis. */
  constructor(demands: Demand[], growth: number) {
    const clip = (at: number) => Math.min(Math.max(at, demands[0].from), demands[0].to);
    const knots = [...new Set(demands.flatMap(({ from, to }) => [clip(from), clip(to)]))].sort((a, b) => a - b);
    const [atKnot, caps] = [knots.map(() => Infinity), knots.map(() => Infinity)];
    for (const { from, to, cell } of demands) {
      const last = floorIndex(knots, to);
      for (let n = floorIndex(knots, from); n <= last; n++) {
        atKnot[n] = Math.min(atKnot[n], cell);
        if (n < last) caps[n] = Math.min(caps[n], cell);
      }
    }
    const slope = Math.log(growth);
    const spread = (from: number, to: number) =>
      (atKnot[to] = Math.min(atKnot[to], atKnot[from] + slope * Math.abs(knots[to] - knots[from])));
    for (let n = 1; n < knots.length; n++) spread(n - 1, n);
    for (let n = knots.length - 1; n > 0; n--) spread(n, n - 1);
    [this.knots, this.atKnot, this.caps, this.slope] = [knots, atKnot, caps, slope];
  }

  at(position: number): number {
    const { knots, atKnot, slope } = this;
    const n = Math.min(floorIndex(knots, position), knots.length - 2);
    const fromKnot = (m: number) => atKnot[m] + slope * Math.abs(position - knots[m]);
    return Math.min(this.caps[n], fromKnot(n), fromKnot(n + 1));
  }

  /** No less than this many cells are needed; quick even when the answer is absurd. */
  leastCells(): number {
    return this.knots.slice(1).reduce((sum, end, n) => sum + (end - this.knots[n]) / this.caps[n], 0);
  }

  /** The lines after `from`, up to and including `to`. Mirrored demands give mirrored lines. A `wanted` count is taken if it is near the usual one. */
  divide(from: number, to: number, even = false, wanted = 0): number[] {
    const middle = (from + to) / 2;
    const [lower, upper] = [this.walk(from, middle), this.walk(to, middle)];
    const total = lower.total + upper.total;
    const least = Math.max(1, Math.ceil(total * (1 - SLACK)));
    const usual = even && least > 1 ? least + (least % 2) : least;
    const count = wanted > 0 && Math.abs(wanted - usual) <= 1 + STRETCH * usual ? wanted : usual;
    return Array.from({ length: count }, (_, n) => {
      const cells = (total * (n + 1)) / count;
      return n === count - 1 ? to : cells <= lower.total ? lower.after(cells) : upper.after(total - cells);
    });
  }

  /** Counts cells, fractions included, on the way from one position to another. */
  private walk(from: number, to: number): { total: number; after: (cells: number) => number } {
    const sign = Math.sign(to - from);
    const [positions, counts] = [[from], [0]];
    let total = 0;
    for (let at = from; at !== to;) {
      const step = Math.max(this.at(at) / SAMPLES_PER_CELL, 1e-15 * Math.abs(at));
      const next = step < sign * (to - at) ? at + sign * step : to;
      counts.push((total += Math.abs(next - at) / this.at((at + next) / 2)));
      positions.push((at = next));
    }
    const after = (cells: number) => {
      const n = Math.min(floorIndex(counts, cells), counts.length - 2);
      return positions[n] + ((positions[n + 1] - positions[n]) * (cells - counts[n])) / (counts[n + 1] - counts[n]);
    };
    return { total, after };
  }
}
