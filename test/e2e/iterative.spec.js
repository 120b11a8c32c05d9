import { expect } from '@playwright/test';
import { join } from 'node:path';
import { box, dielectric, guide, projectFile, sweep } from '../support/projects.js';
import { plotted, shareOfColour, test } from './host.js';

test('an iterative solve plots its residual, and one that is cut short marks its frequencies', async ({
  launch,
  folder,
}) => {
  const path = join(folder, 'block.sline');
  const shapes = [box('ceramic', [4, 0, 8], [12, 5, 12], 'block')];
  projectFile(guide(20, { materials: { ceramic: dielectric(2) }, shapes, sweep: sweep(9, 11, 21) }), path);
  const { page, button } = await launch(path);
  await page.getByRole('treeitem', { name: /^Sweep/ }).click();
  await page.getByLabel('Linear solver').selectOption('iterative');
  await button('Solve').click();
  await expect(page.getByRole('img', { name: 'Residual' })).toBeVisible();
  await expect(page.getByText(/^\d\.\de-\d+$/)).toBeVisible();
  await expect(button('Export')).toBeEnabled();
  for (const [, reflected, passed] of await plotted(page))
    expect(10 ** (reflected / 10) + 10 ** (passed / 10)).toBeCloseTo(1, 2);

  await page.getByLabel('Most iterations').fill('5');
  await page.getByLabel('Most iterations').press('Enter');
  await expect(page.getByText(/Out of date/)).toBeVisible();
  await button('Solve').click();
  await expect(page.getByText(/iterative linear solve did not converge at 21 frequencies/)).toBeVisible();
  await expect(page.getByText('Cannot be trusted: see the problems')).toBeVisible();
  // A colour beyond the pale red of the shading, so that white paper is not near it.
  expect(await shareOfColour(page.getByRole('img', { name: /^Magnitude/ }), [250, 195, 197])).toBeGreaterThan(0.3);
});
