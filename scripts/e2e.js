// Runs the Playwright suite on Electron where it is present, else on the browser host in Chromium.
import { chromium } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { electronBinary, hasDisplay } from './electron-binary.js';

const playwright = (words, env = {}) =>
  spawnSync(process.execPath, ['node_modules/@playwright/test/cli.js', ...words], {
    stdio: 'inherit',
    env: { ...process.env, ...env },
  }).status;

function findChromium() {
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
  );
  const usual = [
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    'C:/Program Files (x86)/Microsoft/Edge/Application/msedge.exe',
  ];
  return [chromium.executablePath(), ...onPath, ...usual].find((path) => existsSync(path));
}

function installChromium() {
  playwright(['install', 'chromium']);
  if (!findChromium() && process.getuid?.() === 0)
    spawnSync('apt-get update -qq && apt-get install -y -qq chromium', { shell: true, stdio: 'inherit' });
  return findChromium();
}

const electron = hasDisplay() && electronBinary();
const browser = electron || (process.env.SCATTERLINE_CHROMIUM ?? findChromium() ?? installChromium());
if (!browser) {
  console.error('No Chromium was found or could be installed. Install one, or set SCATTERLINE_CHROMIUM to its path.');
  process.exit(1);
}
console.log(`Driving ${electron ? 'Electron' : 'the browser host in Chromium'} (${browser}).`);
process.exitCode =
  playwright(['test', ...process.argv.slice(2)], {
    [electron ? 'SCATTERLINE_ELECTRON' : 'SCATTERLINE_CHROMIUM']: browser,
  }) ?? 1;
