import { expect } from '@playwright/test';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cascade, te10Impedance, wr90 } from '../support/closed-forms.js';
import { box, dielectric, guide, projectFile, sweep } from '../support/projects.js';
import { plotted, test } from './host.js';

async function type(field, text) {
  await field.fill(text);
  await field.press('Enter');
}

test('a template gives a filter, which is detuned and optimised back in one step of undo', async ({ launch }) => {
  const { page, button } = await launch();
  const pictures = page.getByRole('region', { name: 'Examples' }).locator('img');
  await expect(pictures.first()).toBeAttached();
  for (const picture of await pictures.all())
    await expect.poll(() => picture.evaluate(({ naturalWidth }) => naturalWidth)).toBeGreaterThan(100);
  await page.getByRole('region', { name: 'Templates' }).getByRole('button', { name: /iris/i }).click();
  await type(page.getByLabel('Order'), '99');
  await expect(page.getByRole('alert')).toContainText(/order/i);
  await type(page.getByLabel('Order'), '3');

  const length = page.getByRole('textbox', { name: 'cavity1', exact: true });
  const detuned = (1.02 * Number(await length.inputValue())).toFixed(3);
  await type(length, detuned);
  await page.getByRole('treeitem', { name: 'Optimise' }).click();
  const [from, to] = await Promise.all(
    ['From', 'To'].map((label) =>
      page.getByRole('region', { name: 'Goal 1' }).getByLabel(label, { exact: true }).inputValue(),
    ),
  );
  await button('Optimise').click();
  await expect(page.getByText('The goals are met')).toBeVisible();
  await expect(page.getByText('Nothing is running.')).toBeVisible();
  await button('Apply best').click();
  await expect(button('Export')).toBeEnabled();
  const band = (await plotted(page)).filter(([at]) => at >= from && at <= to);
  expect(band.length).toBeGreaterThan(10);
  expect(Math.max(...band.map((row) => row[1]))).toBeLessThanOrEqual(-20);
  await page.getByRole('button', { name: /^Undo/ }).click();
  await page.getByRole('treeitem', { name: 'Parameters' }).click();
  await expect(length).toHaveValue(String(Number(detuned)));
});

test('a sweep draws a family, and its slider picks the curve', async ({ launch, folder }) => {
  const path = join(folder, 'plug.sline');
  const shapes = [box('ceramic', [0, 0, 10], [22.86, 10.16, '10 + d'], 'plug')];
  projectFile(
    guide(30, { parameters: { d: 5 }, materials: { ceramic: dielectric(4) }, shapes, sweep: sweep(9, 11, 21) }),
    path,
  );
  const { page, button } = await launch(path);
  await page.getByRole('treeitem', { name: 'Parameter sweep' }).click();
  await page.getByLabel('Vary a parameter').selectOption('d');
  await type(page.getByLabel('Values of d'), '3 : 6 : 4');
  await button('Run the sweep').click();
  await expect(page.getByText('4 of 4 points are solved.')).toBeVisible();
  await page.getByLabel('Show d').fill('3');
  await expect(page.getByRole('cell', { name: 'S11 d = 6' })).toBeVisible();
  const [first] = await plotted(page);
  expect(first).toHaveLength(9);
  const exact = cascade([wr90(9e9, 0.006, [4, 0])], te10Impedance(9e9));
  expect(first[1]).toBeCloseTo(20 * Math.log10(Math.hypot(...exact.get(0, 0))), 1);
  await button('Use these values').click();
  await expect(button('Export')).toBeEnabled();
  await expect(page.getByRole('treeitem', { name: /^d\b/ })).toContainText('6');
});

test('a drawing is previewed, imported in a chosen unit, and exported as STL', async ({ launch, folder }) => {
  const corners = '10 0 20 0 10 400 20 0 10 400 20 100 10 0 20 100';
  const words = `0 SECTION 2 ENTITIES 0 LWPOLYLINE 8 LAYER 90 4 70 1 ${corners} 0 ENDSEC 0 EOF `;
  const path = join(folder, 'strip.dxf');
  writeFileSync(path, words.replaceAll(' ', '\n').replace('LAYER', 'copper <b>'));
  const { page, button, withFile } = await launch();
  await withFile(path, () => button('Import geometry').click());
  const dialog = page.getByRole('dialog', { name: 'Import geometry' });
  await expect(dialog).toContainText(/copper <b>/);
  await expect(dialog).toContainText('No unit is stated');
  await dialog.getByLabel('Numbers are in').selectOption('mil');
  await expect(dialog.getByRole('status')).toContainText('10.16 × 2.54 × 0 mm');
  await dialog.getByLabel(/^thickness of/).fill('1');
  await page.keyboard.press('Tab');
  await expect(dialog.getByRole('status')).toContainText('10.16 × 2.54 × 1 mm');
  await button('Import').click();
  await expect(page.getByRole('treeitem', { name: /copper <b>/ })).toBeVisible();

  await button('Draw').click();
  await withFile(join(folder, 'strip.stl'), () => page.getByRole('menuitem', { name: 'Export STL' }).click());
  await expect(page.getByText(/Exported .*strip\.stl/)).toBeVisible();
  expect(readFileSync(join(folder, 'strip.stl')).readUInt32LE(80)).toBe(12);
  await withFile(join(folder, 'strip.stl'), () => page.keyboard.press('Control+I'));
  await expect(dialog.getByRole('status')).toContainText('10.16 × 2.54 × 1 mm');
  await button('Import').click();
  await expect(page.getByRole('treeitem', { name: /^strip/ })).toHaveCount(2);
});
