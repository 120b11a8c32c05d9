// How a grid lies in the kernel's memory. The axes are rotated so that rows are long.
import * as L from '../../kernels/assembly/stepping/layout.ts';
import type { Grid } from '../../mesh/grid.ts';
import { AXES, type Axis, type Vec3 } from '../../model/problem.ts';

/** Starting a row costs about as much as this many groups. */
const ROW_COST = 3;

export class Frame {
  readonly grid: Grid;
  /** The grid's axis for each of the kernel's. */
  readonly axes: [Axis, Axis, Axis];
  readonly size: Vec3;
  readonly groups: number;
  readonly rows: number;
  readonly rowBytes: number;
  /** The address of the first field. */
  readonly fields: number;
  /** The first address after the fields and their padding. */
  readonly end: number;
  readonly lowGroups: number;
  readonly highGroups: number;

  constructor(grid: Grid) {
    // The grid's own order is the quickest to set up, so another must gain something.
    const costs = AXES.map((a) => ((Math.ceil(grid.size[a] / 4) + ROW_COST) / grid.size[a]) * (a === 0 ? 0.95 : 1));
    const first = costs.indexOf(Math.min(...costs));
    this.grid = grid;
    this.axes = AXES.map((n) => (first + n) % 3) as [Axis, Axis, Axis];
    this.size = this.axes.map((axis) => grid.size[axis]) as Vec3;
    this.groups = Math.ceil(this.size[0] / 4);
    this.rows = this.size[1] * this.size[2];
    this.rowBytes = this.groups * L.GROUP;
    const padding = Math.ceil((this.size[1] * this.rowBytes) / L.CACHE_LINE) * L.CACHE_LINE;
    this.fields = L.PROGRESS + L.MAX_THREADS * L.CACHE_LINE + padding;
    this.end = this.fields + this.rows * this.rowBytes + padding;
    const [low, high] = this.layers(0);
    this.lowGroups = Math.ceil(low / 4);
    this.highGroups = high && this.groups - Math.max(this.lowGroups, Math.floor((this.size[0] - 1 - high) / 4));
  }

  /** The absorbing layers at the two ends of one of the kernel's axes. */
  layers(axis: number): [number, number] {
    const { extensions } = this.grid;
    return [extensions[2 * this.axes[axis]].absorbing, extensions[2 * this.axes[axis] + 1].absorbing];
  }

  /** The first and the count of the groups, rows and planes that hold the domain. */
  get window(): number[] {
    const { low, high } = this.grid.inner;
    return this.axes.flatMap((axis, n) => {
      const [first, last] = [low[axis], high[axis]].map((index) => (n === 0 ? index >> 2 : index));
      return [first, last - first + 1];
    });
  }

  inLayer(axis: number, index: number): boolean {
    const [low, high] = this.layers(axis);
    return index < low || (high > 0 && index >= this.size[axis] - 1 - high);
  }

  /** The bytes that the absorbing layers keep for a row. */
  layerStates(j: number, k: number): number {
    const across = Number(this.inLayer(1, j)) + Number(this.inLayer(2, k));
    return (this.lowGroups + this.highGroups + across * this.groups) * L.LAYER_STATE;
  }

  /** The row and the address of an edge's e or a face's h. */
  place(key: number, field: 'e' | 'h'): { row: number; address: number } {
    const { axis, index } = this.grid.locate(key);
    const [i, j, k] = this.axes.map((a) => index[a]);
    const row = j + k * this.size[1];
    const component = this.axes.indexOf(axis) + (field === 'h' ? 3 : 0);
    return { row, address: this.fields + row * this.rowBytes + offsetInRow(i, component) };
  }
}

export const offsetInRow = (i: number, component: number): number =>
  (i >> 2) * L.GROUP + component * L.VECTOR + 4 * (i & 3);
