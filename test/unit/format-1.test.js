// Files as released versions stored them. They must always open whole, so never write them anew.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Application } from '../../app/application.ts';
import { entry } from '../../engine/index.ts';
import { abs } from '../../engine/linalg/complex.ts';
import { scratchFolder } from '../support/projects.js';

async function opened(name) {
  const [folder, application] = [scratchFolder(), new Application()];
  cpSync('test/fixtures/format-1', folder, { recursive: true });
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
