// A geometry file that is being read: its limits, its faults, and what was left out of it.
import { type Diagnostic, error, InputError, warning } from '../diagnostics.ts';
import { quote } from '../model/suggest.ts';
import { PLAIN } from '../model/typed-values.ts';

export const IMPORT_LIMITS = {
  files: 100,
  /** Of all files together. */
  bytes: 128 * 2 ** 20,
  parts: 1000,
  /** Of one drawing, with curves divided and copies made. */
  points: 2_000_000,
  /** Outlines on one layer. */
  loops: 20_000,
  /** Blocks, repeats or assemblies inside one another. */
  nesting: 16,
  coordinate: 1e9,
} as const;

export function refuseOversizedImport(bytes: number): void {
  if (bytes <= IMPORT_LIMITS.bytes) return;
  const message = `The files hold more than ${IMPORT_LIMITS.bytes / 2 ** 20} MiB, the limit of one import. Export a smaller part.`;
  throw new InputError(error('too-large', message, { kind: 'file' }));
}

const LISTED_LINES = 5;
const KINDS = 40;

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;

export class SourceFile {
  readonly name: string;
  /** The line that messages are about; 0 for the whole file. */
  line = 0;
  private points = 0;
  private readonly remarks = new Map<string, { code: string; lines: Set<number> }>();

  constructor(name: string) {
    this.name = name;
  }

  fail(message: string, code = 'syntax'): never {
    const where = `${quote(this.name)}${this.line ? `, line ${this.line}` : ''}`;
    throw new InputError(error(code, `${where}: ${message}`, { kind: 'file' }));
  }

  /** Equal messages become one, which lists their lines. */
  warn(code: string, message: string, line = this.line): void {
    if (this.remarks.size >= KINDS && !this.remarks.has(message))
      [code, message] = ['not-imported', 'more was left out or changed than is listed here. Compare the result.'];
    const remark = this.remarks.get(message) ?? { code, lines: new Set() };
    this.remarks.set(message, remark);
    if (line) remark.lines.add(line);
  }

  get diagnostics(): Diagnostic[] {
    return [...this.remarks].map(([message, { code, lines }]) => {
      const listed = [...lines].sort((a, b) => a - b).slice(0, LISTED_LINES);
      const more = lines.size > listed.length ? ` and ${lines.size - listed.length} more` : '';
      const where = lines.size ? `, line${lines.size > 1 ? 's' : ''} ${listed.join(', ')}${more}` : '';
      return warning(code, `${quote(this.name)}${where}: ${message}`, { kind: 'file' });
    });
  }

  number(text: string): number {
    if (!PLAIN.test(text)) this.fail(`${quote(text)} is not a number. Correct it, or export the file again.`);
    return this.inRange(Number(text));
  }

  inRange(value: number): number {
    if (Math.abs(value) <= IMPORT_LIMITS.coordinate) return value;
    return this.fail(`the value ${value} is beyond ±1e9, the limit. Correct it, or use a larger unit.`, 'range');
  }

  /** Call before making points, so that a small file cannot ask for endless copies. */
  spend(points: number): void {
    this.points += points;
    if (this.points <= IMPORT_LIMITS.points) return;
    const limit = counted(IMPORT_LIMITS.points, 'point');
    this.fail(`with its curves and copies it has more than ${limit}, the limit. Export a smaller part.`, 'too-large');
  }

  checkDepth(depth: number, what: string): void {
    if (depth <= IMPORT_LIMITS.nesting) return;
    const cause = `${what} hold themselves or are nested deeper than ${IMPORT_LIMITS.nesting} levels, the limit.`;
    this.fail(`${cause} Flatten them, and export the file again.`, 'too-large');
  }
}

/** With any line ends, and without the marks that editors put at a text's two ends. */
export const plainLines = (text: string): string =>
  text
    .replace(/^\ufeff+/, '')
    .replace(/\r{0,2}\n|\r/g, '\n')
    .replaceAll('\x1a', '');
