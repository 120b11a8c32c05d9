import type * as z from 'zod/mini';
import { type Diagnostic, error, InputError, type Subject } from '../diagnostics.ts';
import { parseJson } from './json.ts';
import { LIMITS } from './limits.ts';
import { migrate } from './migrations.ts';
import { FORMAT, type Project, projectSchema } from './schema.ts';
import { isRecord, type Path, respell } from './spelling.ts';
import { matchCase, quote, titleOf } from './suggest.ts';
import { decodeText } from './text.ts';

const REPORTED = 20;
const MEMBERS = {
  shapes: 'shape',
  ports: 'port',
  elements: 'element',
  sources: 'source',
  probes: 'probe',
  materials: 'material',
  parameters: 'parameter',
} as const;
const EXPECTED: Record<string, string> = {
  string: 'text in quotes',
  number: 'a number',
  int: 'a whole number',
  array: 'a list in [ ]',
};

const field = (document: unknown, key: string): unknown =>
  isRecord(document) ? document[matchCase(key, Object.keys(document)) ?? key] : undefined;

/** Names the object that a path leads into, as the user knows it. */
function locate(document: unknown, path: Path): { where: string; subject: Subject } {
  const spell = (keys: Path) =>
    quote(keys.map((key, n) => (typeof key === 'number' ? `[${key}]` : `${n ? '.' : ''}${String(key)}`)).join(''));
  const [section, member, ...rest] = path;
  const members = field(document, String(section)) as unknown[];
  if (section === 'shapes' && rest[0] === 'shapes' && rest.length > 1) return locate(members[member as number], rest);
  const kind = MEMBERS[section as keyof typeof MEMBERS];
  if (!kind || member === undefined) {
    const whole = (['domain', 'sweep', 'mesh', 'solver'] as const).find((name) => name === section) ?? 'file';
    return { where: path.length ? spell(path) : 'The project', subject: { kind: whole } };
  }
  const given = typeof member === 'number' ? field(members[member], 'name') : member;
  const name = typeof given === 'string' ? given : String(Number(member) + 1);
  const owner = titleOf({ kind, name });
  return { where: rest.length ? `${owner}: ${spell(rest)}` : owner, subject: { kind, name } };
}

function explain(issue: z.core.$ZodRawIssue): string {
  const unit = issue.origin === 'array' ? ' entries' : issue.origin === 'string' ? ' characters' : '';
  const verb = unit ? 'have' : 'be';
  if (issue.code === 'too_big') return `must ${verb} at most ${issue.maximum}${unit}`;
  if (issue.code === 'too_small') return `must ${verb} at least ${issue.minimum}${unit}`;
  if (issue.code === 'invalid_value') return `must be one of ${issue.values.map(String).map(quote).join(', ')}`;
  return issue.code === 'invalid_type' ? `must be ${EXPECTED[issue.expected] ?? 'an object in { }'}` : 'is not valid';
}

function refuseDeepShapes(holder: unknown, depth: number): void {
  const members = field(holder, 'shapes');
  if (!Array.isArray(members)) return;
  if (depth > LIMITS.shapeNesting) {
    const message = `Groups and booleans are nested deeper than ${LIMITS.shapeNesting} levels, the limit. Put more parts into one.`;
    throw new InputError(error('too-large', message));
  }
  for (const member of members) refuseDeepShapes(member, depth + 1);
}

/** Checks the form of a parsed document, of this or any earlier version. `resolveProject` checks its values. */
export function checkProject(document: unknown): Project {
  const format = field(document, 'format');
  if (!isRecord(document) || typeof format !== 'string' || !matchCase(format, [FORMAT])) {
    const message = `This is not a Scatterline project: it lacks "format": "${FORMAT}". Open a .sline file.`;
    throw new InputError(error('format', message, { kind: 'file' }));
  }
  const versionKey = matchCase('version', Object.keys(document)) ?? 'version';
  const { [versionKey]: version, ...rest } = document;
  const current = migrate({ ...rest, version });

  refuseDeepShapes(current, 0);

  const faults: Diagnostic[] = [];
  const report = (path: Path, message: string) => {
    if (faults.length === REPORTED) return;
    const { where, subject } = locate(current, path);
    faults.push(error('schema', `${where} ${message}`, subject));
  };
  const respelt = respell(projectSchema, current, [], report);
  if (faults.length > 0) throw new InputError(...faults);
  const parsed = projectSchema.safeParse(respelt, { error: explain, reportInput: true });
  if (parsed.success) return parsed.data;
  for (const { path, message, input } of parsed.error.issues) {
    report(path, input === undefined ? 'is missing. Add it.' : `${message}.`);
  }
  throw new InputError(...faults);
}

export function refuseOversized(bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  const message = `The file is larger than ${LIMITS.fileBytes / 2 ** 20} MiB, the limit for a project.`;
  throw new InputError(error('too-large', message, { kind: 'file' }));
}

/** Reads the text or the bytes of a `.sline` file. */
export function parseProject(source: string | Uint8Array): Project {
  refuseOversized(source.length);
  const text = (typeof source === 'string' ? source : decodeText(source)).replace(/^\ufeff+/, '');
  if (text.trim() === '') throw new InputError(error('syntax', 'The file is empty.', { kind: 'file' }));
  return checkProject(parseJson(text));
}
