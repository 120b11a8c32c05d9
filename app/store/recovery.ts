// Unsaved work is copied to the settings folder, from where the next start offers it if this one ends badly.
import { randomUUID } from 'node:crypto';
import { mkdirSync, rmSync } from 'node:fs';
import { readdir, readFile, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { error, InputError } from '../../engine/diagnostics.ts';
import type { Recovery } from '../contract.ts';
import { replaceFileSync } from './atomic.ts';
import { settingsFolder } from './settings.ts';

const DELAY_MS = 1000;
/** A running application touches its copy this often, since after a restart another program may have its number. */
const PULSE_MS = 30_000;

const copySchema = z.object({
  stem: z.string(),
  path: z.optional(z.string()),
  /** A hash of the file that the work began from. */
  base: z.optional(z.string()),
  project: z.unknown(),
});
export type Copy = z.infer<typeof copySchema>;

const folder = () => join(settingsFolder(), 'recovery');
const fileOf = (id: string) => join(folder(), `${id}.json`);
const inUse = new Set<string>();

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

async function readCopy(id: string): Promise<Copy> {
  return copySchema.parse(JSON.parse(await readFile(fileOf(id), 'utf8')));
}

export async function listRecoveries(): Promise<Recovery[]> {
  const names = await readdir(folder()).catch(() => []);
  const found: Recovery[] = [];
  for (const [, id, pid] of names.map((name) => /^((\d+)-[\w-]+)\.json$/.exec(name) ?? [])) {
    if (!id || inUse.has(id)) continue;
    const [file, copy] = await Promise.all([stat(fileOf(id)), readCopy(id)]).catch(() => []);
    if (!file || !copy || (isRunning(Number(pid)) && Date.now() - file.mtimeMs < 3 * PULSE_MS)) continue;
    found.push({ id, stem: copy.stem, path: copy.path, time: file.mtimeMs });
  }
  return found.sort((a, b) => b.time - a.time);
}

async function checked(id: string): Promise<string> {
  if ((await listRecoveries()).some((recovery) => recovery.id === id)) return id;
  throw new InputError(error('file', 'This unsaved work is no longer there. Another window may have recovered it.'));
}

export const readRecovery = async (id: string): Promise<Copy> => readCopy(await checked(id));
export const discardRecovery = async (id: string): Promise<void> => rm(fileOf(await checked(id)), { force: true });

export class Autosave {
  /** Why the last copy could not be written. */
  fault?: string;
  private readonly id = `${process.pid}-${randomUUID()}`;
  private readonly onFault: () => void;
  private wanted?: Copy;
  private delay?: NodeJS.Timeout;
  private pulse?: NodeJS.Timeout;

  constructor(onFault: () => void) {
    this.onFault = onFault;
    inUse.add(this.id);
  }

  /** Without a copy, there is nothing to recover. */
  keep(copy?: Copy): void {
    this.wanted = copy;
    if (copy) this.delay ??= setTimeout(() => this.flush(), DELAY_MS).unref();
    else this.flush();
  }

  /** Synchronous, so that it can be the last thing that a process does. */
  flush(): void {
    clearTimeout(this.delay);
    clearInterval(this.pulse);
    const written = this.pulse !== undefined;
    this.delay = this.pulse = this.fault = undefined;
    const file = fileOf(this.id);
    try {
      if (!this.wanted) return void (written && rmSync(file, { force: true }));
      mkdirSync(folder(), { recursive: true });
      this.pulse = setInterval(() => utimes(file, new Date(), new Date()).catch(() => {}), PULSE_MS).unref();
      replaceFileSync(file, JSON.stringify(this.wanted));
    } catch (fault) {
      this.fault = (fault as Error).message;
      this.onFault();
    }
  }
}
