import { expect } from '@playwright/test';
import { striplineImpedance } from '../support/closed-forms.js';
import { test } from './host.js';

test('a stripline is sized for an impedance, verified, and inserted in one step of undo', async ({ launch }) => {
  const { page, button } = await launch();
  const field = (label) =>
    page.getByRole('dialog').getByLabel(label, { exact: true }).and(page.locator('input, select'));
  const shown = async (label) => Number(await page.getByRole('row', { name: label }).locator('.value').textContent());
  await button('Calculate a line').click();
  await field('Line').selectOption('stripline');
  await field('Find').selectOption('Width');
  for (const [label, text] of Object.entries({ Height: '2', Thickness: '0', Permittivity: '1', Impedance: '900' }))
    await field(label).fill(text);
  await expect(page.getByRole('alert')).toContainText('No width gives 900 Ω');
  await field('Impedance').fill('75');
  const width = await shown('Width');
  expect(striplineImpedance(width / 2)).toBeCloseTo(75, 1);

  await button('Verify').click();
  expect(await shown('Lower bound')).toBeLessThan(75);
  expect(await shown('Upper bound')).toBeGreaterThan(75);
  await button('Dispersion').click();
  await expect(page.getByRole('img', { name: /^Effective permittivity/ })).toBeVisible();

  await button('Insert').click();
  await expect(page.getByRole('treeitem', { name: 'strip', exact: true })).toBeVisible();
  await page.keyboard.press('Control+L');
  await button('Insert').click();
  const group = page.getByRole('treeitem', { name: /^stripline/ });
  await expect(group).toBeVisible();
  await page.getByRole('button', { name: /^Undo/ }).click();
  await expect(group).toBeHidden();
  await page.getByRole('treeitem', { name: 'Parameters' }).click();
  await expect(page.getByRole('textbox', { name: 'width', exact: true })).toHaveValue(String(width));
  await expect(page.getByRole('textbox', { name: 'width2' })).toBeHidden();
});
