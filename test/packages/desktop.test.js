// A finished package on real Electron. Its fuses keep Playwright out of the main process, so only the page is driven.
import { chromium } from '@playwright/test';
import { spawn } from 'node:child_process';
import { parse } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { plateLine, projectFile } from '../support/projects.js';
import { addressFrom, run, solveExampleIn, stop, userEnvironment } from './user.js';

const program = process.env.SCATTERLINE_DESKTOP;

test('the package solves an example, takes a file from a second start, and ends with its window', async ({ skip }) => {
  skip(!program, 'SCATTERLINE_DESKTOP does not name a packaged program');
  const words = ['--remote-debugging-port=0', '--use-angle=swiftshader', '--enable-unsafe-swiftshader'];
  const desktop = spawn(program, words, { env: userEnvironment(), stdio: ['ignore', 'ignore', 'pipe'] });
  onTestFinished(() => stop(desktop));
  const browser = await chromium.connectOverCDP(await addressFrom(desktop, desktop.stderr, /ws:\S+/));
  const page = await vi.waitUntil(() => browser.contexts()[0].pages()[0], 60_000);
  await solveExampleIn(page);

  const path = projectFile(plateLine(30));
  await run('.', program, path);
  await page.getByRole('button', { name: 'Discard', exact: true }).click();
  await expect.poll(() => page.title(), { timeout: 60_000 }).toBe(`${parse(path).name} – Scatterline`);

  await page.evaluate('setTimeout(() => close())');
  await expect.poll(() => desktop.exitCode, { timeout: 60_000 }).toBe(0);
});
