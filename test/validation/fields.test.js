// Fields and far fields against closed forms and the balance of power.
import { describe, expect, test } from 'vitest';
import { levelAt, directionAt } from '../../engine/fields/pattern.ts';
import { entry, patternOf, portModes, resonances, samplerOf, solve, solveVolume } from '../../engine/index.ts';
import { summarizePattern, surfaceOf } from '../../engine/index.ts';
import { EPS0, ETA0, LIGHT_SPEED, waveNumber } from '../../engine/model/constants.ts';
import {
  box,
  codes,
  dielectric,
  guide,
  lumped,
  plateLine,
  problemOf,
  sweep,
  walls,
  wave,
} from '../support/projects.js';

const METHODS = ['fdtd', 'frequency'];
const [A, B] = [0.02286, 0.01016];

/** Each point of a surface, with the size of each component there. */
function pointsOf({ origin, points, vectors }) {
  expect(points.length).toBeGreaterThan(0);
  return Array.from({ length: points.length / 3 }, (_, n) => ({
    at: origin.map((from, axis) => from + points[3 * n + axis]),
    sizes: [0, 2, 4].map((part) => Math.hypot(vectors[6 * n + part], vectors[6 * n + part + 1])),
    vector: [...vectors.subarray(6 * n, 6 * n + 6)],
  }));
}
function heatOf(sampler) {
  let watts = 0;
  for (let node = 0; node < sampler.grid.nodes; node++) watts += sampler.heat(node);
  return watts;
}
const near = (value, wanted, part, scale = wanted) => expect(Math.abs(value - wanted) / scale).toBeLessThan(part);

/** The peak Ey, Hx and Hz of a watt of TE10. */
function te10(frequency) {
  const k = waveNumber(frequency);
  const beta = Math.sqrt(k ** 2 - (Math.PI / A) ** 2);
  const e = Math.sqrt((4 * ETA0 * k) / beta / A / B);
  return { beta, e, hx: (e * beta) / k / ETA0, hz: (e * Math.PI) / A / k / ETA0 };
}

describe.each(METHODS)('%s', (method) => {
  test.each([undefined, { x: 'magnetic', y: 'electric' }])('a watt of TE10, with the symmetry %o', async (symmetry) => {
    const parts = guide(30);
    const problem = problemOf({ ...parts, domain: { ...parts.domain, symmetry } }, { method });
    const { volumes } = await solve(problem, { volumes: 'usual' });
    expect(volumes.map(({ frequency }) => frequency)).toEqual([9.25e9, 10.3e9, 11.35e9]);
    for (const volume of volumes) {
      const { beta, e, hx, hz } = te10(volume.frequency);
      const on = (quantity, row) => pointsOf(surfaceOf(samplerOf(volume, row), problem, { quantity, axis: 1 }));
      for (const { at, vector } of on('e', 0)) {
        const size = e * Math.sin((Math.PI * at[0]) / A);
        near(Math.hypot(vector[2], vector[3]), size, 0.01, e);
        near(
          Math.hypot(vector[2] - size * Math.cos(beta * at[2]), vector[3] + size * Math.sin(beta * at[2])),
          0,
          0.02,
          e,
        );
      }
      for (const { at, sizes } of on('h', 0)) near(sizes[0], hx * Math.sin((Math.PI * at[0]) / A), 0.01, hx);
      near(Math.min(...on('power', 1).map(({ vector }) => vector[4])), -2 / A / B, 0.015, 2 / A / B);
      const currents = pointsOf(surfaceOf(samplerOf(volume), problem, { quantity: 'current' }));
      near(Math.max(...currents.filter(({ at }) => at[0] === 0).map(({ sizes }) => sizes[1])), hz, 0.02);
      expect(
        currents.filter(({ at }) => at[0] > 1e-6 && at[0] < A - 1e-6 && at[1] > 1e-6 && at[1] < B - 1e-6).length,
      ).toBe(0);
    }
  });

  test('the heat in a board, in metal, in a film and in a resistor is what S lacks', async () => {
    const line = plateLine(20, {
      materials: {
        board: dielectric(2, { lossTangent: 0.03 }),
        steel: { type: 'metal', conductivity: 2e4 },
        film: { type: 'resistive', ohmsPerSquare: 5000 },
      },
      shapes: [box('board', [5, 0, 0], [15, 8, 1]), box('film', [3, 0, 0], [3, 8, 1])],
      elements: [
        { name: 'r', type: 'series', min: [17, 0, 0], max: [17, 7, 1], axis: 'z', resistance: 900, inductance: 1e-8 },
      ],
      sweep: sweep(4, 6, 3),
    });
    line.domain.boundaries.zMax = 'steel';
    const { network, volumes } = await solve(problemOf(line, { method }), { volumes: [5e9] });
    const lacking = 1 - Math.hypot(...entry(network, 1, 0, 0), ...entry(network, 1, 1, 0)) ** 2;
    near(volumes[0].accepted[0], lacking, 1e-3);
    near(heatOf(samplerOf(volumes[0])), lacking, 0.01);
  });

  const dipole = (more = {}) => ({
    materials: { poor: { type: 'metal', conductivity: 3e4 } },
    domain: { min: [-25, -25, -48], max: [25, 25, 48], boundaries: walls('open') },
    shapes: [1, -1].map((side) => ({
      name: `arm ${side}`,
      type: 'wire',
      material: more.material ?? 'pec',
      radius: 0.05,
      points: [
        [0, 0, side],
        [0, 0, 24 * side],
      ],
    })),
    ports: [lumped([0, 0, -1], [0, 0, 1], { impedance: 73 })],
    sweep: sweep(2.5, 3.5, 11),
    mesh: { accuracy: method === 'fdtd' ? 'normal' : 'draft' },
  });

  test('a half-wave dipole has 2.15 dBi, and radiates what it does not lose', async () => {
    const parts = dipole({ material: 'poor' });
    const problem = problemOf(
      { ...parts, domain: { ...parts.domain, symmetry: { x: 'magnetic', y: 'magnetic' } } },
      { method },
    );
    const pattern = patternOf(samplerOf(await solveVolume(problem, 3e9)), problem);
    const found = summarizePattern(pattern);
    near(found.directivity, 2.15, 0.1, 1);
    expect(found).toMatchObject({ theta: 90, polarisation: 'linear' });
    expect(found.lost).toBeGreaterThan(0.1);
    near(found.radiated + found.lost, found.accepted, 0.02);
    for (const theta of [30, 60, 135]) {
      const angle = (theta * Math.PI) / 180;
      const shape = (Math.cos((Math.PI / 2) * Math.cos(angle)) / Math.sin(angle)) ** 2;
      near(levelAt(pattern, directionAt(pattern, theta, 42), 'directivity', 'theta'), 1.641 * shape, 0.03, 1);
    }
    expect(codes(pattern)).toEqual([]);
  });
});

test.each(['zMin', 'xMax'])('a monopole on the ground plane %s has 5.16 dBi, and nothing behind it', async (face) => {
  const turn = ([x, y, z]) => (face === 'zMin' ? [x, y, z] : [-z, x, y]);
  const problem = problemOf({
    domain: {
      ...(face === 'zMin' ? { min: [-25, -25, 0], max: [25, 25, 48] } : { min: [-48, -25, -25], max: [0, 25, 25] }),
      boundaries: walls('open', { [face]: 'pec' }),
    },
    shapes: [{ name: 'rod', type: 'wire', material: 'pec', radius: 0.05, points: [turn([0, 0, 1]), turn([0, 0, 24])] }],
    ports: [lumped([0, 0, 0], turn([0, 0, 1]), { direction: face === 'zMin' ? '+z' : '-x' })],
    sweep: sweep(2.5, 3.5, 11),
    solver: { method: 'fdtd' },
  });
  const pattern = patternOf(samplerOf(await solveVolume(problem, 3e9)), problem);
  near(summarizePattern(pattern).directivity, 5.16, 0.1, 1);
  near(pattern.radiated, pattern.accepted, 0.02);
  expect(levelAt(pattern, directionAt(pattern, 120, 30), 'gain')).toBe(0);
});

test('crossed dipoles a quarter period apart are right-handed on one side and left-handed on the other', async () => {
  const arm = (name, points) => ({ name, type: 'wire', material: 'pec', radius: 0.05, points });
  const problem = problemOf({
    domain: { min: [-40, -40, -25], max: [40, 40, 25], boundaries: walls('open') },
    shapes: [1, -1].flatMap((s) => [
      arm(`x ${s}`, [
        [s, 0, -1],
        [24 * s, 0, -1],
      ]),
      arm(`y ${s}`, [
        [0, s, 1],
        [0, 24 * s, 1],
      ]),
    ]),
    ports: [lumped([-1, 0, -1], [1, 0, -1], { direction: '+x' }), lumped([0, -1, 1], [0, 1, 1], { direction: '+y' })],
    sweep: sweep(2.5, 3.5, 11),
    solver: { method: 'fdtd' },
  });
  const volume = await solveVolume(problem, 3e9);
  // y lags x, so the field turns from x to y: clockwise for one who looks along +z.
  const [x, y] = volume.voltages;
  const both = x.map((value, at) => (value + (at % 2 ? -y[at - 1] : y[at + 1])) / Math.SQRT2);
  const pattern = patternOf(samplerOf({ ...volume, voltages: [both] }), problem);
  const handedness = (theta) =>
    ['right', 'left']
      .map((part) => levelAt(pattern, directionAt(pattern, theta, 0), 'gain', part))
      .reduce((a, b) => a / b);
  // The dipoles are 2 mm apart along the way, which adds to the quarter period.
  const purity = 1 / Math.tan(waveNumber(3e9) * 0.001) ** 2;
  near(handedness(0), purity, 0.1);
  near(1 / handedness(180), purity, 0.1);
});

test('the field in a sharp resonator is the same from both solvers, although it still rings', async () => {
  const iris = (z) => [box('pec', [0, 0, z], [8.5, 10.16, z]), box('pec', [14.36, 0, z], [22.86, 10.16, z])];
  const parts = guide(58, { shapes: [...iris(20), ...iris(38)], sweep: sweep(9, 11, 401) });
  const exact = problemOf(parts, { method: 'frequency' });
  const { network } = await solve(exact);
  const passed = network.frequencies.map((_, n) => Math.hypot(...entry(network, n, 1, 0)));
  const peak = network.frequencies[passed.indexOf(Math.max(...passed))];
  const [plain, kept] = await Promise.all(
    [{}, { volumes: [peak, 9.3e9] }].map((options) => solve(problemOf(parts, { method: 'fdtd' }), options)),
  );
  expect(kept.network.s).toEqual(plain.network.s);
  expect(kept.volumes).toHaveLength(2);
  for (const volume of kept.volumes) {
    const [wanted] = (await solveVolume(exact, volume.frequency)).voltages;
    const size = wanted.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    expect(
      volume.voltages[0].reduce((most, value, at) => Math.max(most, Math.abs(value - wanted[at])), 0) / size,
    ).toBeLessThan(0.01);
    expect(codes(volume)).toEqual([]);
  }
});

test('a port’s TM mode carries a watt inward, with its field along the guide', async () => {
  const problem = problemOf(
    guide(10, { ports: ['zMin', 'zMax'].map((face) => wave(face, { select: [5] })), sweep: sweep(18, 19, 2) }),
  );
  const volumes = [];
  await portModes(problem, { onVolume: (volume) => volumes.push(volume) });
  expect(volumes).toHaveLength(2);
  volumes.forEach((volume, n) => {
    const on = (quantity) => pointsOf(surfaceOf(samplerOf(volume), problem, { quantity }));
    const [k, cutoff] = [waveNumber(19e9), Math.PI * Math.hypot(1 / A, 1 / B)];
    const ez = cutoff * Math.sqrt((8 * ETA0) / (A * B * k * Math.sqrt(k ** 2 - cutoff ** 2)));
    near(Math.max(...on('e').map(({ sizes }) => sizes[2])), ez, 0.02);
    near(Math.max(...on('h').map(({ sizes }) => sizes[0])), (ez * k * Math.PI) / B / cutoff ** 2 / ETA0, 0.03);
    expect(on('power').every(({ vector }) => (n ? -1 : 1) * vector[4] > -1)).toBe(true);
  });
});

test('a resonance holds a joule, and loses ω/Q of it each second', async () => {
  const problem = problemOf({
    materials: { copper: { type: 'metal', conductivity: 5.8e7 } },
    domain: { min: [0, 0, 0], max: [22.86, 10.16, 25], boundaries: walls('copper') },
    sweep: sweep(5, 10),
  });
  let sampler;
  const [{ frequency, q }] = (await resonances(problem, 1, { onVolume: (volume) => (sampler = samplerOf(volume)) }))
    .resonances;
  near(frequency, (LIGHT_SPEED / 2) * Math.hypot(1 / A, 1 / 0.025), 1e-3);
  near(
    Math.max(...pointsOf(surfaceOf(sampler, problem, { quantity: 'e', axis: 1 })).map(({ sizes }) => sizes[1])),
    Math.sqrt(8 / (EPS0 * A * B * 0.025)),
    0.015,
  );
  near(heatOf(sampler), (2 * Math.PI * frequency) / q, 0.02);
});

test('a closed structure has no far field, and a frequency outside the sweep no field', async () => {
  const problem = problemOf(guide(10));
  await expect(solveVolume(problem, 13e9)).rejects.toThrow(/no field at 13 GHz.*8.2 GHz to 12.4 GHz/);
  const sampler = samplerOf(await solveVolume(problem, 10e9));
  expect(() => patternOf(sampler, problem)).toThrow(/both walls across x are closed/);
});
