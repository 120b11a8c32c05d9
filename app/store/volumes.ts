// Fields live beside their result, as NAME.results/KEY.fields/HERTZ.field. A file is the length of a JSON header, as
// four bytes, then that header, and then the arrays that it lists, as little-endian 32-bit numbers.
import { constants, type FileHandle, mkdir, open, readdir, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { type Diagnostic, warning } from '../../engine/diagnostics.ts';
import { gridOf, type Volume, VOLUME_ARRAYS } from '../../engine/fields/volume.ts';
import { VERSION } from '../../engine/version.ts';
import { replaceFile } from './atomic.ts';
import { refuseLinks } from './confine.ts';
import { explained } from './files.ts';
import { resultsFolder } from './results.ts';

const FORMAT = { format: 'scatterline-field', version: 1 };
/** Fields are large and can be solved again, so only this many states of a project keep theirs. */
const KEPT_STATES = 5;
const MOST_HEADER_BYTES = 2 ** 24;

type Header = typeof FORMAT &
  Omit<Volume, (typeof VOLUME_ARRAYS)[number] | 'voltages'> & { solvedBy: string; arrays: string[] };

export const fieldsFolder = (projectPath: string, key: string): string =>
  join(resultsFolder(projectPath), `${key}.fields`);

/** Reads no file, so that opening a project costs the same however large its fields are. */
export async function storedFrequencies(folder: string): Promise<number[]> {
  const names = await readdir(folder).catch(() => []);
  return names.flatMap((name) => (name.endsWith('.field') && Number(name.slice(0, -6))) || []);
}

async function write(folder: string, volume: Volume): Promise<void> {
  const { frequency, lines, accepted, symmetry, diagnostics, voltages, wires } = volume;
  const arrays = VOLUME_ARRAYS.filter((name) => volume[name]);
  const header: Header = {
    ...FORMAT,
    solvedBy: VERSION,
    frequency,
    lines,
    accepted,
    symmetry,
    diagnostics,
    arrays,
    wires,
  };
  const [text, path] = [Buffer.from(JSON.stringify(header)), join(folder, `${frequency}.field`)];
  const blocks = [
    Uint32Array.of(text.length),
    text,
    ...arrays.map((name) => volume[name] as Float32Array),
    ...voltages,
  ];
  await refuseLinks(path);
  const bytes = blocks.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength));
  await replaceFile(path, bytes, false);
}

async function prune(results: string): Promise<void> {
  const folders = (await readdir(results))
    .filter((name) => /^[\da-f]{24}\.fields$/.test(name))
    .map((name) => join(results, name));
  const times = new Map(await Promise.all(folders.map(async (path) => [path, (await stat(path)).mtimeMs] as const)));
  for (const path of folders.sort((a, b) => Number(times.get(b)) - Number(times.get(a))).slice(KEPT_STATES))
    await rm(path, { recursive: true, force: true });
}

/** With `replace`, the state's other fields go. A failure is only a warning. */
export async function storeVolumes(folder: string, volumes: Volume[], replace = false): Promise<Diagnostic[]> {
  try {
    await explained('write', folder, async () => {
      await refuseLinks(dirname(folder), folder);
      if (replace) await rm(folder, { recursive: true, force: true });
      if (volumes.length === 0) return;
      await mkdir(folder, { recursive: true });
      for (const volume of volumes) await write(folder, volume);
      await prune(dirname(folder));
    });
    return [];
  } catch (fault) {
    return [warning('not-stored', `The fields were not stored beside the project. ${(fault as Error).message}`)];
  }
}

async function read(file: FileHandle, row: number): Promise<Volume & { solvedBy: string }> {
  let position = 0;
  async function next<View extends Uint8Array | Uint32Array | Float32Array>(view: View): Promise<View> {
    const { bytesRead } = await file.read(new Uint8Array(view.buffer), 0, view.byteLength, position);
    if (bytesRead < view.byteLength) throw new Error('The file is cut short.');
    position += bytesRead;
    return view;
  }
  const [length] = await next(new Uint32Array(1));
  const text = await next(new Uint8Array(Math.min(length, MOST_HEADER_BYTES)));
  const { format, version, arrays, ...header }: Header = JSON.parse(new TextDecoder().decode(text));
  const keys = 3 * gridOf(header).nodes;
  const size = position + 4 * keys * (arrays.length + 2 * header.accepted.length);
  if (format !== FORMAT.format || version !== FORMAT.version || size !== (await file.stat()).size)
    throw new Error('This is no field.');
  const volume = { ...header, accepted: [header.accepted[row]] } as Volume & { solvedBy: string };
  if (header.wires) volume.wires = { ...header.wires, rows: [header.wires.rows[row]] };
  for (const name of VOLUME_ARRAYS) if (arrays.includes(name)) volume[name] = await next(new Float32Array(keys));
  position += 8 * keys * row;
  return { ...volume, voltages: [await next(new Float32Array(2 * keys))] };
}

/** With one excitation only. A file that is missing or damaged counts as no field; it can be solved again. */
export async function loadVolume(folder: string, frequency: number, row: number) {
  const path = join(folder, `${frequency}.field`);
  const file = await refuseLinks(dirname(folder), folder, path)
    .then(() => open(path, constants.O_RDONLY | constants.O_NONBLOCK))
    .catch(() => undefined);
  return (
    file &&
    read(file, row)
      .catch(() => undefined)
      .finally(() => file.close())
  );
}
