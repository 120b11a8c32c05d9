// The npm package, installed far from the checkout and run by the machine's own Node.
import { chromium } from '@playwright/test';
import { spawn } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { findChromium } from '../../scripts/chromium.js';
import { scratchFolder } from '../support/projects.js';
import { addressFrom, EXAMPLE, expectNotch, run, solveExampleIn, stop, userEnvironment } from './user.js';

/** Gives the last commit. */
const REPOSITORY = `git+${pathToFileURL(resolve('.'))}`;
const INSTALLS = {
  async 'npm pack, offline'(folder) {
    const file = await run('.', 'npm', 'pack', '--silent', '--pack-destination', folder);
    await run(folder, 'npm', 'install', '--offline', `./${file}`);
  },
  'a git URL': (folder) => run(folder, 'npm', 'install', REPOSITORY),
};

const PROGRAM = `import { Design, type Project, type Study } from 'scatterline';

const filter = await Design.load('filter.sline');
export const trusted: boolean = (await filter.solve()).trusted;
export const project: Project = filter.project;
// @ts-expect-error These types come from zod's, and would be any if those were missing.
project.name = 5;
// @ts-expect-error
export const study: Study = { vary: 5 };
`;

test('the lock file names no registry', () => {
  expect(readFileSync('package-lock.json', 'utf8')).not.toMatch(/"resolved"|\.tgz/);
});

test('the Node outside the checkout is the oldest that the package allows', async () => {
  const [oldest] = /\d+/.exec(JSON.parse(readFileSync('package.json', 'utf8')).engines.node);
  expect(await run('.', 'node', '--version')).toMatch(new RegExp(`^v${oldest}\\.`));
});

test('a global install from git that npm would leave broken is refused with the remedy', async () => {
  const folder = scratchFolder();
  await expect(run(folder, 'npm', 'install', '--global', '--prefix', folder, REPOSITORY)).rejects.toThrow(
    /needs the flag --install-links/,
  );
});

describe.each(Object.keys(INSTALLS))('installed from %s', (source) => {
  const folder = join(scratchFolder(), 'mes modèles à côté');
  const [home, program] = [join(folder, 'node_modules/scatterline'), join(folder, 'node_modules/.bin/scatterline')];
  beforeAll(async () => {
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    await INSTALLS[source](folder);
  });

  test('it brings no other package, but the licences of those within it', () => {
    expect(readdirSync(join(folder, 'node_modules')).filter((name) => name[0] !== '.')).toEqual(['scatterline']);
    const notices = readFileSync(join(home, 'dist/THIRD-PARTY.txt'), 'utf8');
    for (const name of ['@babylonjs/core', '@vue/runtime-core', 'commander', 'occt-import-js', 'ws', 'zod'])
      expect(notices).toContain(`=\n${name} `);
  });

  test('it solves an example and exports it', async () => {
    copyFileSync(join(home, `resources/examples/${EXAMPLE.id}.sline`), join(folder, 'filtre é.sline'));
    await run(folder, program, 'solve', 'filtre é.sline', '--out', 'résultat.s2p');
    const text = readFileSync(join(folder, 'résultat.s2p'), 'utf8');
    expect(text).toMatch(/^# GHz S RI/im);
    const rows = text.match(/^\s*\d.*/gm).map((row) => row.trim().split(/\s+/).map(Number));
    const through = (row) => Math.hypot(row[3], row[4]);
    expectNotch(rows.reduce((lowest, row) => (through(row) < through(lowest) ? row : lowest))[0]);
  });

  test('it serves the window, which solves an example', async () => {
    const server = spawn(program, ['serve', '--no-open'], { cwd: folder, env: userEnvironment() });
    onTestFinished(() => stop(server));
    const address = await addressFrom(server, server.stdout, /http:\S+/);
    const browser = await chromium.launch({
      executablePath: process.env.SCATTERLINE_CHROMIUM ?? findChromium(),
      args: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'],
    });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(address);
    await solveExampleIn(page);
  });

  test.for([
    ['nodenext', 'nodenext'],
    ['esnext', 'bundler'],
  ])('a TypeScript program with the module kind %s compiles against it', async ([module, resolution]) => {
    writeFileSync(join(folder, 'program.ts'), PROGRAM);
    const flags = `--noEmit --strict --target es2022 --module ${module} --moduleResolution ${resolution}`.split(' ');
    expect(await run(folder, 'node', resolve('node_modules/typescript/bin/tsc'), ...flags, 'program.ts')).toBe('');
  });
});
