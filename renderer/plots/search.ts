// Searches along a curve, and its check against limits.
import type { Plot } from '../../engine/model/schema-plots.ts';
import { refuse } from '../edits/selection.ts';
import { type Curve, pointAt } from './curve.ts';

/** The index of the largest of `sign` times the value, among the keys in view. On round axes, of the magnitude. */
export function extreme({ keys, x, y }: Curve, sign: number, [from, to] = [-Infinity, Infinity]): number {
  let [best, most] = [-1, -Infinity];
  for (let n = 0; n < keys.length; n++) {
    const value = sign * (x === keys ? y[n] : Math.hypot(x[n], y[n]));
    if (keys[n] >= from && keys[n] <= to && value > most) [best, most] = [n, value];
  }
  return best < 0 ? refuse('No point of the trace is in view. Zoom out.') : best;
}

/** Where the curve first crosses `level` on each side of the point `middle`. */
export function band({ keys, y, label }: Curve, middle: number, level: number): number[] {
  return [-1, 1].map((way) => {
    let n = middle;
    while ((y[n + way] - level) * (y[middle] - level) > 0) n += way;
    const key = keys[n] + ((keys[n + way] - keys[n]) * (level - y[n])) / (y[n + way] - y[n]);
    return Number.isFinite(key)
      ? key
      : refuse(
          `${label} does not cross ${level.toFixed(2)} on both sides within the sweep. Widen the sweep, or search another trace.`,
        );
  });
}

/** The key at which a curve is furthest beyond a limit; `null` if a limit lies outside it; undefined if all are met. */
export function breach(curve: Curve, limits: NonNullable<Plot['limits']>): number | null | undefined {
  let [where, most]: [number | null | undefined, number] = [undefined, 0];
  for (const { from, to, min = -Infinity, max = Infinity } of limits) {
    const inside = Array.from(curve.keys).filter((key) => (key - from) * (key - to) < 0);
    for (const key of [from, ...inside, to]) {
      const [, value = NaN] = pointAt(curve, key) ?? [];
      const excess = Math.max(value - max, min - value);
      if (excess > most) [where, most] = [key, excess];
      else if (Number.isNaN(value)) where ??= null;
    }
  }
  return where;
}
