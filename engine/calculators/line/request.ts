// Reads what was typed into a line, and into the impedances that are wanted of it.
import { matchCase, quote, suggest } from '../../model/suggest.ts';
import { formatLength } from '../../model/units.ts';
import { readEntry, refuse, type Typed } from '../entries.ts';
import { ENTRIES, type Key, keysOf, KINDS, type Line, LINE_TYPES, type LineType } from './kinds.ts';
import { type Size, sizesOf, type Target, targetsOf } from './kinds.ts';

export interface Request {
  /** The sizes to find are 0. */
  line: Line;
  find: Size[];
  wanted: Partial<Record<Target, number>>;
}

/** Widths, gaps and spacings, over the height. */
export const PROPORTIONS = [0.001, 1000] as const;
/** (even − odd)/(even + odd). Weaker coupling is lost in the moment method's own error. */
export const WEAKEST_COUPLING = 1e-4;
/** The thickness over the height. That of a stripline is also held below its grounds. */
const THICKNESSES = { least: 1e-5, most: 10, stripline: 0.9 };
/** A guess at one of these would pass for an answer. */
const REQUIRED: Key[] = ['width', 'spacing', 'gap', 'inner', 'outer', 'height', 'epsR'];

export const inMm = (metres: number): string => formatLength(metres, 'mm', 4);
export const named = (keys: Key[], word: string): string =>
  keys.map((key) => ENTRIES[key].label.toLowerCase()).join(` ${word} `);

export function readValue(typed: Typed, key: Key): number {
  const text = typed[key] ?? (REQUIRED.includes(key) ? '' : undefined);
  if (key !== 'frequency') return readEntry(ENTRIES[key], text);
  // In brackets, a frequency may carry its own unit.
  return 1e9 * readEntry(ENTRIES[key], /hz\s*$/i.test(String(text)) ? `(${text})` : text);
}

function readType(typed: unknown): LineType {
  const word = String(typed ?? '');
  return (
    matchCase(word, LINE_TYPES) ?? refuse('bad-value', `There is no line ${quote(word)}. ${suggest(word, LINE_TYPES)}`)
  );
}

function sizesToFind(type: LineType, typed: Typed, { even, odd, ...single }: Request['wanted']): Size[] {
  const missing = sizesOf(type).filter((key) => typed[key] === undefined);
  if (even === undefined && odd === undefined) {
    if (Object.keys(single).length === 0) return [];
    if (missing.length === 1) return missing;
    const remedy = `Leave out ${missing.length ? 'only ' : ''}the one to find: ${named(sizesOf(type), 'or')}.`;
    return refuse('bad-request', `A wanted impedance sets one size. ${remedy}`);
  }
  if (even === undefined || odd === undefined || single.differential !== undefined)
    refuse(
      'bad-request',
      'Ask for the impedances of both the even and the odd mode, or else for the differential one.',
    );
  if (!(even > odd)) refuse('impossible', `The even mode's ${even} Ω must be above the odd mode's ${odd} Ω.`);
  if (even - odd < WEAKEST_COUPLING * (even + odd))
    refuse('impossible', 'These modes mean a coupling weaker than −80 dB, which sets no spacing. Size a single line.');
  if (!missing.includes('width') || !missing.includes('spacing'))
    refuse('bad-request', 'The impedances of the two modes set the width and the spacing. Leave both out.');
  return ['width', 'spacing'];
}

function checkProportions(line: Line, given: Size[]): void {
  const { type, height, thickness, inner, outer } = line;
  if (type === 'coax') {
    if (given.length < 2 || inner < outer) return;
    refuse('bad-value', `Inner diameter: ${inMm(inner)} does not fit into the outer ${inMm(outer)}. Make it smaller.`);
  }
  const check = (key: Size | 'thickness', least: number, most: number, also = '') => {
    if (line[key] >= least * height * (1 - 1e-9) && line[key] <= most * height * (1 + 1e-9)) return;
    const remedy = `Use ${also}${inMm(least * height)} to ${inMm(most * height)}.`;
    const fault = `${inMm(line[key])} is out of proportion to the height of ${inMm(height)}`;
    refuse('bad-value', `${ENTRIES[key].label}: ${fault}. ${remedy}`);
  };
  for (const key of given) check(key, ...PROPORTIONS);
  const most = KINDS[type].family === 'stripline' ? THICKNESSES.stripline : THICKNESSES.most;
  if (thickness > 0) check('thickness', THICKNESSES.least, most, '0, or ');
}

export function readRequest(typed: Typed): Request {
  const type = readType(typed.type);
  const keys = keysOf(type);
  const stray = (Object.keys(ENTRIES) as Key[]).find((key) => typed[key] !== undefined && !keys.includes(key));
  if (stray) {
    const remedy = `Its sizes are ${named(sizesOf(type), 'and')}; it can be asked for ${targetsOf(type).join(', ')}.`;
    refuse('bad-request', `${ENTRIES[stray].label} does not apply to ${type}. ${remedy}`);
  }
  const asked = targetsOf(type).filter((key) => typed[key] !== undefined);
  const wanted = Object.fromEntries(asked.map((key) => [key, readValue(typed, key)]));
  const find = sizesToFind(type, typed, wanted);
  const read = <K extends Key>(...names: K[]) =>
    Object.fromEntries(
      names.map((key) => [key, keys.includes(key) && !find.includes(key as Size) ? readValue(typed, key) : 0]),
    ) as Record<K, number>;
  const line: Line = {
    type,
    ...read('width', 'spacing', 'gap', 'inner', 'outer', 'height', 'thickness'),
    ...read('epsR', 'lossTangent', 'conductivity', 'roughness', 'frequency', 'angle'),
  };
  checkProportions(
    line,
    sizesOf(type).filter((key) => !find.includes(key)),
  );
  return { line, find, wanted };
}
