import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { entry, fitMacromodel, macromodelToJson, macromodelToSpice, readTouchstone } from '../../engine/index.ts';
import { abs, add, div, mul, polar, sub } from '../../engine/linalg/complex.ts';
import { Matrix } from '../../engine/linalg/matrix.ts';
import { powerGain } from '../../engine/network/checks.ts';
import { responseAt } from '../../engine/network/macromodel.ts';
import { networkOf } from '../../engine/network/network.ts';
import { irisFilter } from '../support/filters.js';
import { needProgram } from '../support/outside.js';
import {
  codes,
  dielectric,
  box,
  evenLines,
  plateLine,
  projectFile,
  scratchFolder,
  solved,
  sweep,
} from '../support/projects.js';
import { scatterline } from '../support/run.js';

const onePort = (value) => {
  const frequencies = evenLines(0, 5e9, 200);
  return networkOf(frequencies, [{ name: '1', reference: 50 }], (n) =>
    Matrix.diagonal([value(2 * Math.PI * frequencies[n])]),
  );
};
const mostGain = (model) =>
  Math.max(...evenLines(-3, 3, 20_000).map((power) => powerGain(responseAt(model, 10 ** power))));

test('a series resonator gives back its two poles', () => {
  const [r, l, c] = [10, 5e-9, 1e-12];
  const model = fitMacromodel(
    onePort((w) => div([1 - w * w * l * c, w * c * (r - 50)], [1 - w * w * l * c, w * c * (r + 50)])),
  );
  const { terms, constant } = JSON.parse(macromodelToJson(model));
  const damping = (r + 50) / 2 / l;
  expect(
    terms.map(
      ({ pole }) =>
        abs(sub(pole.with(1, Math.abs(pole[1])), [-damping, Math.sqrt(1 / l / c - damping ** 2)])) / damping,
    ),
  ).toEqual([expect.closeTo(0, 5), expect.closeTo(0, 5)]);
  const atResonance = terms.reduce(
    (sum, { pole, residues }) => add(sum, div(residues[0][0], sub([0, 1 / Math.sqrt(l * c)], pole))),
    [constant[0][0], 0],
  );
  expect(abs(sub(atResonance, [-40 / 60, 0]))).toBeLessThan(1e-3);
});

test('a lossless filter gets a model that is stable, and passive at all frequencies', async () => {
  const model = fitMacromodel((await solved(irisFilter, 'frequency')).network);
  expect(model.error).toBeLessThan(0.003);
  expect(model.poles.every(([re]) => re < 0)).toBe(true);
  expect(mostGain(model)).toBeLessThanOrEqual(1);
});

test('active data get a passive model that says how far off it is', () => {
  const model = fitMacromodel(onePort((w) => mul([1.3, 0], polar(1, -w * 1e-10))));
  expect(mostGain(model)).toBeLessThanOrEqual(1);
  expect(codes(model)).toEqual(['poor-fit']);
  expect(macromodelToSpice(model, '9\n.end')).toMatch(
    /^\* THIS RESULT CANNOT BE TRUSTED[^]*\n\.subckt model_9_end p1 ref\n/,
  );
});

test('ngspice gives the subcircuit the S-parameters that were solved', ({ skip }) => {
  const materials = { board: dielectric(6, { lossTangent: 0.01 }) };
  const path = projectFile(
    plateLine(60, { materials, shapes: [box('board', [20, 0, 0], [35, 8, 1])], sweep: sweep(0.1, 8, 80) }, [50, 75]),
  );
  const folder = scratchFolder();
  const { status, json } = scatterline('macromodel', path, '--out', join(folder, 'line.cir'), '--json');
  expect([status, json.error < 0.003]).toEqual([0, true]);
  scatterline('solve', path);
  const { network } = readTouchstone(readFileSync(path.replace('sline', 's2p')));
  const deck = [
    'test',
    '.include line.cir',
    'V1 s 0 ac 2',
    'R1 s a 50',
    'R2 b 0 75',
    'X1 a b 0 line',
    '.control',
    'ac lin 80 0.1G 8G',
    'wrdata out.txt v(a) v(b)',
    'quit',
    '.endc',
    '.end',
  ];
  writeFileSync(join(folder, 'deck.cir'), deck.join('\n'));
  spawnSync(needProgram('ngspice', skip), ['-b', 'deck.cir'], { cwd: folder });
  const rows = readFileSync(join(folder, 'out.txt'), 'ascii').trim().split('\n');
  expect(rows).toHaveLength(80);
  rows.forEach((row, n) => {
    const [, ar, ai, , br, bi] = row.trim().split(/\s+/).map(Number);
    expect(abs(sub([ar - 1, ai], entry(network, n, 0, 0)))).toBeLessThan(0.003);
    expect(abs(sub(mul([br, bi], [Math.sqrt(50 / 75), 0]), entry(network, n, 1, 0)))).toBeLessThan(0.003);
  });
});
