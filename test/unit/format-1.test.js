// Files as released versions stored them. They must always open whole, so never write them anew.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Application } from '../../app/application.ts';
import { Design } from '../../app/design.ts';
import { entry } from '../../engine/index.ts';
import { abs } from '../../engine/linalg/complex.ts';
import { scratchFolder } from '../support/projects.js';
import { scatterline } from '../support/run.js';

function fixtures() {
  const folder = scratchFolder();
  cpSync('test/fixtures/format-1', folder, { recursive: true });
  return folder;
}

async function opened(name, folder = fixtures()) {
  const application = new Application();
  onTestFinished(() => application.close());
  await application.open(join(folder, `${name}.sline`));
  const { document } = await application.overview();
  expect(document.diagnostics.filter(({ code }) => code !== 'older-result')).toEqual([]);
  return { application, ...document };
}

/** At 3.5 GHz the 25 Ω section is 84° long. */
const expectSection = (network) => expect(abs(entry(network, 5, 0, 0))).toBeCloseTo(0.598, 2);

test('a project of the first release opens with its result', async () => {
  const { result, outdated } = await opened('first');
  expect(outdated).toBe(false);
  expectSection(result.network);
});

test('a project opens with its plots, goals, result, field and kept run', async () => {
  const { application, project, result, fields } = await opened('section');
  expect(project).toMatchObject({
    plots: [{ markers: [2] }, { type: 'decibels' }],
    optimise: { goals: [{ max: -10 }] },
  });
  expectSection(result.network);
  expectSection((await application.comparison(project.comparisons[0].file)).network);
  const { vectors } = await application.surface({ kind: 'driven', which: fields[0], row: 0 }, { quantity: 'e' });
  // A watt in 50 Ω is 10 V across the millimetre, and part of it is reflected.
  expect(vectors.reduce((most, part) => Math.max(most, Math.abs(part))) / 1e4).toBeCloseTo(1.2, 0);
});

test('a project with every kind of shape opens with the response to its source', async () => {
  const { application } = await opened('shapes');
  expect(await application.scattering()).toMatchObject({ trusted: true, frequencies: [3e9, 4e9, 5e9, 6e9] });
});

test.each(['section', 'shapes'])('Save As does not pass an older result of %s off as new', async (name) => {
  const folder = fixtures();
  const results = join(folder, `${name}.results`);
  const file = join(
    results,
    readdirSync(results).find((one) => one.endsWith('.json')),
  );
  writeFileSync(file, JSON.stringify({ ...JSON.parse(readFileSync(file, 'utf8')), solvedBy: '0.0.1' }));
  const { application } = await opened(name, folder);
  await application.save(join(folder, 'copy.sline'));
  for (const one of [application, (await opened('copy', folder)).application]) {
    const { diagnostics } = (await one.scattering()) ?? (await one.overview()).document;
    expect(diagnostics.filter(({ code }) => code === 'older-result')).toHaveLength(1);
  }
});

test.each([
  ['the library', async (from, to) => (await Design.load(from)).save(to)],
  ['optimise', (from, to) => scatterline('optimise', from, '--max-solves', '1', '--out', to)],
  [
    'import',
    (from, to) => {
      scatterline('export', from, '--out', `${to}.stl`);
      scatterline('import', `${to}.stl`, '--into', from, '--out', to);
    },
  ],
])('a copy that %s writes keeps the kept run', async (_, write) => {
  const folder = scratchFolder();
  await write(join(fixtures(), 'section.sline'), join(folder, 'copy.sline'));
  const { application, project } = await opened('copy', folder);
  expectSection((await application.comparison(project.comparisons[0].file)).network);
});
