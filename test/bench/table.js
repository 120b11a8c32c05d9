import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Prints a Markdown table's head, and returns the function that prints a row. */
export function table(title, heads) {
  const row = (cells) => console.log(`| ${cells.map((cell, n) => String(cell).padEnd(heads[n].length)).join(' | ')} |`);
  console.log(`\n${title}\n`);
  row(heads);
  row(heads.map((head) => '-'.repeat(head.length)));
  return row;
}

/** Calls an export of a module in a fresh process, and adds the growth of its peak memory to what it returns. */
export function isolated(moduleUrl, name, ...values) {
  const words = [fileURLToPath(new URL('./isolated.js', import.meta.url)), moduleUrl, name, JSON.stringify(values)];
  return JSON.parse(execFileSync(process.execPath, words, { encoding: 'utf8' }));
}

/** What `work` gives, and how long it took. */
export async function seconds(work) {
  const started = performance.now();
  return [await work(), (performance.now() - started) / 1000];
}
