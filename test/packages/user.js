// What a user has and does, away from the checkout.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { delimiter } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { expect } from 'vitest';

export const EXAMPLE = { id: 'stub-notch-filter', name: 'Microstrip notch filter with an open stub' };

/** Without the project's own Node, and without what `npm run` says about the checkout. */
export const userEnvironment = () => ({
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_)|npm_config_\w*prefix$|NODE(_ENV)?$)/.test(name)),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
});

export const run = (cwd, program, ...words) =>
  promisify(execFile)(program, words, { cwd, env: userEnvironment() }).then(
    ({ stdout }) => stdout.trim(),
    ({ message, stdout }) => Promise.reject(new Error(`${message}${stdout}`)),
  );

/** The first address that a program prints on one of its streams. */
export const addressFrom = (child, stream, pattern) =>
  new Promise((resolve, reject) => {
    const said = [];
    // Reading goes on, so that the program never waits on a full pipe.
    createInterface(stream).on('line', (line) =>
      pattern.test(line) ? resolve(pattern.exec(line)[0]) : said.push(line),
    );
    child.on('error', reject).on('close', () => reject(new Error(`It gave no address. ${said.join('\n')}`)));
  });

export async function stop(child) {
  if (child.exitCode === null && child.kill('SIGKILL')) await once(child, 'exit');
}

/** An open stub shorts the line where it is a quarter wave long: 8.5 mm at an effective permittivity of 2.78. */
export function expectNotch(gigahertz) {
  expect(Math.abs(gigahertz / (299.79 / 4 / 8.5 / Math.sqrt(2.78)) - 1)).toBeLessThan(0.03);
}

export async function solveExampleIn(page) {
  const button = (name) => page.getByRole('button', { name, exact: true });
  page.setDefaultTimeout(120_000);
  await button(EXAMPLE.name).click();
  await button('Solve').click();
  await button('Export').and(page.locator(':enabled')).waitFor();
  const plot = page.getByRole('region', { name: 'S-parameters' });
  await plot.getByRole('button', { name: 'Table' }).click();
  await plot.locator('tbody tr').first().waitFor();
  const rows = await plot
    .locator('tbody tr')
    .evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => Number(cell.textContent))));
  expectNotch(rows.reduce((lowest, row) => (row[2] < lowest[2] ? row : lowest))[0]);
}
