// Restarted GMRES (Schlundt, 1992), and its flexible form, which keeps the preconditioned basis too (Vogel, 2000).
import { ONE, sub, ZERO, type Complex } from '../../complex.ts';
import { Matrix } from '../../matrix.ts';
import { combine, type LinearSystem, type Method, type Vector } from '../operator.ts';
import { Givens, type Rotated } from './givens.ts';
import { guarded, type Run } from './guards.ts';
import { type Flexible, innerVectors, withInnerSolve } from './inner-solve.ts';
import { orthogonalise } from './orthogonalise.ts';
import { precondition, rightPreconditioned } from './preconditioning.ts';
import { asColumn, columnOf, fitting, takeSeveral, termsOf, unitResidual } from './terms.ts';

export interface GmresOptions {
  /** The steps between restarts, if there is room for their vectors. */
  length?: number;
}

const DEFAULT_LENGTH = 50;

function minimiser(steps: Rotated[]): Complex[] {
  const triangle = Matrix.from(steps.length, steps.length, (row, step) => steps[step].column[row] ?? ZERO);
  return columnOf(triangle.solve(asColumn(steps.map(({ target }) => target))));
}

function* cycles(system: LinearSystem, b: Vector, x: Vector, start: number, wanted: number, reserved: number): Run {
  const { space, operator, preconditioner } = system;
  const length = fitting(space, wanted, (steps) => (preconditioner ? 2 : 1) * steps + 1 + reserved);
  const basis = takeSeveral(space, length + 1);
  const searches = preconditioner ? takeSeveral(space, length) : basis;
  combine(space, basis[0], [[1 / start, 0], b]);
  for (let residual = start; residual !== 0; residual = unitResidual(system, b, x, basis[0])) {
    const givens = new Givens(residual);
    const steps: Rotated[] = [];
    let applied: Complex[] = [];
    const settle = () => {
      if (applied.length === steps.length) return;
      const weights = minimiser(steps);
      const changes = weights.map((weight, n) => sub(weight, applied[n] ?? ZERO));
      combine(space, x, [ONE, x], ...termsOf(changes, searches));
      applied = weights;
    };
    for (let step = 0; step < length; step++) {
      operator.apply(precondition(system, basis[step], searches[step]), basis[step + 1]);
      const rotated = givens.add(orthogonalise(space, basis.slice(0, step + 1), basis[step + 1]));
      if (!rotated) {
        settle();
        return 'breakdown';
      }
      steps.push(rotated);
      yield { residual: givens.residual, settle };
    }
    settle();
  }
  return 'exhausted';
}

export const gmres = ({ length = DEFAULT_LENGTH }: GmresOptions = {}): Method =>
  rightPreconditioned((system, b, x, start) => cycles(system, b, x, start, length, 0));

/** A step is an outer one. */
export const fgmres = ({ length = DEFAULT_LENGTH, inner }: GmresOptions & Flexible = {}): Method =>
  guarded((system, b, x, start) =>
    cycles(withInnerSolve(system, inner), b, x, start, length, innerVectors(system, inner)),
  );
