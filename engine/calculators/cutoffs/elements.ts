// Nodal triangles of first and second order for ∇²u + k²u = 0. Those of second order bend with a circular wall.
import { edgesOf, nextSide } from '../../geometry/triangles.ts';
import { AREA_4 } from '../../mesh/tetrahedra/shape.ts';
import type { Vec2 } from '../../model/problem.ts';
import { middleOf, type TriangleMesh } from './triangulate.ts';

export interface Elements {
  nodes: Vec2[];
  onWall: Set<number>;
  /** Three corners each, and in second order the middles of the sides that start at them. */
  elements: number[][];
}

export function elementsOf({ points, triangles, radius }: TriangleMesh, order: number): Elements {
  const corners = Uint32Array.from(triangles.flat());
  const { edge, twin } = edgesOf(corners);
  const [nodes, onWall, middles] = [[...points], new Set<number>(), [] as number[]];
  corners.forEach((from, side) => {
    const wall = twin[side] < 0;
    if (wall) onWall.add(from);
    if (order === 1) return;
    const middle = middleOf(points[from], points[corners[nextSide(side)]], wall ? radius : undefined);
    middles[side] = edge[side] === side ? nodes.push(middle) - 1 : middles[edge[side]];
    if (wall) onWall.add(middles[side]);
  });
  return { nodes, onWall, elements: triangles.map((triangle, n) => [...triangle, ...middles.slice(3 * n, 3 * n + 3)]) };
}

/** Of the area coordinates, along the two sides from corner 0. */
const SLOPES = [
  [-1, 1, 0],
  [-1, 0, 1],
];

const LINEAR = AREA_4.map(({ at, share: weight }) => ({ weight, values: at, slopes: SLOPES }));
const QUADRATIC = AREA_4.map(({ at, share: weight }) => ({
  weight,
  values: [...at.map((l) => l * (2 * l - 1)), ...at.map((l, n) => 4 * l * at[(n + 1) % 3])],
  slopes: SLOPES.map((slope) => [
    ...at.map((l, n) => (4 * l - 1) * slope[n]),
    ...at.map((l, n) => 4 * (l * slope[(n + 1) % 3] + slope[n] * at[(n + 1) % 3])),
  ]),
}));

/** ∫∇N·∇N and ∫N N over the element with these nodes, row by row. */
export function elementMatrices(nodes: Vec2[]): { stiffness: number[]; mass: number[] } {
  const size = nodes.length;
  const [stiffness, mass] = [0, 1].map(() => new Array<number>(size * size).fill(0));
  for (const { weight, values, slopes } of size === 3 ? LINEAR : QUADRATIC) {
    const [[xu, yu], [xv, yv]] = slopes.map((slope) =>
      [0, 1].map((axis) => slope.reduce((sum, part, n) => sum + part * (nodes[n][axis] - nodes[0][axis]), 0)),
    );
    const jacobian = xu * yv - xv * yu;
    const dx = values.map((_, n) => (yv * slopes[0][n] - yu * slopes[1][n]) / jacobian);
    const dy = values.map((_, n) => (xu * slopes[1][n] - xv * slopes[0][n]) / jacobian);
    const area = (weight * jacobian) / 2;
    for (let row = 0; row < size; row++) {
      for (let column = 0; column < size; column++) {
        stiffness[row * size + column] += area * (dx[row] * dx[column] + dy[row] * dy[column]);
        mass[row * size + column] += area * values[row] * values[column];
      }
    }
  }
  return { stiffness, mass };
}
