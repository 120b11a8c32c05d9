import type { Placed } from '../sparse/compressed.ts';
import { arranged, gathered } from './arrange.ts';
import { incompleteLdl } from './incomplete/ldl.ts';
import { multilevelSchur } from './incomplete/multilevel-schur.ts';
import { multigrid } from './multigrid.ts';
import type { Route } from './names.ts';
import type { LinearMap } from './operator.ts';
import { type Preparation, scaledSystem } from './prepared.ts';
import { ssor } from './ssor.ts';
import { Triangles } from './triangles.ts';

/** `invert` gets the matrix with a unit diagonal. */
const factorised =
  (invert: (scaled: Placed) => LinearMap): Preparation =>
  (workspace, assembled) => {
    const triangles = new Triangles(workspace, assembled);
    const { arrangement } = triangles;
    const matrix = arranged(assembled.matrix, arrangement, 'whole');
    return scaledSystem(
      workspace,
      triangles,
      invert({ matrix, coordinates: gathered(assembled.coordinates, arrangement.order) }),
    );
  };

export const PREPARATIONS: Record<Route['preconditioner'], Preparation> = {
  ssor,
  multigrid,
  ildl: factorised(({ matrix }) => incompleteLdl(matrix)),
  schur: factorised(multilevelSchur),
  jacobi: (workspace, assembled) => scaledSystem(workspace, new Triangles(workspace, assembled)),
};
