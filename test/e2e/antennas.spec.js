import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { waveNumber } from '../support/closed-forms.js';
import { mieCrossSections } from '../support/mie.js';
import { projectFile, sweep } from '../support/projects.js';
import { plotted, test } from './host.js';

for (const [method, meshed, top] of [
  ['auto', 'With absorbers', 8],
  ['fetd', 'Tetrahedra', 5],
])
  test(`a plane wave is added to a sphere, whose echo by ${method} is plotted and exported`, async ({
    launch,
    folder,
  }) => {
    const [path, table] = ['ball.sline', 'echo.csv'].map((name) => join(folder, name));
    const shapes = [{ name: 'ball', type: 'sphere', material: 'pec', center: [0, 0, 0], radius: 10 }];
    const domain = { min: [-20, -20, -20], max: [20, 20, 20] };
    projectFile({ domain, shapes, solver: { method }, sweep: sweep(2, top, 25) }, path);
    const { page, button, withFile } = await launch(path);
    await button('Ports').click();
    await page.getByRole('menuitem', { name: /plane wave/i }).click();
    await expect(page.getByRole('img', { name: 'Source wave' })).toBeAttached();
    await button('Mesh').click();
    await expect(page.getByRole('complementary')).toContainText(meshed);
    await button('Solve').click();
    const pane = page.getByRole('region', { name: 'Response to the sources' });
    await expect(pane).toBeVisible();
    await withFile(table, () => pane.getByRole('button', { name: 'Export as CSV' }).click());
    await expect(page.getByText(/Exported .*echo\.csv/)).toBeVisible();
    const [at, echo] = readFileSync(table, 'utf8').split('\r\n')[13].split(',').map(Number);
    expect(echo / mieCrossSections(waveNumber(at), 0.01, undefined, Math.PI)[0]).toBeCloseTo(1, 1);
    await page.getByRole('treeitem', { name: 'Pattern' }).click();
    await expect(page.getByText(/^-\d+\.\d\d dBsm$/)).toBeVisible();
  });

test('a Yagi from its template is solved as wires, and beams along its boom', async ({ launch }) => {
  const { page, button } = await launch();
  await page.getByRole('region', { name: 'Templates' }).getByRole('button', { name: 'Yagi antenna' }).click();
  await button('Create').click();
  await button('Solve').click();
  await expect(button('Export')).toBeEnabled();
  expect((await plotted(page))[100][1]).toBeLessThan(-15);
  await page.getByRole('treeitem', { name: 'Far field' }).click();
  await expect(page.getByText('θ 90°, φ 0°')).toBeVisible();
});
