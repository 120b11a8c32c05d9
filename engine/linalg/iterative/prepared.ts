import type { Placed } from '../sparse/compressed.ts';
import { carry } from './arrange.ts';
import type { LinearMap, LinearSystem, Vector } from './operator.ts';
import type { Triangles } from './triangles.ts';
import type { Workspace } from './workspace.ts';

/** A complex symmetric matrix, with what multigrid needs to know of it. */
export interface Assembled extends Placed {
  /** By unknown. Only those of one kind are averaged. */
  kinds: Uint8Array;
  /** A complex vector that varies as little as one can. */
  smooth: Float64Array;
}

/** A system as a preconditioner has made it over. */
export interface Prepared extends LinearSystem {
  /** Writes the right-hand side that stands for b. */
  inward(b: Float64Array, into: Vector): void;
  /** The solution that y stands for. */
  outward(y: Vector, b: Float64Array): Float64Array;
}

export type Preparation = (workspace: Workspace, assembled: Assembled) => Prepared;

/** The system with a unit diagonal. The preconditioner is one for that. */
export const scaledSystem = (workspace: Workspace, operator: Triangles, preconditioner?: LinearMap): Prepared => ({
  space: workspace.space(operator.lower.rows),
  operator,
  preconditioner,
  inward: (b, into) => void carry(operator.arrangement, 'in', b, into),
  outward: (y) => carry(operator.arrangement, 'out', y),
});
