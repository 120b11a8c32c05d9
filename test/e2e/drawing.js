// The editor as a user's hands work it: clicks at points of the model, and typing.
import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { toScreen } from '../../renderer/viewport/camera.ts';

export function handsOn({ page, button, withFile }) {
  const canvas = page.getByLabel('3D view.');
  const inspector = page.getByRole('complementary');
  const camera = async () => JSON.parse(await canvas.getAttribute('data-camera'));

  /** Where a point, in millimetres, is on the page. */
  async function pixel(point) {
    await expect(page.getByRole('region', { name: 'Model' })).toHaveAttribute('aria-busy', 'false');
    const box = await canvas.boundingBox();
    await expect.poll(async () => Math.abs((await camera()).size[1] - box.height)).toBeLessThan(1);
    const [x, y] = toScreen(
      await camera(),
      point.map((at) => at / 1000),
    );
    return [box.x + x, box.y + y];
  }

  async function type(field, text) {
    await field.click();
    await page.keyboard.press('ControlOrMeta+A');
    await page.keyboard.type(String(text));
    await page.keyboard.press('Enter');
  }

  return {
    canvas,
    inspector,
    camera,
    pixel,
    row: (name) => page.getByRole('treeitem', { name, exact: true }),
    field: (name) => inspector.getByRole('textbox', { name, exact: true }),
    async click(...points) {
      for (const point of points) await page.mouse.click(...(await pixel(point)));
    },
    async set(values) {
      for (const [name, text] of Object.entries(values))
        await type(inspector.getByRole('textbox', { name, exact: true }), text);
    },
    /** Answers the steps of the tool in hand. */
    async answer(...texts) {
      for (const text of texts) {
        await expect(page.getByLabel('Typed values')).toBeFocused();
        await page.keyboard.type(text);
        await page.keyboard.press('Enter');
      }
    },
    /** Picks from the command palette, or from the list that a command opens. */
    async choose(...names) {
      await page.keyboard.press('ControlOrMeta+K');
      for (const name of names) {
        await expect(page.getByRole('dialog').getByRole('textbox')).toBeFocused();
        await page.keyboard.type(name);
        await expect(page.getByRole('option').first()).toContainText(name);
        await page.keyboard.press('Enter');
      }
    },
    /** Drags a handle by what leads from one point of the model to another. */
    async drag(handle, from, to) {
      const [[x0, y0], [x1, y1]] = [await pixel(from), await pixel(to)];
      const { x, y, width, height } = await page.getByLabel(handle, { exact: true }).boundingBox();
      await page.mouse.move(x + width / 2, y + height / 2);
      await page.mouse.down();
      await page.mouse.move(x + width / 2 + x1 - x0, y + height / 2 + y1 - y0, { steps: 3 });
      await page.mouse.up();
    },
    async solve() {
      await button('Solve').click();
      await expect(button('Export')).toBeEnabled();
    },
    async save(path) {
      await withFile(path, () => page.keyboard.press('ControlOrMeta+Shift+S'));
      await expect(page.getByText(`Saved ${path}`)).toBeVisible();
      return JSON.parse(readFileSync(path, 'utf8'));
    },
  };
}
