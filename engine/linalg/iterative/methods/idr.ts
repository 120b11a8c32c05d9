// Induced dimension reduction, IDR(s), in biorthogonal form (Gutknecht, 2010; Schreuders, 2014). A cycle makes the
// residual orthogonal to the s shadows one at a time, and then moves it into the next, smaller space.
import { abs, type Complex, div, mul, ONE, sub, ZERO } from '../../complex.ts';
import { Matrix } from '../../matrix.ts';
import { combine, type Method, norm } from '../operator.ts';
import { ruinous } from './guards.ts';
import { rightPreconditioned } from './preconditioning.ts';
import { copyOf, seededShadows } from './shadows.ts';
import { stabiliser } from './stabilise.ts';
import { assign, measure, MINUS_ONE, negated, takeSeveral, type Term, termsOf, times } from './terms.ts';

export interface IdrOptions {
  /** How many seeded shadows to use, or the shadows themselves. */
  shadows?: number | Float64Array[];
}

/** Forward substitution with the columns from `first` to before `end`: their weights, and what is left of `values`. */
function eliminate(lower: Matrix, values: Complex[], first: number, end: number): [Complex[], Complex[]] {
  const weights: Complex[] = [];
  for (let column = first; column < end; column++) {
    const weight = div(values[column], lower.get(column, column));
    values = values.map((value, row) => (row > column ? sub(value, mul(weight, lower.get(row, column))) : ZERO));
    weights.push(weight);
  }
  return [weights, values];
}

/** A step takes one product, and a cycle s + 1 steps. */
export const idr = ({ shadows: given = 4 }: IdrOptions = {}): Method =>
  rightPreconditioned(function* ({ space, operator }, b, x) {
    const shadows = Array.isArray(given) ? given.map((shadow) => copyOf(space, shadow)) : seededShadows(space, given);
    const count = shadows.length;
    const [searches, images] = [takeSeveral(space, count), takeSeveral(space, count)];
    const [residual, turned] = [copyOf(space, b), space.take()];
    // shadowsᴴ·images, which is lower triangular.
    const lower = Matrix.identity(count);
    let [{ products, length }, omega] = [measure(space, shadows, residual), ONE];
    for (;;) {
      for (let k = 0; k < count; k++) {
        const [search, image] = [searches[k], images[k]];
        const [later] = eliminate(lower, products, k, count);
        const projected: Term[] = [[ONE, residual], ...termsOf(later, images.slice(k), MINUS_ONE)];
        operator.apply(combine(space, search, ...times(omega, projected), ...termsOf(later, searches.slice(k))), image);

        const raw = measure(space, shadows, image);
        const [earlier, column] = eliminate(lower, raw.products, 0, k);
        column.forEach((entry, row) => lower.set(row, k, entry));
        const [[stride], rest] = eliminate(lower, products, k, k + 1);
        if (ruinous((abs(stride) * raw.length) / length)) return 'breakdown';
        const newImage: Term[] = [[ONE, image], ...termsOf(earlier, images, MINUS_ONE)];
        const newSearch: Term[] = [[ONE, search], ...termsOf(earlier, searches, MINUS_ONE)];
        assign(space, [image, ...newImage], [residual, [ONE, residual], ...times(negated(stride), newImage)]);
        assign(space, [search, ...newSearch], [x, [ONE, x], ...times(stride, newSearch)]);
        [products, length] = [rest, norm(space, residual)];
        yield { residual: length };
      }
      operator.apply(residual, turned);
      const next = stabiliser(space, residual, turned);
      if (!next) return 'breakdown';
      omega = next;
      assign(space, [x, [ONE, x], [omega, residual]], [residual, [ONE, residual], [negated(omega), turned]]);
      ({ products, length } = measure(space, shadows, residual));
      yield { residual: length };
    }
  });
