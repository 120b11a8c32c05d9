// The two QR factorisations of a block method: of long vectors, and of a small matrix.
import { abs, conj, mul, scale, sub } from '../complex.ts';
import { Matrix } from '../matrix.ts';
import type { Space, Vector } from './operator.ts';

/** What is left of a vector that the others hold. Cholesky's method cannot see much less. */
const DEPENDENT = 1e-7;
/** The same for a vector that was all cancelled before it came here. */
const CANCELLED = 1e-13;

/**
 * Makes the first of the vectors an orthonormal basis Q of all, by a pivoted Cholesky factor of their products, and
 * returns R in vectors = Q·R. It has fewer rows if some depend on the others. `removed` is what was taken out of them.
 */
export function orthonormalise(space: Space, vectors: Vector[], removed?: Matrix): Matrix {
  const [products, count] = [space.gram(vectors, vectors, true), vectors.length];
  const squares = vectors.map((_, n) => products.get(n, n)[0]);
  const [factor, pivots] = [new Matrix(count, count), [] as number[]];
  const share = (n: number) =>
    pivots.includes(n) || !(squares[n] > (CANCELLED * (removed?.columnLength(n) ?? 0)) ** 2)
      ? 0
      : products.get(n, n)[0] / squares[n];
  for (let row = 0; row < count; row++) {
    const pivot = squares.reduce((best, _, n) => (share(n) > share(best) ? n : best), 0);
    if (!(share(pivot) > DEPENDENT ** 2)) break;
    const length = Math.sqrt(products.get(pivot, pivot)[0]);
    for (let n = 0; n < count; n++)
      if (!pivots.includes(n)) factor.set(row, n, scale(products.get(pivot, n), 1 / length));
    for (let i = 0; i < count; i++)
      for (let j = 0; j < count; j++)
        products.set(i, j, sub(products.get(i, j), mul(conj(factor.get(row, i)), factor.get(row, j))));
    pivots.push(pivot);
  }
  const rank = pivots.length;
  const triangle = Matrix.from(rank, rank, (row, column) => factor.get(row, pivots[column]));
  space.mix(
    vectors.slice(0, rank),
    pivots.map((n) => vectors[n]),
    triangle.solve(Matrix.identity(rank)),
  );
  return factor.part(0, rank);
}

/** A unitary `turn` that makes a tall matrix an upper `triangle` above zeros, by Householder reflections. */
export function triangularise(matrix: Matrix): { turn: Matrix; triangle: Matrix } {
  const [rest, turn] = [matrix.copy(), Matrix.identity(matrix.rows)];
  for (let k = 0; k < matrix.columns; k++) {
    const normal = Matrix.from(matrix.rows, 1, (row) => (row < k ? [0, 0] : rest.get(row, k)));
    const [length, head] = [normal.columnLength(0), normal.get(k, 0)];
    if (length === 0) continue;
    normal.set(k, 0, abs(head) ? scale(head, 1 + length / abs(head)) : [length, 0]);
    for (const target of [rest, turn])
      target.add(normal.times(normal.adjoint().times(target)), [-2 / normal.columnLength(0) ** 2, 0]);
  }
  return { turn, triangle: rest.part(0, matrix.columns) };
}
