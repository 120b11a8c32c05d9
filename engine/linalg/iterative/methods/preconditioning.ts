import type { LinearMap, LinearSystem, Method, Vector } from '../operator.ts';
import { guarded, type Iteration } from './guards.ts';

export const isSymmetric = ({ operator, preconditioner }: LinearSystem): boolean =>
  !operator.applyTransposed && !preconditioner?.applyTransposed;

function transposedMap(map: LinearMap): LinearMap {
  if (!map.applyTransposed) return map;
  return { apply: map.applyTransposed.bind(map), applyTransposed: map.apply.bind(map) };
}

export const transposedSystem = ({ space, operator, preconditioner }: LinearSystem): LinearSystem => ({
  space,
  operator: transposedMap(operator),
  preconditioner: preconditioner && transposedMap(preconditioner),
});

/** M⁻¹·vector: `into`, or without a preconditioner the vector itself. */
export function precondition({ preconditioner }: LinearSystem, vector: Vector, into: Vector): Vector {
  preconditioner?.apply(vector, into);
  return preconditioner ? into : vector;
}

/** Gives A·M⁻¹·y = b to an iteration that knows no preconditioner and no transpose. x = M⁻¹·y is formed on request. */
export const rightPreconditioned = (iteration: Iteration): Method =>
  guarded(function* (system, b, x, length) {
    const { space, operator, preconditioner } = system;
    if (!preconditioner) return yield* iteration(system, b, x, length);
    const [y, between] = [space.take(), space.take()];
    const apply = (from: Vector, to: Vector) => operator.apply(precondition(system, from, between), to);
    const run = iteration({ space, operator: { apply } }, b, y, length);
    for (;;) {
      const { done, value } = run.next();
      if (done) {
        preconditioner.apply(y, x);
        return value;
      }
      const settle = () => {
        value.settle?.();
        preconditioner.apply(y, x);
      };
      yield { residual: value.residual, settle };
    }
  });
