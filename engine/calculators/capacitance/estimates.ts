// What the capacitance calculator takes and gives. The page uses it too.
import type { Diagnostic } from '../../diagnostics.ts';
import { rounded } from '../../model/units.ts';
import type { Entry } from '../entries.ts';

export const WALK_ENTRIES = {
  tolerance: {
    label: 'Tolerance',
    unit: '%',
    initial: 0.5,
    range: [0.01, 50],
    help: "the standard error to reach, of each conductor's own capacitance or of 1 V",
  },
  walks: { label: 'Most walks', initial: 1e7, range: [1e4, 1e12], whole: true, help: 'for each conductor' },
  seed: { label: 'Seed', initial: 1, range: [0, 2 ** 31 - 1], whole: true, help: 'of the random numbers' },
} satisfies Record<string, Entry>;

/** The stage of a job whose `partial` is a `Capacitance` or a `Potential`. */
export const WALKING = 'Walking';

export interface Estimate {
  value: number;
  /** One standard error. */
  error: number;
}

export interface Walked {
  conductors: string[];
  ground: string;
  walks: number;
  /** The worst of the errors that the tolerance applies to, as a fraction up to 1. */
  scatter: number;
  diagnostics: Diagnostic[];
}

export interface Capacitance extends Walked {
  /** Maxwell's, in farads: the charge on a row's conductor with a column's at 1 V and all others at 0. */
  matrix: Estimate[][];
  toGround: Estimate[];
}

export interface Potential extends Walked {
  /** With each conductor in turn at 1 V and all others at 0. */
  potentials: Estimate[];
}

/** The unit that suits a matrix, and the farads in it. */
function faradUnit(matrix: Estimate[][]): [string, number] {
  const largest = Math.max(...matrix.map((row, n) => row[n].value));
  return largest >= 1e-9 ? ['nF', 1e-9] : largest >= 1e-12 ? ['pF', 1e-12] : ['fF', 1e-15];
}

export const formatScatter = (scatter: number): string => (scatter < 1 ? `${rounded(100 * scatter, 2)}%` : 'over 100%');

/** To the second digit of the error. */
export function formatEstimate({ value, error }: Estimate, unit = 1): string {
  const decimals = error > 0 ? Math.min(12, Math.max(0, 1 - Math.floor(Math.log10(error / unit)))) : 0;
  return `${(value / unit)
    .toFixed(decimals)
    .replace(/^-(?=[0.]*$)/, '')
    .replace('-', '−')} ± ${(error / unit).toFixed(decimals)}`;
}

export interface EstimateTable {
  unit: string;
  /** The unit in SI. */
  scale: number;
  columns: string[];
  /** One for each conductor. */
  rows: Estimate[][];
}

export function tableOf(found: Capacitance | Potential): EstimateTable {
  if ('potentials' in found)
    return { unit: 'V', scale: 1, columns: ['Potential'], rows: found.potentials.map((one) => [one]) };
  const [unit, scale] = faradUnit(found.matrix);
  const rows = found.matrix.map((row, n) => [...row, found.toGround[n]]);
  return { unit, scale, columns: [...found.conductors, 'To ground'], rows };
}

export const captionOf = (found: Capacitance | Potential): string =>
  'potentials' in found
    ? 'Potential in V, with one conductor at 1 V and the others grounded'
    : `Maxwell capacitance matrix in ${faradUnit(found.matrix)[0]}`;
