import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const home = 'node_modules/electron';

/** The path of Electron's program, if it has been downloaded. */
export function electronBinary() {
  const path = existsSync(`${home}/path.txt`) && `${home}/dist/${readFileSync(`${home}/path.txt`, 'utf8')}`;
  return path && existsSync(path) ? path : undefined;
}

export function downloadElectron() {
  console.error('Downloading Electron…');
  spawnSync(process.execPath, [`${home}/install.js`], { stdio: 'ignore', timeout: 300_000 });
  return electronBinary();
}

export const hasDisplay = () =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
