import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { SourceFile } from '../../engine/formats/source-file.ts';
import { readStep } from '../../engine/formats/step-reader.ts';
import { parseProject, resolveProject } from '../../engine/index.ts';
import { disc, dxf, importFiles, leaves } from '../support/drawings.js';
import { messages, step, warnings } from '../support/drawings.js';
import { project, scratchFolder } from '../support/projects.js';
import { brick, post, samples } from '../support/samples.js';
import { scatterline } from '../support/run.js';
import { binaryStl, cuboid } from '../support/solids.js';

describe('solids', () => {
  test('STEP gives a part for each solid, in the unit that it states', async () => {
    const imported = await importFiles({ 'a.stp': step([brick, post], { inches: true }) });
    expect(warnings(imported)).toEqual([]);
    expect(imported).toMatchObject({ unit: 'in', unitStated: true, size: [139.7, 50.8, 101.6] });
    expect(imported.project.shapes).toMatchObject([
      { name: 'PTFE', type: 'polyhedron', material: 'PTFE' },
      { name: 'post', type: 'polyhedron', material: 'pec' },
    ]);
  });

  test('STEP solids have their volumes', async () => {
    const { solids } = await readStep(step([brick, post]), new SourceFile('a.step'));
    const volumes = solids.map(({ positions }) => {
      let volume = 0;
      for (let n = 0; n < positions.length; n += 9) {
        const [a, b, c, d, e, f, g, h, i] = positions.subarray(n, n + 9);
        volume += (a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)) / 6;
      }
      return volume;
    });
    expect(volumes[0]).toBeCloseTo(6, 12);
    expect(Math.abs(volumes[1] / (0.75 * Math.PI) - 1)).toBeLessThan(1.3e-3);
  });

  const nested = Array.from(
    { length: 24 },
    (_, n) => `#${9000 + n}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#${n >> 1},#${(n >> 1) + 1},$);`,
  );
  test.each([
    [samples['a.step'].slice(0, 900), /"a.step", line \d+: .*cut short/],
    [samples['a.step'].replace('#5=', '#5=)('), /"a.step", line 12: its brackets/],
    [samples['a.step'].replace('DATA;', `DATA;${nested.join('')}`), /more than 1000 parts/],
    [step([]), /holds no solids/],
    ['hello', /is not STEP/],
  ])('bad STEP %#', (text, message) => expect(importFiles({ 'a.step': text })).rejects.toThrow(message));

  test("STL is scaled to the project's unit, and lifted", async () => {
    const files = { 'lid.STL': binaryStl(cuboid([0, 0, 0], [1, 2, 3]), 'solid') };
    const imported = await importFiles(
      files,
      { unit: 'in', parts: { lid: { z: 500 } } },
      project({ units: { length: 'mil' } }),
    );
    expect(imported).toMatchObject({ unitStated: false, bounds: { min: [0, 0, 500], max: [1000, 2000, 3500] } });
    expect(imported.parts[0].outline).toMatch(/^M[\d L]+Z$/);
    expect(messages(imported)).toMatch(/"lid" reaches beyond the domain/);
  });
});

describe('any format', () => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
  test.each(Object.entries(samples))('%s reads the same however it is saved', async (name, text) => {
    const { project: clean } = await importFiles({ [name]: text });
    const windows = text.replaceAll('\n', '\r\n');
    for (const saved of [
      `\ufeff\n${windows}\x1a`,
      utf16(windows),
      utf16(text.toLowerCase().replaceAll('\n', '\r')).swap16(),
    ])
      expect((await importFiles({ [name]: saved })).project).toEqual(clean);
    expect((await importFiles({ 'a.txt': text })).project).toEqual(clean);
  });

  test('a second import keeps the project, its materials and unique names', async () => {
    const materials = { Copper: { type: 'metal', conductivity: 1e7 } };
    const first = await importFiles({ 'a.gbr': samples['a.gbr'] }, {}, project({ materials }));
    const before = structuredClone(first.project);
    const second = await importFiles({ 'a.gbr': samples['a.gbr'] }, {}, first.project);
    expect(first.project).toEqual(before);
    expect(second.project.shapes.map(({ name }) => name)).toEqual(['board', 'a', 'board (2)', 'a (2)']);
    expect(Object.keys(second.project.materials)).toEqual(['Copper', 'FR-4 (370HR)']);
    expect(resolveProject(second.project).shapes).toHaveLength(leaves(second.project.shapes).length);
  });

  test('names from files stay text', async () => {
    const names = ['__proto__', 'constructor', '<b>"x"</b> $(ls)', 'x'.repeat(500), 'K\\U+00E4fig\x1b'];
    const files = { 'a.dxf': dxf(names.map((name, n) => disc([3 * n, 0], 1, 8, name))) };
    const imported = await importFiles(files, { parts: JSON.parse('{ "__proto__": { "z": 2 } }') });
    expect(imported.project.shapes.map(({ name }) => name)).toEqual([...names.slice(0, 3), 'x'.repeat(140), 'Käfig']);
    expect(imported.parts.map(({ z }) => z)).toEqual([2, 0, 0, 0, 0]);
  });

  test('with every part skipped the preview remains', async () => {
    const imported = await importFiles({ 'a.dxf': samples['a.dxf'] }, { parts: { a: { skip: true } } });
    expect(imported).toMatchObject({ project: { shapes: [] }, size: [0, 0, 0], parts: [{ skip: true }] });
  });

  test.each([
    [{ bord: {} }, /no part "bord". Did you mean "board"/],
    [{ board: { material: 'RO4003' } }, /Part "board": there is no material "RO4003". Did you mean "RO4003C"/],
    [{ board: { thickness: 0 } }, /Make it more than zero/],
    [{ a: { z: NaN } }, /must be numbers/],
    [{ a: { z: -1 } }, /leaves no room for "board"/],
  ])('refuses the choice %j', (parts, message) =>
    expect(importFiles({ 'a.gbr': samples['a.gbr'] }, { parts })).rejects.toThrow(message),
  );
});

test('the command previews, writes, adds, and overwrites nothing else', () => {
  const folder = scratchFolder();
  const [copper, solid, out] = ['a.gbr', 'a.step', 'p.sline'].map((name) => join(folder, name));
  writeFileSync(copper, samples['a.gbr']);
  writeFileSync(solid, samples['a.step']);
  expect(scatterline('import', copper, '--skip', 'board').stdout).toMatch(
    /board +board +skipped[^]*Nothing was written/,
  );
  const { json } = scatterline(
    'import',
    copper,
    '--part',
    'board:material=RT/duroid 5880, thickness=0.5',
    '--out',
    out,
    '--json',
  );
  expect(json.parts).toMatchObject([{ z: 0.5 }, { material: 'RT/duroid 5880' }]);
  expect(scatterline('import', solid, '--out', out)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/it exists/),
  });
  expect(scatterline('import', solid, '--into', out, '--out', out).status).toBe(0);
  expect(parseProject(readFileSync(out)).shapes.map(({ type }) => type)).toEqual(['box', 'group', 'polyhedron']);
});
