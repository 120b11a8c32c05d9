// Plane waves and dipole sources on tetrahedra. Most cases are a quarter of the space, which is eight times as quick.
import { describe, expect, test } from 'vitest';
import { directionAt } from '../../engine/fields/pattern.ts';
import { abs, add, div, mul, polar, scale, sub } from '../../engine/linalg/complex.ts';
import { EPS0, ETA0 } from '../../engine/model/constants.ts';
import { modelOf, spaceOf } from '../../engine/solvers/fetd/model.ts';
import { waveNumber } from '../support/closed-forms.js';
import { ball, explicitLimit, lit, openSpace, RADIUS, ringDown, sphereErrors, UNITS } from '../support/fetd.js';
import { mieField } from '../support/mie-field.js';
import { mieCrossSections } from '../support/mie.js';
import { box, codes, dielectric, problemOf, sweep, walls } from '../support/projects.js';
import { SLOW } from '../support/slow.js';

const DRAFT = { accuracy: 'draft' };

test('the reference’s field is across a metal sphere’s surface', () => {
  const normal = [0.48, 0.6, -0.64];
  const field = mieField(
    5,
    RADIUS,
    undefined,
    normal.map((part) => RADIUS * part),
  );
  const across = field.map((part, a) => scale(part, 1 / normal[a]));
  expect(abs(across[0])).toBeGreaterThan(0.1);
  expect(abs(sub(across[0], across[1])) + abs(sub(across[0], across[2]))).toBeLessThan(1e-6);
});

describe('against Mie’s series', () => {
  test.each([
    ['a metal sphere', { top: 200 }],
    ['a sphere of εr 6', { top: 120, epsR: 6 }],
  ])('%s has its cross-sections within 0.5 dB and its field within 1.2%%', async (_, parts) => {
    const { result, decibels, probes } = await sphereErrors({ ...parts, quarter: true });
    expect(result).toMatchObject({ solver: 'fetd', trusted: true, diagnostics: [] });
    expect(decibels).toBeLessThan(0.5);
    expect(Math.max(...probes)).toBeLessThan(0.012);
    expect(Math.max(...result.responses[0].absorbed.map(Math.abs))).toBe(0);
  });

  test(
    'elements of the lowest order see a sphere in free space, from any side and far from the origin',
    SLOW,
    async () => {
      const center = [30, -20, 10];
      const { frequencies, responses } = await lit({
        domain: { min: center.map((at) => at - 0.8), max: center.map((at) => at + 0.8), boundaries: walls('open') },
        materials: { glass: dielectric(2) },
        shapes: [{ ...ball('glass'), center }],
        fields: [],
        sources: [{ name: 'wave', type: 'plane', theta: '50deg', phi: '200deg', polarisation: '30deg' }],
        sweep: sweep(40, 100, 4),
        mesh: DRAFT,
        solver: { order: 'first' },
      });
      frequencies.forEach((at, n) => {
        const ratio = responses[0].monostatic[n] / mieCrossSections(waveNumber(at), RADIUS, 2, Math.PI)[0];
        expect(Math.abs(10 * Math.log10(ratio))).toBeLessThan(0.5);
      });
    },
  );
});

test.each(['scattered', 'total'])('a small lossy sphere has its static field and loss in the %s form', async (form) => {
  const { frequencies, responses } = await lit({
    domain: openSpace(1, true),
    materials: { wet: dielectric(3, { conductivity: 1e-3 }) },
    shapes: [ball('wet')],
    solver: { form },
    probes: [{ name: 'middle', at: [0, 0, 0] }],
    sweep: sweep(5, 20, 2),
    fields: [],
    mesh: DRAFT,
  });
  const [{ absorbed, probes }] = responses;
  const inside = div([4 * 3, 0], [5, -1e-3 / (2 * Math.PI * frequencies[0] * EPS0)]);
  expect(abs(sub(probes[0].e.slice(0, 2), inside)) / abs(inside)).toBeLessThan(0.02);
  const quarter = (Math.PI * RADIUS ** 3) / 3;
  expect(Math.abs(absorbed[0] / (0.5e-3 * abs(inside) ** 2 * quarter) - 1)).toBeLessThan(0.03);
});

test('a dipole source has Hertz’s near field and far field', async () => {
  // On both walls, it has three images in its own place.
  const { responses } = await lit({
    domain: openSpace(0.6, true),
    sources: [{ name: 'feed', type: 'dipole', at: [0, 0, 0], direction: [1, 0, 0] }],
    probes: [{ name: 'beside', at: [0, 0.24, 0.32] }],
    sweep: sweep(150, 250, 3),
  });
  const [[{ probes, farFields }], k, r] = [responses, waveNumber(200e6), 0.4];
  const exact = mul(
    polar((ETA0 * k) / (Math.PI * r), -k * r - Math.PI / 2),
    add([1 - 1 / (k * r) ** 2, 0], [0, -1 / (k * r)]),
  );
  expect(abs(sub(probes[0].e.slice(6, 8), exact)) / abs(exact)).toBeLessThan(0.012);
  const level = Math.hypot(...farFields[0].field.subarray(4 * directionAt(farFields[0], 40, 90)).slice(0, 4)) ** 2;
  expect(Math.abs(level / ((4 * ETA0 * k) ** 2 / (4 * Math.PI)) - 1)).toBeLessThan(0.02);
});

test(
  '20,000 steps at ten times the explicit limit stay stable, with a curved body and a corner of the layers',
  SLOW,
  async () => {
    const domain = { min: [0, 0, 0], max: [0.75, 0.75, 0.1], boundaries: walls('pmc', { xMax: 'open', yMax: 'open' }) };
    const shapes = [
      { name: 'post', type: 'cylinder', material: 'pec', start: [0, 0, 0], end: [0, 0, 0.1], radius: 0.5 },
    ];
    const model = modelOf(spaceOf(problemOf({ units: UNITS, domain, shapes, sweep: sweep(40, 200), mesh: DRAFT })));
    const levels = await ringDown(model, 10 * (await explicitLimit(model)), 20_000);
    levels.slice(1).forEach((level, n) => expect(level).toBeLessThan(levels[n]));
    expect(levels[9]).toBeLessThan(0.01 * levels[0]);
  },
);

test('a run that is cut short is not trusted', async () => {
  const parts = { domain: openSpace(0.75, true), sweep: sweep(20, 50, 2), fields: [], mesh: DRAFT };
  const result = await lit({ ...parts, shapes: [box('pec', [0, 0, -0.3], [0.3, 0.3, 0.3])], solver: { maxSteps: 20 } });
  expect([result.trusted, codes(result)]).toEqual([false, ['not-converged']]);
});

test.each([
  [{ shapes: [box('pec', [0, 0, 0], [0.75, 0.2, 0], 'plate')] }, /"plate" reaches the open face xMax/],
  [
    {
      shapes: [
        {
          name: 'rod',
          type: 'wire',
          material: 'pec',
          points: [
            [0, 0, 0],
            [0.3, 0, 0],
          ],
          radius: 0.01,
        },
      ],
    },
    /"rod" is a wire/,
  ],
  [
    { shapes: [ball('pec')], sources: [{ name: 'feed', type: 'dipole', at: [0.1, 0.1, 0], direction: [1, 0, 0] }] },
    /"feed" lies in metal/,
  ],
  [{ sweep: sweep(1000, 90_000) }, /tetrahedra; the limit is 80,000.*top frequency/],
])('what cannot be lit is refused: %#', (parts, message) =>
  expect(async () => lit({ domain: openSpace(0.75, true), sweep: sweep(20, 50), ...parts })).rejects.toThrow(message),
);
