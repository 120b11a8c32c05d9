// A symmetric matrix with a unit diagonal, I + L + Lᵀ, in the workspace.
import { type Placed, transposed } from '../sparse/compressed.ts';
import { arrange, arranged, type Arrangement } from './arrange.ts';
import type { LinearMap, Vector } from './operator.ts';
import type { Loaded, Product, Workspace } from './workspace.ts';

export class Triangles implements LinearMap {
  readonly arrangement: Arrangement;
  readonly lower: Loaded;
  readonly upper: Loaded;
  private readonly workspace: Workspace;
  /** The rows between the slabs. */
  private readonly rest: number[];

  constructor(workspace: Workspace, placed: Placed) {
    this.workspace = workspace;
    const { bounds, order } = (this.arrangement = arrange(placed, workspace.threads));
    const lower = arranged(placed.matrix, this.arrangement, 'lower');
    [this.lower, this.upper] = [workspace.load(lower), workspace.load(transposed(lower))];
    this.rest = [bounds[bounds.length - 1], order.length];
  }

  apply(x: Vector, y: Vector): void {
    this.workspace.multiply(this.lower, { y, u: [1, x], x: [1, x] });
    this.workspace.multiply(this.upper, { y, u: [1, y], x: [1, x] });
  }

  /** Solves (I + ω·L)·y = u + v. */
  forward(omega: number, y: Vector, u: Product['u'], v?: Product['v']): void {
    for (const bounds of [this.arrangement.bounds, this.rest])
      this.workspace.multiply(this.lower, { y, u, v, x: [-omega, y] }, bounds);
  }

  /** Solves (I + ω·Lᵀ)·y = u + v. */
  backward(omega: number, y: Vector, u: Product['u'], v?: Product['v']): void {
    for (const bounds of [this.rest, this.arrangement.bounds])
      this.workspace.multiply(this.upper, { y, u, v, x: [-omega, y] }, bounds, true);
  }
}
