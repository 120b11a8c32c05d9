// Says at which frequencies a sweep cannot be trusted.
import { type Diagnostic, error } from '../../diagnostics.ts';
import { solvable } from '../../model/problem.ts';
import { formatFrequency } from '../../model/units.ts';
import type { Bench, Solved } from './sweep.ts';

const MOST_NAMED = 6;

export function notConverged(
  { frequencies, problem }: Bench,
  failed: Set<number>,
  { stage, cause }: NonNullable<Solved['failure']>,
): Diagnostic {
  const bands: [number, number][] = [];
  [...new Set([...frequencies, ...failed])]
    .sort((a, b) => a - b)
    .forEach((frequency, n, all) => {
      if (!failed.has(frequency)) return;
      if (failed.has(all[n - 1])) bands[bands.length - 1][1] = frequency;
      else bands.push([frequency, frequency]);
    });
  // DC is solved a little above itself.
  if (bands[0][0] === solvable(0, problem.sweep)) bands[0][0] = 0;
  const named = bands
    .slice(0, MOST_NAMED)
    .map((band) => [...new Set(band)].map((at) => formatFrequency(at, problem.units.frequency, 4)).join(' to '));
  const where = `${failed.size > 1 ? `${failed.size} frequencies: ` : ''}${named.join(', ')}${bands.length > MOST_NAMED ? ' and more' : ''}`;
  return { ...error('not-converged', `${stage} did not converge at ${where}. ${cause}`, { kind: 'solver' }), bands };
}
