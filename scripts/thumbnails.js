// Pictures each example's model, for the start page. It needs a build, and Chromium on the PATH or in SCATTERLINE_CHROMIUM.
import { chromium } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findChromium } from './chromium.js';

const FOLDER = 'resources/examples';
const [WIDTH, HEIGHT] = [352, 220];

/** Runs in the page. */
async function shrink([encoded, width, height]) {
  const image = await globalThis.createImageBitmap(
    new Blob([Uint8Array.from(atob(encoded), (letter) => letter.charCodeAt(0))]),
  );
  const context = Object.assign(new globalThis.OffscreenCanvas(width, height).getContext('2d'), {
    imageSmoothingQuality: 'high',
  });
  const part = Math.min(image.height, (image.width * height) / width);
  const across = (part * width) / height;
  context.drawImage(image, (image.width - across) / 2, (image.height - part) / 2, across, part, 0, 0, width, height);
  const blob = await context.canvas.convertToBlob({ type: 'image/webp', quality: 0.85 });
  return [...new Uint8Array(await blob.arrayBuffer())];
}

const home = mkdtempSync(join(tmpdir(), 'scatterline-'));
const args = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];
const browser = await chromium.launch({ executablePath: process.env.SCATTERLINE_CHROMIUM ?? findChromium(), args });
for (const file of readdirSync(FOLDER).filter((name) => name.endsWith('.sline'))) {
  const env = { ...process.env, SCATTERLINE_HOME: home };
  const server = spawn(process.execPath, ['dist/node/cli.js', 'serve', '--no-open', join(FOLDER, file)], { env });
  const page = await browser.newPage({ viewport: { width: 1280, height: 620 }, bypassCSP: true });
  await page.goto(String(await once(server.stdout, 'data')).trim());
  const view = page.getByLabel('3D view.');
  await view.waitFor();
  await page.addStyleTag({ content: 'body * { visibility: hidden } canvas { visibility: visible }' });
  await page.waitForTimeout(2000);
  const bytes = await page.evaluate(shrink, [(await view.screenshot()).toString('base64'), WIDTH, HEIGHT]);
  writeFileSync(join(FOLDER, file.replace(/sline$/, 'webp')), Buffer.from(bytes));
  await page.close();
  server.kill();
}
await browser.close();
rmSync(home, { recursive: true });
