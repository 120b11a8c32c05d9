// The window in Chromium, for the suites that time it.
import { chromium } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findChromium } from '../../scripts/chromium.js';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** `work` gets the page, a reader of the milliseconds that its thread has worked, and the project's folder. */
export async function inWindow(project, work) {
  const folder = mkdtempSync(join(tmpdir(), 'scatterline-bench-'));
  writeFileSync(join(folder, 'bench.sline'), JSON.stringify(project));
  const server = spawn(process.execPath, ['dist/node/cli.js', 'serve', '--no-open', join(folder, 'bench.sline')], {
    env: { ...process.env, SCATTERLINE_HOME: folder },
  });
  const address = String(await once(server.stdout, 'data')).trim();
  const browser = await chromium.launch({
    executablePath: process.env.SCATTERLINE_CHROMIUM ?? findChromium(),
    args: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'],
  });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.goto(address);
    const session = await page.context().newCDPSession(page);
    await session.send('Performance.enable', { timeDomain: 'threadTicks' });
    const busy = async () =>
      1000 * (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
    await work(page, busy, folder);
  } finally {
    await browser.close();
    server.kill();
    rmSync(folder, { recursive: true, force: true });
  }
}
