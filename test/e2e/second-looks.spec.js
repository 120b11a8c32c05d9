import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { box, dielectric, guide, projectFile, sweep } from '../support/projects.js';
import { plotted, shareOfColour, test } from './host.js';

const slab = guide(20, {
  materials: { ceramic: dielectric(4) },
  shapes: [box('ceramic', [0, 0, 8], [22.86, 10.16, 12], 'slab')],
  sweep: sweep(8.2, 12.4, 43),
});

const saved = (folder, parts) => projectFile(parts, join(folder, 'slab.sline'));

test('a cross-check overlays TLM and names the difference, and the result exports to SPICE', async ({
  launch,
  folder,
}) => {
  const { page, button, withFile } = await launch(saved(folder, slab));
  await button('Solve').click();
  await page.getByRole('treeitem', { name: 'Result' }).click();
  await button('Cross-check').click();
  const remark = page.getByText(/differs? by at most/).first();
  await expect(remark).toBeVisible();
  expect(Number(/at most ([\d.e-]+\d)/.exec(await remark.textContent())[1])).toBeLessThan(0.02);
  await expect(page.getByRole('treeitem', { name: /by tlm/ })).toBeVisible();

  await page.keyboard.press('Control+K');
  await page.keyboard.type('SPICE');
  await withFile(join(folder, 'slab.cir'), () => page.keyboard.press('Enter'));
  await expect(page.getByText(/Exported .*slab\.cir/)).toBeVisible();
  expect(readFileSync(join(folder, 'slab.cir'), 'utf8')).toMatch(/^\.subckt slab/im);
});

test('a chain of two slabs stays between the bounds of two mirrors', async ({ launch, folder }) => {
  const { page, button } = await launch(saved(folder, slab));
  await button('Solve').click();
  await expect(button('Export')).toBeEnabled();
  const one = await plotted(page);
  await page.keyboard.press('Control+K');
  await page.keyboard.type('Chain');
  await page.keyboard.press('Enter');
  for (const name of ['This model', 'A line', 'This model']) await button(name).click();
  await expect(page.getByRole('region', { name: 'Block 3' })).toBeVisible();
  await button('Solve').click();
  await expect(button('Export')).toBeEnabled();
  // Two equal lossless mirrors pass everything at some frequency, and never less than T² / (2 − T)².
  const two = await plotted(page);
  expect(Math.max(...two.map((row) => row[2]))).toBeGreaterThan(-0.2);
  two.forEach(([, , passed], n) => {
    const single = 10 ** (one[n][2] / 10);
    expect(passed).toBeGreaterThan(20 * Math.log10(single / (2 - single)) - 0.05);
  });
});

test('a block shows on the mesh plane and solves in TLM', async ({ launch, folder }) => {
  const refinements = [{ min: [8, 0, 7], max: [15, 10.16, 13], maxCell: 0.15, block: true }];
  const { page, button } = await launch(saved(folder, { ...slab, mesh: { accuracy: 'draft', refinements } }));
  await page.getByLabel('Solver').selectOption('tlm');
  await button('Mesh').click();
  await expect.poll(() => shareOfColour(page.getByLabel('3D view.'), [214, 40, 110])).toBeGreaterThan(0.0005);
  await button('Solve').click();
  await expect(button('Export')).toBeEnabled();
  await page.getByRole('treeitem', { name: /^Sweep/ }).click();
  for (const [, reflected, passed] of await plotted(page))
    expect(10 ** (reflected / 10) + 10 ** (passed / 10)).toBeCloseTo(1, 2);
});
