// What comments say about the numbers: the true references of HFSS, and Scatterline's own marks.
import type { PortLine } from '../network/network.ts';
import type { Line } from './touchstone-header.ts';

export const UNTRUSTED = 'THIS RESULT CANNOT BE TRUSTED. See the errors below.';
export const OF_THE_MODE = 'referred to the mode itself';

const numbersIn = (text: string): number[] =>
  text
    .split(/[\s!]+/)
    .filter(Boolean)
    .map(Number);

/** With continued lines joined. */
export function paragraphsOf(comments: Line[]): string[] {
  const paragraphs: string[] = [];
  for (const { text } of comments)
    paragraphs.push(text.startsWith('... ') ? `${paragraphs.pop() ?? ''}${text.slice(3)}` : text);
  return paragraphs.filter(Boolean);
}

/** The rows, from 0, whose reference is a placeholder. */
export const modalRows = (paragraphs: string[]): number[] =>
  paragraphs.flatMap((text) =>
    /^row \d+:/i.test(text) && text.toLowerCase().includes(OF_THE_MODE) ? [parseInt(text.slice(4)) - 1] : [],
  );

/** The values after each comment that starts with `title`, by row: a list for each frequency, or a matrix's diagonal. */
function byRow(comments: Line[], title: RegExp, rows: number): number[][] | undefined {
  const blocks: number[][] = [];
  let open: number[] | undefined;
  for (const { text } of comments) {
    const values = numbersIn(text.replace(title, ''));
    if (title.test(text)) blocks.push((open = []));
    if (values.every(Number.isFinite)) for (const value of values) open?.push(value);
    else open = undefined;
  }
  const full = blocks.filter(({ length }) => length === 2 * rows || length === 2 * rows ** 2);
  if (full.length === 0) return undefined;
  const place = (block: number[], row: number) => 2 * row * (block.length === 2 * rows ? 1 : rows + 1);
  return Array.from({ length: rows }, (_, row) =>
    full.flatMap((block) => block.slice(place(block, row), place(block, row) + 2)),
  );
}

export function portLines(comments: Line[], rows: number): PortLine[] | undefined {
  const [impedances, gammas] = [/^port impedance/i, /^gamma/i].map((title) => byRow(comments, title, rows));
  return impedances?.map((impedance, row) => ({
    impedance,
    ...(gammas?.[row].length === impedance.length && { gamma: gammas[row] }),
  }));
}
