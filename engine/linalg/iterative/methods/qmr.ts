// The quasi-minimal residual method with look-ahead (Freund, Golub and Nachtigal, 1992; Schlundt, 1992).
import type { LinearSystem, Method } from '../operator.ts';
import { QuasiMinimum } from './givens.ts';
import { guarded } from './guards.ts';
import { lanczos, lanczosVectors } from './lanczos.ts';
import { isSymmetric } from './preconditioning.ts';
import type { Shadowed } from './shadows.ts';

export interface QmrOptions extends Shadowed {
  /** The most steps that look-ahead may join. 1 turns it off. */
  longestBlock?: number;
}

/** How many vectors it takes with its own shadow. */
export const qmrVectors = (system: LinearSystem, longestBlock: number): number =>
  (isSymmetric(system) ? 1 : 2) * lanczosVectors(longestBlock) + longestBlock;

/** A step takes one product, and one with the transpose unless the system is symmetric. It yields the quasi-residual. */
export const qmr = ({ longestBlock = 4, shadow }: QmrOptions = {}): Method =>
  guarded(function* (system, b, x, length) {
    const minimum = new QuasiMinimum(system.space, x, length, longestBlock);
    for (const { search, entries } of lanczos(system, b, length, longestBlock, shadow)) {
      if (!minimum.advance(search, entries)) break;
      yield { residual: minimum.residual };
    }
    return 'breakdown';
  });
