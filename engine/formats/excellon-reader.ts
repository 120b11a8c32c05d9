// Excellon and XNC drill files: round holes, slots and routed paths.
import type { Vec2 } from '../model/problem.ts';
import { quote } from '../model/suggest.ts';
import { type Area, bearing, type Bend, bentStadium, gap, pointCount, polar, stadium, TURN } from './artwork.ts';
import { bendOf } from './gerber-plotter.ts';
import { plainLines, type SourceFile } from './source-file.ts';

export interface Drills {
  unit?: 'mm' | 'in';
  /** The fields of .FileFunction, in capitals. */
  purpose: string[];
  /** `plated` is undefined where the tool does not say. */
  holes: { area: Area; plated: boolean | undefined }[];
}

interface Tool {
  /** In the first unit that the file names. */
  diameter: number;
  plated: boolean | undefined;
}

const AGAIN = 'Export the drills again, with decimal points.';
/** Settings of the machine, which do not move a hole. */
const MACHINE =
  /^(%|\/$|M48|M95|M47|M0?[169]$|FMAT|VER|DETECT|ATC|BLKD|SBK|SG|TCST|OSTOP|RSB|AFS|CCW|R,|G40$|[FS]\d+$)/;
const COORDINATE = /[XY][+-]?([\d.]+)/g;

class Reader {
  readonly drills: Drills = { purpose: [], holes: [] };
  ended = false;
  private readonly source: SourceFile;
  private readonly tools = new Map<number, Tool>();
  /** What the file's coordinates show of its number format. */
  private readonly seen: { point: boolean; leadingZero: boolean; lengths: Set<number> };
  private unit?: 'mm' | 'in';
  private digits?: Vec2;
  private kept?: 'leading' | 'trailing';
  private plated?: boolean;
  private tool?: Tool;
  private at: Vec2 = [0, 0];
  private origin: Vec2 = [0, 0];
  private incremental = false;
  /** The G code of the motion: 0 to 3 when routing, 5 when drilling. */
  private motion = 5;
  private down = false;
  /** Of the holes, those that run into the one before. Many of them betray a wrong guess at the digits. */
  private crowded = 0;

  constructor(lines: string[], source: SourceFile) {
    this.source = source;
    this.seen = { point: false, leadingZero: false, lengths: new Set() };
    for (const line of lines) {
      for (const [, digits] of line.split(';')[0].matchAll(COORDINATE)) {
        this.seen.point ||= digits.includes('.');
        this.seen.leadingZero ||= /^0\d/.test(digits);
        this.seen.lengths.add(digits.length);
      }
    }
  }

  comment(text: string): void {
    const [, whole, decimals] = /FORMAT=\{?(\d):(\d)/.exec(text) ?? [];
    if (whole) this.digits = [Number(whole), Number(decimals)];
    if (/SUPPRESS(LEADING|TRAILING)/.test(text))
      this.kept ??= text.includes('SUPPRESSLEADING') ? 'trailing' : 'leading';
    const [, purpose] = /TF\.FILEFUNCTION,(.*)/.exec(text) ?? [];
    if (purpose) this.drills.purpose = purpose.split(',');
    const [, kind] = /(?:^TYPE=|TA\.APERFUNCTION,)(NON_?PLATED|PLATED)/.exec(text) ?? [];
    if (kind) this.plated = kind === 'PLATED';
  }

  command(word: string): void {
    if (/^(METRIC|INCH|M7[12]$)/.test(word)) {
      this.unit = /^(METRIC|M71)/.test(word) ? 'mm' : 'in';
      if (this.tools.size === 0 || !this.drills.unit) this.drills.unit = this.unit;
      if (/,[LT]Z/.test(word)) this.kept = word.includes(',LZ') ? 'leading' : 'trailing';
      const [, whole, decimals] = /,(0+)\.(0+)/.exec(word) ?? [];
      if (whole) this.digits = [whole.length, decimals.length];
    } else if (/^(ICI|G9[01]$)/.test(word)) this.incremental = !/OFF|G90/.test(word);
    else if (/^M(30|00)$/.test(word)) this.ended = true;
    else if (/^M1[567]$/.test(word)) this.down = word === 'M15';
    else if (MACHINE.test(word)) return;
    else if (/^T\d/.test(word)) this.chooseTool(word);
    else if (/^M9[78]/.test(word)) this.source.warn('not-imported', 'drilled text was left out.');
    else this.move(word);
  }

  checkCrowding(): void {
    if (this.digits || this.seen.point || this.crowded <= this.drills.holes.length / 4) return;
    this.source.warn(
      'drill-format',
      `many holes overlap, so its numbers may have other digits than 2:4 or 3:3. ${AGAIN}`,
      0,
    );
  }

  private refuse(word: string): never {
    const remedy = 'Export the drills again as plain holes and slots, without patterns or tool compensation.';
    return this.source.fail(`${quote(word)} is not a drill command that can be read. ${remedy}`);
  }

  /** A file may change its unit on the way. */
  private length(value: number): number {
    return this.unit === this.drills.unit ? value : value * (this.unit === 'in' ? 25.4 : 1 / 25.4);
  }

  private chooseTool(word: string): void {
    if (word.replace(/[TCFSBHZ][+-]?[\d.]+/g, '') !== '') this.refuse(word);
    const [number, size] = [parseInt(word.slice(1)), /C([+-]?[\d.]+)/.exec(word)?.[1]];
    if (size !== undefined) {
      const diameter = this.length(this.source.number(size));
      if (diameter < 0) this.source.fail(`the tool T${number} has a negative diameter. Correct it.`, 'range');
      this.tools.set(number, { diameter, plated: this.plated });
    }
    this.tool = this.tools.get(number);
    if (!this.tool && number !== 0)
      this.source.fail(
        `the tool T${number} has no diameter. Export the drills again, with the tool list in the header.`,
      );
  }

  private coordinate(text: string): number {
    const { source, seen } = this;
    if (text.includes('.') || (seen.point && !this.digits) || Number(text) === 0)
      return this.length(source.number(text));
    const [whole, decimals] = this.digits ?? (this.unit === 'mm' ? [3, 3] : [2, 4]);
    const kept = this.kept ?? (seen.leadingZero ? 'leading' : 'trailing');
    const padded = seen.lengths.size === 1 && seen.lengths.has(whole + decimals);
    if ((!this.digits && this.unit !== 'in') || (!this.kept && !padded)) {
      const taken = `${whole}:${decimals} digits with ${kept} zeros were assumed`;
      source.warn(
        'drill-format',
        `it does not say how its numbers are written; ${taken}. Check the holes. ${AGAIN}`,
        0,
      );
    }
    const shown = kept === 'leading' ? text.replace(/^[+-]/, '').length - whole : decimals;
    return this.length(source.number(`${text}e${-shown}`));
  }

  private valuesOf(word: string): Record<string, number | undefined> {
    if (word.replace(/[GXYIJARF][+-]?[\d.]+/g, '') !== '') this.refuse(word);
    const values: Record<string, number> = {};
    for (const [, letter, text] of word.matchAll(/([A-Z])([^A-Z]+)/g)) {
      if (letter in values) this.refuse(word);
      values[letter] = 'GRF'.includes(letter) ? this.source.number(text) : this.coordinate(text);
    }
    return values;
  }

  private target({ X, Y }: Record<string, number | undefined>): Vec2 {
    const base = this.incremental ? this.at : this.origin;
    return [X, Y].map((value, n) => (value === undefined ? this.at[n] : base[n] + value)) as Vec2;
  }

  private move(word: string): void {
    const [first, slotEnd] = word.split('G85');
    const values = this.valuesOf(first);
    const { G, R, X, Y } = values;
    if (G === 93) return void (this.origin = [X ?? 0, Y ?? 0]);
    if (G === 90 || G === 91) this.incremental = G === 91;
    else if (G !== undefined) this.motion = G === 81 ? 5 : [0, 1, 2, 3, 5].includes(G) ? G : this.refuse(word);
    if (R !== undefined) {
      this.source.spend(Math.max(R, 0));
      for (let n = 0; n < R; n++) this.cut((this.at = [this.at[0] + (X ?? 0), this.at[1] + (Y ?? 0)]));
      return;
    }
    if (slotEnd === undefined && !/[XYIJ]/.test(first)) return;
    const from = this.at;
    const to = (this.at = this.target(values));
    if (slotEnd !== undefined) this.cut(to, (this.at = this.target(this.valuesOf(slotEnd))));
    else if (this.motion === 5) {
      this.cut(to);
      this.crowded += Number(gap(from, to) > 0 && gap(from, to) < (this.tool?.diameter ?? 0));
    } else if (this.motion > 0 && this.down)
      this.cut(from, to, this.motion > 1 ? this.bend(from, to, values) : undefined);
    else if (this.motion > 0) this.source.warn('not-imported', 'a path is routed without M15, and was left out.');
  }

  private bend(from: Vec2, to: Vec2, { A, I = 0, J = 0 }: Record<string, number | undefined>): Bend {
    const sense = this.motion === 3 ? 1 : -1;
    if (!A) return bendOf(from, to, [I, J], sense, 'multiple');
    const sweep = 2 * sense * Math.asin(Math.min(gap(from, to) / 2 / Math.abs(A), 1));
    const radius = Math.max(Math.abs(A), gap(from, to) / 2);
    return { center: polar(from, radius, bearing(from, to) + (sense * TURN) / 4 - sweep / 2), sweep };
  }

  private cut(from: Vec2, to = from, bend?: Bend): void {
    const { source } = this;
    const { diameter, plated } = this.tool ?? source.fail(`a hole comes before any tool is chosen. ${AGAIN}`);
    const area = bend?.sweep ? bentStadium(from, to, bend, diameter / 2) : [stadium(from, to, diameter / 2)];
    source.spend(pointCount(area));
    if (diameter > 0) this.drills.holes.push({ area, plated });
    else source.warn('not-imported', 'a hole has no diameter, and was left out.');
  }
}

export function readExcellon(text: string, source: SourceFile): Drills {
  const lines = plainLines(text)
    .replace(/[^\S\n]+/g, '')
    .toUpperCase()
    .split('\n');
  const reader = new Reader(lines, source);
  for (const [n, line] of lines.entries()) {
    const [word, ...comment] = line.split(';');
    if (line) source.line = n + 1;
    if (comment.length > 0) reader.comment(comment.join(';'));
    if (word && !reader.ended) reader.command(word);
    else if (/[XY][+-]?[\d.]/.test(word)) source.warn('not-imported', 'what follows M30 was left out.');
  }
  if (!reader.ended) source.fail('the file ends without M30. It was cut short; copy or export it again.');
  source.line = 0;
  reader.checkCrowding();
  return reader.drills;
}
