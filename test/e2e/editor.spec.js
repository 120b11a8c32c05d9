import { expect } from '@playwright/test';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { handsOn } from './drawing.js';
import { shareOfColour, test } from './host.js';

const GOLD = [217, 164, 65];
const PROJECT = {
  format: 'scatterline',
  version: 1,
  parameters: { w: 6 },
  domain: { min: [-20, -20, 0], max: [20, 20, 10] },
  shapes: [{ name: 'block', type: 'box', material: 'pec', min: [-10, -8, 0], max: [10, 'w + 2', 4] }],
  sweep: { start: 1, stop: 10, points: 10 },
};

async function opened(launch, folder, project = PROJECT) {
  const path = join(folder, 'model.sline');
  writeFileSync(path, JSON.stringify(project));
  const host = await launch(path);
  return { ...host, path, hands: handsOn(host) };
}

test('draws each kind of shape with the mouse, on the plane, on a face and at a corner', async ({ launch, folder }) => {
  const { page, hands } = await opened(launch, folder);
  const draw = async (tool, points, ...typed) => {
    await hands.choose(tool);
    await expect(page.getByRole('form', { name: 'Tool' })).toContainText(tool);
    await hands.click(...points.map(([x, y, z = 0]) => [x, y, z]));
    await hands.answer(...typed);
  };
  // prettier-ignore
  for (const [tool, points, ...typed] of [
    ['Cylinder', [[-5, 0, 4], [-3, 0, 4]], '3'],
    ['Sheet', [[10, 8, 4], [6, 4, 4]]],
    ['Cone', [[15, -15], [17, -15]], '2'],
    ['Sphere', [[15, 0], [15, 2]]],
    ['Polygon', [[-18, -18], [-12, -18], [-15, -14], [-18, -18]], ''],
    ['Revolved Profile', [[0, -18], [1, -18], [3, -18], [3, -14], [3, -14]]],
    ['Bond Wire', [[10, -8, 4], [16, -8]], '2'],
  ])
    await draw(tool, points, ...typed);
  const { shapes } = await hands.save(join(folder, 'drawn.sline'));
  expect(shapes.slice(1)).toMatchObject([
    { type: 'cylinder', start: [-5, 0, 4], end: [-5, 0, 7], radius: 2 },
    { type: 'box', min: expect.arrayContaining([6, 4]), max: expect.arrayContaining([10, 4]) },
    { type: 'cone', start: [15, -15, 0], end: [15, -15, 2], radius: 2, endRadius: 0 },
    { type: 'sphere', center: [15, 0, 0], radius: 2 },
    { type: 'prism', axis: 'z', from: 0, to: 0, points: { length: 3, 2: [-15, -14] } },
    { type: 'revolve', axis: 'y', center: [0, -18, 0], points: { length: 3, 2: [3, 4] } },
    { type: 'bond', start: [10, -8, 4], end: [16, -8, 0], height: 2 },
  ]);
  // A corner that an expression placed hands that expression on.
  expect(JSON.stringify(shapes[2])).toContain('w + 2');

  await hands.canvas.focus();
  await page.keyboard.press('m');
  await hands.click([-10, -8, 4], [10, -8, 0]);
  await expect(page.getByRole('form', { name: 'Tool' })).toContainText('20.3961 mm (Δx 20, Δy 0, Δz -4)');
});

test('handles keep expressions, a rename rewrites them, and undo takes all back', async ({ launch, folder }) => {
  const { page, button, hands } = await opened(launch, folder);
  await hands.click([-6, -4, 4]);
  await expect(hands.row('block')).toHaveAttribute('aria-selected', 'true');
  await hands.drag('Move along y', [0, 0, 2], [0, 3, 2]);
  await expect(hands.field('To y')).toHaveValue('w + 5');
  await hands.drag('Resize x max', [10, 3, 2], [14, 3, 2]);
  await expect(hands.field('To x')).toHaveValue('14');
  await hands.drag('Turn about z', [3, 4, 2], [1, 4, 2]);
  await expect(hands.field('Angle')).toHaveValue(/^[1-9]\d$/);
  await hands.choose('Linear Array');
  await hands.set({ Count: 'w / 3' });
  await page.keyboard.press('ControlOrMeta+D');
  await hands.row('w').click();
  await hands.set({ 'Name of w': 'wide' });
  const { shapes, parameters } = await hands.save(join(folder, 'edited.sline'));
  expect(parameters).toEqual({ wide: 6 });
  expect(shapes).toHaveLength(2);
  expect(shapes[1]).toMatchObject({ max: [14, 'wide + 5', 4], transforms: [{}, { count: 'wide / 3' }] });

  for (let steps = 0; steps < 7; steps++) await button('Undo').click();
  await expect(button('Undo')).toBeDisabled();
  expect(await hands.save(join(folder, 'undone.sline'))).toEqual(PROJECT);
  await page.keyboard.press('ControlOrMeta+Y');
  await hands.row('block').click();
  await expect(hands.field('To y')).toHaveValue('w + 5');
});

test('hides, cuts and meshes the model, and sets a wall by a click', async ({ launch, folder }) => {
  const { page, button, hands } = await opened(launch, folder);
  const gold = () => shareOfColour(hands.canvas, GOLD);
  await expect.poll(gold).toBeGreaterThan(0.03);
  const whole = await gold();
  await button('Section Plane').click();
  await expect.poll(gold).toBeLessThan(0.7 * whole);
  await button('Section Plane').click();
  await page.mouse.click(...(await hands.pixel([-6, -4, 4])), { button: 'right' });
  await page.getByRole('menuitem', { name: /^Hide/ }).click();
  await expect.poll(gold).toBe(0);
  await page.keyboard.press('Shift+H');

  await button('Walls and Symmetry').click();
  await hands.click([0, 0, 10]);
  await page.getByRole('menu').getByText('Open').click();
  await expect(hands.inspector.getByLabel('Wall zMax')).toHaveValue('open');
  await page.keyboard.press('Escape');

  await button('Mesh').click();
  const cells = async () =>
    Number(/With absorbers\s*([\d,]+)/.exec(await hands.inspector.innerText())?.[1].replace(/,/g, ''));
  await expect.poll(cells).toBeGreaterThan(100);
  await expect(hands.inspector).toContainText(/Time step.*Memory/);
  const before = await cells();
  await hands.row('block').click();
  await hands.choose('Refine the Mesh at the Selection');
  await hands.set({ 'Largest cell': 0.5 });
  await expect.poll(cells).toBeGreaterThan(2 * before);
});

test('a problem selects its culprit', async ({ launch, folder }) => {
  const broken = { name: 'rod', type: 'sphere', material: 'pec', center: [0, 0, 5], radius: 'w - 7' };
  const { page, hands } = await opened(launch, folder, { ...PROJECT, shapes: [...PROJECT.shapes, broken] });
  await page.getByRole('button', { name: /Shape "rod"/ }).click();
  await expect(hands.field('Radius')).toHaveValue('w - 7');
  await hands.set({ Radius: 'w / 2' });
  await expect(page.getByText(/Shape "rod"/)).toBeHidden();
});

test('notices another program’s change, recovers after a crash, and opens a dropped file', async ({
  launch,
  folder,
}) => {
  const { page, button, hands, path, stop } = await opened(launch, folder);
  await expect(hands.field('w')).toHaveValue('6');
  writeFileSync(path, JSON.stringify({ ...PROJECT, parameters: { w: 7 } }));
  await button('Reload it').click();
  await expect(hands.field('w')).toHaveValue('7');
  await hands.set({ w: 9 });
  await expect.poll(() => readdirSync(join(folder, 'settings'), { recursive: true }).join()).toMatch(/recovery.+json/);
  await expect(page).toHaveTitle(/•/);
  await stop('SIGKILL');
  expect(JSON.parse(readFileSync(path, 'utf8')).parameters.w).toBe(7);

  const again = await launch();
  await again.page.getByRole('button', { name: /^Recover/ }).click();
  await expect(handsOn(again).field('w')).toHaveValue('9');
  const dataTransfer = await again.page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'dropped.sline'));
    return transfer;
  }, JSON.stringify(PROJECT));
  await again.page.dispatchEvent('main', 'drop', { dataTransfer });
  await again.button('Discard').click();
  await expect(again.page).toHaveTitle(/^dropped/);
  await expect(handsOn(again).field('w')).toHaveValue('6');
});
