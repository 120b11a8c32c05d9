// What can go wrong around the program: kills, disks, threads, other windows and strangers' files.
import fc from 'fast-check';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { stripTypeScriptTypes } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { loadResult, resultKey, resultsFolder } from '../../app/store/results.ts';
import { calculate } from '../../engine/calculators/index.ts';
import { parseProject, SolveError } from '../../engine/index.ts';
import { VERSION } from '../../engine/version.ts';
import { opened, stateOf } from '../support/application.js';
import { box, codes, guide, plateLine, problemOf, project, projectFile, scratchFolder } from '../support/projects.js';
import { solved, sweep } from '../support/projects.js';
import { scatterline } from '../support/run.js';
import { SLOW } from '../support/slow.js';

const LINE = plateLine(30);
const LONG = guide(300, { mesh: { accuracy: 'high' }, solver: { method: 'fdtd' } });
const resultFile = (path) => join(resultsFolder(path), `${resultKey(problemOf(LINE))}.json`);

/** The worker threads that start from now on. */
function watchWorkers() {
  const workers = [];
  const note = (worker) => workers.push(worker);
  process.on('worker', note);
  onTestFinished(() => process.off('worker', note));
  return workers;
}

test('200 kills in the middle of saving leave the project and its result whole', SLOW, async () => {
  const delays = fc.sample(fc.integer({ min: 0, max: 12 }), 200);
  const writer = join(scratchFolder(), 'atomic.mjs');
  writeFileSync(writer, stripTypeScriptTypes(readFileSync('app/store/atomic.ts', 'utf8')));
  const lane = async () => {
    const path = projectFile(LINE);
    await (await opened(path)).solve();
    const [files, titles] = [[path, resultFile(path)], new Set()];
    while (delays.length > 0) {
      const child = spawn(process.execPath, ['test/support/keep-saving.js', writer, ...files]);
      await Promise.all([once(child.stdout, 'data'), delays.pop()]).then(([, delay]) => setTimeout(delay));
      child.kill('SIGKILL');
      expect((await once(child, 'exit'))[1]).toBe('SIGKILL');
      titles.add(parseProject(readFileSync(path)).name);
      expect(await loadResult(path, resultKey(problemOf(LINE)))).toMatchObject({
        found: { solvedBy: VERSION },
        remarks: [],
      });
    }
    // Each child saved, and some were killed in the middle of a write.
    expect(titles.size).toBeGreaterThan(1);
    expect(readdirSync(dirname(path), { recursive: true }).some((name) => name.endsWith('.part'))).toBe(true);
  };
  await Promise.all([lane(), lane()]);
});

describe.skipIf(process.platform === 'win32')('disks', () => {
  test('one that fills up in the middle of a write keeps the old file', () => {
    const path = projectFile({ ...LINE, sweep: sweep(1, 10, 2001) });
    const out = path.replace('.sline', '.s2p');
    writeFileSync(out, 'the old result');
    const words = ['-c', 'ulimit -f 16; exec "$@"', 'sh', process.execPath, 'dist/node/cli.js', 'solve', path];
    const { status, stderr } = spawnSync('sh', words, { encoding: 'utf8' });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/Cannot write .*line.s2p.*Choose another place/)]);
    expect(readFileSync(out, 'utf8')).toBe('the old result');
    expect(readdirSync(dirname(path), { recursive: true }).sort()).toEqual(['line.results', 'line.s2p', 'line.sline']);
  });

  test('a read-only folder keeps the edit and the result in the window, for Save As', async () => {
    const [path, elsewhere] = [projectFile(LINE), join(scratchFolder(), 'copy.sline')];
    const application = await opened(path, 'Edited');
    await application.solve();
    const before = readFileSync(path);
    chmodSync(dirname(path), 0o555);
    // Root may write anywhere.
    const root = process.getuid() === 0;
    if (root) process.seteuid(65534);
    try {
      await expect(application.save(path)).rejects.toThrow(/permission is denied. Choose another place/);
    } finally {
      if (root) process.seteuid(0);
      chmodSync(dirname(path), 0o755);
    }
    await application.save(elsewhere);
    expect(readFileSync(path)).toEqual(before);
    expect(await stateOf(await opened(elsewhere))).toMatchObject({
      project: { name: 'Edited' },
      result: { trusted: true },
    });
  });

  test('a save keeps the mode of its file, and a link to it', async () => {
    const [path, link] = [projectFile(LINE), join(scratchFolder(), 'link.sline')];
    chmodSync(path, 0o660);
    symlinkSync(path, link);
    await (await opened(link, 'Edited')).save(link);
    expect([statSync(path).mode & 0o777, parseProject(readFileSync(path)).name]).toEqual([0o660, 'Edited']);
  });
});

test('a result file that is cut short is named, and replaced by the next solve', async () => {
  const path = projectFile(LINE);
  await (await opened(path)).solve();
  truncateSync(resultFile(path), 500);
  const application = await opened(path);
  expect(await stateOf(application)).toMatchObject({ result: undefined, diagnostics: [{ code: 'damaged-result' }] });
  expect(scatterline('solve', path)).toMatchObject({ status: 0, stderr: expect.stringMatching(/is damaged/) });
  await application.solve();
  expect(codes(await stateOf(application))).toEqual([]);
});

test('of two windows on one project, both solve, and the second to save is stopped with its edit kept', async () => {
  const path = projectFile(LINE);
  const [one, other] = [await opened(path, 'One'), await opened(path, 'Other')];
  await Promise.all([one.solve(), other.solve()]);
  await one.save(path);
  await expect(other.save(path)).rejects.toThrow(/Another program changed .* Save As/);
  expect(await stateOf(other)).toMatchObject({ project: { name: 'Other' }, modified: true, changedOnDisk: true });
  expect(await stateOf(await opened(path))).toMatchObject({ project: { name: 'One' }, result: { trusted: true } });
});

describe('threads', () => {
  test('a job whose worker dies says so, and the next one runs', async () => {
    const [application, workers] = [await opened(projectFile(LONG), 'Edited'), watchWorkers()];
    const solving = application.solve();
    await (await vi.waitUntil(() => workers[0])).terminate();
    await expect(solving).rejects.toThrow(/The job stopped: its thread ended. Try again/);
    expect(await application.overview()).toMatchObject({ jobs: [], document: { project: { name: 'Edited' } } });
    await application.edit(project(LINE));
    await application.solve();
    expect((await stateOf(application)).result.trusted).toBe(true);
  });

  test.each(['fdtd', 'tlm'])('a thread of %s that dies ends the solve and its other threads', async (method) => {
    const workers = watchWorkers();
    const onProgress = ({ fraction }) => fraction > 0 && workers[0].terminate();
    await expect(solved(LONG, method, { threads: 2, onProgress })).rejects.toThrow(SolveError);
    await vi.waitUntil(() => workers.every(({ threadId }) => threadId < 0), 30_000);
  });

  test('a thread of random walks that dies ends them', async () => {
    const [workers, problem] = [watchWorkers(), problemOf({ shapes: [box('pec', [4, 4, 4], [6, 6, 6])] })];
    const onProgress = () => workers[0].terminate();
    await expect(calculate('capacitance', {}, problem, { threads: 2, onProgress })).rejects.toThrow(/The job stopped/);
  });

  test('cancelling frees the memory, and 50 solves do not grow it', SLOW, () => {
    const { stdout } = spawnSync(process.execPath, ['--expose-gc', 'test/support/keep-solving.js'], {
      encoding: 'utf8',
    });
    const { idle, solving, cancelled, after10, after50 } = JSON.parse(stdout);
    expect(cancelled - idle).toBeLessThan((solving - idle) / 4);
    expect(after50 / after10).toBeLessThan(1.2);
  });
});

describe('a project from a stranger', () => {
  test.each([
    'process.exit(1)',
    'constructor.constructor("return 1")()',
    'constructor(1)',
    '__proto__',
    'toString',
    'this',
  ])('does not run %s', (text) => expect(() => problemOf({ parameters: { w: text } })).toThrow(/Parameter "w"/));

  test('reads no file outside its folder', () => {
    const secret = join(scratchFolder(), 'secret.s1p');
    writeFileSync(secret, '# GHz S RI\n0 0 0\n20 0 0\n');
    for (const file of [secret, join('..', dirname(secret).split(/[/\\]/).at(-1), 'secret.s1p'), 'link.s1p']) {
      const path = projectFile({ chain: [{ type: 'file', file }] });
      symlinkSync(secret, resolve(path, '../link.s1p'));
      expect(scatterline('solve', path)).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/outside the project/),
      });
    }
    expect(() =>
      parseProject(JSON.stringify(project({ comparisons: [{ name: 'a', file: '../secret.s1p' }] }))),
    ).toThrow(/file/);
  });

  test('writes through none of the links that come with it', async () => {
    const [path, theirs] = [projectFile(LINE), join(scratchFolder(), 'letter.txt')];
    writeFileSync(theirs, 'Dear reader');
    mkdirSync(resultsFolder(path));
    for (const link of [resultFile(path), path.replace('.sline', '.s2p')]) symlinkSync(theirs, link);
    expect(scatterline('solve', path)).toMatchObject({ status: 2, stderr: expect.stringMatching(/is a link/) });
    rmSync(resultsFolder(path), { recursive: true });
    for (const folder of [resultsFolder(path), path.replace('.sline', '.data')]) symlinkSync(dirname(theirs), folder);
    const application = await opened(path);
    await application.solve();
    expect(existsSync(join(dirname(theirs), await application.keepResult()))).toBe(false);
    expect(codes(await stateOf(application))).toEqual(['not-stored']);
    expect([readdirSync(dirname(theirs)), readFileSync(theirs, 'utf8')]).toEqual([['letter.txt'], 'Dear reader']);
  });
});
