// Lumped elements in the time domain; kernels/assembly/stepping/extras.ts has their equations.
import type { Mesh } from '../../mesh/mesh.ts';

export interface EdgeBranch {
  edge: number;
  /** 1/Z, 2L/dt and dt/C of the edge's part of a branch. */
  values: number[];
}

/** Also adds to the mesh the part of each branch that acts within a step, which is a conductance. */
export const discretiseBranches = (mesh: Mesh, step: number): EdgeBranch[] =>
  mesh.branches.flatMap(({ resistance, inductance, elastance, shares }) =>
    [...shares].map(([edge, share]) => {
      const [inductive, capacitive] = [(2 * inductance) / step / share, (elastance * step) / share];
      const conductance = 1 / (inductive + resistance / share + capacitive / 2);
      mesh.addStandIn(edge, conductance);
      // Rounding must not make the branch active: 1/Z goes down, never up.
      return { edge, values: [conductance * (1 - 2e-7), inductive, capacitive] };
    }),
  );
