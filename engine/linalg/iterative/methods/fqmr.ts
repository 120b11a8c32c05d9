// Flexible QMR (Vogel, 2000). With Z the preconditioned basis, A·Z = V·H holds whatever the preconditioner does, but
// only neighbouring vectors stay biorthogonal. Each side is tested against the other's Z, so a symmetric system needs
// one side, and one inner solve a step instead of two.
import { abs, add, type Complex, ONE } from '../../complex.ts';
import { combine, type LinearSystem, type Method, norm, type Vector } from '../operator.ts';
import { QuasiMinimum } from './givens.ts';
import { guarded, SAFE_GROWTH } from './guards.ts';
import { type Flexible, withInnerSolve } from './inner-solve.ts';
import { nearest } from './orthogonalise.ts';
import { isSymmetric, precondition, transposedSystem } from './preconditioning.ts';
import { conjugate } from './shadows.ts';
import { columnOf, MINUS_ONE, recycle, takeSeveral, termsOf } from './terms.ts';

/**
 * What is new in a basis vector after an inner solve is that solve's error, which has little to do with the other
 * side's. A large step towards biorthogonality then only repeats old vectors, and the iteration stalls for good.
 */
const INNER_GROWTH = 2;

/** Its vectors are in order from the newest. */
class Side {
  readonly basis: Vector[];
  searches: Vector[] = [];
  private readonly system: LinearSystem;
  private readonly store: Vector[];

  constructor(system: LinearSystem) {
    [this.system, this.basis, this.store] = [system, takeSeveral(system.space, 3), takeSeveral(system.space, 2)];
  }

  search(): void {
    this.searches = [precondition(this.system, this.basis[0], recycle(this.store)), ...this.searches.slice(0, 1)];
  }

  /** Adds a unit vector to the basis, and returns the column of H. */
  extend(tests: Vector[], growth: number): Complex[] {
    const { space, operator } = this.system;
    const [recent, next] = [this.basis.slice(0, tests.length), recycle(this.basis)];
    operator.apply(this.searches[0], next);
    const subtract = (weights: Complex[]) =>
      norm(space, combine(space, next, [ONE, next], ...termsOf(weights, recent, MINUS_ONE)));
    let weights = nearest(space, recent, next);
    let length = subtract(weights);
    // Any weights keep A·Z = V·H, so the orthogonal ones stay where biorthogonality would bury what is new.
    const oblique = columnOf(space.gram(tests, recent, false).solve(space.gram(tests, [next], false)));
    if (Math.max(...oblique.map(abs)) <= growth * length) {
      weights = weights.map((weight, n) => add(weight, oblique[n]));
      length = subtract(oblique);
    }
    if (length > 0) combine(space, next, [[1 / length, 0], next]);
    return [...weights.toReversed(), [length, 0]];
  }
}

/** A step is an outer one. It yields the quasi-residual. */
export const fqmr = ({ inner }: Flexible = {}): Method =>
  guarded(function* (given, b, x, length) {
    const system = withInnerSolve(given, inner);
    const growth = inner ? INNER_GROWTH : SAFE_GROWTH;
    const right = new Side(system);
    const left = isSymmetric(system) ? right : new Side(transposedSystem(system));
    const minimum = new QuasiMinimum(system.space, x, length, 2);
    combine(system.space, right.basis[0], [[1 / length, 0], b]);
    if (left !== right) conjugate(right.basis[0], left.basis[0]);
    for (;;) {
      right.search();
      if (left !== right) left.search();
      if (!minimum.advance(right.searches[0], right.extend(left.searches, growth))) return 'breakdown';
      yield { residual: minimum.residual };
      if (left !== right) left.extend(right.searches, growth);
    }
  });
