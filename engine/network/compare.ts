import { error, InputError } from '../diagnostics.ts';
import type { Problem } from '../model/problem.ts';
import { formatFrequency } from '../model/units.ts';
import type { Network } from './network.ts';
import type { Result } from './result.ts';

/** The largest |ΔS| between two networks on the same frequencies, and where it is. Rows count from 0. */
export function largestDifference({ s, frequencies, ports }: Network, other: Network) {
  if (s.length !== other.s.length)
    throw new InputError(error('mismatch', 'The two results have different ports or frequencies.'));
  let [size, where] = [0, 0];
  for (let at = 0; at < s.length && !Number.isNaN(size); at += 2) {
    const gap = Math.hypot(s[at] - other.s[at], s[at + 1] - other.s[at + 1]);
    if (!(gap <= size)) [size, where] = [gap, at / 2];
  }
  const rows = ports.length;
  return {
    size,
    frequency: frequencies[Math.floor(where / rows ** 2)],
    row: Math.floor(where / rows) % rows,
    column: where % rows,
  };
}

export function describeDifference(one: Network, other: Result, { units }: Problem): string {
  const { size, frequency, row, column } = largestDifference(one, other.network);
  return `The ${other.solver} solver differs by at most ${size.toPrecision(2)}, in S${row + 1},${column + 1} at ${formatFrequency(frequency, units.frequency, 5)}.`;
}
