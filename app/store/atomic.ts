// Replaces a file whole or not at all. The usual library for this takes a short write on a full disk for success.
import { randomUUID } from 'node:crypto';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';

export type Content = string | Uint8Array | Uint8Array[];

const partialBeside = (path: string): string => join(dirname(path), `.${randomUUID()}.part`);
const turns = new Map<string, Promise<void>>();

async function replace(given: string, content: Content, durable: boolean): Promise<void> {
  const path = await realpath(given).catch(() => given);
  const [partial, old] = [partialBeside(path), await stat(path).catch(() => undefined)];
  const file = await open(partial, 'wx', old?.mode);
  try {
    try {
      await writeFile(file, content);
      // Not every file system has owners and modes, and only root may give a file away.
      if (old) await Promise.allSettled([file.chown(old.uid, old.gid), file.chmod(old.mode)]);
      if (durable) await file.sync();
    } finally {
      await file.close();
    }
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}

/** Writes to one path take turns. A `durable` file survives a loss of power too. */
export function replaceFile(given: string, content: Content, durable = true): Promise<void> {
  const path = resolve(given);
  const write = () => replace(path, content, durable);
  const turn: Promise<void> = (turns.get(path) ?? Promise.resolve())
    .then(write, write)
    .finally(() => turns.get(path) === turn && turns.delete(path));
  turns.set(path, turn);
  return turn;
}

export function replaceFileSync(path: string, text: string): void {
  const partial = partialBeside(path);
  try {
    writeFileSync(partial, text, { flush: true });
    renameSync(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
}
