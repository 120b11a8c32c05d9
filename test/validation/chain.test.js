import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { entry, readTouchstone } from '../../engine/index.ts';
import { largestDifference } from '../../engine/network/compare.ts';
import { box, guide, plateLine, project, projectFile, solved, sweep, wave } from '../support/projects.js';
import { scatterline } from '../support/run.js';
import { SLOW } from '../support/slow.js';

const iris = (z, width = 'w') => box('pec', [0, 0, z], [width, 10.16, z]);
const BAND = sweep(9, 11.5, 51);
const block = (modes, chain) =>
  guide(6, {
    parameters: { w: 9 },
    shapes: [iris(3)],
    ports: ['zMin', 'zMax'].map((face) => wave(face, { modes })),
    sweep: BAND,
    chain,
  });

test.each(['frequency', 'tlm'])('irises solved by %s, and joined by lines, equal the whole guide', async (solver) => {
  const whole = await solved(guide(120, { shapes: [iris(20, 9), iris(100, 12)], sweep: BAND }), solver);
  const wide = (chain) => guide(40, { parameters: { w: 9 }, shapes: [iris(20)], sweep: BAND, chain });
  const chain = await solved(
    wide([
      { type: 'model', solver },
      { type: 'line', length: 40 },
      { type: 'model', solver, set: { w: 'w + 3' } },
    ]),
  );
  expect(chain.trusted).toBe(true);
  expect(largestDifference(chain.network, whole.network).size).toBeLessThan(0.02);
});

test('irises close together need the modes below cutoff between them', SLOW, async () => {
  const whole = await solved(guide(54, { shapes: [iris(23, 9), iris(31, 9)], sweep: BAND }), 'frequency');
  const links = [20, 0, 2, 0, 20].map((length) =>
    length ? { type: 'line', length } : { type: 'model', solver: 'frequency' },
  );
  const [few, many] = await Promise.all([1, 6].map((modes) => solved(block(modes, links))));
  expect(many.diagnostics).toEqual([]);
  expect(largestDifference(many.network, whole.network).size).toBeLessThan(0.02);
  expect(largestDifference(few.network, whole.network).size).toBeGreaterThan(0.04);
});

test('a project, a quarter-wave line and a measured load make a match, and a changed file is solved anew', () => {
  const chain = [
    { type: 'file', file: 'feed.sline' },
    { type: 'line', length: 299.792458 / 8, impedance: 100, epsEff: 4 },
    { type: 'file', file: 'load.s1p' },
  ];
  const path = projectFile({ chain, sweep: sweep(0.5, 1.5, 3) });
  const beside = (name) => join(dirname(path), name);
  writeFileSync(beside('feed.sline'), JSON.stringify(project(plateLine(10))));
  const reflectionWith = (ohms) => {
    writeFileSync(beside('load.s1p'), `# GHz Z RI R 1\n0 ${ohms} 0\n2 ${ohms} 0\n`);
    expect(scatterline('solve', path, '--json').json).toMatchObject({ solver: 'chain', reused: false });
    return Math.hypot(...entry(readTouchstone(readFileSync(beside('line.s1p'))).network, 1, 0, 0));
  };
  expect(reflectionWith(200)).toBeCloseTo(0, 3);
  expect(reflectionWith(100)).toBeCloseTo(1 / 3, 3);
  writeFileSync(beside('load.s1p'), '# GHz S RI\n1 0 0\n');
  expect(scatterline('solve', path).stderr).toMatch(/Block 3 of the chain: its data run from/);
  writeFileSync(beside('feed.sline'), readFileSync(path));
  expect(scatterline('solve', path).stderr).toMatch(/Block 1 of the chain: it is a chain itself/);
});

test('blocks that do not fit together are refused', async () => {
  const sized = (chain) => ({
    ...guide(10, { parameters: { a: 22.86 }, chain }),
    domain: { min: [0, 0, 0], max: ['a', 10.16, 10] },
  });
  await expect(solved(sized([{ type: 'model' }, { type: 'model', set: { a: 20 } }]))).rejects.toThrow(
    /Block 2.*not those of the block before/,
  );
  await expect(solved(sized([{ type: 'line', length: 1 }]))).rejects.toThrow(/Block 1.*Give it an impedance/);
  expect(() => solved(sized([{ type: 'model', set: { b: 1 } }]))).toThrow(/Block 1.*"b" is not a parameter/);
});

test('a cross-check reports how far another method differs', () => {
  const path = projectFile(guide(20, { shapes: [iris(10, 9)], sweep: BAND, mesh: { accuracy: 'draft' } }));
  const { status, json } = scatterline('crosscheck', path, '--json');
  expect([status, json.solvers[1], json.difference > 1e-4, json.difference < 0.02]).toEqual([0, 'tlm', true, true]);
  expect(scatterline('crosscheck', path, '--tolerance', '0.0001').status).toBe(1);
  const pin = projectFile(
    plateLine(5, { ports: [{ type: 'lumped', min: [2, 2, 0], max: [2, 2, 1], direction: '+z' }] }),
  );
  expect(scatterline('crosscheck', pin).stderr).toMatch(/shares the first result's mesh/);
});
