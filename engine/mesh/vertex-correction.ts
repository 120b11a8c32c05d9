// Where sharp metal edges meet in a point, the field is more singular still (r^0.30 at the corner of a sheet, r^0.45
// at that of a cube). These factors on the grid edges that leave the point make the capacitance of a square plate and
// of a cube independent of the cell size to leading order.
import { AXES } from '../model/problem.ts';
import type { Mesh } from './mesh.ts';

const SHEET_CORNER = 0.55;
const CUBE_CORNER = 0.7;

/** `sharp` lists the grid edges that lie on sharp metal edges. */
export function correctVertices(mesh: Mesh, sharp: Iterable<number>): void {
  const { grid, fill } = mesh;
  const axesAt = new Map<number, Set<number>>();
  for (const edge of sharp) {
    const [node, axis] = [Math.floor(edge / 3), edge % 3];
    for (const end of [node, node + grid.stride[axis]])
      axesAt.set(end, (axesAt.get(end) ?? new Set<number>()).add(axis));
  }
  for (const [node, { size }] of axesAt) {
    if (size === 1) continue;
    const free = AXES.flatMap((axis) => [3 * node + axis, 3 * (node - grid.stride[axis]) + axis]).filter(
      (edge) => fill[edge] >= 0,
    );
    // On a magnetic wall, an edge also stands for its mirror image.
    const index = grid.indexOf(node);
    const mirrored = free.filter((edge) => index[edge % 3] % (grid.size[edge % 3] - 1) === 0);
    if (free.length + mirrored.length + size < 6) continue;
    for (const edge of free) mesh.scaleEdge(edge, size === 2 ? SHEET_CORNER : CUBE_CORNER);
  }
}
