// Block QMR for complex symmetric systems (Freund and Malhotra, 1997), by coupled two-term recurrences, which rounding
// disturbs less than those with three. The blocks V are orthogonal to each other in Vᵀ·M⁻¹·V, and the blocks P in Pᵀ·A·P:
//
//   Pₖ = M⁻¹·Vₖ + Pₖ₋₁·γ,   A·Pₖ = Vₖ·α + Vₖ₊₁·β
//
// Each V has orthonormal columns. Those that depend on the others are deflated, and the blocks then get narrower.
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
export const blockVectors = ({ preconditioner }: LinearSystem): number => (preconditioner ? 5 : 4);

const finite = ({ data }: Matrix): boolean => data.every(Number.isFinite);
const negated = (matrix: Matrix): Matrix => new Matrix(matrix.rows, matrix.columns).add(matrix, [-1, 0]);

export const blockQmr: BlockMethod = function* ({ space, operator, preconditioner }, b, x) {
  const take = () => b.map(() => space.take());
  let [v, next] = [take(), take()];
  const [ps, ds, zs] = [take(), take(), preconditioner ? take() : []];
  v.forEach((vector, n) => vector.set(b[n]));
  let tail = orthonormalise(space, v);
  v = v.slice(0, tail.rows);
  /** Of the step before: Pᵀ·A·P, β, and the unitary matrix that made its block column triangular. */
  let [epsilon, beta, turn] = [new Matrix(0, 0), new Matrix(v.length, 0), Matrix.identity(v.length)];

  while (v.length > 0) {
    const [near, width] = [epsilon.rows, v.length];
    const [p, d, w] = [ps, ds, next].map((store) => store.slice(0, width));
    const z = preconditioner ? v.map((vector, n) => (preconditioner.apply(vector, zs[n]), zs[n])) : v;
    const delta = space.gram(z, v, false);
    const gamma = negated(epsilon.solve(beta.transposed().times(delta)));
    if (!finite(gamma)) return 'breakdown';
    space.mix(p, [...ps.slice(0, near), ...z], Matrix.stacked(gamma, Matrix.identity(width)));
    p.forEach((vector, n) => operator.apply(vector, w[n]));
    epsilon = space.gram(p, w, false);
    const alpha = delta.solve(epsilon);
    if (!finite(alpha)) return 'breakdown';
    space.mix(w, [...v, ...w], Matrix.stacked(negated(alpha), Matrix.identity(width)));
    beta = orthonormalise(space, w, alpha);

    // The new block column of the least-squares problem, turned as the one before it was.
    const column = turn.times(Matrix.stacked(new Matrix(near, width), alpha));
    const factors = triangularise(Matrix.stacked(column.part(near), beta));
    const turned = (turn = factors.turn).times(Matrix.stacked(tail, new Matrix(beta.rows, b.length)));
    const weights = Matrix.stacked(negated(column.part(0, near)), Matrix.identity(width)).over(factors.triangle);
    if (!finite(weights)) return 'breakdown';
    space.mix(d, [...ds.slice(0, near), ...p], weights);
    space.mix(x, [...x, ...d], Matrix.stacked(Matrix.identity(b.length), turned.part(0, width)));
    [v, next, tail] = [w.slice(0, beta.rows), v, turned.part(width)];
    yield { residuals: b.map((_, n) => tail.columnLength(n)) };
  }
  return 'exhausted';
};
