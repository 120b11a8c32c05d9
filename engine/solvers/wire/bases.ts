// The currents that the solution is a sum of. A triangle carries one ampere through a point, from one segment into the
// next. Each triangle that closes a loop is replaced by that whole loop, which has exactly no charge: otherwise, at
// low frequencies, the rounding of the charges' large terms would swamp the loop's inductance.
import type { Segment } from '../../fields/wires.ts';
import type { Vec3 } from '../../model/problem.ts';

/** By segment: the current along it at its start and at its end. */
export type Basis = Map<number, [number, number]>;

/** An end of a segment. The ground counts as one more segment. */
interface Tip {
  segment: number;
  end: number;
}

/** From the first into the second. */
type Triangle = [Tip, Tip];

function trianglesOf(segments: Segment[], grounded: Set<Vec3>): Triangle[] {
  const firsts = new Map([...grounded].map((point) => [point, { segment: segments.length, end: 0 }]));
  return segments.flatMap(({ from, to }, segment) =>
    [from, to].flatMap((point, end): Triangle[] => {
      const first = firsts.get(point);
      if (!first) firsts.set(point, { segment, end });
      return first ? [[first, { segment, end }]] : [];
    }),
  );
}

/** Segments that meet share the very same point. Loops come last. */
export function basesOf(segments: Segment[], grounded: Set<Vec3>): Basis[] {
  const triangles = trianglesOf(segments, grounded);
  const around = Array.from({ length: segments.length + 1 }, (): Triangle[] => []);
  for (const triangle of triangles) for (const { segment } of triangle) around[segment].push(triangle);

  // A spanning forest, with each segment's way towards its root.
  const [depths, ways, tree] = [around.map(() => -1), new Map<number, Triangle>(), new Set<Triangle>()];
  around.forEach((_, root) => {
    if (depths[root] >= 0) return;
    depths[root] = 0;
    const queue = [root];
    for (const here of queue) {
      for (const triangle of around[here]) {
        const [near, far] = triangle[0].segment === here ? triangle : triangle.toReversed();
        if (depths[far.segment] >= 0) continue;
        depths[far.segment] = depths[here] + 1;
        ways.set(far.segment, [far, near]);
        tree.add(triangle);
        queue.push(far.segment);
      }
    }
  });

  const loopOf = (chord: Triangle): Triangle[] => {
    const path = [chord];
    for (let [tail, head] = chord.map(({ segment }) => segment); tail !== head;) {
      const forward = depths[head] >= depths[tail];
      const [low, high] = ways.get(forward ? head : tail) as Triangle;
      path.push(forward ? [low, high] : [high, low]);
      if (forward) head = high.segment;
      else tail = high.segment;
    }
    return path;
  };
  const sumOf = (path: Triangle[]): Basis => {
    const basis: Basis = new Map();
    for (const triangle of path) {
      triangle.forEach(({ segment, end }, entering) => {
        const currents = basis.get(segment) ?? [0, 0];
        currents[end] += end === entering ? -1 : 1;
        basis.set(segment, currents);
      });
    }
    basis.delete(segments.length);
    return basis;
  };
  const loops = triangles.filter((triangle) => !tree.has(triangle)).map(loopOf);
  return [...[...tree].map((triangle) => [triangle]), ...loops].map(sumOf);
}
