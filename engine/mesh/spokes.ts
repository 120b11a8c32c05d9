import type { Axis, Vec3 } from '../model/problem.ts';
import { accumulate, type Mesh } from './mesh.ts';

/** Scales the faces that hold a grid edge, and the edges that leave its ends sideways. */
export class Spokes {
  private readonly mesh: Mesh;
  /** A leaving edge belongs to the two grid edges that meet at its node, in shares. */
  private readonly changes = new Map<number, number>();

  constructor(mesh: Mesh) {
    this.mesh = mesh;
  }

  /** A spoke that would point out of the grid, at a magnetic wall, is left out. */
  scale(axis: Axis, index: Vec3, outward: Axis, sign: number, electric: number, magnetic: number): void {
    const { grid } = this.mesh;
    if (index[outward] === (sign > 0 ? grid.size[outward] - 1 : 0)) return;
    const start = grid.node(index) - (sign > 0 ? 0 : grid.stride[outward]);
    this.mesh.scaleFace(3 * start + (3 - axis - outward), magnetic);
    for (const end of [0, 1]) {
      const share = grid.widths[axis][index[axis]] / 2 / grid.duals[axis][index[axis] + end];
      accumulate(this.changes, 3 * (start + end * grid.stride[axis]) + outward, (electric - 1) * share);
    }
  }

  /** Replaces what the lines have asked of an edge. */
  set(edge: number, factor: number): void {
    this.changes.set(edge, factor - 1);
  }

  /** Several lines can meet at one edge; together they scale it no further than `least`. */
  finish(least: number): void {
    for (const [edge, change] of this.changes) this.mesh.scaleEdge(edge, Math.max(least, 1 + change));
  }
}
