import { expect } from '@playwright/test';
import { plotted, shareOfColour, test } from './host.js';

const STRONGEST = [253, 235, 70];

test('a wave port shows its mode before any solve, and the frequency solver gives its S', async ({ launch }) => {
  const { page, button } = await launch();
  await button('Waveguide cavity between two posts').click();
  await page.getByRole('treeitem', { name: 'in', exact: true }).click();
  const inspector = page.getByRole('complementary');
  await expect(inspector).toContainText(/Cutoff\s*6\.55\d* GHz/);
  expect(await shareOfColour(page.getByRole('img', { name: 'Electric field' }), STRONGEST)).toBeGreaterThan(0.1);
  await page.getByLabel('Modes at').fill('10');
  await page.getByLabel('Modes at').press('Enter');
  await expect(inspector).toContainText(/158\.\d+ rad\/m/);

  await page.getByLabel('Solver').selectOption('frequency');
  await button('Solve').click();
  await expect(button('Export')).toBeEnabled();
  for (const [, reflected, passed] of await plotted(page))
    expect(10 ** (reflected / 10) + 10 ** (passed / 10)).toBeCloseTo(1, 3);
});

test('a cavity lists its resonances with their fields', async ({ launch }) => {
  const { page, button } = await launch();
  await button('Copper cavity, for resonances').click();
  await page.getByRole('treeitem', { name: 'Resonances', exact: true }).click();
  await page.getByLabel('Lowest').fill('2');
  await button('Find').click();
  await expect(page.getByRole('row').nth(1)).toContainText(/7\.6[45]\d* GHz/);
  await expect(page.getByLabel('Colour bar')).toContainText('1 J stored');
  await expect.poll(() => shareOfColour(page.getByLabel('3D view.'), STRONGEST)).toBeGreaterThan(0.003);
});

test('Refine shows its passes and the estimate of the error', async ({ launch }) => {
  const { page, button } = await launch();
  await button('Coupled-stripline directional coupler').click();
  await page.getByLabel('Accuracy').selectOption('draft');
  await expect(page).toHaveTitle(/•/);
  await button('Refine').click();
  await expect(button('Refine')).toHaveAttribute('aria-pressed', 'true');
  await button('Solve').click();
  await page.getByRole('treeitem', { name: 'Result' }).click();
  await expect(page.getByRole('complementary')).toContainText(
    /Mesh error\s*about [\d.e-]+\s*Pass 1.*Pass 2\s*[\d,]+ cells, S changed by/,
  );
});
