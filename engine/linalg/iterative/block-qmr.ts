// Block QMR for complex symmetric systems (Freund and Malhotra, 1997), a block at a time. With Z = M⁻¹·V, the blocks V
// are orthogonal to each other in Zᵀ·V, so three of them make the recurrence
//
//   A·Zₖ = Vₖ₋₁·γ + Vₖ·α + Vₖ₊₁·β
//
// Each block has orthonormal columns. Those that depend on the others are deflated, and the blocks then get narrower.
import { Matrix } from '../matrix.ts';
import { orthonormalise, triangularise } from './block-factors.ts';
import type { Ending, LinearSystem, Vector } from './operator.ts';

export interface BlockStep {
  /** An estimate of ‖b − A·x‖ for each right-hand side. */
  residuals: number[];
  settle?(): void;
}

/** As a `Method`, for several right-hand sides. */
export type BlockMethod = (system: LinearSystem, b: Vector[], x: Vector[]) => Generator<BlockStep, Ending, void>;

/** Besides b and x, for each right-hand side. */
export const blockVectors = ({ preconditioner }: LinearSystem): number => (preconditioner ? 7 : 5);

const finite = ({ data }: Matrix): boolean => data.every(Number.isFinite);
const negated = (matrix: Matrix): Matrix => new Matrix(matrix.rows, matrix.columns).add(matrix, [-1, 0]);

export const blockQmr: BlockMethod = function* ({ space, operator, preconditioner }, b, x) {
  const take = () => b.map(() => space.take());
  let [older, v, next]: Vector[][] = [[], take(), take()];
  let [olderZ, z]: Vector[][] = [[], preconditioner ? take() : []];
  const [spare, spareZ] = [take(), preconditioner ? take() : []];
  /** The two last blocks of search directions, and the memory that they take turns in. */
  let [directions, stores]: [Vector[][], Vector[][]] = [
    [[], []],
    [take(), take()],
  ];

  v.forEach((vector, n) => vector.set(b[n]));
  let tail = orthonormalise(space, v);
  const precondition = (from: Vector[], to: Vector[]) =>
    preconditioner ? from.map((vector, n) => (preconditioner.apply(vector, to[n]), to[n])) : from;
  v = v.slice(0, tail.rows);
  z = precondition(v, z);
  let [olderDelta, delta] = [new Matrix(0, 0), space.gram(z, v, false)];
  /** The unitary matrices that have made the two last block columns triangular. */
  let turns = [Matrix.identity(0), Matrix.identity(v.length)];

  while (v.length > 0) {
    const [far, near, width] = [directions[0].length, older.length, v.length];
    const w = next.slice(0, width);
    z.forEach((vector, n) => operator.apply(vector, w[n]));
    const products = space.gram([...olderZ, ...z], w, false);
    const known = Matrix.stacked(
      olderDelta.solve(products.part(0, near)),
      delta.solve(products.part(near, near + width)),
    );
    if (!finite(known)) return 'breakdown';
    space.mix(w, [...older, ...v, ...w], Matrix.stacked(negated(known), Matrix.identity(width)));
    const beta = orthonormalise(space, w, known);

    // The new block column of the least-squares problem, turned as those before it were.
    const top = turns[0].times(Matrix.stacked(new Matrix(far, width), known.part(0, near)));
    const middle = turns[1].times(Matrix.stacked(top.part(far), known.part(near)));
    const { turn, triangle } = triangularise(Matrix.stacked(middle.part(near), beta));
    const turned = turn.times(Matrix.stacked(tail, new Matrix(beta.rows, b.length)));
    const weights = Matrix.stacked(
      negated(top.part(0, far)),
      negated(middle.part(0, near)),
      Matrix.identity(width),
    ).over(triangle);
    if (!finite(weights)) return 'breakdown';
    const p = stores[0].slice(0, width);
    space.mix(p, [...directions.flat(), ...z], weights);
    space.mix(x, [...x, ...p], Matrix.stacked(Matrix.identity(b.length), turned.part(0, width)));
    [directions, stores, turns, tail] = [[directions[1], p], [stores[1], p], [turns[1], turn], turned.part(width)];

    [older, v, next] = [v, w.slice(0, beta.rows), near ? older : spare];
    [olderZ, z] = [z, precondition(v, near ? olderZ : spareZ)];
    [olderDelta, delta] = [delta, space.gram(z, v, false)];
    yield { residuals: b.map((_, n) => tail.columnLength(n)) };
  }
  return 'exhausted';
};
