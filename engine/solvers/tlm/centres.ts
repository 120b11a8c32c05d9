// From the voltages at the centres of cells to those of the main grid's edges, which is how fields are kept.
import { type Block, cyclic } from '../../mesh/grid.ts';
import { AXES, type Vec3 } from '../../model/problem.ts';
import type { Frame } from './frame.ts';
import { DEAD } from './lattice.ts';
import type { Program } from './program.ts';

/** Gives one of `parts` numbers of a cell's voltage along the kernel's axis `n`. */
type Reader = (frame: Frame, index: Vec3, n: number, part: number) => number;

/** A coarse cell in a block has the sum of its fine cells along each axis, averaged across it. */
function coarseCells({ setting: { links }, frames }: Program, parts: number, read: Reader): Float32Array {
  const { grid } = frames[0];
  const cells = new Float32Array(3 * parts * grid.nodes);
  links.regions.forEach(({ lattice, block }, region) => {
    const { low = [0, 0, 0], ratios = [1, 1, 1] } = block ?? {};
    const [frame, count] = [frames[region], ratios[0] * ratios[1] * ratios[2]];
    lattice.eachCell((index, own) => {
      if (lattice.cells[own] === DEAD) return;
      const cell = block ? grid.node(index.map((at, a) => low[a] + Math.floor(at / ratios[a])) as Vec3) : own;
      frame.axes.forEach((axis, n) => {
        for (let part = 0; part < parts; part++)
          cells[parts * (3 * cell + axis) + part] += (read(frame, index, n, part) * ratios[axis]) / count;
      });
    });
  });
  return cells;
}

/** By the keys of `block` as a grid of its own. */
export function edgesFromCells(program: Program, block: Block, parts: number, read: Reader): Float32Array {
  const [{ grid, fill }, cells] = [program.setting.mesh, coarseCells(program, parts, read)];
  const edges = new Float32Array(
    3 * parts * AXES.reduce((count: number, a) => count * (block.high[a] - block.low[a] + 1), 1),
  );
  // Linear between the two centres; at the outside there is only one.
  const shares = grid.widths.map((widths) =>
    widths.map((after, n) => (n === 0 ? 1 : after && widths[n - 1] / (after + widths[n - 1]))),
  );
  for (const axis of AXES) {
    const [u, v] = cyclic(axis);
    let own = -1;
    grid.forEach(block, (index, node) => {
      own++;
      for (let corner = 0; corner < 4 && fill[3 * node + axis] >= 0; corner++) {
        const weight =
          (corner & 1 ? 1 - shares[u][index[u]] : shares[u][index[u]]) *
          (corner & 2 ? 1 - shares[v][index[v]] : shares[v][index[v]]);
        const cell = node - (corner & 1) * grid.stride[u] - (corner >> 1) * grid.stride[v];
        for (let part = 0; part < parts && weight > 0; part++)
          edges[parts * (3 * own + axis) + part] += weight * cells[parts * (3 * cell + axis) + part];
      }
    });
  }
  return edges;
}
