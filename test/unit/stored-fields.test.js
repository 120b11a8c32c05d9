// Fields and comparisons, through the application and the command line.
import { existsSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { Application } from '../../app/application.ts';
import { fieldsFolder, storeVolumes } from '../../app/store/volumes.ts';
import { readTouchstone } from '../../engine/index.ts';
import { guide, monopole, plateLine, project, projectFile, scratchFolder, sweep } from '../support/projects.js';
import { scatterline } from '../support/run.js';

const running = [];
async function started(path) {
  const application = new Application({ threads: 1 });
  running.push(application);
  await (path ? application.open(path) : application.create());
  return Object.assign(application, { now: async () => (await application.overview()).document });
}
afterEach(() => Promise.all(running.splice(0).map((application) => application.close())));

test('fields follow a project through saves, and come back from the disk', async () => {
  const first = await started();
  await first.edit(project(guide(10, { fields: [9, '10.5 GHz'] })));
  await first.solve();
  await first.solveField(12e9);
  const [source, request] = [{ kind: 'driven', which: 12e9, row: 1 }, { quantity: 'h' }];
  const before = await first.surface(source, request);
  const [one, other] = ['one', 'other'].map((name) => join(scratchFolder(), `${name}.sline`));
  await first.save(one);
  await first.save(other);

  const second = await started(other);
  expect((await second.now()).fields).toEqual([9e9, 10.5e9, 12e9]);
  expect(await second.surface(source, request)).toEqual(before);
  const folder = join(dirname(other), 'other.results');
  truncateSync(
    join(
      folder,
      readdirSync(folder).find((name) => name.endsWith('.fields')),
      '9000000000.field',
    ),
    5000,
  );
  await expect(second.surface({ ...source, which: 9e9 }, request)).rejects.toThrow(/missing or damaged/);
  await second.edit(project(guide(11)));
  expect((await second.now()).fields).toEqual([]);
  await expect(second.surface(source, request)).rejects.toThrow(/Solve again/);
});

test('only the last five states keep their fields', async () => {
  const path = join(scratchFolder(), 'a.sline');
  const volume = { frequency: 1, lines: [[0], [0], [0]], voltages: [], accepted: [] };
  for (let n = 0; n < 7; n++) await storeVolumes(fieldsFolder(path, String(n).repeat(24)), [volume]);
  expect(readdirSync(join(dirname(path), 'a.results'))).toHaveLength(5);
  expect(existsSync(fieldsFolder(path, '6'.repeat(24)))).toBe(true);
});

test('adjusting a port keeps the result, and a kept run is saved as it was plotted', async () => {
  const application = await started();
  const line = project(plateLine(10, { sweep: sweep(0, 1, 2) }));
  await application.edit(line);
  await application.solve();
  line.ports[0].renormalise = 100;
  await application.edit({ ...line, comparisons: [{ name: 'run', file: 'none.s2p' }] });
  expect((await application.now()).outdated).toBe(false);
  const file = await application.keepResult();
  await application.edit({ ...line, comparisons: [{ name: 'run', file }] });
  const path = join(scratchFolder(), 'line.sline');
  await application.save(path);
  expect((await (await started(path)).comparison(file)).network.s[0]).toBeCloseTo(-1 / 3, 3);
  expect(scatterline('solve', path, '--json').json.reused).toBe(true);
  expect(readTouchstone(readFileSync(path.replace('sline', 's2p'))).network.s[0]).toBeCloseTo(-1 / 3, 3);

  await expect(application.edit({ ...line, comparisons: [{ name: 'x', file: '../x.s2p' }] })).rejects.toThrow(
    /without a folder/,
  );
  await expect(application.exportFile(path, new Uint8Array(1))).rejects.toThrow(/wrong ending/);
  writeFileSync(`${path}.s1p`, '# GHz\n1 2');
  await expect(application.importTouchstone(`${path}.s1p`)).rejects.toThrow(/Line 2/);
});

test('farfield and fields write their files, and mark what cannot be trusted', () => {
  const path = projectFile(monopole());
  const { status, json } = scatterline('farfield', path, '--out', `${path}.csv`, '--step', '5', '--json');
  expect([status, json.frequency, json.theta]).toEqual([0, 3e9, 90]);
  const row = readFileSync(`${path}.csv`, 'utf8')
    .split('\r\n')
    .find((line) => line.startsWith('3000000000,90,45,'));
  expect(Math.abs(row.split(',')[3] - 5.16)).toBeLessThan(0.1);

  const { nodes } = scatterline('fields', path, '--out', `${path}.vtr`, '--json').json;
  const vtk = readFileSync(`${path}.vtr`);
  const start = vtk.indexOf('"raw">_') + 7 + Number(/Name="z".*offset="(\d+)"/.exec(vtk.toString('latin1'))[1]);
  expect(vtk.readBigUInt64LE(start)).toBe(BigInt(8 * nodes[2]));
  expect(vtk.readDoubleLE(start + 8 * nodes[2])).toBe(0.048);

  const cut = projectFile({ ...monopole(), solver: { maxSteps: 300 } });
  expect(scatterline('farfield', cut, '--out', `${cut}.csv`).status).toBe(1);
  expect(readFileSync(`${cut}.csv`, 'utf8')).toMatch(/^\ufeff# THIS RESULT CANNOT BE TRUSTED/);
  for (const words of [
    ['--row', '2'],
    ['--step', '7'],
    ['--frequency', '9'],
  ])
    expect(scatterline('farfield', path, ...words).status).toBe(2);
});
