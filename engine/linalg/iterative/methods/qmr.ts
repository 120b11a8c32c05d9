// The quasi-minimal residual method with look-ahead (Freund, Golub and Nachtigal, 1992; Schlundt, 1992).
import type { LinearSystem, Method } from '../operator.ts';
import { QuasiMinimum } from './givens.ts';
import { guarded } from './guards.ts';
import { lanczos, lanczosVectors } from './lanczos.ts';
import { isSymmetric } from './preconditioning.ts';
import type { Shadowed } from './shadows.ts';
import { fitting } from './terms.ts';

export interface QmrOptions extends Shadowed {
  /** The most steps that look-ahead may join, if there is room for their vectors. 1 turns it off. */
  longestBlock?: number;
}

export const qmrVectors = (system: LinearSystem, longestBlock: number, shadow?: Float64Array): number =>
  (isSymmetric(system) && !shadow ? 1 : 2) * lanczosVectors(longestBlock) + longestBlock;

/** A step takes one product, and one with the transpose unless the system is symmetric. It yields the quasi-residual. */
export const qmr = ({ longestBlock: wanted = 4, shadow }: QmrOptions = {}): Method =>
  guarded(function* (system, b, x, length) {
    const longestBlock = fitting(system.space, wanted, (size) => qmrVectors(system, size, shadow));
    const minimum = new QuasiMinimum(system.space, x, length, longestBlock);
    for (const { search, entries } of lanczos(system, b, length, longestBlock, shadow)) {
      if (!minimum.advance(search, entries)) break;
      yield { residual: minimum.residual };
    }
    return 'breakdown';
  });
