// What a start asks for. Chromium and launchers add flags of their own, so unknown words are no fault.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

/** Linux desktops may name a file by its URL. */
function pathOf(word: string): string {
  try {
    return /^file:\/\//i.test(word) ? fileURLToPath(word) : resolve(word);
  } catch {
    // It then fails to open, with the usual message.
    return word;
  }
}

export function readArguments(args: string[]): { path?: string; threads?: number } {
  const { values, positionals } = parseArgs({ args, strict: false, options: { threads: { type: 'string' } } });
  const file = positionals.find((word) => /\.sline$/i.test(word));
  return {
    path: file && pathOf(file),
    threads: /^[1-9]\d*$/.test(String(values.threads)) ? Number(values.threads) : undefined,
  };
}
