// What the plots show, on networks with closed forms.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeCsv } from '../../engine/formats/csv.ts';
import { adjustNetwork, entry, renormalise } from '../../engine/index.ts';
import { add, div, mul, polar, sub } from '../../engine/linalg/complex.ts';
import { Matrix } from '../../engine/linalg/matrix.ts';
import { LIGHT_SPEED } from '../../engine/model/constants.ts';
import { networkOf } from '../../engine/network/network.ts';
import { pointAt, readAt, thinned } from '../../renderer/plots/curve.ts';
import { figureOf } from '../../renderer/plots/figure.ts';
import { band, breach, extreme } from '../../renderer/plots/search.ts';
import { dielectric, evenLines, guide, solved, striplines, sweep, wave } from '../support/projects.js';

const made = (size, value, frequencies = evenLines(0, 20e9, 400)) =>
  networkOf(
    frequencies,
    Array.from({ length: size }, (_, n) => ({ name: String(n + 1), reference: 50 })),
    (n) => Matrix.from(size, size, (row, column) => value(frequencies[n], row, column)),
  );
const figure = (network, type, traces, more) => figureOf({ type, traces, ...more }, [{ network }], 'GHz');
const at = (network, type, trace, key, more) => pointAt(figure(network, type, [trace], more).curves[0], key)[1];
const reflection = (ohms, on = 50) => div(sub(ohms, [on, 0]), add(ohms, [on, 0]));
const gap = (one, other) => one.s.reduce((most, value, n) => Math.max(most, Math.abs(value - other.s[n])), 0);

test('a lossy delay of 0.3 ns has its level, phase and group delay', () => {
  const line = made(2, (f, row, column) => (row === column ? [0, 0] : polar(0.5, -2 * Math.PI * f * 0.3e-9)));
  const wanted = {
    decibels: -6.0206,
    magnitude: 0.5,
    phase: 144,
    unwrapped: -1296,
    real: -0.4045,
    imaginary: 0.2939,
    delay: 0.3,
  };
  for (const [type, value] of Object.entries(wanted)) expect(at(line, type, 'S21', 12)).toBeCloseTo(value, 3);
  expect(readAt(figure(line, 'polar', ['s21']).curves[0], 12)).toBe('0.5 ∠ 144°');
});

test('a load of 30 + 40j Ω has its Z, Y, VSWR and place on the Smith chart', () => {
  const load = made(1, () => reflection([30, 40]));
  expect([at(load, 'imaginary', 'Z11', 1), at(load, 'real', 'Y11', 1), at(load, 'vswr', 'S11', 1)]).toEqual(
    [40, 0.012, 3].map((value) => expect.closeTo(value, 9)),
  );
  expect(readAt(figure(renormalise(load, [75]), 'smith').curves[0], 1)).toBe('30.00 + 40.00j Ω');
});

test('two lines of unequal delay turn differential into common mode', () => {
  const pair = made(4, (_, row, column) => (Math.abs(row - column) === 2 ? polar(1, row % 2 ? 0.6 : 0) : [0, 0]));
  expect(at(pair, 'magnitude', 'Sdd21', 1)).toBeCloseTo(Math.cos(0.3), 9);
  expect(at(pair, 'magnitude', 'Scd21', 1)).toBeCloseTo(Math.sin(0.3), 9);
  expect(
    at(pair, 'magnitude', 'Sdd21', 1, {
      pairs: [
        [1, 3],
        [2, 4],
      ],
    }),
  ).toBeCloseTo(0, 9);
  expect(
    figure(pair, 'magnitude', ['Sdd21'], {
      pairs: [
        [1, 2],
        [2, 3],
      ],
    }).faults[0],
  ).toMatch(/pairs of different rows/);
});

test.each([0, 0.2e9])('the TDR of a stepped line swept from %d Hz shows its impedances', (start) => {
  const stepped = made(
    1,
    (f) =>
      reflection(
        [50, 25, 75].reduceRight(
          (beyond, ohms) => {
            const turned = mul(reflection(beyond, ohms), polar(1, -2 * Math.PI * f * 0.2e-9));
            return mul([ohms, 0], div(add([1, 0], turned), sub([1, 0], turned)));
          },
          [50, 0],
        ),
      ),
    evenLines(start, 30e9, 600),
  );
  const read = (type) => [0.1, 0.3, 0.5, 0.7].map((time) => at(stepped, type, 'S11', time));
  read('profile').forEach((ohms, n) => expect(Math.abs(ohms / [50, 25, 75, 50][n] - 1)).toBeLessThan(0.01));
  // An instrument sees the second step through the first: ρ = −1/3 + (8/9)·(1/2).
  read('tdr')
    .slice(0, 3)
    .forEach((ohms, n) => expect(Math.abs(ohms / [50, 25, 62.5][n] - 1)).toBeLessThan(0.01));
});

test('TDR is refused far from DC', () => {
  expect(
    figure(
      made(1, () => [0, 0], evenLines(8e9, 12e9, 100)),
      'tdr',
    ).faults[0],
  ).toMatch(/Start the sweep at 0/);
});

test('searches find a resonator’s peak and its bandwidth, and limits their breach', () => {
  const [curve] = figure(
    made(1, (f) => div([1, 0], [1, (f - 7e9) / 0.5e9])),
    'decibels',
  ).curves;
  expect(curve.keys[extreme(curve, 1)]).toBe(7);
  expect(curve.keys[extreme(curve, 1, [9, 12])]).toBe(9);
  expect(band(curve, extreme(curve, 1), -3.0103)).toEqual([6.5, 7.5].map((edge) => expect.closeTo(edge, 3)));
  expect(() => band(curve, extreme(curve, 1), -40)).toThrow(/does not cross/);
  const limits = [
    { from: 6.8, to: 7.2, min: -1 },
    { from: 7.92, to: 12, max: -10 },
    { from: 15, to: 25, max: -10 },
  ];
  expect(limits.map((limit) => breach(curve, [limit]))).toEqual([undefined, 7.92, null]);
});

test('thinning keeps every extreme', () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer(), { minLength: 200, maxLength: 400 }),
      fc.integer({ min: 1, max: 30 }),
      (y, columns) => {
        const kept = thinned({ x: y.map((_, n) => n), y }, 0, y.length, columns).map((point) => point.y);
        expect(kept.length).toBeLessThanOrEqual(2 * columns + 4);
        expect([Math.min(...kept), Math.max(...kept)]).toEqual([Math.min(...y), Math.max(...y)]);
      },
    ),
    { seed: 8 },
  );
});

test('renormalising and moving planes afterwards equals solving with them', async () => {
  const parts = (port) =>
    striplines([[-0.5, 0.5]], port, {
      materials: { lossy: dielectric(2, { lossTangent: 0.05 }) },
      background: 'lossy',
    });
  const [plain, asked] = await Promise.all(
    [{ impedance: 30 }, { impedance: 75, deembed: 4 }].map((port) => solved(parts(port), 'frequency')),
  );
  expect(gap(adjustNetwork(plain.network, Array(2).fill({ reference: 75, shift: 4e-3 })), asked.network)).toBeLessThan(
    1e-3,
  );
  expect(at(plain.network, 'beta', 'S11', 5)).toBeCloseTo((2 * Math.PI * 5e9 * Math.SQRT2) / LIGHT_SPEED, 0);

  const { network } = await solved(guide(10, { ports: [wave('zMin'), wave('zMax')], sweep: sweep(9, 10, 2) }), 'fdtd');
  expect(entry(adjustNetwork(network, [{ shift: 0.01 }, {}]), 1, 1, 0)).toEqual([
    expect.closeTo(1, 2),
    expect.closeTo(0, 2),
  ]);
  expect(() => renormalise(network, [50])).toThrow(/cannot be renormalised/);
});

test('names stay text in a table', () => {
  expect(writeCsv([['=1+1', 'a,"b"', -2, NaN]], ['x,\n=y'])).toBe('\ufeff# x =y\r\n\'=1+1,"a,""b""",-2,\r\n');
});
