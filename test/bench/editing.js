import { table } from './table.js';
import { inWindow, median } from './window.js';

const KINDS = [
  (x, y) => ({ type: 'box', min: [x, y, 0], max: [`${x} + w`, y + 1, 1] }),
  (x, y) => ({ type: 'cylinder', start: [x, y, 0], end: [x, y, 1], radius: 'w / 2' }),
  (x, y) => ({ type: 'box', min: [x, y, 1], max: [x + 1, `${y} + w`, 1] }),
  (x, y) => ({
    type: 'trace',
    axis: 'z',
    from: 1,
    to: 1,
    width: 'w / 4',
    points: [
      [x, y],
      [x + 1, y],
      [x + 1, y + 1],
    ],
  }),
];
const PROJECT = {
  format: 'scatterline',
  version: 1,
  parameters: { w: 1 },
  sweep: { start: 1, stop: 10, points: 10 },
  domain: { min: [-2, -2, 0], max: [82, 52, 5] },
  shapes: Array.from({ length: 1000 }, (_, n) => ({
    name: `part ${n}`,
    material: 'pec',
    ...KINDS[n % KINDS.length](2 * (n % 40), 2 * Math.floor(n / 40)),
  })),
};

/** From Enter in a field until the page, the tree and the buffers of the 3D view are up to date. */
const edit = (field, text) =>
  field.evaluate(async (input, value) => {
    input.value = value;
    input.dispatchEvent(new Event('input'));
    const started = performance.now();
    input.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
    for (let ticks = 0; ticks < 20; ticks++) await Promise.resolve();
    return performance.now() - started;
  }, text);

export function run() {
  const row = table('Editing 1,000 shapes, median of 15', [
    'Edit'.padEnd(25),
    'Until shown (ms)',
    'All work of the page (ms)',
  ]);
  return inWindow(PROJECT, async (page, busy) => {
    for (const [title, item, label] of [
      ['One shape', 'part 0', 'To z'],
      ['A parameter of all shapes', 'w', 'w'],
    ]) {
      await page.getByRole('treeitem', { name: item, exact: true }).click();
      const field = page.getByRole('textbox', { name: label, exact: true });
      const [shown, all] = [[], []];
      await page.waitForTimeout(2000);
      for (let n = 1; n <= 15; n++) {
        const before = await busy();
        shown.push(await edit(field, String(1 + n / 100)));
        await page.waitForTimeout(350);
        all.push((await busy()) - before);
      }
      row([title, median(shown).toFixed(0), median(all).toFixed(0)]);
    }
  });
}
