import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { guide, plateLine, projectFile, sweep } from '../support/projects.js';
import { scatterline } from '../support/run.js';

const line = plateLine(30, { parameters: { top: 5 }, sweep: sweep(1, 'top', 5) });

test('solve writes Touchstone beside the project, and reuses a stored result only for the same problem', () => {
  const path = projectFile(line);
  const first = scatterline('solve', path, '--json', '--threads', '1', '--solver', 'fdtd');
  expect(first).toMatchObject({
    status: 0,
    json: { solver: 'fdtd', trusted: true, reused: false, warnings: [], threads: 1 },
  });
  expect(first.json.steppingSeconds).toBeLessThan(first.json.seconds);
  const text = readFileSync(path.replace('.sline', '.s2p'), 'ascii');
  expect(text).toMatch(/^# GHz S RI R 50$/m);

  expect(scatterline('solve', path, '--json', '--solver', 'fdtd').json.reused).toBe(true);
  expect(readFileSync(first.json.file, 'ascii')).toBe(text);
  expect(scatterline('solve', path, '--json', '--solver', 'fdtd', '--set', 'top=4', '--format', 'db').json.reused).toBe(
    false,
  );
  expect(readFileSync(first.json.file, 'ascii')).toMatch(/S DB R 50\n(.*\n){4}4 /);
});

test('a run that is cut short is written and marked, and exits with 1', () => {
  const path = projectFile({ ...line, solver: { method: 'fdtd', maxSteps: 100 } });
  const { status, json, stderr } = scatterline('solve', path, '--json', '--no-store');
  expect([status, json.trusted, json.steps]).toEqual([1, false, 200]);
  expect(stderr).toMatch(/error: Not converged.*maxSteps/);
  expect(readFileSync(json.file, 'ascii')).toMatch(/^! THIS RESULT CANNOT BE TRUSTED/);
  expect(existsSync(path.replace('.sline', '.results'))).toBe(false);
});

test('mesh prints its lines in metres', () => {
  const { lines, cells } = scatterline('mesh', projectFile(line), '--json').json;
  expect([lines.x[0], lines.x.at(-1)]).toEqual([0, 0.03]);
  expect(cells).toBe((lines.x.length - 1) * (lines.y.length - 1) * (lines.z.length - 1));
});

test.each([
  [(path) => [`${path}x`], /no such file/],
  [(path) => [path, '--set', 'tpo=1'], /Did you mean "top"|Use one of "top"/],
  [(path) => [path, '--accuracy', 'hihg'], /Did you mean "high"/],
  [(path) => [path, '--threads', '0'], /whole number/],
  [(path) => [path, '--out', `${path}.s3p`], /Use \.s2p/],
  [(path) => [path, '--out', path], /wrong ending/],
  [(path) => [path, '--out', `${path}/a/b.s2p`], /Cannot write/],
])('bad input exits with 2 and says why (%#)', (words, message) => {
  expect(scatterline('solve', ...words(projectFile(line)))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test('a newer file is refused and left as it is', () => {
  const path = projectFile({ ...line, version: 99 });
  const before = readFileSync(path);
  expect(scatterline('solve', path, '--json')).toMatchObject({
    status: 2,
    json: { errors: [{ message: expect.stringMatching(/Update Scatterline/) }] },
  });
  expect(readFileSync(path)).toEqual(before);
});

test('a result that cannot be stored is still written, with a warning', () => {
  const path = projectFile(line);
  writeFileSync(path.replace('.sline', '.results'), 'in the way');
  expect(scatterline('solve', path, '--json')).toMatchObject({
    status: 0,
    json: { warnings: [expect.stringMatching(/not stored/)] },
  });
});

test('the built engine works as a library on the Node that started npm', () => {
  const script = `import { parseProject, resolveProject, solve } from 'scatterline'; import { readFileSync } from 'node:fs';
    console.log((await solve(resolveProject(parseProject(readFileSync(process.argv[1]))))).trusted);`;
  const node = process.env.npm_node_execpath ?? process.execPath;
  const run = spawnSync(node, ['--input-type=module', '-e', script, projectFile(line)], { encoding: 'utf8' });
  expect(run).toMatchObject({ stdout: 'true\n', stderr: '' });
});

test('modes and resonances print SI values', () => {
  const { ports } = scatterline('modes', projectFile(guide(10)), '--frequency', '10', '--json').json;
  expect(ports).toMatchObject(
    [1, 2].map((n) => ({ name: `${n}`, modes: [{ alpha: 0, beta: expect.closeTo(158.3, 0), impedance: null }] })),
  );
  expect(scatterline('modes', projectFile(guide(10)), '--frequency', '5000MHz').stdout).toMatch(
    /^At 5 GHz:\n.*\n1 +1 +88\.\d+ +0 /,
  );
  const { resonances } = scatterline(
    'resonances',
    projectFile(guide(30)),
    '--count',
    '1',
    '--accuracy',
    'draft',
    '--json',
  ).json;
  expect(resonances).toMatchObject([{ frequency: expect.closeTo(8.244e9, -7), q: null }]);
});
