// Tells the formats apart, and reads each file in its own unit.
import { type Diagnostic, error, InputError, warning } from '../diagnostics.ts';
import type { Area } from '../formats/artwork.ts';
import { type DxfLayer, readDxf } from '../formats/dxf-reader.ts';
import { type Drills, readExcellon } from '../formats/excellon-reader.ts';
import { type Gerber, readGerber } from '../formats/gerber-reader.ts';
import { IMPORT_LIMITS, refuseOversizedImport, SourceFile } from '../formats/source-file.ts';
import { readStep } from '../formats/step-reader.ts';
import { readStl, type StlSolid } from '../formats/stl-reader.ts';
import { IMPORT_ENDINGS } from '../model/import-choices.ts';
import type { LengthUnit } from '../model/problem.ts';
import { quote } from '../model/suggest.ts';
import { decodeLoosely } from '../model/text.ts';
import type { Planar } from './planar.ts';

export interface GivenFile {
  name: string;
  bytes: Uint8Array;
}

export type Content = { source: SourceFile; unit?: LengthUnit } & (
  | { format: 'solids'; solids: StlSolid[] }
  | { format: 'dxf'; multiple: number; layers: DxfLayer[] }
  | ({ format: 'gerber'; area: Area } & Omit<Gerber, 'marks'>)
  | ({ format: 'excellon' } & Drills)
);
export type ContentOf<Format> = Extract<Content, { format: Format }>;

type Format = 'stl' | 'step' | 'dxf' | 'gerber' | 'excellon';

const HEAD_BYTES = 16384;
const SIGNS: [Format, RegExp][] = [
  ['step', /^\s*ISO-10303-21/i],
  ['dxf', /^[ \t]*0[ \t]*[\r\n]+[ \t]*SECTION[ \t]*$/im],
  ['gerber', /%\s{0,9}(FS[LTD]?[AI]|MO(MM|IN)|ADD\d)/i],
  ['excellon', /^[ \t]*(M48[ \t]*$|T\d+([FS]\d+)*C[\d.]+)/im],
  ['stl', /^\s*solid\b[^]*\bfacet\b/i],
];
const ENDINGS: [Format, RegExp][] = [
  ['stl', /^stl$/],
  ['step', /^(step|stp)$/],
  ['dxf', /^dxf$/],
  ['excellon', /^(drl|xln|exc|drd|xnc)$/],
];
const UNREADABLE: [RegExp, string][] = [
  [/^AutoCAD Binary DXF/, 'it is binary DXF. Save it as ASCII DXF.'],
  [/^AC10\d\d/, 'it is DWG. Save it as ASCII DXF.'],
  [/^PK\p{Cc}{2}/u, 'it is a ZIP archive. Unpack it, and import the files in it.'],
];

export const baseName = (path: string): string => path.split(/[/\\]/).at(-1) as string;
export const stemOf = (path: string): string => baseName(path).replace(/(?<=.)\.[^.]*$/, '');
export const endingOf = (path: string): string =>
  baseName(path)
    .slice(stemOf(path).length + 1)
    .toLowerCase();

function formatOf({ name, bytes }: GivenFile, source: SourceFile): Format | undefined {
  const head = decodeLoosely(bytes.subarray(0, HEAD_BYTES));
  for (const [sign, cause] of UNREADABLE) if (sign.test(head)) source.fail(cause, 'format');
  const ending = endingOf(name);
  // Binary STL has no sign of its own, and its bytes may look like any.
  if (ending === 'stl' && bytes.includes(0)) return 'stl';
  const found = SIGNS.find(([, sign]) => sign.test(head)) ?? ENDINGS.find(([, usual]) => usual.test(ending));
  return found?.[0] ?? (IMPORT_ENDINGS.includes(ending) ? 'gerber' : undefined);
}

async function read({ name, bytes }: GivenFile, format: Format, source: SourceFile, planar: Planar): Promise<Content> {
  if (bytes.length === 0) source.fail('the file is empty. Export it again.');
  if (format === 'stl') return { source, format: 'solids', solids: readStl(bytes, name) };
  const text = decodeLoosely(bytes);
  if (format === 'step') return { source, format: 'solids', ...(await readStep(text, source)) };
  if (format === 'dxf') return { source, format, ...readDxf(text, source, planar) };
  if (format === 'excellon') return { source, format, ...readExcellon(text, source) };
  const { marks, ...rest } = readGerber(text, source, planar);
  return { source, format, ...rest, area: planar.paint(marks) };
}

export async function readFiles(
  files: GivenFile[],
  planar: Planar,
): Promise<{ contents: Content[]; others: Diagnostic[] }> {
  if (files.length === 0 || files.length > IMPORT_LIMITS.files)
    throw new InputError(error('too-large', `Give 1 to ${IMPORT_LIMITS.files} files to import, not ${files.length}.`));
  refuseOversizedImport(files.reduce((sum, { bytes }) => sum + bytes.length, 0));
  const [contents, others]: [Content[], Diagnostic[]] = [[], []];
  for (const file of files) {
    const source = new SourceFile(file.name);
    const format = formatOf(file, source);
    const message = `${quote(file.name)} is not STL, STEP, DXF, Gerber or Excellon, and was left out. If it holds geometry, export that in one of those.`;
    if (format) contents.push(await read(file, format, source, planar));
    else others.push(warning('not-imported', message, { kind: 'file' }));
  }
  return { contents, others };
}
