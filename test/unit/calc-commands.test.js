import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { box, projectFile, walls } from '../support/projects.js';
import { scatterline } from '../support/run.js';

const folder = process.env.SCATTERLINE_HOME;
const calc = (line, ...more) => scatterline('calc', ...line.split(' '), ...more);

test('calc cutoffs solves typed corners, and draws each mode', () => {
  const out = join(folder, 'modes.svg');
  const { json } = calc('cutoffs points --points 0,0;1in,0;0,1in --modes 2 --json --out', out);
  // Half of a square has those modes of the square that are even about its diagonal.
  [1, Math.SQRT2].forEach((ratio, n) => expect((json.modes[n].cutoff * 0.0508) / 299792458).toBeCloseTo(ratio, 4));
  expect(readFileSync(out, 'utf8').match(/<text/g)).toHaveLength(2);
});

test('calc capacitance takes parameters, and fails where the walks run out', () => {
  const path = projectFile({
    sweep: { start: 1, stop: 2, points: 2 },
    parameters: { side: 1 },
    domain: { min: [-5, -5, -5], max: [5, 5, 5], boundaries: walls('open') },
    shapes: [box('pec', [0, 0, 0], ['side', 'side', 'side'], 'cube')],
  });
  const { status, json } = calc('capacitance --set side=2 --walks 1e4 --threads 1 --json', path);
  expect([status, json.trusted, json.conductors]).toEqual([1, false, ['cube']]);
  const [[{ value, error }]] = json.matrix;
  expect(Math.abs(value - 2 * 0.66068 * 111.265e-15)).toBeLessThan(3 * error);
});

test('calc heating rates a line, and writes its temperatures', () => {
  const out = join(folder, 'line.csv');
  const line = 'heating --length 1m --power 1e5 --loss 0.001 --area 1 --cooling 0.1 --start insulated --end insulated';
  const { stdout, stderr } = calc(`${line} --out`, out);
  // So little is lost that it heats evenly: 10 W at 100 K, from 1 − 10^−0.0001 of the power.
  expect(stdout).toMatch(/Power rating +434[23]0 W for 125 °C/);
  expect(stderr).toMatch(/exceeds its limit/);
  expect(readFileSync(out, 'utf8')).toMatch(/\n1000,255\.2\d*\r\n$/);
});

test.each([
  ['cutoffs double-ridge --width 20 --height 10', /needs --ridge-width, --gap/],
  ['cutoffs rectangular --radius 3', /takes no --radius/],
])('refuses calc %s', (line, message) => {
  const { status, stderr } = calc(line);
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});
