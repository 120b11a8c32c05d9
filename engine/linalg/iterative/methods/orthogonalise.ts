import { abs, add, type Complex, ZERO } from '../../complex.ts';
import { combine, type Space, type Vector } from '../operator.ts';
import { columnOf, measure, termsOf } from './terms.ts';

/**
 * The Arnoldi step: makes `vector` a unit vector orthogonal to the orthonormal `basis`, and returns the column of the
 * Hessenberg matrix. That ends in zero if nothing is left. Classical Gram–Schmidt reads the basis in whole passes, and
 * is as accurate as the modified kind if it is repeated after cancellation.
 */
export function orthogonalise(space: Space, basis: Vector[], vector: Vector): Complex[] {
  let column = basis.map(() => ZERO);
  for (let pass = 0; pass < 2; pass++) {
    const { products, length } = measure(space, basis, vector);
    const rest = Math.sqrt(products.reduce((square, product) => square - abs(product) ** 2, length ** 2));
    const clean = rest > length / Math.SQRT2;
    const factor = clean ? 1 / rest : 1;
    combine(space, vector, [[factor, 0], vector], ...termsOf(products, basis, [-factor, 0]));
    column = column.map((entry, row) => add(entry, products[row]));
    if (clean) return [...column, [rest, 0]];
  }
  return [...column, ZERO];
}

/** The weights of the combination of `vectors` that is nearest to `target`. */
export const nearest = (space: Space, vectors: Vector[], target: Vector): Complex[] =>
  columnOf(space.gram(vectors, vectors, true).solve(space.gram(vectors, [target], true)));
