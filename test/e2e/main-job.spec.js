import { expect } from '@playwright/test';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { plotted, shareOfColour, test } from './host.js';

const EXAMPLE = 'Microstrip notch filter with an open stub';
const [GOLD, ORANGE] = [
  [217, 164, 65],
  [232, 113, 10],
];

function saveVariant(folder, change) {
  const project = JSON.parse(readFileSync('resources/examples/stub-notch-filter.sline', 'utf8'));
  change(project);
  writeFileSync(join(folder, 'variant.sline'), JSON.stringify(project));
  return join(folder, 'variant.sline');
}

test('solves an example, exports and saves it, and finds it again after a restart', async ({ launch, folder }) => {
  const { page, button, withFile, stop } = await launch();
  await button(EXAMPLE).click();
  await expect.poll(() => shareOfColour(page.getByLabel('3D view'), GOLD)).toBeGreaterThan(0.003);
  await expect(button('Export')).toBeDisabled();
  await button('Solve').click();
  await expect(button('Export')).toBeEnabled();
  await expect.poll(() => shareOfColour(page.getByRole('img', { name: /S11, S21/ }), ORANGE)).toBeGreaterThan(0.002);

  // An open stub shorts the line where it is a quarter wave long: 8.5 mm at an effective permittivity of 2.78.
  const values = await plotted(page);
  const [frequency, , depth] = values.reduce((lowest, row) => (row[2] < lowest[2] ? row : lowest));
  expect(Math.abs(frequency / (299.79 / 4 / 8.5 / Math.sqrt(2.78)) - 1)).toBeLessThan(0.03);
  expect(depth).toBeLessThan(-30);

  const [exported, saved] = [join(folder, 'notch.s2p'), join(folder, 'notch.sline')];
  await withFile(exported, async () => {
    await button('Export').click();
    await page.getByLabel('Numbers').selectOption('DB');
    await button('Continue').click();
  });
  await expect(page.getByText(`Exported ${exported}`)).toBeVisible();
  const rows = readFileSync(exported, 'ascii')
    .split('\n')
    .filter((line) => /^\d/.test(line));
  expect(rows).toHaveLength(161);
  rows.forEach((row, n) => expect(Number(row.split(/\s+/)[3])).toBeCloseTo(values[n][2], 3));

  await withFile(saved, () => button('Save').click());
  await expect(page).toHaveTitle('notch – Scatterline');
  await stop();

  const again = await launch();
  await again.page.getByRole('button', { name: /^notch\.sline/ }).click();
  await expect(again.page.getByRole('treeitem', { name: 'open stub', exact: true })).toBeVisible();
  expect(await plotted(again.page)).toEqual(values);
});

test('shows progress and a provisional plot, queues a second job, and cancels both', async ({ launch, folder }) => {
  const slow = (project) => (project.mesh = { accuracy: 'high', refinements: [{ shape: 'substrate', maxCell: 0.2 }] });
  const { page, button } = await launch(saveVariant(folder, slow), '--threads', '1');
  await button('Solve').click();
  await button('Solve').click();
  await expect(page.getByText('Waiting')).toBeVisible();
  await expect(page.getByText(/Time stepping, about .* left/)).toBeVisible();
  await button('Cancel').last().click();
  await expect(page.getByText('these values are provisional')).toBeVisible();
  await button('Cancel').click();
  await expect(page.getByText('Nothing is running.')).toBeVisible();
  await expect(button('Export')).toBeDisabled();
});

test('marks a result that is untrusted or out of date, and asks before losing a change', async ({ launch, folder }) => {
  const { page, button } = await launch(
    saveVariant(folder, (project) => (project.solver = { method: 'fdtd', maxSteps: 400 })),
  );
  await button('Solve').click();
  await expect(page.getByText('Cannot be trusted')).toBeVisible();
  await expect(page.getByText(/Not converged: with port "1"/)).toBeVisible();

  const stub = page.getByRole('textbox', { name: 'stub', exact: true });
  await stub.fill('2 * widht');
  await stub.press('Enter');
  await expect(page.getByText(/Did you mean "width"/)).toBeVisible();
  await expect(button('Solve')).toBeDisabled();
  await stub.fill('4 * width');
  await stub.press('Enter');
  await expect(page.getByText('Out of date')).toBeVisible();
  await expect(button('Export')).toBeDisabled();

  await button('Start page').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
  await expect(button(EXAMPLE)).toBeVisible();
  expect(JSON.parse(readFileSync(join(folder, 'variant.sline'), 'utf8')).parameters.stub).toBe('4 * width');
});

test('explains a broken file, and shows names as text', async ({ launch, folder }) => {
  const { page, button, withFile } = await launch();
  await withFile(
    saveVariant(folder, (project) => (project.swep = project.sweep)),
    () => button('Open').click(),
  );
  await expect(page.getByRole('alert')).toContainText('Did you mean "sweep"?');

  const name = '<img src=x onerror=alert(1)>';
  await withFile(
    saveVariant(folder, (project) => (project.shapes[2].name = name)),
    () => button('Open').click(),
  );
  await page.getByRole('treeitem', { name }).click();
  await expect(page.getByLabel('Name', { exact: true })).toHaveValue(name);
  await page.getByRole('treeitem', { name: 'Mesh' }).click();
  await expect(page.getByRole('complementary')).toContainText('Smallest cell');
});
