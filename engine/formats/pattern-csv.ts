import { anglesOf, axialRatio, decibels, directionCount, levelAt, type Pattern } from '../fields/pattern.ts';
import { rounded } from '../model/units.ts';
import { writeCsv } from './csv.ts';
import { UNTRUSTED } from './touchstone-comments.ts';

// prettier-ignore
const HEADS = [
  'Frequency (Hz)', 'Theta (deg)', 'Phi (deg)', 'Directivity (dBi)', 'Gain (dBi)', 'Realised gain (dBi)',
  'Gain theta (dBi)', 'Gain phi (dBi)', 'Gain right-hand (dBi)', 'Gain left-hand (dBi)', 'Axial ratio (dB)',
  'Phase theta (deg)', 'Phase phi (deg)',
];

/** A row for each direction. */
export function patternToCsv(pattern: Pattern): string {
  const { field, frequency, diagnostics, only } = pattern;
  const measures = only ? (['gain'] as const) : (['directivity', 'gain', 'realised'] as const);
  const heads = only
    ? HEADS.filter((head) => !/^(Dir|Real)/.test(head)).map((head) =>
        head.replace('Gain', only.label).replace('dBi', only.unit),
      )
    : HEADS;
  const rows = Array.from({ length: directionCount(pattern) }, (_, n) => {
    const values = [
      ...measures.map((measure) => decibels(levelAt(pattern, n, measure))),
      ...(['theta', 'phi', 'right', 'left'] as const).map((part) => decibels(levelAt(pattern, n, 'gain', part))),
      axialRatio(pattern, n),
      ...[4 * n, 4 * n + 2].map((at) => (Math.atan2(field[at + 1], field[at]) * 180) / Math.PI),
    ];
    return [frequency, ...anglesOf(pattern, n), ...values.map((value) => rounded(value, 6))];
  });
  const errors = diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message);
  return writeCsv([heads, ...rows], errors.length > 0 ? [UNTRUSTED, ...errors] : []);
}
