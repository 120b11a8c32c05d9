// Biconjugate gradients, the oblique projection onto the Lanczos basis (Saad, 1982). It has no look-ahead.
import { abs, type Complex, div, mul, ONE } from '../../complex.ts';
import { combine, type Method } from '../operator.ts';
import { guarded, ruinous } from './guards.ts';
import { lanczos } from './lanczos.ts';
import type { Shadowed } from './shadows.ts';
import { negated } from './terms.ts';

/** A step takes one product, and one with the transpose unless the system is symmetric. */
export const bicg = ({ shadow }: Shadowed = {}): Method =>
  guarded(function* (system, b, x, length) {
    // The residual is this multiple of the newest basis vector.
    let residual: Complex = [length, 0];
    for (const { search, entries } of lanczos(system, b, length, 1, shadow)) {
      const [diagonal, below] = entries;
      if (ruinous(abs(below) / abs(diagonal))) break;
      const stride = div(residual, diagonal);
      combine(system.space, x, [ONE, x], [stride, search]);
      residual = negated(mul(stride, below));
      yield { residual: abs(residual) };
    }
    return 'breakdown';
  });
