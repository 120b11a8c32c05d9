import { spawnSync } from 'node:child_process';

/** Runs the built command line. */
export function scatterline(...words) {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['dist/node/cli.js', ...words], { encoding: 'utf8' });
  return { status, stdout, stderr, json: words.includes('--json') && stdout ? JSON.parse(stdout) : undefined };
}
