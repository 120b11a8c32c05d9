import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { capacitance, potential } from '../../engine/calculators/capacitance/capacitance.ts';
import { conductorsOf } from '../../engine/calculators/capacitance/conductors.ts';
import { Space } from '../../engine/calculators/capacitance/space.ts';
import { EPS0 } from '../../engine/model/constants.ts';
import { box, cylinder, dielectric, problemOf, walls, wave } from '../support/projects.js';

const SPHERE = 4 * Math.PI * EPS0 * 1e-3;
const ONE = { threads: 1 };
const materials = { ceramic: dielectric(4), ptfe: dielectric(2) };
const ball = (name, material, center, radius) => ({ name, type: 'sphere', material, center, radius });
const inSpace = (...shapes) =>
  problemOf({ materials, shapes, domain: { min: [-5, -5, -5], max: [5, 5, 5], boundaries: walls('open') } });
const cube = inSpace(box('pec', [0, 0, 0], [1, 1, 1], 'cube'));

function expectWithinErrors({ value, error }, exact) {
  expect(Math.abs(value - exact)).toBeLessThan(3 * error);
}

async function expectCapacitance(problem, exact, tolerance = 2) {
  const { matrix } = await capacitance({ tolerance }, problem, ONE);
  expectWithinErrors(matrix[0][0], exact);
  expect(matrix[0][0].error).toBeLessThan((tolerance / 100) * matrix[0][0].value);
}

describe('closed forms', () => {
  test('the unit cube', () => expectCapacitance(cube, 0.66068 * SPHERE, 0.5));

  test('a square sheet', () => expectCapacitance(inSpace(box('pec', [0, 0, 0], [1, 1, 0])), 0.366789 * SPHERE));

  test('a ball in a dielectric shell', async () => {
    const coated = inSpace(ball('shell', 'ceramic', [0, 0, 0], 2), ball('ball', 'pec', [0, 0, 0], 1));
    await expectCapacitance(coated, SPHERE / (1 / 8 + 1 / 2), 5);
    expectWithinErrors((await potential({ at: '0, 2, 0' }, coated, ONE)).potentials[0], 1 / 2 / (1 / 8 + 1 / 2));
  });

  test('two balls, by the series of their images', async () => {
    const pair = inSpace(ball('left', 'pec', [-1.5, 0, 0], 1), ball('right', 'pec', [1.5, 0, 0], 1));
    const { conductors, matrix, toGround } = await capacitance({ tolerance: 1.5 }, pair, ONE);
    const u = Math.acosh(1.5);
    const series = (first) =>
      [0, 2, 4, 6, 8, 10, 12].reduce((sum, n) => sum + Math.sinh(u) / Math.sinh((first + n) * u), 0);
    expect(conductors).toEqual(['left', 'right']);
    expectWithinErrors(matrix[1][1], SPHERE * series(1));
    expectWithinErrors(matrix[0][1], -SPHERE * series(2));
    expectWithinErrors(toGround[0], SPHERE * (series(1) - series(2)));
    expect(matrix[1][0]).toEqual(matrix[0][1]);
  });

  test('plates around two layers, with no ground but one of them', () => {
    const shapes = [
      box('ceramic', [0, 0, 0], [4, 4, 0.6]),
      box('pec', [0, 0, -1], [4, 4, 0]),
      box('pec', [0, 0, 1], [4, 4, 1]),
    ];
    const domain = { min: [0, 0, -1], max: [4, 4, 2], boundaries: walls('pmc', { zMax: 'open' }) };
    return expectCapacitance(problemOf({ materials, shapes, domain }), (EPS0 * 16e-3) / (0.6 / 4 + 0.4));
  });

  test('a coaxial line of two fillings, carved from metal between wave ports', () => {
    const shapes = [
      cylinder('ceramic', [0, 0, 0], [0, 0, 2], 2),
      cylinder('ptfe', [0, 0, 2], [0, 0, 5], 2),
      cylinder('pec', [0, 0, 0], [0, 0, 5], 0.7),
    ];
    const [domain, ports] = [{ min: [-3, -3, 0], max: [3, 3, 5] }, [wave('zMin'), wave('zMax')]];
    const exact = (2 * Math.PI * EPS0 * 1e-3 * (4 * 2 + 2 * 3)) / Math.log(2 / 0.7);
    return expectCapacitance(problemOf({ materials, shapes, domain, ports, background: 'pec' }), exact);
  });

  test.each([
    ['0.25, 0.75, 0.5', 43.2],
    ['0.5, 0.5, 0.5', 25],
    ['0.75, 0.25, 0.5', 6.797],
  ])("the exact column of Sadiku's Table 8.2 at %s", async (at, volts) => {
    const domain = { min: [0, 0, 0], max: [1, 1, 1], boundaries: { yMax: 'pmc', zMin: 'pmc', zMax: 'pmc' } };
    const trough = problemOf({ domain, shapes: [box('pec', [1e-4, 1, 0], [1 - 1e-4, 1, 1], 'lid')] });
    expectWithinErrors((await potential({ at, tolerance: 0.35 }, trough, ONE)).potentials[0], volts / 100);
  });
});

test("a trough half full of dielectric has the potential of Sadiku's Table 8.4", async () => {
  const domain = { min: [0, 0, 0], max: [3, 2, 1], boundaries: { yMax: 'pmc', zMin: 'pmc', zMax: 'pmc' } };
  const shapes = [box('oil', [0, 0, 0], [3, 1, 1]), box('pec', [1e-4, 2, 0], [3 - 1e-4, 2, 1], 'lid')];
  const trough = problemOf({ domain, shapes, materials: { oil: dielectric(2.25) } });
  expectWithinErrors((await potential({ at: '1.5, 1, 0.5' }, trough, ONE)).potentials[0], 0.2343);
});

describe('a run', () => {
  test('depends on its seed, and not on the threads', async () => {
    const run = (seed, threads) => capacitance({ tolerance: 50, seed }, cube, { threads });
    const first = await run(7, 1);
    expect(await run(7, 2)).toEqual(first);
    expect((await run(8, 1)).matrix).not.toEqual(first.matrix);
  });

  test('reports wider errors on the way, and fails if the walks run out', async () => {
    const partials = [];
    const onProgress = ({ partial }) => partials.push(partial);
    const { matrix, diagnostics } = await capacitance({ walks: 18_000 }, cube, { ...ONE, onProgress });
    expect(partials[0].matrix[0][0].error / matrix[0][0].error).toBeCloseTo(3, 0);
    expect(diagnostics).toMatchObject([{ code: 'too-few-walks', severity: 'error' }]);
  });

  test('gives a conductor that no walk reaches an error that covers it, and notes what meets an open face', async () => {
    const far = inSpace(ball('a', 'pec', [-3, 0, 0], 1e-5), ball('b', 'pec', [5, 0, 0], 1e-5));
    const { matrix, diagnostics } = await capacitance({ tolerance: 50 }, far, ONE);
    expect(diagnostics).toMatchObject([{ severity: 'note', message: expect.stringMatching(/beyond xMax\.$/) }]);
    expect(matrix[0][1].value).toBe(0);
    expectWithinErrors(matrix[0][1], (-SPHERE * 1e-5 ** 2) / 8);
  });

  test('can be cancelled', async () => {
    const controller = new AbortController();
    const options = { ...ONE, signal: controller.signal, onProgress: () => controller.abort(new Error('Enough')) };
    await expect(capacitance({ tolerance: 0.01 }, cube, options)).rejects.toThrow('Enough');
  });

  test('joins balls into one conductor just where they touch', () => {
    fc.assert(
      fc.property(fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: -20, max: 20 }))), (tenths) => {
        const centre = tenths.map((at) => at / 10);
        const pair = inSpace(ball('a', 'pec', [0, 0, 0], 1), ball('b', 'pec', centre, 1.025));
        expect(conductorsOf(new Space(pair)).names).toEqual(Math.hypot(...centre) < 2.025 ? ['a and b'] : ['a', 'b']);
      }),
      { numRuns: 30 },
    );
  });

  test('says what is impossible', async () => {
    const boxed = (boundaries, more) =>
      problemOf({
        domain: { min: [0, 0, 0], max: [3, 3, 3], boundaries },
        shapes: [box('pec', [1, 1, 0], [2, 2, 1])],
        ...more,
      });
    const crystal = { materials: { sapphire: dielectric([9.4, 9.4, 11.6]) }, background: 'sapphire' };
    await expect(capacitance({})).rejects.toThrow(/Open a project/);
    await expect(capacitance({}, boxed(walls('pec')))).rejects.toThrow(/no conductor apart from the ground/);
    await expect(capacitance({}, boxed(walls('pmc')))).rejects.toThrow(/nothing to hold charge against/);
    await expect(capacitance({}, boxed(walls('open'), crystal))).rejects.toThrow(/"sapphire" is anisotropic/);
    await expect(potential({ at: '0.5, 0.5, 0.5' }, cube)).rejects.toThrow(/in the metal of "cube"/);
  });
});
