import { homedir } from 'node:os';
import { join } from 'node:path';

export function settingsFolder(): string {
  const { SCATTERLINE_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  const usual = process.platform === 'darwin' ? join('Library', 'Application Support') : '.config';
  return SCATTERLINE_HOME ?? join(APPDATA ?? XDG_CONFIG_HOME ?? join(homedir(), usual), 'scatterline');
}
