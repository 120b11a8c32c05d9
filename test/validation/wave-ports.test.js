import { describe, expect, test } from 'vitest';
import { entry, resultToTouchstone } from '../../engine/index.ts';
import { abs, div, exp, ONE, scale, sub, ZERO } from '../../engine/linalg/complex.ts';
import { EPS0 } from '../../engine/model/constants.ts';
import {
  cascade,
  difference,
  distance,
  impedanceOf,
  matrixOf,
  powerError,
  propagation,
} from '../support/closed-forms.js';
import { striplineImpedance, te10Impedance, temLine, WR90_CUTOFF, wr90 } from '../support/closed-forms.js';
import {
  box,
  circularGuide,
  codes,
  coplanar,
  cylinder,
  dielectric,
  guide,
  lumped,
  plateLine,
  problemOf,
  solved,
} from '../support/projects.js';
import { striplines, sweep, walls, wave } from '../support/projects.js';
import { SLOW } from '../support/slow.js';

const through = (transmission) =>
  matrixOf([
    [ZERO, transmission],
    [transmission, ZERO],
  ]);
const plainGuide = (length) => (f) => through(exp(scale(propagation(f, ONE, WR90_CUTOFF), -length)));
/** A post of part of the height, which excites modes of every kind. */
const stub = (x = 0, y = 0) => box('pec', [x + 6, y, 11], [x + 9, y + 5, 14]);
const draft = { mesh: { accuracy: 'draft' } };

describe.each([
  ['fdtd', 2e-3],
  ['frequency', 1e-6],
])('%s', (method, lossless) => {
  const solve = (parts) => solved(parts, method);

  test('a plain guide has S21 = exp(−γL), less what is de-embedded', async () => {
    expect(distance((await solve(guide(30))).network, plainGuide(0.03))).toBeLessThan(0.006);
    const moved = await solve(guide(30, { ports: [wave('zMin', { deembed: 12 }), wave('zMax', { deembed: 13 })] }));
    expect(distance(moved.network, plainGuide(0.005))).toBeLessThan(0.002);
    expect(resultToTouchstone(moved, problemOf(guide(30)))).toMatch(/referred to the mode itself[^]*placeholder/);
  });

  test('a dielectric plug matches the line equations and conserves power', async () => {
    const result = await solve(
      guide(30, { materials: { plug: dielectric(2.5) }, shapes: [box('plug', [0, 0, 10], [22.86, 10.16, 18])] }),
    );
    const exact = (f) => cascade([wr90(f, 0.01), wr90(f, 0.008, [2.5, 0]), wr90(f, 0.012)], te10Impedance(f));
    expect(distance(result.network, exact)).toBeLessThan(0.008);
    expect(powerError(result)).toBeLessThan(lossless);
  });

  test('one guide built three ways gives one lossless, reciprocal S', SLOW, async () => {
    const roomy = { min: [-2, -2, 0], max: [24.86, 12.16, 25] };
    const sides = [
      [
        [-2, -2],
        [0, 12.16],
      ],
      [
        [22.86, -2],
        [24.86, 12.16],
      ],
      [
        [-2, -2],
        [24.86, 0],
      ],
      [
        [-2, 10.16],
        [24.86, 12.16],
      ],
    ];
    const ways = [
      { shapes: [stub()] },
      { domain: roomy, shapes: [...sides.map(([min, max]) => box('pec', [...min, 0], [...max, 25])), stub()] },
      { domain: roomy, background: 'pec', shapes: [box('vacuum', [0, 0, 0], [22.86, 10.16, 25]), stub()] },
    ];
    const results = [];
    for (const parts of ways) results.push(await solve(guide(25, { ...parts, ...draft })));
    for (const result of results) {
      expect(difference(result, results[0])).toBeLessThan(0.005);
      expect(powerError(result)).toBeLessThan(lossless);
      expect(result.checks.asymmetry).toBeLessThan(lossless);
    }
  });

  test('a stripline is renormalised to unequal references, from DC', async () => {
    const parts = striplines(
      [[-0.5, 0.5]],
      {},
      { ports: [wave('xMin', { impedance: 50 }), wave('xMax', { impedance: 120 })], sweep: sweep(0, 5) },
    );
    const exact = (f) => cascade([temLine(f, striplineImpedance(0.5), 0.02)], [50, 0], [120, 0]);
    expect(distance((await solve(parts)).network, exact)).toBeLessThan(0.008);
  });

  test('terminals give each conductor a row, and conserve power', async () => {
    const result = await solve(
      striplines(
        [
          [-1.25, -0.25],
          [0.25, 1.25],
        ],
        { modes: 2, terminals: true, impedance: 90 },
      ),
    );
    expect(result.network.ports.map(({ terminal }) => terminal)).toEqual([1, 2, 1, 2]);
    expect(powerError(result)).toBeLessThan(lossless);
  });

  test('a very lossy line has S21 = exp(−γL), phase included', async () => {
    const parts = striplines(
      [[-0.5, 0.5]],
      {},
      { materials: { wet: dielectric(2, { conductivity: 0.2 }) }, background: 'wet', sweep: sweep(4, 6) },
    );
    const exact = (f) => through(exp(scale(propagation(f, [2, -0.2 / (2 * Math.PI * f * EPS0)]), -0.02)));
    expect(distance((await solve(parts)).network, exact)).toBeLessThan(0.005);
  });

  test('a wave port and a lumped port agree on polarity', async () => {
    const parts = plateLine(20, { sweep: sweep(0.5, 4) });
    parts.ports[1] = wave('xMax', { impedance: 50 });
    expect(distance((await solve(parts)).network, (f) => cascade([temLine(f, 50, 0.02)]))).toBeLessThan(0.005);
  });

  test('two ports share a face', SLOW, async () => {
    const half = (face, y) => wave(face, { min: [0, y, 0], max: [22.86, y + 10.16, 0] });
    const { network } = await solve({
      ...guide(15),
      domain: { min: [0, 0, 0], max: [22.86, 22, 15] },
      ports: [half('zMin', 0), half('zMin', 11.84)],
      shapes: [box('pec', [0, 10.16, 0], [22.86, 11.84, 15])],
    });
    const short = (f) => scale(plainGuide(0.03)(f).get(1, 0), -1);
    expect(
      distance(network, (f) =>
        matrixOf([
          [short(f), ZERO],
          [ZERO, short(f)],
        ]),
      ),
    ).toBeLessThan(0.015);
  });

  test('ports inside the domain, backed by metal, see the same guide', async () => {
    const region = { min: [0, 0, 0], max: [22.86, 10.16, 0] };
    const result = await solve({
      ...guide(20),
      domain: { min: [-3, -3, -3], max: [26, 13, 23] },
      shapes: [box('pec', [-1, -1, -1], [23.86, 11.16, 21]), box('vacuum', [0, 0, 0], [22.86, 10.16, 20])],
      ports: [wave('zMin', { ...region, position: 0 }), wave('zMax', { ...region, position: 20 })],
      ...draft,
    });
    expect(distance(result.network, plainGuide(0.02))).toBeLessThan(0.03);
    expect(abs(entry(result.network, 10, 0, 0))).toBeLessThan(0.003);
    expect(powerError(result)).toBeLessThan(lossless);
  });

  test('a microstrip line in open space passes all, with ports that fill the face or part of it', SLOW, async () => {
    const line = {
      materials: { board: dielectric(4.4) },
      domain: { min: [0, -7, 0], max: [6, 7, 6], boundaries: walls('open', { zMin: 'pec' }) },
      shapes: [box('board', [0, -7, 0], [6, 7, 0.5]), box('pec', [0, -0.475, 0.5], [6, 0.475, 0.5])],
      sweep: sweep(1, 8, 8),
      ...draft,
    };
    // A port on part of the face shields its line, which lowers the impedance by about a percent.
    for (const [region, limit] of [
      [{}, 0.005],
      [{ min: [0, -5, 0], max: [0, 5, 4] }, 0.02],
    ]) {
      const result = await solve({ ...line, ports: ['xMin', 'xMax'].map((face) => wave(face, region)) });
      expect(result.diagnostics).toEqual([]);
      expect(distance(result.network, () => through(ONE), true)).toBeLessThan(limit);
    }
  });

  test('one coplanar line swept up to 2, 10 and 18 GHz agrees where the sweeps overlap', async () => {
    const results = [];
    for (const stop of [2, 10, 18]) results.push(await solve({ ...coplanar(sweep(0.5, stop, 2 * stop)), ...draft }));
    for (const result of results) expect(difference(results[0], result)).toBeLessThan(0.01);
  });

  test('a shielded coplanar line is passive and smooth from 2 to 40 GHz', SLOW, async () => {
    const result = await solve(coplanar(sweep(2, 40, 39), 6));
    const turns = result.network.frequencies
      .slice(1)
      .map((_, n) => div(entry(result.network, n + 1, 1, 0), entry(result.network, n, 1, 0)));
    for (const turn of turns) expect(abs(sub(turn, turns[18]))).toBeLessThan(0.1);
    expect(result.checks.powerGain).toBeLessThan(1.002);
    expect(distance(result.network, () => through(ONE), true)).toBeLessThan(0.15);
  });

  test('TM01, picked alone, is wholly reflected by a shorted circular guide', async () => {
    const { network } = await solve(
      circularGuide(10, 12, { ports: [wave('zMin', { select: [3] })], sweep: sweep(12.5, 13.5, 3), ...draft }),
    );
    expect(network.ports).toMatchObject([{ mode: 3 }]);
    expect(abs(entry(network, 1, 0, 0))).toBeCloseTo(1, 2.7);
  });

  test('a second mode that propagates is named, and absorbed as if it had a row', async () => {
    const parts = guide(25, { shapes: [box('pec', [5, 0, 11], [8, 10.16, 14])], sweep: sweep(13.8, 14.4, 4) });
    const result = await solve(parts);
    expect(result.diagnostics.find(({ code }) => code === 'mode-ignored').message).toMatch(
      /Port "1": mode 2 propagates above 13\.1\d* GHz.*Raise "modes" to 2/,
    );
    const both = await solve({ ...parts, ports: [wave('zMin', { modes: 2 }), wave('zMax', { modes: 2 })] });
    expect(powerError(both)).toBeLessThan(lossless);
    expect(
      distance(result.network, (_, n) =>
        matrixOf([0, 2].map((row) => [0, 2].map((column) => entry(both.network, n, row, column)))),
      ),
    ).toBeLessThan(0.01);
  });

  test('a sweep across cutoff warns, and stays right on both sides', async () => {
    const result = await solve(guide(20, { sweep: sweep(5, 9, 9) }));
    expect(result.diagnostics.find(({ code }) => code === 'mode-cut-off').message).toMatch(
      /mode 1 has its cutoff at 6\.5\d* GHz.*Start the sweep higher/,
    );
    expect(distance(result.network, plainGuide(0.02))).toBeLessThan(0.02);
    expect(codes(result)).not.toContain('not-passive');
  });

  test.each([
    [{ shapes: [box('pec', [0, 0, 0], [22.86, 10.16, 2])] }, /Port "1" lies on solid metal/],
    [{ ports: [wave('zMin', { impedance: 50 })] }, /Port "1" is a hollow/],
    [{ ports: [wave('zMin'), wave('zMin', { min: [0, 0, 0], max: [9, 9, 0] })] }, /Port "2" overlaps port "1"/],
    [{ ports: [wave('zMin', { position: 4 })] }, /Port "1" lies inside the domain without metal behind/],
    [
      striplines(
        [
          [-2, -1],
          [1, 2],
        ],
        { terminals: true },
      ),
      /Port "1" has 2 signal conductors/,
    ],
  ])('a faulty port is refused (%#)', (parts, message) => expect(solve(guide(10, parts))).rejects.toThrow(message));

  test("de-embedding a lumped port's own inductance removes most of the effect of its width", async () => {
    const reactance = async (width, deembed) => {
      const shapes = [box('pec', [4, 4, 2], [7, 6, 2]), box('pec', [7, 4, 0], [7, 6, 2])];
      const ports = [lumped([4, 5 - width / 2, 0], [4, 5 + width / 2, 2], { deembed })];
      return impedanceOf(await solve({ shapes, ports, sweep: sweep(1, 4, 2), ...draft }))[1];
    };
    const raw = (await reactance(0.4, false)) - (await reactance(0.8, false));
    expect(Math.abs((await reactance(0.4, true)) - (await reactance(0.8, true)))).toBeLessThan(0.3 * raw);
    expect((await reactance(0.8, false)) - (await reactance(0.8, 1e-9))).toBeCloseTo(2 * Math.PI, 2);
  });
});

test('both solvers give one S on one mesh', async () => {
  const parts = guide(25, { shapes: [stub()], ...draft });
  expect(difference(await solved(parts, 'fdtd'), await solved(parts, 'frequency'))).toBeLessThan(0.003);
});

test('they also do where curved metal cuts slivers from cells of very different sizes', async () => {
  const parts = {
    domain: { min: [0, 0, 0], max: [12, 5.5, 14] },
    shapes: [
      cylinder('pec', [4.65, 3.79, 7.74], [5.88, 4.76, 9.6], 0.8),
      box('pec', [4.36, 4.23, 4.77], [6.18, 5.5, 7.25]),
    ],
    ports: [wave('zMin')],
    sweep: sweep(15, 20, 21),
    ...draft,
  };
  expect(difference(await solved(parts, 'fdtd'), await solved(parts, 'frequency'))).toBeLessThan(0.005);
});
