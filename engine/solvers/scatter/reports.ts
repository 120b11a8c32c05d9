// What the grid and the finite elements both report of a run.
import { type Diagnostic, error, InputError, SolveError, type Subject } from '../../diagnostics.ts';
import { anglesOf, unitVectors } from '../../fields/pattern.ts';
import { quote } from '../../model/suggest.ts';
import type { FarField } from '../../network/scattering.ts';

export function refuseInMetal(name: string): never {
  const message = `Source ${quote(name)} lies in metal, or along it. Move it out.`;
  throw new InputError(error('no-scattering', message, { kind: 'source', name }));
}

export function failUnstable(steps: number): never {
  const message = `The fields grew without bound after ${steps} steps. Move open walls further from the structure.`;
  throw new SolveError(error('unstable', message, { kind: 'solver' }));
}

/** `what` names the response, as in "the response to …". */
export function verdictOn(
  { settled, change, steps }: { settled: boolean; change: number; steps: number },
  what: string,
  subject: Subject,
): Diagnostic[] {
  const state = Number.isFinite(change) ? `still changed by ${(100 * change).toPrecision(2)}%` : 'had hardly begun';
  const message = `Not converged: the response to ${what} ${state} after ${steps} time steps. Raise solver.maxSteps.`;
  return settled ? [] : [error('not-converged', message, subject)];
}

/** In all directions. `span` is the wave number times the diameter of what radiates. */
export function farFieldOf(
  frequency: number,
  span: number,
  towards: (frame: ReturnType<typeof unitVectors>) => number[],
): FarField {
  const step = [5, 3, 2].find((degrees) => degrees * (span + 10) <= 180) ?? 1;
  const field = new Float32Array(4 * (180 / step + 1) * (360 / step));
  for (let n = 0; n < field.length / 4; n++) field.set(towards(unitVectors(anglesOf({ step }, n))), 4 * n);
  return { frequency, step, field };
}
