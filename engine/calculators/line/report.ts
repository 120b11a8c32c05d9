// An answer as rows of text, for the window and the terminal alike.
import type { Answer, Mode, Verification } from './answer.ts';
import { ENTRIES, KINDS } from './kinds.ts';
import { WEAKEST_COUPLING } from './request.ts';

export interface Row {
  label: string;
  /** One for each mode, or one for the line. */
  values: string[];
  unit: string;
}

export const digits = (value: number, count = 4): string =>
  value === 0 ? '0' : Math.abs(value) >= 10 ** count ? value.toFixed(0) : value.toPrecision(count).replace('-', '−');

const row = (label: string, unit: string, values: (number | null)[], count?: number): Row => ({
  label,
  unit,
  values: values.map((value) => (value === null ? '–' : digits(value, count))),
});

export function modeRows({ line, modes }: Answer): Row[] {
  const each = (key: keyof Mode) => modes.map((mode) => mode[key]);
  const disperses = KINDS[line.type].family === 'microstrip';
  return [
    row('Impedance', 'Ω', each('impedance')),
    row('Effective permittivity', '', each('epsEff')),
    ...(disperses ? [row('… at the frequency', '', each('epsEffAtFrequency'))] : []),
    row(
      'Wavelength',
      'mm',
      modes.map(({ wavelength }) => 1e3 * wavelength),
    ),
    row('Conductor loss', 'dB/m', each('conductorLoss'), 3),
    row('Dielectric loss', 'dB/m', each('dielectricLoss'), 3),
  ];
}

/** Of two coupled strips. The coupling is that of a matched quarter wave, in decibels. */
export function pairOf({ modes }: Answer) {
  if (modes.length < 2) return undefined;
  const [even, odd] = modes.map(({ impedance }) => impedance);
  const coupling = (even - odd) / (even + odd);
  return {
    differential: 2 * odd,
    common: even / 2,
    coupling: coupling > WEAKEST_COUPLING ? 20 * Math.log10(coupling) : null,
  };
}

export const foundRows = ({ line, found }: Answer): Row[] =>
  found.map((key) => row(ENTRIES[key].label, 'mm', [1e3 * line[key]], 5));

export function lineRows(answer: Answer): Row[] {
  const pair = pairOf(answer);
  const matrix = (symbol: string, name: string, unit: string, [values]: number[][], factor: number) =>
    values.map((value, n) => row(pair ? `${name} ${symbol}${['₁₁', '₁₂'][n]}` : name, unit, [factor * value]));
  return [
    row(`Length for ${answer.line.angle}°`, 'mm', [1e3 * answer.length]),
    ...(pair
      ? [
          row('Differential', 'Ω', [pair.differential]),
          row('Common mode', 'Ω', [pair.common]),
          row('Coupling', 'dB', [pair.coupling]),
        ]
      : []),
    ...matrix('L', 'Inductance', 'nH/m', answer.inductance, 1e9),
    ...matrix('C', 'Capacitance', 'pF/m', answer.capacitance, 1e12),
  ];
}

export function verificationRows(answer: Answer, { modes }: Verification): Row[] {
  const each = (key: keyof Verification['modes'][number]) => modes.map((mode) => mode[key]);
  const moments = answer.modes.map(({ impedance }) => impedance);
  return [
    row('Upper bound', 'Ω', each('upper'), 5),
    row('Moment method', 'Ω', moments, 5),
    row('Finite differences', 'Ω', each('finiteDifference'), 5),
    row('Lower bound', 'Ω', each('lower'), 5),
  ];
}
