// The recently used projects. They are a convenience, so trouble with their file is never an error.
import { existsSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeText } from './files.ts';
import { settingsFolder } from './settings.ts';

const KEPT = 8;

const file = () => join(settingsFolder(), 'recent.json');

export async function recentFiles(): Promise<string[]> {
  try {
    const paths: unknown[] = JSON.parse(await readFile(file(), 'utf8'));
    return paths.filter((path): path is string => typeof path === 'string' && existsSync(path));
  } catch {
    return [];
  }
}

export async function noteRecent(path: string): Promise<void> {
  const paths = [...new Set([path, ...(await recentFiles())])].slice(0, KEPT);
  await mkdir(settingsFolder(), { recursive: true })
    .then(() => writeText(file(), JSON.stringify(paths)))
    .catch(() => {});
}
