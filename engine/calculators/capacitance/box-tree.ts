// Finds what lies near a point or in a box, among many things with bounds.
import { enclosing, meet } from '../../geometry/bounds.ts';
import { mainAxis, minus } from '../../geometry/vectors.ts';
import type { Bounds, Vec3 } from '../../model/problem.ts';

const LEAF = 8;

export function squaredDistanceTo({ min, max }: Bounds, point: Vec3): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) {
    const at = point[axis];
    const beyond = at < min[axis] ? min[axis] - at : at > max[axis] ? at - max[axis] : 0;
    sum += beyond * beyond;
  }
  return sum;
}

export class BoxTree<T extends { bounds: Bounds }> {
  private readonly bounds: Bounds;
  private readonly items: T[] = [];
  private readonly halves: BoxTree<T>[] = [];

  constructor(items: T[]) {
    this.bounds = enclosing(items.map(({ bounds }) => bounds));
    if (items.length <= LEAF) {
      this.items = items;
      return;
    }
    const middle = ({ bounds: { min, max } }: T) => min.map((at, axis) => at + max[axis]) as Vec3;
    const spread = enclosing(items.map(middle).map((point) => ({ min: point, max: point })));
    const axis = mainAxis(minus(spread.max, spread.min));
    const sorted = items.toSorted((a, b) => middle(a)[axis] - middle(b)[axis]);
    this.halves = [sorted.slice(0, items.length >> 1), sorted.slice(items.length >> 1)].map(
      (half) => new BoxTree(half),
    );
  }

  meeting(box: Bounds, found: T[] = []): T[] {
    if (!meet(this.bounds, box)) return found;
    for (const item of this.items) if (meet(item.bounds, box)) found.push(item);
    for (const half of this.halves) half.meeting(box, found);
    return found;
  }

  /** The least `measure`, if it is below `best`. No measure may be less than the distance to the item's bounds. */
  least(point: Vec3, measure: (item: T, point: Vec3) => number, best = Infinity): number {
    for (const item of this.items)
      if (squaredDistanceTo(item.bounds, point) < best * best) best = Math.min(best, measure(item, point));
    const { halves } = this;
    if (halves.length === 0) return best;
    const a = squaredDistanceTo(halves[0].bounds, point);
    const b = squaredDistanceTo(halves[1].bounds, point);
    if (Math.min(a, b) < best * best) best = halves[a <= b ? 0 : 1].least(point, measure, best);
    return Math.max(a, b) < best * best ? halves[a <= b ? 1 : 0].least(point, measure, best) : best;
  }
}
