// Runs the Playwright suite on Electron where it is present, else on the browser host in Chromium.
import { spawnSync } from 'node:child_process';
import { findChromium } from './chromium.js';
import { electronBinary, hasDisplay } from './electron-binary.js';

const playwright = (words, env = {}) =>
  spawnSync(process.execPath, ['node_modules/@playwright/test/cli.js', ...words], {
    stdio: 'inherit',
    env: { ...process.env, ...env },
  }).status;

function installChromium() {
  playwright(['install', 'chromium']);
  if (!findChromium() && process.getuid?.() === 0)
    spawnSync('apt-get update -qq && apt-get install -y -qq chromium', { shell: true, stdio: 'inherit' });
  return findChromium();
}

const electron = hasDisplay() && electronBinary();
if (!electron && process.env.SCATTERLINE_NEED_ELECTRON) {
  console.error('SCATTERLINE_NEED_ELECTRON is set, but there is no display or no binary. Run `npx install-electron`.');
  process.exit(1);
}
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
