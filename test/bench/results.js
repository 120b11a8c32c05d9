import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Application } from '../../app/application.ts';
import { resultKey } from '../../app/store/results.ts';
import { fieldsFolder, storeVolumes } from '../../app/store/volumes.ts';
import { evenLines, plateLine, problemOf, project } from '../support/projects.js';
import { seconds, table } from './table.js';
import { inWindow, median } from './window.js';

/** Four ports with a ripple of its own on each entry. */
function measurement() {
  const rows = Array.from({ length: 10_000 }, (_, n) =>
    [0, 1, 2, 3]
      .map(
        (row) =>
          `${row ? '' : n + 1} ${[0, 1, 2, 3].map((column) => `${-5 * (4 * row + column) - 4 * Math.sin(n / (90 + row + column)) ** 2} ${n % 360}`).join(' ')}`,
      )
      .join('\n'),
  );
  return `# MHz S DB\n${rows.join('\n')}`;
}

async function plots(row) {
  const traces = [1, 2, 3, 4].flatMap((to) => [1, 2, 3, 4].map((from) => `S${to}${from}`));
  await inWindow(project({ plots: [{ type: 'decibels', traces, markers: [5] }] }), async (page, busy, folder) => {
    writeFileSync(join(folder, 'a.s4p'), measurement());
    await page.getByLabel('Results menu').click();
    await page.getByRole('menuitem', { name: 'Compare' }).click();
    await page.getByLabel('File name').fill(join(folder, 'a.s4p'));
    await page.keyboard.press('Enter');
    await page.getByRole('button', { name: 'Results', exact: true }).click();
    await page.getByRole('img', { name: /S44/ }).waitFor();
    await page.waitForTimeout(2000);
    const { x, y, width } = await page.getByRole('img', { name: /S44/ }).boundingBox();
    async function time(title, step) {
      const times = [];
      for (let n = 0; n < 21; n++) {
        const before = await busy();
        await step(n);
        await page.waitForTimeout(120);
        times.push((await busy()) - before);
      }
      row([title, median(times).toFixed(0)]);
    }
    await page.mouse.move(x + width / 2 + 21, y + 100);
    await page.mouse.down();
    await time('Drag a marker one step', (n) => page.mouse.move(x + width / 2 + 30 + 5 * n, y + 100));
    await page.mouse.up();
    if ((await page.getByLabel('Marker 1', { exact: true }).inputValue()) === '5')
      throw new Error('The marker was not caught.');
    await time('Zoom one step', (n) => page.mouse.wheel(0, n % 4 < 2 ? -100 : 100));
  });
}

async function reopening(row) {
  const folder = (process.env.SCATTERLINE_HOME = mkdtempSync(join(tmpdir(), 'scatterline-bench-')));
  const [path, parts, nodes] = [join(folder, 'a.sline'), plateLine(10), 3 * 100 ** 3];
  writeFileSync(path, JSON.stringify(project(parts)));
  const [first, second] = [new Application(), new Application()];
  await first.open(path);
  await first.solve();
  const [lengths, e] = [nodes, 2 * nodes].map((size) => new Float32Array(size).fill(1));
  const volume = {
    lines: Array(3).fill(evenLines(0, 1, 99)),
    lengths,
    reluctances: lengths,
    voltages: [e, e],
    accepted: [0, 0],
  };
  await storeVolumes(
    fieldsFolder(path, resultKey(problemOf(parts))),
    evenLines(1e9, 2e9, 14).map((frequency) => ({ ...volume, frequency })),
    true,
  );
  const time = async (title, work) => row([title, (1000 * (await seconds(work))[1]).toFixed(0)]);
  await time('Reopen a project with 1.08 GB of fields', () => second.open(path));
  await time('Show the first plane of a million nodes', () =>
    second.surface({ kind: 'driven', which: 1e9, row: 1 }, { quantity: 'e' }),
  );
  await Promise.all([first.close(), second.close()]);
  rmSync(folder, { recursive: true });
}

export async function run() {
  const row = table('Results; the plot has 16 traces of 10,000 points', ['Action'.padEnd(40), 'Time (ms)']);
  await plots(row);
  await reopening(row);
}
