// One level of independent-set reduction, Jacobi scaling, and SSOR from both sides (Schlundt and others, 2000). By
// Eisenstat's trick the two substitutions also give the product with the matrix: with t = (I + ω·Lᵀ)⁻¹·x,
//
//   ω·(I + ω·L)⁻¹·A·(I + ω·Lᵀ)⁻¹·x = t + (I + ω·L)⁻¹·(x − (2 − ω)·t)
import { ONE } from '../complex.ts';
import type { Placed } from '../sparse/compressed.ts';
import { carry } from './arrange.ts';
import { eliminateIndependent } from './independent-set.ts';
import { combine } from './operator.ts';
import type { Prepared } from './prepared.ts';
import { Triangles } from './triangles.ts';
import type { Workspace } from './workspace.ts';

/** Closed structures like 1.5 best and open ones 1.3, but neither by much. */
const RELAXATION = 1.4;

export function ssor(workspace: Workspace, placed: Placed, omega = RELAXATION): Prepared {
  const [reduced, elimination] = eliminateIndependent(placed);
  const [triangles, space] = [new Triangles(workspace, reduced), workspace.space(reduced.matrix.rows)];
  const t = space.take();
  return {
    space,
    operator: {
      apply(x, y) {
        triangles.backward(omega, t, [1, x]);
        triangles.forward(omega, y, [1, x], [omega - 2, t]);
        combine(space, y, [ONE, y], [ONE, t]);
      },
    },
    inward(b, into) {
      carry(triangles.arrangement, 'in', elimination.inward(b), into);
      triangles.forward(omega, into, [omega, into]);
    },
    outward(y, b) {
      triangles.backward(omega, t, [1, y]);
      return elimination.outward(carry(triangles.arrangement, 'out', t), b);
    },
  };
}
