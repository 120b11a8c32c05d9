// Each example does what its name says, by the design rule that it follows.
import { expect, test } from 'vitest';
import { examplePath } from '../../app/store/examples.ts';
import { readProject } from '../../app/store/files.ts';
import { entry, resolveProject, solve } from '../../engine/index.ts';
import { abs, arg, div } from '../../engine/linalg/complex.ts';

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
