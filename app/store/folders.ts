// Browsing for a host that has no file dialog of its own.
import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { Calls, Folder } from '../contract.ts';
import { explained } from './files.ts';

export const locate: Calls['locate'] = async (folder, name) => {
  const path = resolve(folder, name.replace(/^~(?=$|[/\\])/, homedir));
  const found = await stat(path).catch(() => undefined);
  return { path, kind: !found ? 'nothing' : found.isDirectory() ? 'folder' : 'file' };
};

export async function listFolder(given: string): Promise<Folder> {
  const path = resolve(given);
  const found = await explained('list', path, () => readdir(path, { withFileTypes: true }));
  const entries = await Promise.all(
    found
      .filter(({ name }) => !name.startsWith('.') && !name.endsWith('.results'))
      .map(async (entry) => ({
        name: entry.name,
        path: join(path, entry.name),
        folder: entry.isSymbolicLink() ? (await locate(path, entry.name)).kind === 'folder' : entry.isDirectory(),
      })),
  );
  entries.sort((a, b) => Number(b.folder) - Number(a.folder) || a.name.localeCompare(b.name));
  return { path, parent: dirname(path) === path ? undefined : dirname(path), entries };
}
