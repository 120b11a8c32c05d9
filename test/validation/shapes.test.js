// Cones, revolved profiles, traces, bond wires, booleans and turned shapes, through the mesher and the solvers.
import { expect, test } from 'vitest';
import { entry, resonances } from '../../engine/index.ts';
import { abs } from '../../engine/linalg/complex.ts';
import { planMesh } from '../../engine/mesh/plan.ts';
import { LIGHT_SPEED, MU0 } from '../../engine/model/constants.ts';
import { difference, impedanceOf } from '../support/closed-forms.js';
import {
  box,
  codes,
  cylinder,
  guide,
  lumped,
  pairs,
  problemOf,
  solved,
  striplines,
  sweep,
  walls,
} from '../support/projects.js';

const turn = (axis, degrees, center = [0, 0, 0]) => ({ type: 'rotate', axis, center, angle: `${degrees}deg` });

async function lowestOf(hollow) {
  const domain = { min: [0, 0, 0], max: [1, 1, 1], follow: true };
  const parts = { background: 'pec', domain, shapes: [{ name: 'cavity', material: 'vacuum', ...hollow }] };
  const found = await resonances(problemOf({ ...parts, sweep: sweep(1, 12), mesh: { accuracy: 'draft' } }), 1);
  return found.resonances[0].frequency;
}

const TM010 = (2.404826 * LIGHT_SPEED) / (2 * Math.PI * 0.01);
const can = { type: 'revolve', axis: 'z', center: [0, 0, 0], points: pairs(0, 0, 10, 0, 10, 12, 0, 12) };

test.each([
  ['a revolved rectangle', can, TM010],
  ['the same, tilted', { ...can, transforms: [turn('x', 35)] }, TM010],
  [
    'a box turned about two axes',
    { type: 'box', min: [0, 0, 0], max: [20, 10, 24], transforms: [turn('x', 25), turn('z', 40)] },
    (LIGHT_SPEED / 2) * Math.hypot(1 / 0.02, 1 / 0.024),
  ],
  [
    'a half cylinder, by intersection',
    { type: 'intersect', shapes: [cylinder('pec', [0, 0, 0], [0, 0, 8], 16), box('pec', [0, -20, -5], [20, 20, 20])] },
    (3.831706 * LIGHT_SPEED) / (2 * Math.PI * 0.016),
  ],
])('%s resonates where it should', async (_, hollow, exact) => {
  expect(Math.abs((await lowestOf(hollow)) / exact - 1)).toBeLessThan(0.01);
});

test('a subtracted iris gives the S of two plates', async () => {
  const plates = [box('pec', [0, 0, 14], [6, 10.16, 16]), box('pec', [16.86, 0, 14], [22.86, 10.16, 16])];
  const parts = [box('pec', [0, 0, 14], [22.86, 10.16, 16]), box('pec', [6, -1, 10], [16.86, 12, 16])];
  const iris = await solved(
    guide(30, { shapes: [{ name: 'iris', type: 'subtract', material: 'pec', shapes: parts }] }),
    'frequency',
  );
  expect(codes(iris)).toContain('one-cell');
  expect(difference(iris, await solved(guide(30, { shapes: plates }), 'frequency'))).toBeLessThan(0.002);
});

test('a tilted plate lets nothing through, and a cone loses nothing', async () => {
  const plate = {
    ...box('pec', [-20, -20, 14], [40, 40, 16]),
    transforms: [turn('x', 30, [11, 5, 15]), turn('y', 20, [11, 5, 15])],
  };
  const mesh = { accuracy: 'draft' };
  const { network } = await solved(guide(30, { shapes: [plate], mesh }), 'fdtd');
  expect(abs(entry(network, 10, 1, 0))).toBeLessThan(1e-4);
  const cone = {
    name: 'cone',
    type: 'cone',
    material: 'pec',
    start: [11, 0, 15],
    end: [11, 6, 15],
    radius: 3,
    endRadius: 0,
  };
  const [inTime, inFrequency] = [
    await solved(guide(30, { shapes: [cone], mesh }), 'fdtd'),
    await solved(guide(30, { shapes: [cone], mesh }), 'frequency'),
  ];
  expect(inTime.checks.powerLoss).toBeLessThan(0.01);
  expect(abs(entry(inTime.network, 10, 0, 0))).toBeGreaterThan(0.2);
  expect(difference(inTime, inFrequency)).toBeLessThan(0.02);
});

test('a trace without a mitre is two strips, and a mitre lowers its reflection', async () => {
  const bend = (...shapes) => {
    const parts = striplines([], {}, { shapes, domain: { min: [0, -5, -1], max: [13, 8, 1] }, sweep: sweep(2, 8, 4) });
    parts.ports[1].face = 'yMax';
    return solved(parts, 'fdtd');
  };
  const points = pairs(0, 0, 8, 0, 8, 8);
  const trace = { name: 'line', type: 'trace', material: 'pec', axis: 'z', points, width: 3, from: 0, to: 0 };
  const [square, mitred] = [await bend({ ...trace, mitre: 0 }), await bend(trace)];
  const strips = await bend(box('pec', [0, -1.5, 0], [9.5, 1.5, 0]), box('pec', [6.5, -1.5, 0], [9.5, 8, 0]));
  expect(difference(square, strips)).toBeLessThan(0.002);
  expect(abs(entry(mitred.network, 3, 0, 0))).toBeLessThan(abs(entry(square.network, 3, 0, 0)));
});

/** Of a closed polygon of round wire, by Neumann's double sum over short pieces. */
function loopInductance(corners, radius) {
  const pieces = corners.flatMap((from, n) => {
    const span = corners[(n + 1) % corners.length].map((at, axis) => at - from[axis]);
    const count = Math.ceil((2 * Math.hypot(...span)) / radius);
    return Array.from({ length: count }, (_, m) => ({
      at: from.map((at, axis) => at + ((m + 0.5) * span[axis]) / count),
      step: span.map((part) => part / count),
    }));
  });
  let sum = 0;
  for (const one of pieces)
    for (const other of pieces)
      sum +=
        one.step.reduce((dot, part, n) => dot + part * other.step[n], 0) /
        Math.hypot(...one.at.map((at, n) => at - other.at[n]), radius);
  return (1e-3 * MU0 * sum) / (4 * Math.PI);
}

test.each([
  [1, 0],
  [0.7, 0.7],
])('a bond wire to (%f, %f) mm over ground has the inductance of its loop', async (x, y) => {
  const [foot, height, radius] = [0.08, 0.25, 0.0125];
  const inductanceWith = async (wire) => {
    const domain = { min: [-2, -2, 0], max: [3, 3, 2.5] };
    const ports = [lumped([0, 0, 0], [0, 0, foot], { deembed: true })];
    const shapes = [{ name: 'wire', material: 'pec', radius, ...wire }];
    const result = await solved({ domain, shapes, ports, sweep: sweep(2, 2, 1) }, 'frequency');
    return impedanceOf(result)[1] / (2 * Math.PI * 2e9);
  };
  const top = [
    [0, 0, foot + height],
    [x / 8, y / 8, foot + height],
  ];
  const exact =
    loopInductance([...top, [x, y, 0], ...top.map((point) => point.with(2, -point[2])).reverse()], radius) / 2;
  const found = await inductanceWith({ type: 'bond', axis: 'z', start: [0, 0, foot], end: [x, y, 0], height });
  // De-embedding takes out the port: half of a straight wire that is as long as it and its image.
  const ratio = (2 * foot) / radius;
  const port = ((1e-3 * MU0) / (2 * Math.PI)) * foot * (Math.asinh(ratio) - Math.hypot(1, 1 / ratio) + 1 / ratio);
  expect(Math.abs(found / (exact - port) - 1)).toBeLessThan(0.03);
});

async function wireInductance(points, port, symmetry) {
  const domain = { min: [-4, -4, 0], max: [4, 4, 8], symmetry };
  const shapes = [{ name: 'wire', type: 'wire', material: 'pec', radius: 0.0125, points }];
  const mesh = { accuracy: 'draft' };
  const { network, diagnostics } = await solved(
    { domain, shapes, ports: [port], mesh, sweep: sweep(1, 1, 1) },
    'frequency',
  );
  expect(diagnostics.filter(({ code }) => code === 'wire-steps')).toHaveLength(1);
  return impedanceOf({ network })[1] / (2 * Math.PI * 1e9);
}

test('a slanted loop through a plane of symmetry is no further from its inductance than the whole one', async () => {
  const corners = pairs(0.05, 3.5, 1, 4, 0, 4.5, -1, 4, -0.05, 3.5).map(([x, z]) => [x, 0, z]);
  const [port, exact] = [lumped(corners[4], corners[0], { direction: '+x' }), loopInductance(corners, 0.0125)];
  const [half, whole] = [await wireInductance(corners, port, { x: 'electric' }), await wireInductance(corners, port)];
  expect(Math.abs(half - exact)).toBeLessThan(Math.abs(whole - exact));
});

test('a slanted wire that is drawn on through the ground is meshed as one that ends there', () => {
  const planTo = (x, z) => {
    const points = pairs(-1, 0.1, -0.5, 0.8, x, z).map(([x, z]) => [x, 0, z]);
    const shapes = [{ name: 'wire', type: 'wire', material: 'pec', radius: 0.0125, points }];
    return planMesh(problemOf({ domain: { min: [-3, -3, 0], max: [3, 3, 3] }, shapes, sweep: sweep(1, 1, 1) }));
  };
  const numbers = ({ problem, lines }) => [problem.shapes[0].points, lines].flat(2);
  expect(numbers(planTo(2.5, -0.8))).toEqual(numbers(planTo(1, 0)).map((at) => expect.closeTo(at, 12)));
});

// NEC-2, a method of moments, puts the first resonance of these 48 mm dipoles at 3.020 and 2.987 GHz, with 72 Ω.
test.each([
  [0.01, 3.02, 'draft'],
  [0.05, 2.987, 'draft'],
  [0.05, 2.987, 'normal'],
])('a dipole of radius %f mm resonates at %f GHz on a %s mesh', async (radius, wanted, accuracy) => {
  const arm = (side) => ({
    name: `arm ${side}`,
    type: 'wire',
    material: 'pec',
    radius,
    points: [
      [0, 0, side],
      [0, 0, 24 * side],
    ],
  });
  const { network } = await solved({
    domain: { min: [-25, -25, -48], max: [25, 25, 48], boundaries: walls('open') },
    shapes: [arm(1), arm(-1)],
    ports: [lumped([0, 0, -1], [0, 0, 1], { impedance: 72 })],
    sweep: sweep(2.5, 3.5, 201),
    mesh: { accuracy },
  });
  const n = network.frequencies.findIndex((_, at) => entry(network, at, 0, 0)[1] > 0);
  expect(Math.abs(network.frequencies[n] / 1e9 / wanted - 1)).toBeLessThan(0.02);
  expect(Math.hypot(...entry(network, n, 0, 0))).toBeLessThan(0.03);
});
