// Groups the numbers of a Touchstone file by frequency.
import { type Diagnostic, warning } from '../diagnostics.ts';
import { type Line, numberOf, refuseAt, wordsOf } from './touchstone-header.ts';

/** A frequency and its values, with the line on which it starts. */
export interface Entry {
  line: Line;
  numbers: number[];
}

const NOISE_NUMBERS = 5;
const numbersOf = (line: Line): number[] => wordsOf(line).map((word) => numberOf(word, line));

/** In version 1 only the line with a frequency has an odd count, so the first block tells the size of the matrix. */
export function portsOfLayout(data: Line[]): number | undefined {
  let count = 0;
  for (const line of data) {
    const { length } = numbersOf(line);
    if (count > 0 && length % 2 === 1) break;
    count += length;
  }
  const ports = Math.sqrt((count - 1) / 2);
  return Number.isInteger(ports) && ports > 0 ? ports : undefined;
}

/** With `unmarkedNoise`, a short line whose frequency falls back starts the noise data, which are returned as lines. */
export function entriesOf(data: Line[], size: number, unmarkedNoise: boolean, report: Diagnostic[]) {
  const entries: Entry[] = [];
  const miscount = ({ line, numbers }: Entry, found = numbers.length): never =>
    refuseAt(
      line,
      `this frequency needs ${size - 1} numbers after it, but ${found - 1} follow. Check the number of ports, and that nothing is missing.`,
    );
  let open: Entry | undefined;
  for (const [n, line] of data.entries()) {
    const numbers = numbersOf(line);
    const before = entries.at(-1)?.numbers[0] ?? -Infinity;
    if (!open && unmarkedNoise && numbers.length === NOISE_NUMBERS && numbers[0] <= before)
      return { entries, noise: data.slice(n) };
    if (open && open.numbers.length + numbers.length > size) miscount(open);
    open = { line: open?.line ?? line, numbers: open ? open.numbers : [] };
    for (const number of numbers) open.numbers.push(number);
    if (open.numbers.length > size) miscount(open);
    if (open.numbers.length < size) continue;
    const [frequency] = open.numbers;
    if (frequency < 0 || frequency < before)
      refuseAt(open.line, `the frequency ${frequency} is below ${Math.max(0, before)}. Frequencies must rise.`);
    if (frequency === before && !report.some(({ code }) => code === 'repeated-frequency'))
      report.push(
        warning(
          'repeated-frequency',
          `Line ${open.line.number} repeats a frequency. Of equal ones, the first is used.`,
        ),
      );
    entries.push(open);
    open = undefined;
  }
  if (open) miscount(open);
  return { entries, noise: [] };
}

export function noiseEntries(lines: Line[]): Entry[] {
  return lines.map((line) => {
    const numbers = numbersOf(line);
    if (numbers.length !== NOISE_NUMBERS || !numbers.every(Number.isFinite))
      refuseAt(line, `noise data have ${NOISE_NUMBERS} numbers a line, but this has ${numbers.length}.`);
    return { line, numbers };
  });
}
