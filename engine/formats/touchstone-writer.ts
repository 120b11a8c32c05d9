// Writes S-parameters as Touchstone, versions 1 and 2.
import { error, InputError } from '../diagnostics.ts';
import { abs, add, arg, type Complex, div, sub } from '../linalg/complex.ts';
import type { FrequencyUnit } from '../model/problem.ts';
import { HERTZ_PER, rounded } from '../model/units.ts';
import { entry, type Network } from '../network/network.ts';
import { MODAL_REFERENCE, type TouchstoneStyle } from '../network/touchstone-style.ts';
import type { Noise } from './touchstone-reader.ts';

export interface TouchstoneOptions extends Omit<TouchstoneStyle, 'unit' | 'reference'> {
  unit?: FrequencyUnit;
  noise?: Noise[];
  comments?: string[];
  /** In hertz. The lines of these frequencies say that they did not converge. */
  failed?: number[][];
}

const PAIRS_PER_LINE = 4;
const COMMENT_WIDTH = 110;
/** Stands for zero, which has no value in decibels. */
const FLOOR_DB = -400;

const degrees = (value: Complex): number => (arg(value) * 180) / Math.PI;
const PAIRS = {
  RI: (value: Complex) => value,
  MA: (value: Complex) => [abs(value), degrees(value)],
  DB: (value: Complex) => [Math.max(FLOOR_DB, 20 * Math.log10(abs(value))), degrees(value)],
};
const SPELLED: Record<string, string> = { Ω: 'ohm', ε: 'eps', µ: 'u', μ: 'u', '×': 'x', '“': '"', '”': '"', '−': '-' };

/** The format allows printable ASCII only. A line break in a name must not end the comment. */
function commentLines(text: string): string[] {
  const plain = text
    .replace(/[^ -~]/g, (letter) => SPELLED[letter] ?? letter)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replace(/[^ -~]/gu, '?');
  const lines = plain.match(new RegExp(`\\S.{0,${COMMENT_WIDTH - 1}}(?= |$)|\\S+`, 'g')) ?? [];
  // Some readers act on comments that start with certain words, so a continued line starts with none.
  return lines.map((line, n) => (n === 0 ? `! ${line}` : `! ... ${line}`));
}

function dataLines(network: Network, n: number, frequency: string, format: keyof typeof PAIRS) {
  const { length } = network.ports;
  const byColumn = length === 2;
  const pair = (row: number, column: number) =>
    PAIRS[format](byColumn ? entry(network, n, column, row) : entry(network, n, row, column))
      .map((value) => value.toExponential(9).padStart(16))
      .join(' ');
  const rows = network.ports.map((_, row) => network.ports.map((_, column) => pair(row, column)));
  const lines = (byColumn ? [rows.flat()] : rows).flatMap((pairs) =>
    pairs.flatMap((_, at) => (at % PAIRS_PER_LINE ? [] : [pairs.slice(at, at + PAIRS_PER_LINE).join(' ')])),
  );
  return lines.map((line, at) => `${(at === 0 ? frequency : '').padEnd(14)} ${line}`);
}

/** Version 1 unless the ports' references differ, which only version 2 can say. */
export function writeTouchstone(network: Network, options: TouchstoneOptions = {}): string {
  const { format = 'RI', comments = [], noise = [], failed = [] } = options;
  const unit = options.unit === 'THz' ? 'GHz' : (options.unit ?? 'GHz');
  const references = network.ports.map(({ reference }) => rounded(reference ?? MODAL_REFERENCE, 12));
  const equal = references.every((ohms) => ohms === references[0]);
  // In version 1, only a frequency that falls back marks the start of noise data.
  const marked = !(noise[0]?.frequency > network.frequencies[network.frequencies.length - 1]);
  const version = options.version ?? (equal && marked ? 1 : 2);
  if (version === 1 && !marked)
    throw new InputError(
      error('noise', 'Touchstone 1 cannot hold noise data above the last frequency. Use version 2.'),
    );
  if (version === 1 && !equal) {
    const message = `Touchstone 1 has one reference for all ports, but these have ${references.join(', ')} Ω. Use version 2.`;
    throw new InputError(error('unequal-references', message, { kind: 'file' }));
  }
  const { length } = network.ports;
  const optionLine = `# ${unit} S ${format} R ${references[0]}`;
  const keywords = [
    '[Version] 2.0',
    optionLine,
    `[Number of Ports] ${length}`,
    ...(length === 2 ? ['[Two-Port Data Order] 21_12'] : []),
    `[Number of Frequencies] ${network.frequencies.length}`,
    ...(noise.length > 0 ? [`[Number of Noise Frequencies] ${noise.length}`] : []),
    // The values may follow on either line, but older scikit-rf looks for them on the next.
    '[Reference]',
    references.join(' '),
    '[Network Data]',
  ];
  const data = network.frequencies.flatMap((hertz, n) => {
    const lines = dataLines(network, n, String(rounded(hertz / HERTZ_PER[unit], 15)), format);
    return failed.some(([from, to]) => from <= hertz && hertz <= to)
      ? lines.with(0, `${lines[0]} ! not converged`)
      : lines;
  });
  const noisy = noise.map(({ frequency, figure, source, resistance }) => {
    const best = div(sub(source, [references[0], 0]), add(source, [references[0], 0]));
    const values = [figure, ...PAIRS.MA(best), resistance / (version === 1 ? references[0] : 1)];
    return [rounded(frequency / HERTZ_PER[unit], 15), ...values.map((value) => rounded(value, 10))].join(' ');
  });
  const body =
    version === 1
      ? [optionLine, ...data, ...noisy]
      : [...keywords, ...data, ...(noise.length > 0 ? ['[Noise Data]', ...noisy] : []), '[End]'];
  return `${[...comments.flatMap(commentLines), ...body].join('\n')}\n`;
}
