// Workers start from the TypeScript sources several times faster with Node's compile cache.
import { spawnSync } from 'node:child_process';
import { globSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function setup() {
  const folder = (process.env.NODE_COMPILE_CACHE = mkdtempSync(join(tmpdir(), 'scatterline-cache-')));
  // A worker that is terminated stores nothing, so each is loaded once as a program, which may then fail.
  for (const worker of globSync('{app,engine}/**/*-worker.ts')) spawnSync(process.execPath, [worker]);
  return () => rmSync(folder, { recursive: true, force: true });
}
