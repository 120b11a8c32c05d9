// Draws resources/icon.svg in the sizes that Linux desktops use. The other systems' icons are made when packaging.
import { chromium } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { findChromium } from './chromium.js';

const browser = await chromium.launch({ executablePath: process.env.SCATTERLINE_CHROMIUM ?? findChromium() });
const page = await browser.newPage();
await page.setContent(`<style>body { margin: 0 } svg { display: block }</style>${readFileSync('resources/icon.svg')}`);
for (const size of [16, 32, 48, 64, 128, 256, 512]) {
  await page.setViewportSize({ width: size, height: size });
  await page.screenshot({ path: `resources/icons/${size}x${size}.png`, omitBackground: true });
}
await browser.close();
