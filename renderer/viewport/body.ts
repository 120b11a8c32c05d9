// Triangles with shading and edges, from a bare surface.
import { alignment, edgesOf, measure, nextSide, triangleOf, type Triangles } from '../../engine/geometry/triangles.ts';

export interface Body {
  /** Three points a triangle. */
  positions: Float32Array;
  normals: Float32Array;
  /** Two points a line: the creases and rims. */
  edges: Float32Array;
}

/** Neighbouring triangles that differ by less than 25° belong to one smooth surface. */
const SMOOTH = Math.cos((25 * Math.PI) / 180);

/** Shading looks at no more of the triangles around a point, which at the hub of a fan may be thousands. */
const MOST_AROUND = 16;

export function bodyOf(surface: Triangles): Body {
  const { points, corners } = surface;
  const { areas, normals: facing } = measure(surface);
  const { twin } = edgesOf(corners);
  const smooth = (one: number, other: number) => alignment(facing, triangleOf(one), triangleOf(other)) > SMOOTH;
  // The corners at each point, as a ring.
  const [ring, last] = [new Int32Array(corners.length), new Int32Array(points.length / 3).fill(-1)];
  corners.forEach((point, side) => {
    ring[side] = last[point] < 0 ? side : ring[last[point]];
    if (last[point] >= 0) ring[last[point]] = side;
    last[point] = side;
  });
  const [positions, normals] = [new Float32Array(3 * corners.length), new Float32Array(3 * corners.length)];
  const edges: number[] = [];
  const sum = new Float64Array(3);
  corners.forEach((point, side) => {
    sum.fill(0);
    for (let other = side, n = 0; n === 0 || (other !== side && n < MOST_AROUND); other = ring[other], n++) {
      const weight = smooth(side, other) ? areas[triangleOf(other)] : 0;
      for (let axis = 0; axis < 3; axis++) sum[axis] += weight * facing[3 * triangleOf(other) + axis];
    }
    const length = Math.sqrt(sum[0] ** 2 + sum[1] ** 2 + sum[2] ** 2) || 1;
    for (let axis = 0; axis < 3; axis++) {
      positions[3 * side + axis] = points[3 * point + axis];
      normals[3 * side + axis] = sum[axis] / length;
    }
    if (twin[side] < 0 || (side < twin[side] && !smooth(side, twin[side])))
      for (const end of [point, corners[nextSide(side)]]) edges.push(...points.subarray(3 * end, 3 * end + 3));
  });
  return { positions, normals, edges: Float32Array.from(edges) };
}
