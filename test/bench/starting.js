import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { seconds, table } from './table.js';
import { inWindow, median } from './window.js';

export async function run() {
  const row = table('Starting and stopping', ['Action                                    ', 'Time (ms)']);
  const times = [];
  for (let n = 0; n < 11; n++)
    times.push((await seconds(() => execFileSync(process.execPath, ['dist/node/cli.js', '--version'])))[1]);
  row(['`scatterline --version`', (1000 * median(times)).toFixed(0)]);

  const project = JSON.parse(readFileSync('resources/examples/stub-notch-filter.sline', 'utf8'));
  const starts = [];
  while (starts.length < 5) {
    const started = performance.now();
    await inWindow(project, async (page) => {
      // A locator would look only every half second.
      await page.waitForFunction(() => document.querySelector('[role="img"][aria-label="Port 1"]'));
      starts.push(performance.now() - started);
    });
  }
  row(['The server, Chromium, and a project in view', median(starts).toFixed(0)]);

  const sizes = JSON.parse(execFileSync(process.execPath, ['--expose-gc', 'test/support/keep-solving.js']));
  row(['Cancelling a solve, until its threads end', (1000 * sizes.cancelSeconds).toFixed(0)]);
  const { idle, solving, cancelled, after10, after50 } = sizes;
  const heads = ['Idle', 'Solving', 'Cancelled', 'After 10 solves', 'After 50'];
  table('Memory (MB)', heads)([idle, solving, cancelled, after10, after50].map(Math.round));
}
