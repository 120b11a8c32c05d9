import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { box, dielectric, guide, monopole, plateLine, projectFile, sweep } from '../support/projects.js';
import { handsOn } from './drawing.js';
import { shareOfColour, test } from './host.js';

const STRONGEST = [253, 235, 70];
const numberIn = async (locator) => parseFloat((await locator.textContent()).replace('−', '-'));

async function solvedIn(launch, folder, parts) {
  const path = projectFile(parts, join(folder, 'model.sline'));
  const host = await launch(path);
  const hands = handsOn(host);
  await hands.solve();
  return { ...host, hands, path };
}

function plotOf(page, number = 1) {
  const plot = page.getByRole('region', { name: `Plot ${number}` });
  return {
    plot,
    chart: plot.getByRole('img', { name: / of / }),
    cell: (trace, marker = 1) =>
      plot
        .getByRole('row')
        .filter({ has: page.getByTitle(trace, { exact: true }) })
        .getByRole('cell')
        .nth(marker),
    show: (type) => plot.getByLabel('Quantity').selectOption(type),
    async mark(key) {
      await plot.getByRole('img', { name: / of / }).dblclick();
      await plot.getByLabel('Marker 1', { exact: true }).fill(String(key));
      await page.keyboard.press('Enter');
    },
  };
}

test('each kind of plot shows a line with a 25 Ω section, and is saved', async ({ launch, folder }) => {
  // The section is a quarter wave long at 2.5 GHz, where it turns 50 Ω into 12.5 Ω. The lines beside it are too.
  const [quarter, materials] = [299.792458 / 10, { board: dielectric(4) }];
  const parts = plateLine(2.5 * quarter, {
    materials,
    shapes: [box('board', [quarter, 0, 0], [1.5 * quarter, 8, 1])],
    sweep: sweep(0, 20, 401),
  });
  const { page, button, hands, withFile } = await solvedIn(launch, folder, { ...parts, mesh: { accuracy: 'high' } });
  await button('Results').click();
  const { plot, chart, cell, show, mark } = plotOf(page);
  await mark(2.5);
  for (const [type, trace, wanted, within] of [
    ['vswr', 'S11', 4, 0.02],
    ['magnitude', 'S21', 0.8, 0.002],
    ['unwrapped', 'S21', -270, 0.5],
    ['real', 'S11', 0.6, 0.005],
    ['delay', 'S21', 0.28, 0.002],
    ['smith', 'S11', 200, 1],
    ['polar', 'S11', 0.6, 0.002],
    ['decibels', 'S11', -4.437, 0.02],
  ]) {
    await show(type);
    await expect.poll(async () => Math.abs((await numberIn(cell(trace))) - wanted), type).toBeLessThan(within);
  }

  const marker = plot.getByLabel('Marker 1', { exact: true });
  const settled = async () => {
    await expect
      .poll(() => chart.evaluate((own) => Math.abs(own.clientWidth - own.parentNode.clientWidth)))
      .toBeLessThan(2);
    return chart.boundingBox();
  };
  await button('Remove marker 1').click();
  await expect(marker).toBeHidden();
  await settled();
  await chart.dblclick();
  const before = Number(await marker.inputValue());
  const { x, y, width } = await settled();
  await page.mouse.move(x + width / 2, y + 100);
  await page.mouse.wheel(0, -300);
  await button('Show all').click();
  await button('Add markers').click();
  await page.getByRole('menuitem', { name: 'S21: minimum' }).click();
  await expect.poll(() => numberIn(cell('S21', 2))).toBeCloseTo(-1.94, 1);
  await button('Remove marker 2').click();
  await expect(plot.getByLabel('Marker 2', { exact: true })).toBeHidden();
  await settled();
  // The axis takes some of the left side, so the marker is looked for as a user would: by the pointer's shape.
  let at = x + width / 2 - 30;
  while (at < x + width && !/grabbable/.test(await chart.getAttribute('class')))
    await page.mouse.move((at += 5), y + 100);
  await page.mouse.down();
  await page.mouse.move(at + 60, y + 100, { steps: 2 });
  await page.mouse.up();
  await expect.poll(async () => Number(await marker.inputValue())).toBeGreaterThan(before + 1);

  await button('Traces and limits').click();
  await button('S21').click();
  await button('Add a limit').click();
  await expect(plot.getByRole('status')).toContainText('S11 fails at');
  await hands.set({ 'Limit 1 at most': -4 });
  await expect(plot.getByRole('status')).toHaveText('Limits met');
  for (const [name, item] of [
    ['a.png', 'Picture'],
    ['a.csv', 'Values'],
  ]) {
    await withFile(join(folder, name), async () => {
      await button('Export the plot').click();
      await page.getByRole('menuitem', { name: item }).click();
    });
    await expect(page.getByText(`Exported ${join(folder, name)}`)).toBeVisible();
  }
  expect(readFileSync(join(folder, 'a.png'), 'latin1')).toMatch(/^\x89PNG/);
  expect(readFileSync(join(folder, 'a.csv'), 'utf8')).toMatch(/\n2\.5,-4\.4\d+\r/);

  await button('Add a plot').click();
  const second = plotOf(page, 2);
  await second.show('tdr');
  await second.mark(0.3);
  await expect.poll(() => numberIn(second.cell('S11'))).toBeCloseTo(25, 0);
  const { plots } = await hands.save(join(folder, 'saved.sline'));
  expect(plots).toMatchObject([
    { traces: ['S11'], limits: [{ max: -4 }] },
    { type: 'tdr', markers: [0.3] },
  ]);
});

test('a kept run and a dropped measurement stay beside a renormalised result', async ({ launch, folder }) => {
  const { page, button, hands, withFile, stop } = await solvedIn(
    launch,
    folder,
    plateLine(10, { sweep: sweep(0, 2, 3) }),
  );
  const { cell, show, mark } = plotOf(page);
  await show('real');
  await mark(0);
  await hands.choose('Keep This Run');
  await expect(hands.row('run 1')).toBeVisible();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['# MHz S RI\r\n0 0.25 0\r\n1500 0.5 0\r\n'], 'bench.S1P'));
    return transfer;
  });
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await hands.row('1').click();
  await hands.set({ 'Renormalise to': 100 });
  await expect(page.getByText(/Comparison "bench": It refers to other impedances/)).toBeVisible();
  await withFile(join(folder, 'a.s2p'), async () => {
    await button('Export').click();
    await page.getByLabel('Frequencies in').selectOption('MHz');
    await page.getByLabel('Reference in').fill('75');
    await button('Continue').click();
  });
  await expect(page.getByText(/^Exported/)).toBeVisible();
  expect(readFileSync(join(folder, 'a.s2p'), 'ascii')).toContain('# MHz S RI R 75');
  await expect(cell('S11 bench')).toHaveText('0.25');
  await hands.save(join(folder, 'saved.sline'));
  await stop();

  const again = plotOf((await launch(join(folder, 'saved.sline'))).page);
  for (const [trace, wanted] of [
    ['S11', -1 / 3],
    ['S11 run 1', 0],
    ['S11 bench', 0.25],
  ])
    await expect.poll(() => numberIn(again.cell(trace))).toBeCloseTo(wanted, 3);
});

test('a guide shows its β, and its fields in physical units', async ({ launch, folder }) => {
  const { page, button, hands, withFile } = await solvedIn(launch, folder, guide(40, { sweep: sweep(8, 12, 5) }));
  const { cell, show, mark } = plotOf(page);
  await show('beta');
  await mark(10);
  await expect.poll(() => numberIn(cell('Row 1'))).toBeCloseTo(158.24, 0);

  await hands.row('Fields').click();
  await button('Model').click();
  const value = page.getByLabel('Value under the pointer');
  async function expectAt(point, wanted, part = 0.01) {
    await page.mouse.move(...(await hands.pixel(point)));
    await expect.poll(async () => Math.abs((await numberIn(value)) / wanted - 1)).toBeLessThan(part);
  }
  // A watt of TE10 at 10 GHz, where the wave impedance is 499 Ω.
  const [middle, peak] = [[11.43, 5.08, 20], Math.sqrt((4 * 499) / 0.02286 / 0.01016)];
  await expect(page.getByLabel('Colour bar')).toContainText(/10 GHz.*1 W incident.*29\d\d V\/m/);
  await expectAt(middle, peak);
  await expect.poll(() => shareOfColour(hands.canvas, STRONGEST)).toBeGreaterThan(0.01);
  for (const [quantity, point, wanted] of [
    ['h', middle, peak / 499],
    ['power', middle, peak ** 2 / 998],
    ['current', [11.43, 10.16, 20], peak / 499],
  ]) {
    await page.getByLabel('Show', { exact: true }).selectOption(quantity);
    await expectAt(point, wanted, 0.015);
  }
  await page.getByLabel('Show', { exact: true }).selectOption('e');
  await page.getByLabel('Arrows').check();
  await page.getByLabel('At phase').check();
  await expectAt([11.43, 5.08, 5], peak * Math.cos(0.15824 * 5), 0.03);
  await button('Animate').click();
  await expect(page.getByLabel('Phase', { exact: true })).not.toHaveValue('0');
  await button('Pause').click();
  await page.getByLabel('Scale', { exact: true }).selectOption('40');
  await hands.set({ Frequency: 8.5 });
  await expect(page.getByLabel('Colour bar')).toContainText(/8.5 GHz.*70\.\d dB\(V\/m\)/);
  await withFile(join(folder, 'a.vtr'), () => button('Export for ParaView').click());
  await expect(page.getByText(/^Exported/)).toBeVisible();

  await hands.row('2').click();
  await page.getByLabel('Show it on the model').check();
  await expect(page.getByLabel('Colour bar')).toContainText(/12 GHz.*1 W in the mode.*68\.\d dB/);
  await hands.row('Sweep').click();
  await hands.set({ Stop: 11 });
  await expect(page.getByLabel('Colour bar')).toBeHidden();
});

test('a monopole shows its pattern and its cuts', async ({ launch, folder }) => {
  const { page, hands } = await solvedIn(launch, folder, monopole());
  await hands.row('Far field').click();
  await expect(hands.inspector).toContainText(/Directivity\s*5\.[12]\d dBi.*Polarisation\s*linear/);
  await expect.poll(() => shareOfColour(hands.canvas, STRONGEST)).toBeGreaterThan(0.005);
  const cut = page.getByRole('region', { name: 'Cut at one φ' });
  await cut.getByRole('img', { name: /Gain/ }).dblclick();
  await cut.getByLabel('Marker 1', { exact: true }).fill('-45');
  await page.keyboard.press('Enter');
  // cos(π/2·cos θ)/sin θ is 4.04 dB down there.
  await expect.poll(async () => Math.abs((await numberIn(cut.getByRole('cell').nth(1))) - 1.12)).toBeLessThan(0.15);
});
