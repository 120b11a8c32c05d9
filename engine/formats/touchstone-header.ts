// The lines of a Touchstone file, sorted into its options, keywords, comments and numbers.
import { error, InputError } from '../diagnostics.ts';
import { matchCase, quote } from '../model/suggest.ts';
import { TOUCHSTONE_FORMATS, TOUCHSTONE_UNITS } from '../network/touchstone-style.ts';

export interface Line {
  number: number;
  text: string;
}

export interface Options {
  unit: (typeof UNITS)[number];
  parameter: (typeof PARAMETERS)[number];
  format: (typeof TOUCHSTONE_FORMATS)[number];
  /** Empty if the line names none. */
  ohms: number[];
}

export interface Sections {
  options?: Options;
  /** In lower case, each with its arguments. */
  keywords: Map<string, Line>;
  comments: Line[];
  data: Line[];
  noise: Line[];
}

const UNITS = [...TOUCHSTONE_UNITS, 'THz'] as const;
const PARAMETERS = ['S', 'Y', 'Z', 'H', 'G'] as const;
const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][-+]?\d+)?$/i;
/** Their arguments may run on over several lines. */
const LISTS = ['reference', 'mixed-mode order'];
// prettier-ignore
const KEYWORDS = [
  ...LISTS, 'version', 'number of ports', 'two-port data order', 'number of frequencies',
  'number of noise frequencies', 'matrix format', 'network data', 'noise data', 'end',
];

export function refuseAt({ number }: Pick<Line, 'number'>, cause: string): never {
  throw new InputError(error('touchstone', `Line ${number}: ${cause}`, { kind: 'file' }));
}

export const wordsOf = ({ text }: Line): string[] => text.split(/\s+/).filter(Boolean);

/** Some tools write the decibels of zero as −inf. */
export function numberOf(word: string, line: Line): number {
  const value = NUMBER.test(word) ? Number(word) || Number(word.replace(/d/i, 'e')) : NaN;
  if (Number.isFinite(value)) return value;
  if (/^-inf(inity)?$/i.test(word)) return -Infinity;
  const remedy = word.includes(',')
    ? 'Use points for decimals, and spaces between values.'
    : 'Correct it, or start a comment with "!".';
  return refuseAt(line, `${quote(word.slice(0, 30))} is not a number. ${remedy}`);
}

export function resistancesOf(words: string[], line: Line): number[] {
  const ohms = words.map((word) => numberOf(word, line));
  if (ohms.length === 0 || !ohms.every((value) => value > 0))
    refuseAt(line, 'a reference must be a positive number of ohms.');
  return ohms;
}

function optionsOf(line: Line): Options {
  const words = wordsOf({ ...line, text: line.text.slice(1).replace(/\bR\s*=?\s*(?=[\d.])/i, 'R ') });
  const given: Partial<Options> = {};
  for (let n = 0; n < words.length; n++) {
    const word = words[n];
    const found = Object.entries({
      unit: matchCase(word, UNITS),
      parameter: matchCase(word, PARAMETERS),
      format: matchCase(word, TOUCHSTONE_FORMATS),
    }).find(([, value]) => value);
    if (!found && word.toUpperCase() !== 'R')
      refuseAt(line, `${quote(word.slice(0, 30))} is no option. Write the line as in "# GHz S MA R 50".`);
    const first = n + 1;
    while (!found && NUMBER.test(words[n + 1] ?? '')) n++;
    const [key, value] = found ?? ['ohms', resistancesOf(words.slice(first, n + 1), line)];
    if (key in given) refuseAt(line, `${quote(word)} contradicts an earlier option. Remove one.`);
    Object.assign(given, { [key]: value });
  }
  return { unit: 'GHz', parameter: 'S', format: 'MA', ohms: [], ...given };
}

export function sectionsOf(text: string): Sections {
  const sections: Sections = { keywords: new Map(), comments: [], data: [], noise: [] };
  const { keywords } = sections;
  let [list, skipping]: [Line | undefined, boolean] = [undefined, false];
  for (const [n, whole] of text.split(/\r*\n|\r/).entries()) {
    const bang = whole.indexOf('!');
    const line = { number: n + 1, text: (bang < 0 ? whole : whole.slice(0, bang)).trim() };
    if (bang >= 0 && !line.text) sections.comments.push({ ...line, text: whole.slice(bang + 1).trim() });
    const [, bracketed, rest] = /^\[([^\]]*)\](.*)$/s.exec(line.text) ?? [];
    const keyword = bracketed
      ?.trim()
      .toLowerCase()
      .replace(/[\s_]+/g, ' ');
    if (keyword?.endsWith(' information')) skipping = keyword.startsWith('begin');
    else if (skipping || !line.text) continue;
    else if (keywords.has('end')) refuseAt(line, 'there is more after [End]. Keep one network in a file.');
    else if (keyword !== undefined) {
      if (!KEYWORDS.includes(keyword))
        refuseAt(
          line,
          `[${bracketed.slice(0, 40)}] is no keyword of Touchstone 2.1 that can be read here. Correct it, or export without it.`,
        );
      if (keywords.has(keyword)) refuseAt(line, `[${bracketed}] is given twice. Remove one.`);
      keywords.set(keyword, { ...line, text: rest.trim() });
      list = LISTS.includes(keyword) ? keywords.get(keyword) : undefined;
    } else if (line.text.startsWith('#')) {
      const [early] = sections.options ? [] : sections.data;
      // Text that is no comment is the likelier fault, so it is named first.
      if (early && wordsOf(early).map((word) => numberOf(word, early)))
        refuseAt(line, 'the option line comes after data. Move it above them.');
      sections.options ??= optionsOf(line);
    } else if (list) list.text += ` ${line.text}`;
    else sections[keywords.has('noise data') ? 'noise' : 'data'].push(line);
  }
  return sections;
}
