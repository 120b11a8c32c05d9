// Results go to standard output; progress and messages to standard error.
import { type Diagnostic, error, SolveError } from '../../engine/diagnostics.ts';
import type { Progress } from '../../engine/network/result.ts';

export const EXIT = { failed: 1, badInput: 2 };

/** Names from a file must not be able to drive the terminal. */
const printable = (text: string): string => text.replace(/(?!\n)\p{Cc}/gu, '?');

export const print = (text: string): void => console.log(printable(text));
export const printJson = (value: unknown): void =>
  console.log(JSON.stringify(value, (_, item) => (item instanceof Float64Array ? Array.from(item) : item)));

export function printTable(heads: string[], rows: (string | number)[][]): void {
  const all = [heads, ...rows.map((row) => row.map((cell) => String(cell).replaceAll('\n', ' ')))];
  const widths = heads.map((_, n) => Math.max(...all.map((row) => row[n].length)));
  for (const row of all)
    print(
      row
        .map((cell, n) => cell.padEnd(widths[n]))
        .join('  ')
        .trimEnd(),
    );
}

export function printDiagnostics(diagnostics: Diagnostic[]): void {
  for (const { severity, message } of diagnostics) console.error(printable(`${severity}: ${message}`));
}

export const messagesOf = (diagnostics: Diagnostic[], wanted: Diagnostic['severity']): string[] =>
  diagnostics.filter(({ severity }) => severity === wanted).map(({ message }) => message);

/** Runs `work` with one line that rewrites itself on a terminal, or an occasional line in a log. */
export async function withProgress<T>(work: (onProgress: (progress: Progress) => void) => Promise<T>): Promise<T> {
  const { stderr } = process;
  let last = performance.now();
  try {
    return await work(({ stage, fraction, secondsLeft }) => {
      if (performance.now() - last < (stderr.isTTY ? 100 : 10_000)) return;
      last = performance.now();
      const left = secondsLeft === undefined ? '' : `, about ${Math.ceil(secondsLeft)} s left`;
      const line = `${stage}: ${Math.floor(100 * fraction)}%${left}`;
      stderr.write(stderr.isTTY ? `\r${line}\x1b[K` : `${line}\n`);
    });
  } finally {
    if (stderr.isTTY) stderr.write('\r\x1b[K');
  }
}

/** Ends a command: with `found` as JSON, or with `text`. An error among the diagnostics fails it. */
export function conclude(
  { json, out }: { json?: boolean; out?: string },
  found: object,
  diagnostics: Diagnostic[],
  text?: string,
): void {
  const [warnings, errors] = [messagesOf(diagnostics, 'warning'), messagesOf(diagnostics, 'error')];
  printDiagnostics(diagnostics);
  if (errors.length > 0) process.exitCode = EXIT.failed;
  if (json) return printJson({ ...found, trusted: errors.length === 0, warnings, errors, file: out });
  if (text) print(text);
  if (out) print(`Wrote ${out}.`);
  if (errors.length > 0) print('The result cannot be trusted.');
}

/** Lets `work` cancel its jobs on a cluster before an interruption ends the program. */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const stop = () =>
    controller.abort(
      new SolveError(error('interrupted', 'Interrupted. What was solved is kept: run the same command to go on.')),
    );
  process.once('SIGINT', stop).once('SIGTERM', stop);
  try {
    return await work(controller.signal).finally(() => controller.signal.throwIfAborted());
  } finally {
    process.off('SIGINT', stop).off('SIGTERM', stop);
  }
}
