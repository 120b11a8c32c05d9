// STEP solids as triangles, by Open CASCADE. The library is LGPL, so the build keeps it in files of its own.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { LengthUnit } from '../model/problem.ts';
import { quote } from '../model/suggest.ts';
import { METRES_PER } from '../model/units.ts';
import { IMPORT_LIMITS, plainLines, type SourceFile } from './source-file.ts';

interface OcctNode {
  name: string;
  meshes: number[];
  children: OcctNode[];
}
interface OcctMesh {
  name: string;
  brep_faces: { first: number; last: number }[];
  attributes: { position: { array: number[] } };
  index: { array: number[] };
}
type OcctResult = { success: false } | { success: true; root: OcctNode; meshes: OcctMesh[] };
type Occt = (hooks: Record<'print' | 'printErr', (line: string) => void>) => Promise<{
  ReadStepFile(content: Uint8Array, settings: object): OcctResult;
}>;

/** Facets turn by 5° at most, like the chords of flat drawings. Open CASCADE takes twice that angle. */
const FACETS = { linearDeflectionType: 'bounding_box_ratio', linearDeflection: 1e-3, angularDeflection: Math.PI / 18 };
const PREFIXES: Record<string, LengthUnit> = {
  $: 'm',
  '.CENTI.': 'cm',
  '.MILLI.': 'mm',
  '.MICRO.': 'um',
  '.NANO.': 'nm',
};
const MAX_BRACKETS = 64;
const AGAIN = 'Export it again as STEP AP214 or AP242.';
const LEFT_OUT: [RegExp, string][] = [
  [/=\s*GEOMETRIC_(CURVE_)?SET\s*\(/, 'curves and points were left out. Only solids and surfaces are imported.'],
  [/=\s*DOCUMENT_FILE\s*\(/, 'it refers to other files, which were left out. Export the assembly as one file.'],
];

function loadOcct(): Occt {
  const built = fileURLToPath(new URL('occt-import-js.cjs', import.meta.url));
  return createRequire(import.meta.url)(existsSync(built) ? built : 'occt-import-js') as Occt;
}

/** `text` has its keywords in capitals, as the standard demands; `code` also has no strings or comments. */
function normalised(content: string): { text: string; code: string } {
  const pieces = plainLines(content).split(/('[^']*'|\/\*[^]*?(?:\*\/|$))/);
  const joined = (other: (piece: string) => string) =>
    pieces.map((piece, n) => (n % 2 ? other(piece) : piece.toUpperCase())).join('');
  return { text: joined((piece) => piece), code: joined((piece) => piece.replace(/[^\n]+/g, '')) };
}

function statedUnit(text: string): LengthUnit | undefined {
  const [, name] = /CONVERSION_BASED_UNIT\s*\(\s*'(INCH|MIL)'/i.exec(text) ?? [];
  if (name) return name.toUpperCase() === 'INCH' ? 'in' : 'mil';
  const [, prefix] = /SI_UNIT\s*\(\s*(\$|\.\w+\.)\s*,\s*\.METRE\./.exec(text) ?? [];
  return prefix ? (PREFIXES[prefix] ?? 'mm') : undefined;
}

/** Assemblies of assemblies multiply, so their parts are counted before any is built. */
function checkAssemblies(code: string, source: SourceFile): void {
  const members = new Map<string, string[]>();
  for (const [, whole, part] of code.matchAll(/NEXT_ASSEMBLY_USAGE_OCCURRENCE\s*\([^#;(]*(#\d+)\s*,\s*(#\d+)/g)) {
    if (!members.has(whole)) members.set(whole, []);
    members.get(whole)?.push(part);
  }
  const counts = new Map<string, number>();
  function count(whole: string, depth: number): number {
    source.checkDepth(depth, 'assemblies');
    const parts = counts.get(whole) ?? members.get(whole)?.reduce((sum, part) => sum + count(part, depth + 1), 0) ?? 1;
    if (parts > IMPORT_LIMITS.parts)
      source.fail(`it has more than ${IMPORT_LIMITS.parts} parts, the limit. Export fewer.`, 'too-large');
    counts.set(whole, parts);
    return parts;
  }
  for (const whole of members.keys()) count(whole, 0);
}

/** Open CASCADE reads past some faults of syntax, and fails at others without saying where. */
function checkSyntax(code: string, source: SourceFile): void {
  let start = 0;
  for (const statement of code.split(';')) {
    let depth = 0;
    for (let n = 0; n < statement.length && depth >= 0; n++) {
      depth += Number(statement[n] === '(') - Number(statement[n] === ')');
      if (depth > MAX_BRACKETS) depth = -1;
    }
    if (depth !== 0 || statement.indexOf('=') !== statement.lastIndexOf('=') || statement.includes("'")) {
      source.line = code.slice(0, start + statement.search(/\S/)).split('\n').length;
      source.fail(`its brackets, quotes or semicolons do not match. ${AGAIN}`);
    }
    start += statement.length + 1;
  }
}

/** Open CASCADE skips what depends on a missing entity, and does not say where. */
function checkReferences(code: string, source: SourceFile): void {
  const defined = new Set(Array.from(code.matchAll(/#(\d+)\s*=/g), ([, id]) => Number(id)));
  for (const { 1: id, index } of code.matchAll(/#(\d+)/g)) {
    if (defined.has(Number(id))) continue;
    const line = code.slice(0, index).split('\n').length;
    return source.warn('not-imported', `#${id} is not defined, so what is built on it may be missing. ${AGAIN}`, line);
  }
}

export async function readStep(
  content: string,
  source: SourceFile,
): Promise<{ unit?: LengthUnit; solids: { name: string; positions: Float64Array }[] }> {
  const { text, code } = normalised(content);
  if (!code.includes('ISO-10303-21')) source.fail(`it does not start with ISO-10303-21, so it is not STEP. ${AGAIN}`);
  if (!code.includes('END-ISO-10303-21')) {
    source.line = code.trimEnd().split('\n').length;
    source.fail('the file ends without END-ISO-10303-21. It was cut short; copy or export it again.');
  }
  checkSyntax(code, source);
  checkAssemblies(code, source);
  checkReferences(code, source);
  for (const [pattern, message] of LEFT_OUT) if (pattern.test(code)) source.warn('not-imported', message);

  const log: string[] = [];
  const occt = await loadOcct()({ print: (line) => log.push(line), printErr: (line) => log.push(line) });
  let result: OcctResult;
  try {
    result = occt.ReadStepFile(new TextEncoder().encode(text), FACETS);
  } catch {
    return source.fail(`its geometry is damaged, or too large to be built. ${AGAIN}`);
  }
  if (!result.success) return source.fail(`it holds no solids that can be read. ${AGAIN}`);
  if (log.some((line) => /ERR|Fail/.test(line)))
    source.warn('not-imported', `some of its entities are faulty, so parts may be missing. ${AGAIN}`);

  const unit = statedUnit(text);
  const perUnit = METRES_PER[unit ?? 'mm'] / METRES_PER.mm;
  const owners = new Map<number, string>();
  const visit = ({ name, meshes, children }: OcctNode): void => {
    for (const mesh of meshes) owners.set(mesh, name);
    children.forEach(visit);
  };
  visit(result.root);
  const solids = result.meshes.map((mesh, n) => {
    const given = [mesh.name, owners.get(n)].find((name) => name && !/^(Open CASCADE|SOLID$|COMPOUND$)/.test(name));
    if (mesh.brep_faces.some(({ first, last }) => last < first))
      source.warn(
        'not-imported',
        `a face of ${quote(given ?? `solid ${n + 1}`)} could not be built. Heal it in its CAD program.`,
      );
    const [points, corners] = [mesh.attributes.position.array, mesh.index.array];
    const positions = new Float64Array(3 * corners.length);
    for (let m = 0; m < positions.length; m++)
      positions[m] = points[3 * corners[Math.floor(m / 3)] + (m % 3)] / perUnit;
    return { name: given ?? '', positions };
  });
  return { unit, solids: solids.filter(({ positions }) => positions.length > 0) };
}
