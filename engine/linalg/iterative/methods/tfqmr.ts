// Transpose-free QMR (Freund, Golub and Nachtigal, 1992): the quasi-minimum over the half steps of squared BiCG.
import { abs, div, mul, ONE, scale } from '../../complex.ts';
import { combine, inner, type Method } from '../operator.ts';
import { QuasiMinimum } from './givens.ts';
import { ruinous } from './guards.ts';
import { rightPreconditioned } from './preconditioning.ts';
import { copyOf, type Shadowed, shadowOf } from './shadows.ts';
import { assign, measure, negated, takeSeveral } from './terms.ts';

/** A step is a half step, with one product. It yields the quasi-residual. */
export const tfqmr = (options: Shadowed = {}): Method =>
  rightPreconditioned(function* ({ space, operator }, b, x, start) {
    const [shadow, residual, search] = [shadowOf(space, options.shadow), copyOf(space, b), copyOf(space, b)];
    // `squared` is the image of the squared BiCG direction; between steps, the part of it that is already known.
    const [image, squared] = takeSeveral(space, 2);
    const minimum = new QuasiMinimum(space, x, start, 1);
    let [overlap, length] = [inner(space, shadow, b), start];
    for (;;) {
      operator.apply(search, image);
      const pivot = measure(space, [shadow], combine(space, squared, [ONE, squared], [ONE, image]));
      const stride = div(overlap, pivot.products[0]);
      const reach = (abs(stride) * pivot.length) / length;
      if (ruinous(reach) || ruinous(1 / reach)) return 'breakdown';
      const [inverse, overlapBefore] = [div(ONE, stride), overlap];
      for (const second of [false, true]) {
        if (second) operator.apply(combine(space, search, [ONE, search], [negated(stride), squared]), image);
        const next = measure(space, [shadow], combine(space, residual, [ONE, residual], [negated(stride), image]));
        if (!minimum.advance(search, [scale(inverse, length), scale(inverse, -next.length)])) return 'breakdown';
        [overlap, length] = [next.products[0], next.length];
        yield { residual: minimum.residual };
      }
      const carry = div(overlap, overlapBefore);
      assign(
        space,
        [search, [ONE, residual], [carry, search]],
        [squared, [carry, image], [mul(carry, carry), squared]],
      );
    }
  });
