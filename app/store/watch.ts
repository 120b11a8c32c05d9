// Notices when another program changes a file. Polling also works on network drives and across atomic replacement.
import { createHash } from 'node:crypto';
import { unwatchFile, watchFile } from 'node:fs';
import { readFile } from 'node:fs/promises';

const EVERY_MS = 1000;

/** Undefined for a file that cannot be read, which saving then cannot harm. */
export const fingerprint = (path: string): Promise<string | undefined> =>
  readFile(path).then(
    (bytes) => createHash('sha256').update(bytes).digest('hex'),
    () => undefined,
  );

/** Returns the function that ends it. */
export function watch(path: string, onChange: () => void): () => void {
  watchFile(path, { interval: EVERY_MS, persistent: false }, onChange);
  return () => unwatchFile(path, onChange);
}
