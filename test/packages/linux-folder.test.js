// The Linux folder, built around a placeholder for Electron, and the application run out of it.
import { execFileSync } from 'node:child_process';
import { existsSync, globSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { afterEach, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { startSlurm } from '../../scripts/slurm.js';
import { startMain } from '../support/electron.js';
import { needProgram } from '../support/outside.js';
import { plateLine, projectFile, scratchFolder } from '../support/projects.js';
import { EXAMPLE, userEnvironment } from './user.js';

const asar = createRequire(import.meta.resolve('electron-builder'))('@electron/asar');
/** Electron's program holds this text, the fuses' version and number, and then a digit for each. */
const FUSES = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x08';

const folder = scratchFolder();
const resources = join(folder, 'linux-unpacked/resources');
const [archive, main] = [join(resources, 'app.asar'), join(resources, 'app.asar', manifest.main)];
const lastResult = ({ events }) => events.document.mock.calls.findLast(([state]) => state?.result)?.[0].result;
let packed;

beforeAll(() => {
  const placeholder = join(folder, 'placeholder');
  mkdirSync(join(placeholder, 'resources'), { recursive: true });
  writeFileSync(join(placeholder, 'electron'), `${FUSES}10110001`);
  const words = ['--linux', 'dir', '--x64', `-c.electronDist=${placeholder}`, `-c.directories.output=${folder}`];
  execFileSync(process.execPath, ['node_modules/electron-builder/cli.js', ...words], { encoding: 'utf8' });

  // Only Electron reads the archive, so a folder takes its place. It lacks what threads must find beside it.
  packed = asar.listPackage(archive);
  asar.extractAll(archive, join(folder, 'extracted'));
  rmSync(archive);
  renameSync(join(folder, 'extracted'), archive);
  for (const file of globSync('dist/{node/*-worker.js,node/cli.js,**/*.wasm}', { cwd: archive }))
    rmSync(join(archive, file));
});
afterEach(() => vi.unstubAllEnvs());

test('the fuses are set', () => {
  expect(readFileSync(join(resources, '../scatterline-desktop'), 'latin1')).toBe(`${FUSES}00001100`);
});

test('it holds the build and the licences, and nothing else', () => {
  const wanted = /^\/(package\.json|dist(\/(kernels|node|renderer).*)?|resources(\/(examples|icons).*)?)$/;
  expect(packed.filter((file) => !wanted.test(file))).toEqual([]);
  for (const file of ['LICENSE.txt', 'THIRD-PARTY.txt', 'app.asar.unpacked/dist/node/license.occt.txt'])
    expect(readFileSync(join(resources, file), 'utf8')).toMatch(/copyright/i);
});

test('the window and the installers share one identifier', () => {
  expect(readFileSync('electron-builder.yml', 'utf8')).toContain(`appId: ${manifest.desktopName.slice(0, -8)}\n`);
});

test('it shows its page and solves an example, with its own workers and WebAssembly', async () => {
  const host = await startMain({ main });
  expect(existsSync(host.window.options.icon)).toBe(true);
  expect((await host.protocol.handle.mock.lastCall[1]({ url: 'scatterline://app/' })).status).toBe(200);
  await host.calls.openExample(EXAMPLE.id);
  await host.calls.solve();
  expect(lastResult(host)).toMatchObject({ trusted: true });
  const stl = join(folder, 'model.stl');
  await host.calls.exportStl(stl);
  expect(readFileSync(stl).length).toBeGreaterThan(600);
});

test('it reads a STEP file', async () => {
  const { calls } = await startMain({ main });
  const [name] = globSync('node_modules/occt-import-js/test/testfiles/cube-10x10mm/*.stp');
  expect(JSON.stringify(await calls.previewImport([{ name }], {}))).toContain('polyhedron');
});

test('it solves on Slurm with the Node of the nodes, but not from an AppImage', async ({ skip }) => {
  const { env, ask, stop } = await (needProgram('sbatch', skip) && startSlurm());
  onTestFinished(stop);
  const { execPath } = process;
  onTestFinished(() => void (process.execPath = execPath));
  process.execPath = join(resources, '../scatterline-desktop');
  vi.stubEnv('SLURM_CONF', env.SLURM_CONF);
  vi.stubEnv('PATH', userEnvironment().PATH);
  // Defaults from a user's shell that would hide the tasks.
  vi.stubEnv('SQUEUE_PARTITION', 'other');
  const host = await startMain({ main, words: [projectFile(plateLine(30))] });
  const refusal = () => host.calls.solve('slurm').catch(({ diagnostics }) => diagnostics[0].message);

  vi.stubEnv('APPIMAGE', 'scatterline.AppImage');
  expect(await refusal()).toMatch(/cannot see into an AppImage/);
  vi.stubEnv('APPIMAGE', undefined);
  vi.stubEnv('SBATCH_CLUSTERS', 'one,other');
  expect(await refusal()).toMatch(/one cluster only/);
  vi.stubEnv('SBATCH_CLUSTERS', undefined);
  await host.calls.solve('slurm');
  expect(lastResult(host)).toMatchObject({ trusted: true });
  expect(ask('squeue', '--noheader', '--array', '--states=all').split('\n')).toHaveLength(1);
});
