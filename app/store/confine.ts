// A project may come from a stranger, with the folders beside it. Neither may lead to other files.
import { lstat, mkdir, realpath } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { error, InputError } from '../../engine/diagnostics.ts';
import { explained, readBytes, writeText } from './files.ts';

/** With links followed, as far as the path exists. */
const real = (path: string): Promise<string> =>
  realpath(path).catch(async () => (dirname(path) === path ? path : join(await real(dirname(path)), basename(path))));

export async function isWithin(folder: string, path: string): Promise<boolean> {
  const way = relative(await real(resolve(folder)), await real(resolve(path)));
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** For paths that the program chose, and not its user. */
export async function refuseLinks(...paths: string[]): Promise<void> {
  for (const path of paths) {
    if (!(await lstat(path).catch(() => undefined))?.isSymbolicLink()) continue;
    const message = `"${path}" is a link, which could lead to any file. Remove it, or put the real thing there.`;
    throw new InputError(error('link', message, { kind: 'file' }));
  }
}

/** Of a file in one of the folders beside a project. */
export async function readBeside(path: string, checkSize: (bytes: number) => void): Promise<Uint8Array> {
  await refuseLinks(dirname(path), path);
  return readBytes(path, checkSize);
}

export async function writeBeside(path: string, content: string | Uint8Array): Promise<void> {
  const folder = dirname(path);
  await refuseLinks(folder, path);
  await explained('create', folder, () => mkdir(folder, { recursive: true }));
  await writeText(path, content);
}
