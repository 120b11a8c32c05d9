// Whole designs from an empty project, by mouse and keyboard alone.
import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { handsOn } from './drawing.js';
import { plotted, test } from './host.js';

const LIGHT = 299.792458;

/** The first design is the manual's tutorial, and takes its pictures on request. */
const picture = (page, name) => process.env.SCATTERLINE_PICTURES && page.screenshot({ path: `docs/${name}.png` });

async function exportsSavesAndReopens(host, launch, folder) {
  const { page, button, withFile, stop } = host;
  const [exported, saved, values] = [join(folder, 'a.s2p'), join(folder, 'a.sline'), await plotted(page)];
  await withFile(exported, async () => {
    await button('Export').click();
    await page.getByRole('dialog').getByLabel('Numbers').selectOption('DB');
    await button('Continue').click();
  });
  await expect(page.getByText(`Exported ${exported}`)).toBeVisible();
  const rows = readFileSync(exported, 'ascii').match(/^\d.*/gm);
  expect(rows).toHaveLength(values.length);
  rows.forEach((row, n) => expect(Number(row.split(/\s+/)[3])).toBeCloseTo(values[n][2], 3));
  const project = await handsOn(host).save(saved);
  await stop();

  const again = await launch(saved);
  expect(await plotted(again.page)).toEqual(values);
  await expect(again.button('Export')).toBeEnabled();
  expect(await handsOn(again).save(join(folder, 'b.sline'))).toEqual(project);
}

test('a microstrip stub filter, whose notch follows its length', async ({ launch, folder }) => {
  const host = await launch();
  const [{ page, button }, hands] = [host, handsOn(host)];
  await button('New project').click();
  await hands.set({ Start: 3, Stop: '7000 MHz', Points: 401 });
  await hands.choose('Add a Material', 'dielectric');
  await hands.set({ 'Permittivity εr': 3.66 });
  await hands.set({ Name: 'board' });

  await button('Box').click();
  await expect(page.getByLabel('Material to draw with')).toHaveValue('board');
  await hands.click([-12, -6, 0], [12, 15, 0]);
  await hands.answer('20 mil');
  await page.keyboard.press('t');
  await page.getByLabel('Material to draw with').selectOption('pec');
  await hands.click([-8, 0, 0.508], [8, 0, 0.508], [8, 0, 0.508]);
  await hands.answer('1.1');
  await page.keyboard.press('s');
  await hands.answer('-0.55, 0, 20 mil', '0.55, 8');
  await hands.set({ Name: 'stub', 'To y': 'length = 8' });
  for (const x of [-7.5, 7.5]) {
    await button('Lumped Port').click();
    await hands.click([x, 0, 0.508]);
  }
  await picture(page, 'first-filter-drawn');

  async function notch() {
    await hands.solve();
    const [frequency, , depth] = (await plotted(page)).reduce((lowest, row) => (row[2] < lowest[2] ? row : lowest));
    expect(depth).toBeLessThan(-25);
    return frequency;
  }
  // The stub is a quarter wave long there. Kirschning and Jansen give this strip an effective permittivity of 2.88.
  const quarterWave = (frequency) => LIGHT / 4 / frequency / Math.sqrt(2.88);
  const first = quarterWave(await notch());
  await picture(page, 'first-filter-solved');
  // By Hammerstad's T-junction the stub begins 0.68 mm from the line's middle, and its open end adds 0.21 mm.
  expect(Math.abs(first / (8 - 0.68 + 0.21) - 1)).toBeLessThan(0.02);
  await hands.row('length').click();
  await hands.set({ length: 11 });
  await expect(page.getByText('Out of date')).toBeVisible();
  // The junction and the open end add the same to both lengths.
  expect(Math.abs((quarterWave(await notch()) - first) / 3 - 1)).toBeLessThan(0.03);
  await exportsSavesAndReopens(host, launch, folder);
});

test('a WR-90 guide with a subtracted iris', async ({ launch, folder }) => {
  const host = await launch();
  const [{ page, button }, hands] = [host, handsOn(host)];
  const [a, b, gap] = [22.86, 10.16, 11];
  await button('New project').click();
  await hands.set({ Start: 8.5, Stop: 11.5, Points: 13 });
  await hands.row('Domain').click();
  await button('Metal box').click();
  await button('Box').click();
  await page.getByLabel('Material to draw with').selectOption('vacuum');
  await hands.answer('-20, 0', '20, 0.9 in', '0.4 in');
  await hands.set({ Name: 'guide' });
  await button('Sheet').click();
  await page.getByLabel('Material to draw with').selectOption('pec');
  await page.getByRole('group', { name: 'Work plane' }).getByLabel('Axis').selectOption('x');
  await page.getByLabel('Typed values').click();
  await hands.answer('0, 0', `${a}, ${b}`);
  await hands.set({ Name: 'plate' });
  await button('Box').click();
  await hands.answer(`-1, (${a} - ${gap}) / 2, 0`, `(${a} + ${gap}) / 2, ${b}`, '2');
  await hands.set({ Name: 'window' });
  await hands.row('plate').click();
  await hands.row('window').click({ modifiers: ['ControlOrMeta'] });
  await button('Subtract').click();
  await expect(hands.row('plate subtract')).toBeVisible();

  await hands.choose('Side View');
  await page.keyboard.press('w');
  await hands.click([20, 5, 5]);
  await hands.canvas.focus();
  for (let turns = 0; turns < 23; turns++) await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('w');
  await hands.click([-20, 5, 5]);
  await expect(hands.inspector.getByLabel('Face', { exact: true })).toHaveValue('xMin');
  await hands.solve();

  // Marcuvitz's reactance of a thin symmetrical inductive window, with its first correction.
  for (const [frequency, , passed] of await plotted(page)) {
    const [wavelength, half] = [LIGHT / frequency, (Math.PI * gap) / 2 / a];
    const guide = wavelength / Math.sqrt(1 - (wavelength / 2 / a) ** 2);
    const third = 1 / Math.sqrt(1 - ((2 * a) / 3 / wavelength) ** 2) - 1;
    const x = (a / guide) * Math.tan(half) ** 2 * (1 + 0.75 * third * Math.sin(2 * half) ** 2);
    expect(Math.abs(10 ** (passed / 20) - (2 * x) / Math.hypot(1, 2 * x))).toBeLessThan(0.015);
  }
  await exportsSavesAndReopens(host, launch, folder);
});
