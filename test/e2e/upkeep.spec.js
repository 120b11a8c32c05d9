// What the window keeps and what it lets go of, as the project changes around it.
import { expect } from '@playwright/test';
import { join } from 'node:path';
import { guide, projectFile, sweep } from '../support/projects.js';
import { handsOn } from './drawing.js';
import { test } from './host.js';

test('sources and probes can be deleted, and a new shape is not hidden as its namesake was', async ({ launch }) => {
  const host = await launch();
  const { page, button } = host;
  const { row, choose } = handsOn(host);
  const remove = async (name) => {
    await row(name).click();
    await page.keyboard.press('Delete');
    await expect.soft(row(name)).toHaveCount(0, { timeout: 3000 });
  };
  await button('New project').click();
  await button('Box').click();
  await button('Insert').click();
  await row('box').click();
  await page.keyboard.press('H');
  await expect(row('box')).toHaveClass(/muted/);
  await remove('box');
  await button('Box').click();
  await button('Insert').click();
  await expect.soft(row('box')).not.toHaveClass(/muted/, { timeout: 3000 });

  await choose('Plane Wave');
  await remove('wave');
  await choose('Field Probe');
  await remove('probe');
});

test('typing survives an animation, and a field that was hidden can be shown again', async ({ launch, folder }) => {
  const path = join(folder, 'guide.sline');
  projectFile(guide(20, { sweep: sweep(8.2, 12.4, 5), mesh: { accuracy: 'draft' } }), path);
  const host = await launch(path);
  const { page, button } = host;
  const { row, solve } = handsOn(host);
  const [top, bar] = [page.getByLabel('Top of the scale'), page.getByLabel('Colour bar')];
  await solve();
  await row('Fields').click();
  await expect(bar).toBeVisible();
  await button('Animate').click();
  await top.fill('1234');
  const phase = await page.getByLabel('Phase', { exact: true }).inputValue();
  await expect(page.getByLabel('Phase', { exact: true })).not.toHaveValue(phase);
  await top.press('Enter');
  await button('Pause').click();
  await expect.soft(bar).toContainText('1234 V/m', { timeout: 3000 });

  await button('Hide the field').click();
  await expect(bar).toBeHidden();
  await row('Fields').click();
  await expect.soft(bar).toBeVisible({ timeout: 3000 });
});
