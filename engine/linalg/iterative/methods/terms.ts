// Bookkeeping for linear combinations of long vectors.
import { add, type Complex, mul, ONE, scale } from '../../complex.ts';
import { Matrix } from '../../matrix.ts';
import { combine, type LinearSystem, norm, type Space, type Vector } from '../operator.ts';

export type Term = [Complex, Vector];

export const MINUS_ONE: Complex = [-1, 0];

export const negated = (value: Complex): Complex => scale(value, -1);

export const takeSeveral = (space: Space, count: number): Vector[] => Array.from({ length: count }, () => space.take());

/** The largest size up to `wanted` for which there is room, but at least 1. */
export function fitting(space: Space, wanted: number, vectors: (size: number) => number): number {
  let size = Math.max(1, Math.min(wanted, space.room));
  while (size > 1 && vectors(size) > space.room) size--;
  return size;
}

export const columnOf = (matrix: Matrix, column = 0): Complex[] =>
  Array.from({ length: matrix.rows }, (_, row) => matrix.get(row, column));

export const asColumn = (values: Complex[]): Matrix => Matrix.from(values.length, 1, (row) => values[row]);

/** One term for each weight. There may be more vectors. */
export const termsOf = (weights: Complex[], vectors: Vector[], factor = ONE): Term[] =>
  weights.map((weight, n) => [mul(weight, factor), vectors[n]]);

export const times = (factor: Complex, terms: Term[]): Term[] =>
  terms.map(([weight, vector]) => [mul(weight, factor), vector]);

/** Several combinations in one pass. All of them read the vectors as they were before. */
export function assign(space: Space, ...sums: [Vector, ...Term[]][]): void {
  const sources = [...new Set(sums.flatMap(([, ...terms]) => terms.map(([, vector]) => vector)))];
  const weights = new Matrix(sources.length, sums.length);
  sums.forEach(([, ...terms], column) => {
    for (const [weight, vector] of terms) {
      const row = sources.indexOf(vector);
      weights.set(row, column, add(weights.get(row, column), weight));
    }
  });
  const targets = sums.map(([target]) => target);
  space.mix(targets, sources, weights);
}

/** shadowᴴ·vector for each shadow, and the vector's length, in one pass. */
export function measure(space: Space, shadows: Vector[], vector: Vector): { products: Complex[]; length: number } {
  const products = columnOf(space.gram([...shadows, vector], [vector], true));
  return { products: products.slice(0, -1), length: Math.sqrt(products[shadows.length][0]) };
}

/** Writes (b − A·x)/‖b − A·x‖, and returns that length. */
export function unitResidual({ space, operator }: LinearSystem, b: Vector, x: Vector, into: Vector): number {
  operator.apply(x, into);
  const length = norm(space, combine(space, into, [ONE, b], [MINUS_ONE, into]));
  if (length > 0) combine(space, into, [[1 / length, 0], into]);
  return length;
}

/** Moves the last to the front, and returns it: the oldest vector of a recurrence makes way for the newest. */
export function recycle(vectors: Vector[]): Vector {
  vectors.unshift(...vectors.splice(-1));
  return vectors[0];
}
