// Where a grid resolves a field worst. A second-order scheme errs by about h²·∫ (∂²E)², which is summed here for each
// layer of cells, over the components that lie in the layer and so are continuous.
import { across } from '../geometry/bounds.ts';
import { AXES } from '../model/problem.ts';
import type { Mesh } from './mesh.ts';
import type { Demand } from './sizes.ts';

/** A pass shrinks cells by the first on average, which halves the error, and by no more than the second. */
const [USUAL, MOST] = [0.7, 0.5];

export class Roughness {
  private readonly mesh: Mesh;
  /** By axis and line. */
  private readonly sums: Float64Array[];

  constructor(mesh: Mesh) {
    this.mesh = mesh;
    this.sums = mesh.grid.size.map((count) => new Float64Array(count));
  }

  /** `voltages` is a real field, by edge. */
  add(voltages: ArrayLike<number>): void {
    const { grid, fill } = this.mesh;
    const { widths, duals, stride, inner } = grid;
    const sides = AXES.map(across);
    grid.forEachEdge(inner, (edge, along, index) => {
      if (fill[edge] < 0) return;
      const shape = grid.edgeShape(along, index);
      for (const axis of sides[along]) {
        const n = index[axis];
        if (n === 0 || n === grid.size[axis] - 1) continue;
        const rise = (voltages[edge + 3 * stride[axis]] - voltages[edge]) / widths[axis][n];
        const fall = (voltages[edge] - voltages[edge - 3 * stride[axis]]) / widths[axis][n - 1];
        if (duals[axis][n] > 0) this.sums[axis][n] += shape * (rise - fall) ** 2;
      }
    });
  }

  /** Cell sizes that even the error out: a layer's share of it goes as the cube of its width. */
  demands(): Demand[][] {
    const { lines, inner } = this.mesh.grid;
    const errors = AXES.map((axis) =>
      lines[axis]
        .slice(inner.low[axis], inner.high[axis])
        .map((_, n) => Math.max(...this.sums[axis].subarray(inner.low[axis] + n, inner.low[axis] + n + 2))),
    );
    const all = errors.flat();
    const typical = (all.reduce((sum, value) => sum + Math.cbrt(value), 0) / all.length) ** 3;
    return AXES.map((axis) =>
      errors[axis].map((value, n) => {
        const [from, to] = lines[axis].slice(inner.low[axis] + n);
        // The fourth root is cautious, because the error of S is not only where the field bends.
        const factor = Math.min(0.9, Math.max(MOST, USUAL * (typical / value) ** 0.25 || USUAL));
        return { from, to, cell: factor * (to - from), cause: 'adaptive refinement' };
      }),
    );
  }
}
