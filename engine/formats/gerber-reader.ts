// Gerber X2 and RS-274X, after Ucamco's Gerber Layer Format Specification, with the older commands still in use.
import type { Vec2 } from '../model/problem.ts';
import { quote } from '../model/suggest.ts';
import { bentPath, type Booleans } from './artwork.ts';
import { type Aperture, isStandard, macroAperture, standardAperture } from './gerber-apertures.ts';
import { bendOf, type Image, Plotter } from './gerber-plotter.ts';
import { plainLines, type SourceFile } from './source-file.ts';

export interface Gerber extends Image {
  unit?: 'mm' | 'in';
  /** The fields of .FileFunction, in capitals. */
  purpose: string[];
  /** Whether the image shows where there is no material. */
  negative: boolean;
  lines: Plotter['lines'];
}

const AGAIN = 'Export the file again as Gerber X2.';
/** Commands that do not change the image. */
const IGNORED = /^(T[AOD]|IN|LN|ICAS|IJ|PF)/;
/** Withdrawn commands that move the whole image, and the forms in which they do nothing. */
const WITHDRAWN = /^(AS|IR|MI|OF|SF|IO)/;
const NEUTRAL = /^(ASAXBY|IR0+|(MI|OF|IO)([AB][+-]?[0.]+)*|SF([AB]0*1(\.0*)?)*)$/;

const squeezed = (text: string): string => text.replace(/\s+/g, '').toUpperCase();

class Reader {
  readonly facts: Omit<Gerber, keyof Image | 'lines'> = { purpose: [], negative: false };
  readonly plotter: Plotter;
  ended = false;
  private readonly source: SourceFile;
  private readonly booleans: Booleans;
  private readonly macros = new Map<string, string[]>();
  private readonly apertures = new Map<number, Aperture | Image>();
  /** The open blocks: an aperture's number, or a step and repeat. */
  private readonly blocks: (number | { counts: Vec2; steps: Vec2 })[] = [];
  private format?: { trailing: boolean; X: Vec2; Y: Vec2 };
  private aperture?: Aperture | Image;
  private at: Vec2 = [0, 0];
  private incremental = false;
  /** 0 for straight lines, 1 for counter-clockwise arcs, −1 for clockwise ones. */
  private sense = 0;
  private quadrants?: 'single' | 'multiple';
  private operation = 2;
  private contour?: Vec2[];

  constructor(source: SourceFile, booleans: Booleans) {
    [this.source, this.booleans, this.plotter] = [source, booleans, new Plotter(source, booleans)];
  }

  private refuse(word: string): never {
    return this.source.fail(`${quote(word)} is not a valid Gerber command. ${AGAIN}`);
  }

  private fields(pattern: RegExp, word: string): string[] {
    return pattern.exec(word)?.slice(1) ?? this.refuse(word);
  }

  /** What stands between two percent signs. */
  extended(text: string): void {
    const words = text.split('*');
    for (const [n, raw] of words.entries()) {
      const word = squeezed(raw);
      if (word.startsWith('AM')) {
        const statements = words.slice(n + 1).map(squeezed);
        // A statement that starts with 0 is a comment.
        const body = statements.filter((statement) => /^[^0]/.test(statement));
        return void this.macros.set(word.slice(2), body);
      }
      if (/^G0*4/.test(word)) this.word(raw);
      else if (word) this.command(word);
    }
  }

  private command(word: string): void {
    const { source, plotter, facts } = this;
    const rest = word.slice(2);
    switch (word.slice(0, 2)) {
      case 'FS': {
        const [zeros, mode, ...digits] = this.fields(/^FS([LTD]?)([AI]?)(?:[NG]\d)*X(\d)(\d)Y(\d)(\d)/, word);
        const [a, b, c, d] = digits.map(Number);
        this.format = { trailing: zeros === 'T', X: [a, b], Y: [c, d] };
        this.incremental = mode === 'I';
        return;
      }
      case 'MO':
        return this.setUnit(this.fields(/^MO(MM|IN)$/, word)[0] === 'MM' ? 'mm' : 'in');
      case 'AD':
        return this.define(word);
      case 'LP':
        plotter.dark = this.fields(/^LP([CD])$/, word)[0] === 'D';
        return;
      case 'LM':
        this.fields(/^LM(N|X|Y|XY)$/, word);
        plotter.pose.mirror = [rest.includes('X') ? -1 : 1, rest.includes('Y') ? -1 : 1];
        return;
      case 'LR':
        plotter.pose.degrees = source.number(rest);
        return;
      case 'LS':
        plotter.pose.scale = source.number(rest) > 0 ? Number(rest) : this.refuse(word);
        return;
      case 'AB':
        return this.block(word);
      case 'SR':
        return this.stepAndRepeat(word);
      case 'IP':
        facts.negative ||= rest === 'NEG';
        return;
      case 'TF': {
        const [name, ...values] = rest.split(',');
        if (name === '.FILEFUNCTION') facts.purpose = values;
        if (name === '.FILEPOLARITY') facts.negative ||= values[0] === 'NEGATIVE';
        return;
      }
    }
    if (IGNORED.test(word) || NEUTRAL.test(word)) return;
    if (WITHDRAWN.test(word))
      source.fail(`${quote(word)} moves, mirrors or scales the whole image, which Gerber has withdrawn. ${AGAIN}`);
    source.warn('not-imported', `the command ${quote(word)} is not known, and was left out. ${AGAIN}`);
  }

  private setUnit(unit: 'mm' | 'in'): void {
    if (this.apertures.size > 0 && (this.facts.unit ?? unit) !== unit)
      this.source.fail(`the unit changes from ${this.facts.unit} to ${unit}. ${AGAIN}`);
    this.facts.unit = unit;
  }

  private define(word: string): void {
    const { source, booleans } = this;
    const [number, name, list] = this.fields(/^ADD(\d+)([^,\d][^,]*)(?:,(.*))?$/, word);
    const values = list
      ? list
          .replace(/X$/, '')
          .split('X')
          .map((text) => source.number(text))
      : [];
    const macro = this.macros.get(name);
    if (!macro && !isStandard(name)) source.fail(`the aperture macro ${quote(name)} is not defined. ${AGAIN}`);
    const aperture = macro
      ? macroAperture(macro, values, source, booleans)
      : standardAperture(name, values, source, booleans);
    source.spend(aperture.area[0]?.length ?? 1);
    this.apertures.set(Number(number), aperture);
  }

  private block(word: string): void {
    if (word !== 'AB') {
      this.blocks.push(Number(this.fields(/^ABD(\d+)$/, word)[0]));
      return this.plotter.open();
    }
    this.endRepeat();
    const number = this.blocks.pop();
    if (typeof number !== 'number') return this.source.fail(`AB closes a block, but none is open. ${AGAIN}`);
    this.apertures.set(number, this.plotter.close());
  }

  private stepAndRepeat(word: string): void {
    this.endRepeat();
    const [x = '1', y = '1', i = '0', j = '0'] = this.fields(/^SR(?:X(\d+))?(?:Y(\d+))?(?:I([^J]+))?(?:J(.+))?$/, word);
    const [columns, rows, dx, dy] = [x, y, i, j].map((text) => this.source.number(text));
    if (columns * rows === 0) this.refuse(word);
    if (columns * rows === 1) return;
    this.blocks.push({ counts: [columns, rows], steps: [dx, dy] });
    this.plotter.open();
  }

  private endRepeat(): void {
    const block = this.blocks.at(-1);
    if (typeof block !== 'object') return;
    this.blocks.pop();
    this.plotter.repeat(this.plotter.close(), block.counts, block.steps);
  }

  /** What stands before an asterisk. */
  word(raw: string): void {
    const word = squeezed(raw);
    if (/^G(04|4(?!\d))/.test(word)) {
      // Attributes may hide in comments, for the sake of older readers.
      const [, attribute] = /^G0?4#@!(TF.*)$/.exec(word) ?? [];
      return attribute ? this.command(attribute) : undefined;
    }
    if (word.replace(/[GDMNXYIJ][+-]?[\d.]+/g, '') !== '') this.refuse(raw.trim());
    const given: Record<string, string> = {};
    for (const [, letter, digits] of word.matchAll(/([A-Z])([^A-Z]+)/g)) {
      if (letter === 'G') this.mode(Number(digits), word);
      else if (letter in given) this.refuse(raw.trim());
      else given[letter] = digits;
    }
    const code = given.D === undefined ? undefined : Number(given.D);
    if (code !== undefined && ![1, 2, 3].includes(code)) {
      const remedy = 'Export the file again as Gerber X2, which holds its own apertures.';
      this.aperture = this.apertures.get(code) ?? this.source.fail(`the aperture D${code} is not defined. ${remedy}`);
    } else if (code !== undefined) this.operation = code;
    if (code === this.operation || /[XYIJ]/.test(word)) this.operate(given);
    if (given.M !== undefined && Number(given.M) !== 1) this.ended = true;
  }

  private mode(code: number, word: string): void {
    if (code >= 1 && code <= 3) this.sense = [0, -1, 1][code - 1] ?? this.refuse(word);
    else if (code === 36 || code === 37) {
      this.plotter.region(this.contour ?? []);
      this.contour = code === 36 ? [] : undefined;
    } else if (code === 70 || code === 71) this.facts.unit ??= code === 70 ? 'in' : 'mm';
    else if (code === 74 || code === 75) this.quadrants = code === 74 ? 'single' : 'multiple';
    else if (code === 90 || code === 91) this.incremental = code === 91;
    else if (code !== 54 && code !== 55) this.refuse(word);
  }

  private coordinate(text: string | undefined, axis: 'X' | 'Y'): number {
    if (text === undefined) return 0;
    if (text.includes('.')) return this.source.number(text);
    const format = this.format ?? this.source.fail(`no FS command says how coordinates are written. ${AGAIN}`);
    const [whole, decimals] = format[axis];
    const shown = format.trailing ? text.replace(/^[+-]/, '').length - whole : decimals;
    return this.source.number(`${text}e${-shown}`);
  }

  private operate(given: Record<string, string | undefined>): void {
    const { source, plotter, contour, aperture, at: from } = this;
    const to = (['X', 'Y'] as const).map((axis, n) => {
      const relative = this.incremental || given[axis] === undefined;
      return this.coordinate(given[axis], axis) + (relative ? from[n] : 0);
    }) as Vec2;
    this.at = to;
    if (this.operation === 2) {
      if (contour) plotter.region(contour.splice(0));
      return;
    }
    const offset: Vec2 = [this.coordinate(given.I, 'X'), this.coordinate(given.J, 'Y')];
    const curved = this.sense !== 0 && offset.some(Boolean);
    const found = curved ? bendOf(from, to, offset, this.sense, this.quadrants) : undefined;
    const bend = found?.sweep ? found : undefined;
    if (contour) {
      if (this.operation === 3) source.fail(`a region cannot hold a flash. ${AGAIN}`);
      const points = (bend ? bentPath(from, to, bend) : [from, to]).slice(contour.length ? 1 : 0);
      source.spend(points.length);
      contour.push(...points);
    } else if (!aperture) source.fail(`something is drawn before an aperture is chosen. ${AGAIN}`);
    else if (this.operation === 3) plotter.flash(aperture, to);
    else if ('marks' in aperture) source.fail(`a block aperture cannot draw a line. ${AGAIN}`);
    else plotter.stroke(aperture, from, to, bend);
  }

  finish(): void {
    this.endRepeat();
    if (this.ended && !this.contour && this.blocks.length === 0) return;
    const cause = this.ended ? 'inside a region or a block' : 'without M02';
    this.source.fail(`the file ends ${cause}. It was cut short; copy or export it again.`);
  }
}

export function readGerber(content: string, source: SourceFile, booleans: Booleans): Gerber {
  const text = plainLines(content);
  const reader = new Reader(source, booleans);
  const visible = /\S/g;
  let [position, line, nextBreak] = [0, 1, text.indexOf('\n')];
  for (;;) {
    visible.lastIndex = position;
    const start = visible.exec(text)?.index;
    if (start === undefined) break;
    for (; nextBreak >= 0 && nextBreak < start; line++) nextBreak = text.indexOf('\n', nextBreak + 1);
    source.line = line;
    if (reader.ended) {
      if (/[XYD][+-]?\d/i.test(text.slice(start))) source.warn('not-imported', 'what follows M02 was left out.');
      break;
    }
    const extended = text[start] === '%';
    const end = extended ? text.indexOf('%', start + 1) : text.indexOf('*', start);
    position = end < 0 ? text.length : end + 1;
    if (end < 0 && !/^M0?2\s*$/i.test(text.slice(start))) break;
    if (extended) reader.extended(text.slice(start + 1, end));
    else reader.word(text.slice(start, end < 0 ? undefined : end));
  }
  reader.finish();
  source.line = 0;
  return { ...reader.facts, ...reader.plotter.image, lines: reader.plotter.lines };
}
