// Surfaces of triangles in flat arrays. Side 3 t + n of triangle t runs from its corner n to the next.
import type { Bounds, Vec3 } from '../model/problem.ts';

export interface Triangles {
  /** x, y and z of each point. */
  points: Float64Array;
  /** Three points a triangle, counter-clockwise from outside. */
  corners: Uint32Array;
}

export const tripleAt = (values: ArrayLike<number>, n: number): Vec3 => [
  values[3 * n],
  values[3 * n + 1],
  values[3 * n + 2],
];
export const triangleOf = (side: number): number => Math.floor(side / 3);
export const nextSide = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);
export const indices = (count: number): number[] => Array.from({ length: count }, (_, n) => n);
export const cornerPoints = ({ points, corners }: Triangles, triangle: number): Vec3[] =>
  tripleAt(corners, triangle).map((point) => tripleAt(points, point));

/** Of the `chosen` triangles, or of all points. */
export function extentOf({ points, corners }: Triangles, chosen?: number[]): Bounds {
  const [min, max]: Vec3[] = [Infinity, -Infinity].map((at) => [at, at, at]);
  for (let n = 0, count = chosen ? 3 * chosen.length : points.length / 3; n < count; n++) {
    const point = chosen ? corners[3 * chosen[triangleOf(n)] + (n % 3)] : n;
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], points[3 * point + axis]);
      max[axis] = Math.max(max[axis], points[3 * point + axis]);
    }
  }
  return { min, max };
}

/** The area and the unit normal of each triangle. One without area has the normal 0. */
export function measure({ points, corners }: Triangles): { areas: Float64Array; normals: Float64Array } {
  const [areas, normals] = [new Float64Array(corners.length / 3), new Float64Array(corners.length)];
  for (let at = 0; at < corners.length; at += 3) {
    const a = 3 * corners[at];
    const b = 3 * corners[at + 1];
    const c = 3 * corners[at + 2];
    let square = 0;
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      normals[at + axis] =
        (points[b + u] - points[a + u]) * (points[c + v] - points[a + v]) -
        (points[b + v] - points[a + v]) * (points[c + u] - points[a + u]);
      square += normals[at + axis] ** 2;
    }
    const length = Math.sqrt(square);
    areas[at / 3] = length / 2;
    for (let axis = 0; axis < 3; axis++) normals[at + axis] /= length || 1;
  }
  return { areas, normals };
}

/** The cosine of the angle between two triangles. */
export const alignment = (normals: Float64Array, one: number, other: number): number =>
  normals[3 * one] * normals[3 * other] +
  normals[3 * one + 1] * normals[3 * other + 1] +
  normals[3 * one + 2] * normals[3 * other + 2];

/** Of a closed surface; negative if it faces inward. */
export function volumeOf(surface: Triangles): number {
  const { points, corners } = surface;
  const { areas, normals } = measure(surface);
  return areas.reduce((sum, area, t) => {
    let height = 0;
    for (let axis = 0; axis < 3; axis++)
      height += normals[3 * t + axis] * (points[3 * corners[3 * t] + axis] - points[3 * corners[0] + axis]);
    return sum + (area * height) / 3;
  }, 0);
}

export function turnOver(corners: Uint32Array, triangle: number): void {
  const second = corners[3 * triangle + 1];
  corners[3 * triangle + 1] = corners[3 * triangle + 2];
  corners[3 * triangle + 2] = second;
}

export const insideOut = ({ points, corners }: Triangles): Triangles => ({
  points,
  corners: corners.map((point, side) => (side % 3 === 0 ? point : corners[side % 3 === 1 ? side + 1 : side - 1])),
});

/** Some of the triangles, with only their points, numbered in the order of use. */
export function subset({ points, corners }: Triangles, chosen: number[]): Triangles {
  const numbers = new Map<number, number>();
  const kept = new Uint32Array(3 * chosen.length).map((_, side) => {
    const point = corners[3 * chosen[triangleOf(side)] + (side % 3)];
    if (!numbers.has(point)) numbers.set(point, numbers.size);
    return numbers.get(point) as number;
  });
  const used = [...numbers.keys()];
  return {
    points: new Float64Array(3 * used.length).map((_, at) => points[3 * used[Math.floor(at / 3)] + (at % 3)]),
    corners: kept,
  };
}

export function together(surfaces: Triangles[]): Triangles {
  const total = (key: keyof Triangles) => surfaces.reduce((sum, surface) => sum + surface[key].length, 0);
  const all = { points: new Float64Array(total('points')), corners: new Uint32Array(total('corners')) };
  let [point, side] = [0, 0];
  for (const { points, corners } of surfaces) {
    all.points.set(points, 3 * point);
    for (const corner of corners) all.corners[side++] = point + corner;
    point += points.length / 3;
  }
  return all;
}

/** For each row of `width` numbers, the first row that equals it. A hash table, since there may be millions. */
export function firstEqual(rows: Uint32Array, width: number): Int32Array {
  const first = new Int32Array(rows.length / width);
  const mask = 2 ** Math.ceil(Math.log2(2 * first.length + 2)) - 1;
  const table = new Int32Array(mask + 1).fill(-1);
  const differ = (one: number, other: number) => {
    for (let n = 0; n < width; n++) if (rows[width * one + n] !== rows[width * other + n]) return true;
    return false;
  };
  for (let row = 0; row < first.length; row++) {
    let slot = 0;
    for (let n = 0; n < width; n++) {
      slot = Math.imul(slot ^ rows[width * row + n], 0x9e3779b1);
      slot ^= slot >>> 15;
    }
    slot &= mask;
    while (table[slot] >= 0 && differ(table[slot], row)) slot = (slot + 1) & mask;
    if (table[slot] < 0) table[slot] = row;
    first[row] = table[slot];
  }
  return first;
}

export interface Edges {
  /** By side: the first side that joins the same two points, which stands for their edge. */
  edge: Int32Array;
  /** By edge: how many sides lie on it. */
  count: Uint32Array;
  /** By side: the other side on its edge, or −1 unless there are just two. */
  twin: Int32Array;
}

export function edgesOf(corners: Uint32Array): Edges {
  const ends = new Uint32Array(2 * corners.length);
  corners.forEach((from, side) => {
    ends[2 * side] = Math.min(from, corners[nextSide(side)]);
    ends[2 * side + 1] = Math.max(from, corners[nextSide(side)]);
  });
  const edge = firstEqual(ends, 2);
  const [count, twin] = [new Uint32Array(edge.length), new Int32Array(edge.length).fill(-1)];
  for (const first of edge) count[first]++;
  edge.forEach((first, side) => {
    if (count[first] !== 2 || first === side) return;
    twin[side] = first;
    twin[first] = side;
  });
  return { edge, count, twin };
}

/** The triangles that can be reached from `seed`. `enter` takes each at most once, by the side that leads to it. */
export function spread(twin: Int32Array, seed: number, enter: (triangle: number, side: number) => boolean): number[] {
  const found = [seed];
  for (const triangle of found) {
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++)
      if (twin[side] >= 0 && enter(triangleOf(twin[side]), side)) found.push(triangleOf(twin[side]));
  }
  return found;
}
