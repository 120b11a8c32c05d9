import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { directionAt } from '../../engine/fields/pattern.ts';
import { illuminate } from '../../engine/index.ts';
import { abs, add, div, mul, polar, scale, sub } from '../../engine/linalg/complex.ts';
import { EPS0, ETA0 } from '../../engine/model/constants.ts';
import { litOf } from '../../engine/model/resolve-sources.ts';
import { resolveLayout } from '../../engine/model/resolve.ts';
import { waveNumber } from '../support/closed-forms.js';
import { mieCrossSections } from '../support/mie.js';
import { box, codes, dielectric, project, projectFile, sweep, walls, wave } from '../support/projects.js';
import { scatterline } from '../support/run.js';

const decibels = (ratio) => 10 * Math.log10(ratio);
const plane = (more) => ({ name: 'wave', type: 'plane', ...more });
const space = (reach, more) => ({
  min: [-reach, -reach, -reach],
  max: [reach, reach, reach],
  boundaries: walls('open'),
  ...more,
});
const ball = (material, radius = 10, center = [0, 0, 0]) => ({
  name: 'ball',
  type: 'sphere',
  material,
  center,
  radius,
});
const levelAt = (far, theta, phi) =>
  Math.hypot(...far.field.subarray(4 * directionAt(far, theta, phi)).slice(0, 4)) ** 2;
function lit(parts) {
  const { problem, farFields } = litOf(resolveLayout(project({ domain: space(20), sources: [plane()], ...parts })));
  return illuminate(problem, { farFields });
}

// The dielectric's echo has a null at 5.25 GHz. Frequencies within 10% of it, and levels 10 dB under the peak, are left out.
describe.each([
  ['metal', undefined, sweep(2, 10, 17), 8, Infinity],
  ['dielectric', 6, sweep(2, 6, 17), 5, 5.25e9],
])('a %s sphere against Mie’s series', (_, epsR, band, tone, dip) => {
  test('has its cross-sections within 0.5 dB, and absorbs nothing', async () => {
    const { trusted, frequencies, responses } = await lit({
      materials: { glass: dielectric(epsR ?? 1) },
      shapes: [ball(epsR ? 'glass' : 'pec')],
      sweep: band,
      fields: [tone],
    });
    const [{ monostatic, absorbed, farFields }] = responses;
    const exact = (frequency, degrees) =>
      mieCrossSections(waveNumber(frequency), 0.01, epsR, Math.PI * (1 - degrees / 180));
    const pairs = [
      frequencies.flatMap((at, n) => (Math.abs(at / dip - 1) > 0.1 ? [[monostatic[n], exact(at, 0)[0]]] : [])),
      [0, 1].flatMap((cut) =>
        Array.from({ length: 13 }, (_, n) => [levelAt(farFields[0], 15 * n, 90 * cut), exact(tone * 1e9, 15 * n)[cut]]),
      ),
    ];
    for (const list of pairs) {
      const peak = Math.max(...list.map(([, wanted]) => wanted));
      for (const [got, wanted] of list.filter((pair) => pair[1] > peak / 10))
        expect(Math.abs(decibels(got / wanted))).toBeLessThan(0.5);
    }
    expect(trusted).toBe(true);
    absorbed.forEach((watts) => expect(Math.abs(2 * ETA0 * watts)).toBeLessThan(0.01 * Math.PI * 0.01 ** 2));
  });
});

test('a small lossy sphere, lit from aside, has the static field inside and absorbs by it', async () => {
  const { frequencies, responses } = await lit({
    materials: { wet: dielectric(2, { conductivity: 0.03 }) },
    shapes: [ball('wet', 10, [0, 2, 0])],
    sources: [plane({ theta: '60deg', phi: '200deg', polarisation: '90deg' })],

    probes: [{ name: 'middle', at: [0, 2, 0] }],
    sweep: sweep(0.4, 3, 2),
  });
  const [{ absorbed, probes }] = responses;
  const inside = div([3, 0], [4, -0.03 / (2 * Math.PI * frequencies[0] * EPS0)]);
  const along = [-Math.sin((200 * Math.PI) / 180), Math.cos((200 * Math.PI) / 180), 0];
  along.forEach((part, a) =>
    expect(abs(sub(probes[0].e.slice(2 * a, 2 * a + 2), scale(inside, part)))).toBeLessThan(0.03 * abs(inside)),
  );
  expect(absorbed[0] / (0.015 * abs(inside) ** 2 * (4 / 3) * Math.PI * 0.01 ** 3)).toBeCloseTo(1, 1);
});

test('over a ground plane, a half sphere scatters as a whole one does under two waves', async () => {
  const domain = space(20, { min: [-20, -20, 0], boundaries: walls('open', { zMin: 'pec' }) });
  const probes = [{ name: 'above', at: [0, 0, 17] }];
  const parts = { domain, probes, sweep: sweep(4, 6, 3), sources: [plane({ theta: '90deg' })] };
  const { frequencies, responses } = await lit({ ...parts, shapes: [ball('pec')] });
  // At grazing incidence the wave and its image are the same, which doubles the field.
  frequencies.forEach((at, n) =>
    expect(
      Math.abs(
        decibels(responses[0].monostatic[n] / 4 / mieCrossSections(waveNumber(at), 0.01, undefined, Math.PI)[0]),
      ),
    ).toBeLessThan(0.5),
  );
  const bare = await lit({ ...parts, sources: [plane()] });
  const standing = 2 * Math.sin(waveNumber(5e9) * 0.017);
  // Linear interpolation over a cell of 0.29 radians is up to 1% low.
  expect(Math.abs(Math.hypot(...bare.responses[0].probes[0].e.slice(6, 12)) / standing - 1)).toBeLessThan(0.01);
});

test('a dipole source has Hertz’s near field and far field', async () => {
  const { responses } = await lit({
    domain: space(30),
    sources: [{ name: 'feed', type: 'dipole', at: [0, 0, 0], direction: [0, 0, 2] }],
    probes: [{ name: 'beside', at: [20, 0, 0] }],
    sweep: sweep(4, 6, 3),
  });
  const [[{ probes, farFields, monostatic }], k, r] = [responses, waveNumber(5e9), 0.02];
  const exact = mul(
    polar((ETA0 * k) / (4 * Math.PI * r), -k * r - Math.PI / 2),
    add([1 - 1 / (k * r) ** 2, 0], [0, -1 / (k * r)]),
  );
  expect(abs(sub(probes[0].e.slice(10, 12), exact)) / abs(exact)).toBeLessThan(0.03);
  expect(levelAt(farFields[0], 90, 45) / ((ETA0 * k) ** 2 / (4 * Math.PI))).toBeCloseTo(1, 1);
  expect(monostatic).toBeUndefined();
});

test.each([
  [{ sources: [] }, /no sources/],
  [{ shapes: [box('pec', [-20, -5, 0], [5, 5, 0])] }, /reaches the open face xMin/],
  [{ domain: space(20, { boundaries: walls('open', { zMax: 'pec' }) }) }, /"wave" comes from behind a wall/],
  [{ ports: [wave('xMin')] }, /wave port/],
  [{ solver: { method: 'tlm' } }, /Use fdtd or fetd/],
  [{ sweep: sweep(0, 5) }, /hundredth of its top/],
  [{ probes: [{ name: 'far', at: [0, 0, 50] }] }, /Probe "far": it lies outside/],
  [
    { shapes: [ball('pec')], sources: [{ name: 'feed', type: 'dipole', at: [0, 0, 0], direction: [1, 0, 0] }] },
    /"feed" lies in metal/,
  ],
])('what cannot be lit is refused: %#', (parts, message) =>
  expect(async () => lit({ sweep: sweep(2, 4), ...parts })).rejects.toThrow(message),
);

test('the command writes both tables, and marks a run that was cut short', () => {
  const parts = {
    domain: space(20),
    shapes: [ball('pec')],
    sources: [plane({ name: '=wave' })],
    sweep: sweep(2, 4, 3),
  };
  const path = projectFile(parts);
  const [out, pattern] = ['sweep.csv', 'pattern.csv'].map((name) => join(dirname(path), name));
  const { status, json } = scatterline('scatter', path, '--out', out, '--pattern', pattern, '--json');
  const [table, bistatic] = [out, pattern].map((file) =>
    readFileSync(file, 'utf8')
      .split('\r\n')
      .map((line) => line.split(',')),
  );
  expect([status, table[0][1], bistatic[0][3]]).toEqual([
    0,
    "'=wave: monostatic (m²)",
    'Bistatic cross-section (dBsm)',
  ]);
  expect(Number(table[2][1]) / json.responses[0].monostatic[1]).toBeCloseTo(1, 9);
  expect(Number(bistatic[1][3])).toBeCloseTo(decibels(json.responses[0].monostatic[1]), 3);
  expect(scatterline('scatter', projectFile({ ...parts, solver: { maxSteps: 200 } }), '--out', out).status).toBe(1);
  expect(readFileSync(out, 'utf8')).toMatch(/Not converged/);
});

test('a wish to converge, which sources cannot meet, is warned about', async () => {
  const parts = { shapes: [ball('pec')], sweep: sweep(2, 4, 2), mesh: { accuracy: 'draft', converge: 0.01 } };
  expect(codes(await lit(parts))).toContain('not-refined');
});

test('a metal sphere in a magnetic background has the echo of Mie’s series', async () => {
  const { frequencies, responses } = await lit({
    materials: { ferrite: dielectric(1, { muR: 2.25 }) },
    background: 'ferrite',
    shapes: [ball('pec')],
    sweep: sweep(2, 4, 3),
  });
  frequencies.forEach((frequency, n) => {
    const [exact] = mieCrossSections(1.5 * waveNumber(frequency), 0.01, undefined, Math.PI);
    expect(Math.abs(decibels(responses[0].monostatic[n] / exact))).toBeLessThan(0.5);
  });
});
