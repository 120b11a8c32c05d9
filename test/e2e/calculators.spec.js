import { expect } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from './host.js';

const OPEN = Object.fromEntries(['xMin', 'xMax', 'yMin', 'yMax', 'zMin', 'zMax'].map((face) => [face, 'open']));
const CUBE = {
  format: 'scatterline',
  version: 1,
  sweep: { start: 1, stop: 2, points: 2 },
  domain: { min: [-2, -2, -2], max: [3, 3, 3], boundaries: OPEN },
  shapes: [{ name: '<b>cube</b>', type: 'box', material: 'pec', min: [0, 0, 0], max: [1, 1, 1] }],
};

test('the calculators give cutoffs, a capacitance that sharpens, and a power rating', async ({ launch, folder }) => {
  const path = join(folder, 'cube.sline');
  writeFileSync(path, JSON.stringify(CUBE));
  const { page, button } = await launch(path);
  await page.getByRole('treeitem', { name: '<b>cube</b>' }).waitFor();
  await page.keyboard.press('Control+l');
  const dialog = page.getByRole('dialog');
  const answer = dialog.getByRole('region', { name: 'Answer' });
  const field = (label) => dialog.getByLabel(label, { exact: true });

  await dialog.getByRole('tab', { name: 'Cutoffs' }).click();
  await expect(answer).toContainText('One mode from 6.5571 GHz to 13.114 GHz');
  await field('TM 1').check();
  await expect(answer.getByRole('img', { name: 'Field of TM 1' })).toBeVisible();
  await field('Width').fill('-1');
  await expect(answer.getByRole('alert')).toContainText('Width must be from');

  await dialog.getByRole('tab', { name: 'Capacitance' }).click();
  await field('Tolerance').fill('0.01');
  await button('Start').click();
  const entry = answer.getByRole('row', { name: '<b>cube</b>' }).getByRole('button').first();
  const estimate = async () => (await entry.textContent()).split('±').map(Number);
  const [, early] = await estimate();
  await expect.poll(async () => (await estimate())[1], { intervals: [100] }).toBeLessThan(early);
  await button('Stop').click();
  await expect(answer).toContainText('stopped before');
  // Where it stops depends on the machine, so the bound holds for every point of the run.
  const [femtofarads, error] = await estimate();
  expect(Math.abs(femtofarads - 0.66068 * 111.265)).toBeLessThan(4 * error);

  await dialog.getByRole('tab', { name: 'Heating' }).click();
  await field('Cooling').fill('0');
  await field('Input end').selectOption('insulated');
  await field('Far end').selectOption('insulated');
  await expect(answer.getByRole('alert')).toContainText('no way out');
  // 10 mL/s of water carries 4180 W at 100 K, and half of the power is lost.
  await field('Loss').fill('3.0103');
  await field('Coolant flow').fill('600');
  await expect(answer).toContainText('8360 W for 125 °C');
});
