// Triangles with shading and edges, from a bare surface.
import { cross, dot, minus, plus, unit } from '../../engine/geometry/vectors.ts';
import type { Vec3 } from '../../engine/model/problem.ts';

export interface Body {
  /** Three points a triangle. */
  positions: Float32Array;
  normals: Float32Array;
  /** Two points a line: the creases and rims. */
  edges: Float32Array;
}

/** Neighbouring triangles that differ by less than 25° belong to one smooth surface. */
const SMOOTH = Math.cos((25 * Math.PI) / 180);

export function bodyOf(points: Vec3[], triangles: ArrayLike<number>): Body {
  const corners = Array.from(triangles);
  const areas = Array.from({ length: corners.length / 3 }, (_, n) => {
    const [a, b, c] = corners.slice(3 * n, 3 * n + 3).map((index) => points[index]);
    return cross(minus(b, a), minus(c, a));
  });
  const facing = areas.map(unit);
  const around = points.map((): number[] => []);
  const bySide = new Map<number, number>();
  const next = (at: number) => corners[at % 3 === 2 ? at - 2 : at + 1];
  corners.forEach((index, at) => {
    around[index].push(Math.floor(at / 3));
    bySide.set(index * points.length + next(at), Math.floor(at / 3));
  });
  const smooth = (one: number, other: number) => dot(facing[one], facing[other]) > SMOOTH;
  const normals = corners.flatMap((index, at) =>
    unit(
      around[index].reduce(
        (sum: Vec3, other) => (smooth(Math.floor(at / 3), other) ? plus(sum, areas[other]) : sum),
        [0, 0, 0],
      ),
    ),
  );
  const edges = corners.flatMap((index, at) => {
    const beside = bySide.get(next(at) * points.length + index);
    const shows = beside === undefined || (index < next(at) && !smooth(Math.floor(at / 3), beside));
    return shows ? [...points[index], ...points[next(at)]] : [];
  });
  return {
    positions: Float32Array.from(corners.flatMap((index) => points[index])),
    normals: Float32Array.from(normals),
    edges: Float32Array.from(edges),
  };
}
