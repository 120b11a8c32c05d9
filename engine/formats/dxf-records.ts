// The syntax of DXF: pairs of lines, a group code and its value, where code 0 starts a record.
import type { Vec2 } from '../model/problem.ts';
import { quote } from '../model/suggest.ts';
import { plainLines, type SourceFile } from './source-file.ts';

export interface Group {
  code: number;
  value: string;
  line: number;
}

export class DxfRecord {
  readonly type: string;
  readonly line: number;
  readonly groups: Group[];
  /** The vertices of a polyline, or the entities of a block. */
  readonly members: DxfRecord[] = [];
  readonly source: SourceFile;

  constructor(source: SourceFile, type: string, line: number, groups: Group[] = []) {
    [this.source, this.type, this.line, this.groups] = [source, type, line, groups];
  }

  has(code: number): boolean {
    return this.groups.some((group) => group.code === code);
  }

  text(code: number): string {
    const value = this.groups.find((group) => group.code === code)?.value ?? '';
    return value.replace(/\\U\+([0-9a-f]{4})/gi, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
  }

  /** A value holds one number, so a comma can only be a decimal one. */
  private numberIn({ value, line }: Group): number {
    this.source.line = line;
    const number = this.source.number(value.replace(',', '.'));
    this.source.line = this.line;
    return number;
  }

  numbers(code: number): number[] {
    return this.groups.filter((group) => group.code === code).map((group) => this.numberIn(group));
  }

  number(code: number, otherwise?: number): number {
    const group = this.groups.find((one) => one.code === code);
    if (group) return this.numberIn(group);
    this.source.line = this.line;
    return otherwise ?? this.source.fail(`the ${this.type} lacks its group ${code}. Export the file again.`);
  }

  point(code: number): Vec2 {
    return [this.number(code), this.number(code + 10)];
  }

  /** Cuts the groups into runs that each start with `code`. What precedes the first is left out. */
  split(code: number): DxfRecord[] {
    const runs: DxfRecord[] = [];
    for (const group of this.groups) {
      if (group.code === code) runs.push(new DxfRecord(this.source, this.type, group.line));
      runs.at(-1)?.groups.push(group);
    }
    return runs;
  }

  before(code: number): DxfRecord {
    const end = this.groups.findIndex((group) => group.code === code);
    return end < 0 ? this : new DxfRecord(this.source, this.type, this.line, this.groups.slice(0, end));
  }
}

const COMMENT = 999;

function* recordsOf(text: string, source: SourceFile): Generator<DxfRecord> {
  const lines = plainLines(text).split('\n');
  let record: DxfRecord | undefined;
  for (let n = 0; n < lines.length; n++) {
    const code = lines[n].trim();
    if (code === '') continue;
    source.line = n + 1;
    if (!/^-?\d{1,4}$/.test(code))
      source.fail(`${quote(code)} stands where a group code should. A line is missing or extra; export it again.`);
    const value = lines[++n]?.trim() ?? '';
    if (Number(code) === 0) {
      if (record) yield record;
      record = new DxfRecord(source, value.toUpperCase(), n + 1);
      if (record.type === 'EOF') return;
    } else if (Number(code) !== COMMENT) record?.groups.push({ code: Number(code), value, line: n + 1 });
  }
  if (record) yield record;
}

export interface DxfDocument {
  /** These three by their names in capitals. */
  variables: Map<string, DxfRecord>;
  layers: Map<string, DxfRecord>;
  blocks: Map<string, DxfRecord>;
  entities: DxfRecord[];
}

export function parseDxf(text: string, source: SourceFile): DxfDocument {
  const document: DxfDocument = { variables: new Map(), layers: new Map(), blocks: new Map(), entities: [] };
  let section: string | undefined;
  let entities: DxfRecord[] | undefined;
  for (const record of recordsOf(text, source)) {
    const { type } = record;
    const name = record.text(2).toUpperCase();
    if (type === 'SECTION') {
      section = name;
      entities = section === 'ENTITIES' ? document.entities : undefined;
      for (const variable of record.split(9)) document.variables.set(variable.text(9).toUpperCase(), variable);
    } else if (type === 'ENDSEC') section = entities = undefined;
    else if (type === 'LAYER' && section === 'TABLES') document.layers.set(name, record);
    else if (type === 'BLOCK') {
      document.blocks.set(name, record);
      entities = record.members;
    } else if (type === 'ENDBLK') entities = undefined;
    else if (type === 'VERTEX' && entities?.at(-1)?.type === 'POLYLINE') entities.at(-1)?.members.push(record);
    else if (type !== 'SEQEND' && section !== undefined) entities?.push(record);
    else if (type !== 'SEQEND')
      source.warn('not-imported', 'a record outside every section was left out.', record.line);
  }
  if (section !== undefined)
    source.fail(`the file ends inside its section ${quote(section)}. It was cut short; copy or export it again.`);
  return document;
}
