// The electric field at the nodes of the domain, from the voltages of the edges.
import type { Block } from '../mesh/grid.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { AXES, type Vec3 } from '../model/problem.ts';
import type { Field } from '../network/result.ts';

/** `voltages` is a complex vector over `edges`. Edges that are not listed count as metal. */
export function nodalField(
  mesh: Mesh,
  edges: number[],
  voltages: Float64Array,
  { low, high }: Block = mesh.grid.inner,
): Field {
  const { grid } = mesh;
  const size = AXES.map((axis) => high[axis] - low[axis] + 1) as Vec3;
  const e = new Float64Array(6 * size[0] * size[1] * size[2]);
  const lengths = new Float64Array(e.length / 2);
  edges.forEach((edge, n) => {
    const { axis, index } = grid.locate(edge);
    const length = mesh.free(edge) * grid.widths[axis][index[axis]];
    for (let end = 0; end < 2; end++, index[axis]++) {
      if (AXES.some((a) => index[a] < low[a] || index[a] > high[a])) continue;
      const at = 3 * (index[0] - low[0] + size[0] * (index[1] - low[1] + size[1] * (index[2] - low[2]))) + axis;
      e[2 * at] += voltages[2 * n];
      e[2 * at + 1] += voltages[2 * n + 1];
      lengths[at] += length;
    }
  });
  const [x, y, z] = AXES.map((axis) => grid.lines[axis].slice(low[axis], high[axis] + 1));
  return { lines: { x, y, z }, e: e.map((sum, at) => sum && sum / lengths[at >> 1]) };
}
