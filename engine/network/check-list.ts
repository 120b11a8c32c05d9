import type { Result } from './result.ts';

/** A result's checks in words, as the window and the Touchstone header give them. */
export function listChecks({ checks, passes = [] }: Result): [label: string, value: string][] {
  const { powerGain, powerLoss, asymmetry, lastChange, meshError } = checks;
  const small = (value: number) => (value < 1e-3 ? value.toExponential(1) : value.toPrecision(2));
  return [
    ['Most power out', `${(100 * powerGain).toFixed(2)}% of that in`],
    ['Most power lost', `${(100 * powerLoss).toFixed(2)}%`],
    ['Reciprocal within', small(asymmetry)],
    ['Settled within', lastChange === undefined ? 'unknown' : small(lastChange)],
    ['Mesh error', meshError === undefined ? 'not estimated' : `about ${small(meshError)}`],
    ...passes.map(({ cells, change }, n): [string, string] => [
      `Pass ${n + 1}`,
      `${cells.toLocaleString('en-US')} cells${change === undefined ? '' : `, S changed by ${small(change)}`}`,
    ]),
  ];
}
