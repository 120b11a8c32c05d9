// Starts the application in whichever host scripts/e2e.js found, behind one interface.
import { _electron, chromium, test as base, expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

// Only the 3D view goes through the emulated graphics card, which is slow at composing a page.
const SOFTWARE_GL = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-gpu-compositing'];

async function startElectron(env, words) {
  const executablePath = process.env.SCATTERLINE_ELECTRON;
  const electron = await _electron.launch({ executablePath, args: ['.', ...SOFTWARE_GL, ...words], env });
  const [page, ended] = [await electron.firstWindow(), once(electron.process(), 'exit')];
  await electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setContentSize(1280, 720));
  return {
    page,
    stop: () => Promise.all([electron.evaluate(({ app }) => app.exit()).catch(() => {}), ended]),
    async withFile(path, trigger) {
      await electron.evaluate(({ dialog }, chosen) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [chosen] });
        dialog.showSaveDialog = async () => ({ canceled: false, filePath: chosen });
      }, path);
      await trigger();
    },
  };
}

async function startBrowser(env, words, browser) {
  const server = spawn(process.execPath, ['dist/node/cli.js', 'serve', '--no-open', ...words], { env });
  const address = String(await once(server.stdout, 'data')).trim();
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  return {
    page,
    load: () => page.goto(address),
    async stop(signal) {
      server.kill(signal);
      await page.close();
    },
    async withFile(path, trigger) {
      await trigger();
      await page.getByLabel('File name').fill(path);
      await page.getByLabel('File name').press('Enter');
    },
  };
}

export const test = base.extend({
  /** One Chromium serves all tests, each in a profile of its own. Electron needs none. */
  sharedChromium: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const executablePath = process.env.SCATTERLINE_CHROMIUM;
      const browser = process.env.SCATTERLINE_ELECTRON
        ? undefined
        : await chromium.launch({ executablePath, args: SOFTWARE_GL });
      await use(browser);
      await browser?.close();
    },
    { scope: 'worker' },
  ],
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  async folder({}, use) {
    const folder = mkdtempSync(join(tmpdir(), 'scatterline é '));
    await use(folder);
    rmSync(folder, { recursive: true, force: true });
  },
  /** Starts a host. Any error in its page fails the test. */
  async launch({ folder, sharedChromium }, use) {
    const [hosts, faults] = [[], []];
    await use(async (...words) => {
      const env = { ...process.env, SCATTERLINE_HOME: join(folder, 'settings') };
      const host = await (sharedChromium ? startBrowser : startElectron)(env, words, sharedChromium);
      hosts.push(host);
      host.page.on('pageerror', (fault) => faults.push(fault.message));
      host.page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
      await host.load?.();
      return { ...host, button: (name) => host.page.getByRole('button', { name, exact: true }) };
    });
    // Stopping a server fails whatever its page is still fetching.
    const whileRunning = [...faults];
    for (const host of hosts) await host.stop();
    expect(whileRunning).toEqual([]);
  },
});

/** The plot's values, from its table. */
export async function plotted(page) {
  const plot = page.getByRole('region', { name: 'S-parameters' });
  await plot.getByRole('button', { name: 'Table' }).click();
  await expect(plot.locator('tbody tr').first()).toBeVisible();
  const rows = await plot
    .locator('tbody tr')
    .evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => Number(cell.textContent))));
  await plot.getByRole('button', { name: 'Table' }).click();
  return rows;
}

/** The part of a canvas, as shown, whose pixels are near a colour. */
export async function shareOfColour(canvas, colour) {
  const picture = (await canvas.screenshot()).toString('base64');
  return canvas.evaluate(
    async (_, [encoded, wanted]) => {
      const image = await createImageBitmap(
        new Blob([Uint8Array.from(atob(encoded), (letter) => letter.charCodeAt(0))]),
      );
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      let count = 0;
      for (let at = 0; at < data.length; at += 4)
        count += wanted.every((value, n) => Math.abs(data[at + n] - value) < 40);
      return (4 * count) / data.length;
    },
    [picture, colour],
  );
}
