import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { entry, readTouchstone } from '../../engine/index.ts';
import { Design, fromTemplate } from '../../main/library.ts';
import { startSlurm } from '../../scripts/slurm.js';
import { cascade, difference, distance, te10Impedance, wr90 } from '../support/closed-forms.js';
import { needProgram } from '../support/outside.js';
import { box, dielectric, guide, project, projectFile, scratchFolder, sweep } from '../support/projects.js';
import { scatterline } from '../support/run.js';

const plug = guide(30, {
  parameters: { d: 7, e: 4 },
  materials: { plug: dielectric('e') },
  shapes: [box('plug', [0, 0, 10], [22.86, 10.16, '10 + d'])],
  sweep: sweep(9, 11, 21),
});
const exact =
  ({ d, e = 4 }) =>
  (f) =>
    cascade([wr90(f, 0.01), wr90(f, d / 1000, [e, 0]), wr90(f, 0.02 - d / 1000)], te10Impedance(f));
const read = (file) => readTouchstone(readFileSync(file), file);

/** Runs the command line in the background. */
function started(words, env) {
  const child = spawn(process.execPath, ['dist/node/cli.js', ...words, '--json'], { env });
  const texts = [child.stdout, child.stderr].map((stream) => stream.toArray().then((chunks) => chunks.join('')));
  const ended = Promise.all([once(child, 'close'), ...texts]).then(([[status], out, stderr]) => ({
    status,
    stderr,
    json: out && JSON.parse(out),
  }));
  return { child, ended };
}
const soon = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 20 });

describe('a parameter sweep', () => {
  test('writes each point of a grid, and solves none twice', () => {
    const path = projectFile(plug);
    const run = (values) =>
      scatterline('sweep', path, '--vary', values, '--vary', 'e=2:4:2', '--out', join(dirname(path), 'out'), '--json');
    const first = run('d=5,7');
    expect(first.json.points.map(({ parameters }) => Object.values(parameters).join())).toEqual([
      '5,2',
      '5,4',
      '7,2',
      '7,4',
    ]);
    for (const { parameters, file } of first.json.points)
      expect(distance(read(file).network, exact(parameters))).toBeLessThan(0.01);
    expect(run('d=7,9').json.points.map(({ reused }) => reused)).toEqual([true, true, false, false]);
  });

  test('goes on after it was killed', async () => {
    const path = projectFile({ ...plug, study: { vary: { d: { start: 3, stop: 9, points: 7 } } } });
    const out = join(dirname(path), 'out');
    const { child, ended } = started(['sweep', path, '--out', out, '--threads', '1']);
    await soon(() => existsSync(out) && readdirSync(out).some((name) => name.endsWith('.s2p')));
    child.kill('SIGKILL');
    await ended;
    // Points start in no fixed order.
    const written = readdirSync(out).flatMap((name) => (name.endsWith('.s2p') ? join(out, name) : []));
    const { status, json } = scatterline('sweep', path, '--out', out, '--json');
    expect([status, json.points.length]).toEqual([0, 7]);
    expect(json.points.filter(({ reused }) => reused).map(({ file }) => file)).toEqual(expect.arrayContaining(written));
  });

  test('refuses a point that makes no model, and outlives one that cannot be solved', () => {
    const path = projectFile({ ...plug, parameters: { ...plug.parameters, top: 11 }, sweep: sweep(9, 'top', 3) });
    const run = (values) => scatterline('sweep', path, '--vary', values, '--out', dirname(path), '--json');
    expect(run('e=2,-1')).toMatchObject({ status: 2, stderr: expect.stringMatching(/At e = -1: Material "plug"/) });
    const { status, json } = run('top=1e9,11');
    expect([status, json.points.map(({ trusted }) => trusted), json.points[0].file]).toEqual([1, [false, true], null]);
  });
});

describe('the optimiser', () => {
  test('finds the half-wave plug, which reflects nothing', () => {
    const path = projectFile(plug);
    const out = join(dirname(path), 'best.sline');
    const { status, json } = scatterline(
      'optimise',
      path,
      '--vary',
      'd=6:10',
      '--goal',
      'S11<-40@10',
      '--out',
      out,
      '--json',
    );
    const halfWave = 1000 / Math.sqrt((4 * 1e10 * 4e10) / 299_792_458 ** 2 - 1 / 0.02286 ** 2);
    expect([status, json.met, json.solves < 12]).toEqual([0, true, true]);
    expect(json.parameters.d / halfWave).toBeCloseTo(1, 2);
    expect(JSON.parse(readFileSync(out)).parameters).toEqual({ e: 4, ...json.parameters });
    expect(scatterline('optimise', path, '--vary', 'd=5:6', '--goal', 'S11 < -40 dB @ 10').status).toBe(1);
  });

  test('brings an iris filter that is 2% off back to 20 dB of return loss', async () => {
    const filter = new Design(fromTemplate('iris-filter'));
    const { parameters, optimise } = filter.project;
    filter.set(Object.fromEntries(Object.keys(optimise.vary).map((name) => [name, 1.02 * parameters[name]])));
    const { from, to } = optimise.goals[0];
    async function worst() {
      const { network } = await filter.solve();
      return Math.max(
        ...network.frequencies.map((at, n) =>
          at >= from * 1e9 && at <= to * 1e9 ? Math.hypot(...entry(network, n, 0, 0)) : 0,
        ),
      );
    }
    expect(await worst()).toBeGreaterThan(0.5);
    const best = await filter.optimise();
    filter.set(best.parameters);
    expect(await worst()).toBeLessThanOrEqual(0.1);
    expect(best.solves).toBeLessThan(50);
  });
});

test('the example script runs on the built library', () => {
  const folder = scratchFolder();
  expect(
    spawnSync(process.execPath, ['resources/scripts/tune-filter.js', folder], { encoding: 'utf8' }).stdout,
  ).toMatch(/^The goals are met/);
  expect(read(join(folder, 'filter.s2p')).trusted).toBe(true);
  expect(scatterline('solve', join(folder, 'filter.sline'), '--json').json.reused).toBe(true);
});

describe('on Slurm', () => {
  let starting;
  const cluster = (skip) => needProgram('sbatch', skip) && (starting ??= startSlurm());
  afterAll(async () => (await starting)?.stop());
  /** In a folder whose name a shell, or Slurm's own patterns, would change. */
  function awkward(parts) {
    const folder = join(scratchFolder(), 'a b; $(touch x) %j \'"é');
    mkdirSync(folder);
    writeFileSync(join(folder, '`p`.sline'), JSON.stringify(project(parts)));
    return [join(folder, '`p`.sline'), folder];
  }
  const running = (ask) => ask('squeue', '--noheader', '--array', '--states=running', '--format=%i').split('\n')[0];
  const all = (ask) =>
    ask('squeue', '--noheader', '--array', '--states=all', '--format=%T').split('\n').filter(Boolean);

  test('a sweep with one task killed equals the local one', async ({ skip }) => {
    const [{ env, ask }, [path, folder]] = [await cluster(skip), awkward(plug)];
    const { ended } = started(['sweep', path, '--vary', 'd=4,6,8', '--out', folder, '--on', 'slurm'], env);
    await soon(
      () =>
        running(ask) && (ask('scancel', running(ask)), all(ask).some((state) => /CANCELLED|COMPLETING/.test(state))),
    );
    const { status, stderr, json } = await ended;
    expect([status, stderr]).toEqual([0, '']);
    expect(all(ask)).toContain('CANCELLED');
    const local = await new Design(project(plug)).sweep({ vary: { d: { values: [4, 6, 8] } } });
    expect(json.points).toHaveLength(3);
    json.points.forEach(({ file }, n) => expect(difference(read(file), local[n].result)).toBeLessThan(1e-8));
    expect(readdirSync(join(folder, '`p`.results', 'slurm'))).toEqual(['job.sh']);
    expect([existsSync('x'), existsSync(join(folder, 'x'))]).toEqual([false, false]);
  });

  test('the rows of one solve run as tasks of their own', async ({ skip }) => {
    const parts = { ...plug, mesh: { accuracy: 'draft' }, solver: { method: 'fdtd' } };
    const [{ env, ask }, [path]] = [await cluster(skip), awkward(parts)];
    const before = all(ask).length;
    const { status, json } = await started(['solve', path, '--on', 'slurm'], env).ended;
    expect([status, all(ask).length - before]).toEqual([0, 3]);
    expect(difference(read(json.file), await new Design(project(parts)).solve())).toBeLessThan(1e-8);
  });

  test('an interruption cancels the tasks, and a task that always fails is named', async ({ skip }) => {
    const [{ env, ask }, [path, folder]] = [await cluster(skip), awkward(plug)];
    const words = ['sweep', path, '--out', folder, '--on', 'slurm', '--vary'];
    const { child, ended } = started([...words, 'd=3:9:20'], env);
    await soon(() => running(ask));
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ status: 1, stderr: expect.stringMatching(/Interrupted/) });
    expect(ask('squeue', '--noheader', '--states=pending,running')).toBe('');
    const failed = await started([...words, 'd=12'], { ...env, SCATTERLINE_CLUSTER_PROGRAM: join(folder, 'absent') })
      .ended;
    expect(failed).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/failed 3 times, last with the state FAILED.*not found/),
    });
  });

  test('without it, the error says so', async () => {
    const path = projectFile(plug);
    const { ended } = started(['sweep', path, '--vary', 'd=4', '--out', dirname(path), '--on', 'slurm'], {
      ...process.env,
      PATH: '',
    });
    expect(await ended).toMatchObject({ status: 2, stderr: expect.stringMatching(/sbatch was not found/) });
  });
});
