// What the far fields of the grid and of the wires share: their angular step, and their balance of power.
import { type Diagnostic, error, InputError, type Subject, warning } from '../diagnostics.ts';
import type { Pattern } from './pattern.ts';

/** The parts of the accepted power that may go unaccounted for without a warning, and without an error. */
const IMBALANCE = { warning: 0.03, error: 0.25 };

/** In degrees. `reach` is the wave number times the radius of what radiates. */
export function patternStep(reach: number, given?: number): number {
  const coarsest = Math.max(0.5, 180 / (2 * reach + 10));
  const step = given ?? [3, 2, 1].find((degrees) => degrees <= coarsest) ?? 0.5;
  if (Number.isInteger(90 / step) && step >= 0.25 && step <= coarsest) return step;
  const message = `The step must divide 90°, and be from 0.25° to ${coarsest.toFixed(1)}° for a structure of this size.`;
  throw new InputError(error('range', message));
}

export function checkBalance(
  { accepted, radiated, lost }: Pick<Pattern, 'accepted' | 'radiated' | 'lost'>,
  remedy: string,
  subject: Subject,
): Diagnostic[] {
  const share = (radiated + lost) / accepted;
  if (Math.abs(share - 1) < IMBALANCE.warning) return [];
  const message = `The radiated and the lost power add up to ${(100 * share).toFixed(1)}% of the ${accepted.toPrecision(2)} W that the ports accept, so gain and efficiency are uncertain. ${remedy}, or choose a frequency with a better match.`;
  return [(Math.abs(share - 1) < IMBALANCE.error ? warning : error)('power-imbalance', message, subject)];
}
