// Each example does what its name says, by the design rule that it follows.
import { expect, test } from 'vitest';
import { examplePath } from '../../app/store/examples.ts';
import { readProject } from '../../app/store/files.ts';
import {
  entry,
  illuminate,
  patternOf,
  samplerOf,
  summarizePattern,
  solveVolume,
  resolveProject,
  resonances,
  solve,
} from '../../engine/index.ts';
import { abs, arg, div } from '../../engine/linalg/complex.ts';
import { MU0 } from '../../engine/model/constants.ts';
import { litOf } from '../../engine/model/resolve-sources.ts';
import { resolveLayout } from '../../engine/model/resolve.ts';
import { coupledImpedances, relativeError, waveNumber } from '../support/closed-forms.js';
import { mieCrossSections } from '../support/mie.js';

async function example(id) {
  const { network, diagnostics } = await solve(resolveProject(await readProject(await examplePath(id))));
  expect(diagnostics.filter(({ severity }) => severity !== 'note')).toEqual([]);
  const sizes = (row) => network.frequencies.map((_, n) => abs(entry(network, n, row, 0)));
  const deepest = (row) => sizes(row).indexOf(Math.min(...sizes(row)));
  return { network, sizes, deepest, gigahertz: (n) => network.frequencies[n] / 1e9 };
}

test('the branch-line coupler splits evenly, in quadrature', async () => {
  const { network, sizes, deepest, gigahertz } = await example('branch-line-coupler');
  const centre = deepest(0);
  expect(gigahertz(centre)).toBeCloseTo(5, 0);
  for (const row of [1, 2]) expect(sizes(row)[centre]).toBeCloseTo(Math.SQRT1_2, 1);
  expect(sizes(3)[centre]).toBeLessThan(0.03);
  expect(arg(div(entry(network, centre, 1, 0), entry(network, centre, 2, 0)))).toBeCloseTo(Math.PI / 2, 1);
});

test('the patch resonates where it is half a wave long', async () => {
  const { sizes, deepest, gigahertz } = await example('patch-antenna');
  // 12.8 mm and Hammerstad's 0.72 mm at each edge, at an effective permittivity of 3.23 with dispersion.
  expect(Math.abs(gigahertz(deepest(0)) / (299.79 / 2 / 14.24 / Math.sqrt(3.23)) - 1)).toBeLessThan(0.03);
  expect(sizes(0)[deepest(0)]).toBeLessThan(0.2);
});

test('the cavity between two posts passes all at one frequency, a little over half a guide wavelength apart', async () => {
  const { sizes, deepest, gigahertz } = await example('waveguide-post-filter');
  const guided = 299.79 / Math.sqrt(gigahertz(deepest(0)) ** 2 - 6.557 ** 2);
  expect(sizes(1)[deepest(0)]).toBeGreaterThan(0.99);
  expect(Math.abs(21.4 / (guided / 2) - 1.1)).toBeLessThan(0.1);
});

test('the stripline coupler couples as its even and odd impedances say', async () => {
  const { sizes } = await example('stripline-coupler');
  const { even, odd } = coupledImpedances(1.45 / 2, 0.25 / 2);
  expect(Math.max(...sizes(1))).toBeCloseTo((even - odd) / (even + odd), 2);
  expect(Math.max(...sizes(3))).toBeLessThan(0.02);
});

test('the copper cavity has the frequency and the Q of TM010', async () => {
  const problem = resolveProject(await readProject(await examplePath('cylindrical-cavity')));
  const [{ frequency, q }] = (await resonances(problem, 1)).resonances;
  const depth = 1 / Math.sqrt(Math.PI * frequency * MU0 * 5.8e7);
  expect(relativeError(waveNumber(frequency) * 0.015, 2.404826)).toBeLessThan(5e-4);
  expect(relativeError(q, (0.015 * 0.02) / (0.015 + 0.02) / depth)).toBeLessThan(0.01);
});

test.each([
  ['iris-filter', 9.85, 10.15, 20],
  ['low-pass-filter', 0.12, 2.4, 16.4],
])('the %s is matched from %f to %f GHz, and stops the top of its sweep', async (id, from, to, returnLoss) => {
  const { sizes, gigahertz } = await example(id);
  const band = sizes(0).filter((_, n) => gigahertz(n) >= from && gigahertz(n) <= to);
  expect(band.length).toBeGreaterThan(50);
  expect(Math.max(...band)).toBeLessThan(10 ** (-returnLoss / 20));
  expect(sizes(1).at(-1)).toBeLessThan(0.15);
});

test('the Wilkinson divider splits evenly, and isolates its outputs', async () => {
  const { network, sizes, deepest, gigahertz } = await example('wilkinson-divider');
  expect(relativeError(gigahertz(deepest(0)), 2.4)).toBeLessThan(0.02);
  for (const row of [1, 2]) expect(sizes(row)[deepest(0)]).toBeCloseTo(Math.SQRT1_2, 1);
  expect(abs(entry(network, deepest(0), 2, 1))).toBeLessThan(0.05);
});

test('the Yagi beams along its boom, as an end-fire array of that length does', async () => {
  const problem = resolveProject(await readProject(await examplePath('yagi-antenna')));
  const { theta, phi, directivity } = summarizePattern(
    patternOf(samplerOf(await solveVolume(problem, 435e6)), problem),
  );
  expect([theta, phi]).toEqual([90, 0]);
  // Such an array has about ten times its length in wavelengths.
  expect(Math.abs(directivity - 10 * Math.log10(10 * 1.22))).toBeLessThan(1);
});

test('the sphere’s echo follows Mie’s series within 0.5 dB', async () => {
  const { problem } = litOf(resolveLayout(await readProject(await examplePath('radar-sphere'))));
  const { frequencies, responses } = await illuminate(problem);
  frequencies.forEach((at, n) => {
    const [exact] = mieCrossSections(waveNumber(at), 0.01, undefined, Math.PI);
    expect(Math.abs(10 * Math.log10(responses[0].monostatic[n] / exact))).toBeLessThan(0.5);
  });
});
