// Joins loose triangles into a surface: equal points become one, and cracks between neighbours are closed.
import { edgesOf, extentOf, firstEqual, indices, measure, nextSide, spread } from '../geometry/triangles.ts';
import { triangleOf, type Triangles, tripleAt } from '../geometry/triangles.ts';
import { distance, dot, minus, plus, unit } from '../geometry/vectors.ts';

/** Of the solid's reach: a little over the rounding of single precision. */
const ROUNDING = 2.5e-7;
/** Of the solid's size: the widest crack that is closed. */
const CRACK = 1e-4;
/** Cracks are searched for along this direction, across which few points of a model lie level. */
const OBLIQUE = unit([1, Math.SQRT2, Math.PI]);
/** The most pairs that a search compares. Beyond that, the surface is left open. */
const MOST_PAIRS = 2e7;

/** The index of the first value that is at least `at`. */
function firstFrom(ascending: ArrayLike<number>, at: number): number {
  let low = 0;
  for (let high = ascending.length; low < high;) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < at) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Coordinates that differ by rounding alone become the commonest among them. That also levels flat faces. */
export function weld(positions: Float64Array): Triangles {
  const [points, levels] = [new Float64Array(positions.length), new Uint32Array(positions.length)];
  const { min, max } = extentOf({ points: positions, corners: levels });
  for (let axis = 0; axis < 3; axis++) {
    const sorted = new Float64Array(positions.length / 3).map((_, n) => positions[3 * n + axis]).sort();
    const slack = ROUNDING * Math.max(-min[axis], max[axis], distance(min, max) / 2);
    const [lasts, commonest]: number[][] = [[], []];
    for (let n = 0, first = -Infinity, most = 0, run = 0; n < sorted.length; n++) {
      run = sorted[n] === sorted[n - 1] ? run + 1 : 1;
      if (sorted[n] - sorted[n - 1] > slack || sorted[n] - first > 4 * slack) {
        [first, most] = [sorted[n], 0];
        lasts.push(first);
      }
      lasts[lasts.length - 1] = sorted[n];
      if (run > most) [most, commonest[lasts.length - 1]] = [run, sorted[n]];
    }
    for (let at = axis; at < positions.length; at += 3) {
      levels[at] = firstFrom(lasts, positions[at]);
      points[at] = commonest[levels[at]];
    }
  }
  return { points, corners: Uint32Array.from(firstEqual(levels, 3)) };
}

const keeping = ({ points, corners }: Triangles, keeps: (triangle: number) => boolean): Triangles => ({
  points,
  corners: corners.filter((_, side) => keeps(triangleOf(side))),
});

export function withoutDegenerate(surface: Triangles): Triangles {
  const { points, corners } = surface;
  const { areas } = measure(surface);
  const square = (side: number) => {
    const span = minus(tripleAt(points, corners[side]), tripleAt(points, corners[nextSide(side)]));
    return dot(span, span);
  };
  const kept = areas.map((area, t) => Number(area > 1e-12 * Math.max(square(3 * t), square(3 * t + 1))));
  return keeping(surface, (t) => kept[t] === 1);
}

/** One of equal triangles stays, unless they lie back to back as the wall between two bodies that touch. */
export function withoutDuplicates(surface: Triangles): Triangles {
  const { corners } = surface;
  const [sorted, facings] = [corners.slice(), new Uint8Array(corners.length / 3)];
  for (let at = 0; at < corners.length; at += 3) sorted.subarray(at, at + 3).sort();
  const first = firstEqual(sorted, 3);
  if (first.every((one, t) => one === t)) return surface;
  first.forEach((one, t) => {
    const [a, b, c] = tripleAt(corners, t);
    facings[one] |= Number(a < b) + Number(b < c) + Number(c < a);
  });
  const single = keeping(surface, (t) => first[t] === t);
  const backed = facings.filter((_, t) => first[t] === t).map((facing) => Number(facing === 3));
  const { edge, count, twin } = edgesOf(single.corners);
  const [seen, walls] = [new Set<number>(), new Set<number>()];
  backed.forEach((isBacked, seed) => {
    if (!isBacked || seen.has(seed)) return;
    seen.add(seed);
    const group = spread(twin, seed, (t) => backed[t] === 1 && !seen.has(t) && Boolean(seen.add(t)));
    const rim = group.flatMap((t) => tripleAt(edge, t)).filter((one) => count[one] !== 2);
    if (rim.length > 0 && rim.every((one) => count[one] > 2)) for (const t of group) walls.add(t);
  });
  return keeping(single, (t) => !walls.has(t));
}

/** The sides that have no neighbour, and a search among their ends. */
function borderOf({ points, corners }: Triangles) {
  const { edge, count } = edgesOf(corners);
  const sides = indices(corners.length).filter((side) => count[edge[side]] === 1);
  const height = (point: number) => dot(tripleAt(points, point), OBLIQUE);
  const ends = [...new Set(sides.flatMap((side) => [corners[side], corners[nextSide(side)]]))];
  const heights = ends.sort((a, b) => height(a) - height(b)).map(height);
  let pairs = 0;
  const near = (a: number, b: number, reach: number) => {
    const from = firstFrom(heights, Math.min(height(a), height(b)) - reach);
    const to = firstFrom(heights, Math.max(height(a), height(b)) + reach);
    return (pairs += to - from) > MOST_PAIRS ? [] : ends.slice(from, to);
  };
  return { sides, ends, near };
}

/** Joins points on open edges that almost meet. Neither moves by more than a small part of its shortest side. */
function joinEnds(surface: Triangles, widest: number): Triangles {
  const { points, corners } = surface;
  const { sides, ends, near } = borderOf(surface);
  const apart = (a: number, b: number) => distance(tripleAt(points, a), tripleAt(points, b));
  const reaches = new Map<number, number>();
  for (const side of sides) {
    const [a, b] = [corners[side], corners[nextSide(side)]];
    for (const end of [a, b]) reaches.set(end, Math.min(reaches.get(end) ?? widest, apart(a, b) / 4));
  }
  const onto = new Map<number, number>();
  for (const end of ends) {
    if (onto.has(end)) continue;
    const reach = reaches.get(end) as number;
    for (const other of near(end, end, reach))
      if (!onto.has(other) && apart(end, other) <= Math.min(reach, reaches.get(other) as number)) onto.set(other, end);
  }
  const joined = corners.map((point) => onto.get(point) ?? point);
  return joined.some((point, side) => point !== corners[side]) ? { points, corners: joined } : surface;
}

/** Splits each triangle on one of whose open sides the corners of others lie. */
function splitSides(surface: Triangles, widest: number): Triangles {
  const { points, corners } = surface;
  const { sides, near } = borderOf(surface);
  const parts = new Map<number, number[]>();
  for (const side of sides) {
    if (parts.has(triangleOf(side))) continue;
    const [a, b, c] = [side, nextSide(side), nextSide(nextSide(side))].map((one) => corners[one]);
    const [start, end, apex] = [a, b, c].map((point) => tripleAt(points, point));
    const direction = unit(minus(end, start));
    const along = (point: number) => dot(minus(tripleAt(points, point), start), direction);
    const off = (point: number) => distance(tripleAt(points, point), plus(start, direction, along(point)));
    // Far less than the triangle's height, so that the other rim of a thin plate is not taken for this one.
    const reach = Math.min(widest, distance(apex, plus(start, direction, along(c))) / 100);
    const stops = near(a, b, reach)
      .filter((point) => point !== b && along(point) > 0 && along(point) < along(b) && off(point) <= reach)
      .sort((one, other) => along(one) - along(other));
    if (stops.length > 0)
      parts.set(
        triangleOf(side),
        [a, ...stops].flatMap((from, n) => [from, stops[n] ?? b, c]),
      );
  }
  if (parts.size === 0) return surface;
  const split = indices(corners.length / 3).flatMap((t) => parts.get(t) ?? tripleAt(corners, t));
  return { points, corners: Uint32Array.from(split) };
}

/** Gives `surface` itself if it has no cracks. */
export function closeCracks(surface: Triangles): Triangles {
  if (edgesOf(surface.corners).count.every((sides) => sides !== 1)) return surface;
  const { min, max } = extentOf(surface);
  const widest = CRACK * distance(min, max);
  let closed = joinEnds(surface, widest);
  // A pass splits one of a triangle's three sides.
  for (let pass = 0; pass < 3; pass++) closed = splitSides(closed, widest / 10);
  return closed;
}
