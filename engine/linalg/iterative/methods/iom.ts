// The incomplete orthogonalisation method (Saad, 1982) in direct form: each Arnoldi vector is orthogonal to the last
// few only, and x is updated as they come. The Galerkin iterate is reached from the quasi-minimal one, so a singular
// projection costs one iterate and not the run.
import { ONE, scale } from '../../complex.ts';
import { combine, type Method } from '../operator.ts';
import { QuasiMinimum } from './givens.ts';
import { SAFE_GROWTH } from './guards.ts';
import { orthogonalise } from './orthogonalise.ts';
import { rightPreconditioned } from './preconditioning.ts';
import { recycle, takeSeveral, unitResidual } from './terms.ts';

export interface IomOptions {
  /** How many earlier vectors a new one is orthogonal to. */
  depth?: number;
  /** The steps between checks of progress. */
  patience?: number;
}

/** Once the basis has lost its independence the quasi-residual stalls. A fall to this share counts as progress. */
const PROGRESS = 0.9;

export const iom = ({ depth = 12, patience = 30 }: IomOptions = {}): Method =>
  rightPreconditioned(function* (system, b, x, start) {
    const { space, operator } = system;
    const [basis, smooth] = [takeSeveral(space, depth + 1), space.take()];
    const minimum = new QuasiMinimum(space, smooth, start, depth);
    combine(space, basis[0], [[1 / start, 0], b]);
    for (let steps = 1, checked = start; ; steps++) {
      const recent = basis.slice(0, Math.min(steps, depth));
      operator.apply(recent[0], recycle(basis));
      const rotated = minimum.advance(recent[0], orthogonalise(space, recent.toReversed(), basis[0]));
      if (!rotated) {
        x.set(smooth);
        return 'breakdown';
      }
      const cosine = rotated.cosine * SAFE_GROWTH > 1 ? rotated.cosine : 1;
      const beyond = scale(rotated.target, 1 / cosine ** 2 - 1);
      const settle = () => void combine(space, x, [ONE, smooth], [beyond, minimum.direction]);
      yield { residual: minimum.residual / cosine, settle };

      if (steps % patience > 0) continue;
      if (minimum.residual > PROGRESS * checked) {
        minimum.restart(unitResidual(system, b, smooth, basis[0]));
        steps = 0;
      }
      checked = minimum.residual;
    }
  });
