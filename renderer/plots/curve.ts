// A line of a plot, and what can be read from it.
export interface Curve {
  label: string;
  colour: string;
  dash: number[];
  /** One of a family, behind the others and without an entry in the legend. */
  faint?: boolean;
  /** What markers stand at: frequency, time or angle, rising. On straight axes it is `x`. */
  keys: ArrayLike<number>;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** A point in words. */
  read(x: number, y: number, key: number): string;
}

export const COLOURS = ['#2f7df0', '#e8710a', '#12a37f', '#c653c9', '#d9a400', '#e0484f', '#14a9c9', '#8b8f98'];

/** The last index whose key is not above `key`, or 0. */
export function indexBelow(keys: ArrayLike<number>, key: number): number {
  let [low, high] = [0, keys.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (keys[middle] <= key) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Between two points, on the straight line that is drawn. Undefined beyond the ends. */
export function pointAt({ keys, x, y }: Curve, key: number): [number, number] | undefined {
  const n = indexBelow(keys, key);
  if (keys[n] === key) return [x[n], y[n]];
  const part = (key - keys[n]) / (keys[n + 1] - keys[n]);
  return part >= 0 ? [x[n] + part * (x[n + 1] - x[n]), y[n] + part * (y[n + 1] - y[n])] : undefined;
}

export function readAt(curve: Curve, key: number): string {
  const point = pointAt(curve, key);
  return point?.every(Number.isFinite) ? curve.read(...point, key) : '–';
}

/** The lowest and the highest point of each of `columns` strips from `from` to `to`, so that no peak is lost. */
export function thinned({ x, y }: Curve, from: number, to: number, columns: number): { x: number; y: number }[] {
  const [first, last] = [indexBelow(x, from), Math.min(x.length - 1, indexBelow(x, to) + 1)];
  const points = [];
  for (let n = first; n <= last;) {
    const end = n === first || n === last ? -Infinity : x[n] + (to - from) / columns;
    let [low, high] = [n, n];
    for (n++; n < last && x[n] < end; n++) {
      if (y[n] < y[low]) low = n;
      if (y[n] > y[high]) high = n;
    }
    for (const at of low === high ? [low] : [Math.min(low, high), Math.max(low, high)])
      points.push({ x: x[at], y: y[at] });
  }
  return points;
}

/** For a curve that may turn back: without the points that are within `gap` of the one before. */
export function spaced({ x, y }: Curve, gap: number): { x: number; y: number }[] {
  const points = [{ x: x[0], y: y[0] }];
  for (let n = 1; n < x.length; n++) {
    const last = points[points.length - 1];
    if (n === x.length - 1 || !(Math.abs(x[n] - last.x) + Math.abs(y[n] - last.y) < gap))
      points.push({ x: x[n], y: y[n] });
  }
  return points;
}
