// How one grid lies in the TLM kernel's memory. The axes are rotated so that rows are long.
import * as L from '../../kernels/assembly/tlm/layout.ts';
import type { Grid } from '../../mesh/grid.ts';
import { AXES, type Axis, type Vec3 } from '../../model/problem.ts';

/** Starting a row costs about as much as this many groups. */
const ROW_COST = 1;

export class Frame {
  readonly grid: Grid;
  /** The grid's axis for each of the kernel's. */
  readonly axes: Axis[];
  /** In cells. */
  readonly size: Vec3;
  readonly groups: number;
  readonly rowBytes: number;
  readonly fields: number;
  readonly sums: number;

  constructor(grid: Grid, tones: number, allocate: (bytes: number) => number) {
    const costs = AXES.map((a) => (Math.ceil((grid.size[a] - 1) / 4) + ROW_COST) / (grid.size[a] - 1));
    this.grid = grid;
    this.axes = AXES.map((n) => ((costs.indexOf(Math.min(...costs)) + n) % 3) as Axis);
    this.size = this.axes.map((axis) => grid.size[axis] - 1) as Vec3;
    this.groups = Math.ceil(this.size[0] / 4);
    this.rowBytes = this.groups * L.GROUP;
    this.fields = allocate(this.size[1] * this.size[2] * this.rowBytes);
    this.sums = allocate(this.size[1] * this.size[2] * this.groups * tones * L.CENTRES);
  }

  rowOf(index: Vec3): number {
    return index[this.axes[1]] + index[this.axes[2]] * this.size[1];
  }

  /** Of a cell's first number, in a table with `bytes` for each group. */
  offsetOf(index: Vec3, bytes = L.GROUP): number {
    const i = index[this.axes[0]];
    return (this.rowOf(index) * this.groups + (i >> 2)) * bytes + 4 * (i & 3);
  }

  /** Of the pulse that arrives at a cell by a link, from its high side or its low one. */
  address(cell: number, link: number, high: boolean): number {
    const axis = this.axes.indexOf(((link >> 1) % 3) as Axis);
    return (
      this.fields +
      this.offsetOf(this.grid.indexOf(cell)) +
      axis * L.LINKS +
      (high ? L.HIGH : 0) +
      (link & 1) * L.VECTOR
    );
  }
}
