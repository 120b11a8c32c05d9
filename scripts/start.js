// Opens the application: in Electron where that can run, else in a browser.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { downloadElectron, electronBinary, hasDisplay } from './electron-binary.js';

// npm runs scripts in the package's folder, but a path was typed in the user's.
const typed = process.argv
  .slice(2)
  .map((word) => (/\.sline$/i.test(word) ? resolve(process.env.INIT_CWD ?? '.', word) : word));
const run = (program, ...words) => spawnSync(program, [...words, ...typed], { stdio: 'inherit' });

function tryElectron() {
  if (!hasDisplay()) return 'There is no display for Electron';
  const electron = electronBinary() ?? downloadElectron();
  if (!electron) return "Electron's binary could not be downloaded";
  const started = Date.now();
  const { status } = run(electron, '.');
  if (status !== 0 && Date.now() - started < 10_000) return 'Electron could not start';
  process.exitCode = status ?? 1;
  return undefined;
}

const obstacle = tryElectron();
if (obstacle) {
  console.error(`${obstacle}, so Scatterline opens in a browser instead.`);
  process.exitCode = run(process.execPath, 'dist/node/cli.js', 'serve').status ?? 0;
}
