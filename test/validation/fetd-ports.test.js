// S-parameters and fields of the finite elements, against transmission lines and conservation of power.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { farField } from '../../engine/fields/far-field.ts';
import { summarizePattern } from '../../engine/fields/pattern.ts';
import { Sampler } from '../../engine/fields/sampler.ts';
import { solve, solveVolume } from '../../engine/index.ts';
import { div, mul, ONE, sqrt } from '../../engine/linalg/complex.ts';
import { ETA0, LIGHT_SPEED, MU0 } from '../../engine/model/constants.ts';
import {
  cascade,
  distance,
  line,
  powerError,
  series,
  shunt,
  striplineImpedance,
  temLine,
  waveNumber,
} from '../support/closed-forms.js';
import {
  box,
  codes,
  cylinder,
  dielectric,
  guide,
  lumped,
  PLATE_WIDTH,
  plateLine,
  problemOf,
  solved,
  sweep,
  walls,
} from '../support/projects.js';

const run = (parts, options) => solved(parts, 'fetd', { threads: 1, ...options });
const filled = (material, from, to) => box(material, [from, 0, 0], [to, PLATE_WIDTH, 1]);

test.each(['second', 'first'])('a line between unequal ports is exact from DC, at the %s order', async (order) => {
  const result = await run(plateLine(15, { sweep: sweep(0, 5, 6), solver: { order } }, [100, 50]));
  expect(result).toMatchObject({ solver: 'fetd', trusted: true });
  const exact = (f) => cascade([temLine(f || 1, 50, 0.015)], [100, 0], [50, 0]);
  expect(distance(result.network, exact)).toBeLessThan(order === 'first' ? 0.01 : 0.002);
});

test('a model far smaller than a wavelength is a plain joint', async () => {
  const { network } = await run(plateLine(10, { sweep: sweep(1e-6, 1e-5, 3) }, [100, 50]));
  expect(distance(network, (f) => cascade([temLine(f, 50, 0.01)], [100, 0], [50, 0]))).toBeLessThan(1e-3);
});

test('a slab with a loss tangent, and one that conducts, have their lines’ S', async () => {
  const materials = { board: dielectric(4, { lossTangent: 0.02 }), wet: dielectric(2, { conductivity: 0.1 }) };
  const result = await run(
    plateLine(20, { materials, shapes: [filled('board', 0, 12), filled('wet', 12, 20)], sweep: sweep(4, 6, 5) }),
  );
  const section = (f, length, epsR) => temLine(f, 50, length, epsR);
  const exact = (f) =>
    cascade([section(f, 0.012, [4, -0.08]), section(f, 0.008, [2, (-0.1 * ETA0 * LIGHT_SPEED) / (2 * Math.PI * f)])]);
  expect(distance(result.network, exact)).toBeLessThan(0.01);
});

test('walls of poor metal add their surface impedance to the line', async () => {
  const parts = plateLine(30, { materials: { poor: { type: 'metal', conductivity: 2e4 } }, sweep: sweep(1, 5, 5) });
  parts.domain.boundaries = walls('pmc', { zMin: 'poor', zMax: 'poor' });
  const exact = (f) => {
    const [beta, ohms] = [
      (2 * Math.PI * f) / LIGHT_SPEED,
      (2 * Math.sqrt((Math.PI * f * MU0) / 2e4)) / (PLATE_WIDTH / 1000),
    ];
    const [z, y] = [
      [ohms, ohms + 50 * beta],
      [0, beta / 50],
    ];
    return cascade([line(sqrt(div(z, y)), sqrt(mul(z, y)), 0.03)]);
  };
  const result = await run(parts);
  expect(distance(result.network, exact)).toBeLessThan(0.002);
  expect(result.checks.powerLoss).toBeGreaterThan(0.1);
});

test('a resistive sheet and two circuits across a line are shunts', async () => {
  const gap = (x) => ({ min: [x, 0, 0], max: [x, PLATE_WIDTH, 1], axis: 'z' });
  const values = { resistance: 80, inductance: 4e-9, capacitance: 0.6e-12 };
  const result = await run(
    plateLine(15, {
      materials: { film: { type: 'resistive', ohmsPerSquare: 200 * PLATE_WIDTH } },
      shapes: [filled('film', 3, 3)],
      elements: [
        { name: 'row', type: 'series', ...gap(7), ...values },
        { name: 'tank', type: 'parallel', ...gap(12), ...values },
      ],
      sweep: sweep(1, 5, 5),
    }),
  );
  const exact = (f) => {
    const [l, c] = [values.inductance, values.capacitance].map((value) => 2 * Math.PI * f * value);
    const shunts = [[1 / 200, 0], div(ONE, [80, l - 1 / c]), [1 / 80, c - 1 / l]].map(shunt);
    return cascade([3, 4, 5, 3].flatMap((length, n) => [temLine(f, 50, length / 1000), ...shunts.slice(n, n + 1)]));
  };
  expect(distance(result.network, exact)).toBeLessThan(0.003);
});

test('a port’s inductance can be taken out', async () => {
  const parts = plateLine(10, { sweep: sweep(1, 5, 3) });
  parts.ports[0].deembed = 1e-9;
  const exact = (f) => cascade([series([0, -2 * Math.PI * f * 1e-9]), temLine(f, 50, 0.01)]);
  expect(distance((await run(parts)).network, exact)).toBeLessThan(0.002);
});

test('a post anywhere in a line leaves S lossless and reciprocal', () =>
  fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 30, max: 70 }),
      fc.integer({ min: 20, max: 55 }),
      fc.constantFrom('pec', 'glass'),
      async (x, y, material) => {
        const shapes = [cylinder(material, [x / 10, y / 10, 0], [x / 10, y / 10, 1], 1.5)];
        const result = await run(
          plateLine(10, {
            materials: { glass: dielectric(5) },
            shapes,
            sweep: sweep(1, 8, 4),
            mesh: { accuracy: 'draft' },
          }),
        );
        expect(result.diagnostics).toEqual([]);
        expect(powerError(result)).toBeLessThan(2e-3);
        expect(result.checks.asymmetry).toBeLessThan(2e-3);
      },
    ),
    { numRuns: 4 },
  ));

test('the sharp edge of a stripline leaves its capacitance within 1.5%', async () => {
  // A quarter of it, with both ends open.
  const domain = { min: [0, 0, 0], max: [3, 5, 1], boundaries: walls('pmc', { yMax: 'pec', zMin: 'pec' }) };
  const ports = [lumped([0, 0, 0], [0, 0.7, 1], { impedance: 200 })];
  const { network } = await run({
    domain,
    ports,
    shapes: [box('pec', [0, 0, 1], [3, 0.7, 1])],
    sweep: sweep(0.1, 1, 2),
  });
  const susceptance = -Math.tan(Math.atan2(network.s[1], network.s[0]) / 2) / 200;
  const impedance = Math.tan(waveNumber(1e8) * 0.003) / susceptance;
  expect(Math.abs(impedance / (4 * striplineImpedance(0.7)) - 1)).toBeLessThan(0.015);
});

test('a line that runs into an open face does not reflect', async () => {
  const parts = plateLine(10, { sweep: sweep(2, 10, 5) });
  parts.domain.boundaries.xMax = 'open';
  const { network } = await run({ ...parts, ports: parts.ports.slice(0, 1) });
  expect(Math.max(...network.s.map(Math.abs))).toBeLessThan(0.01);
});

test('refinement stops when S has settled', async () => {
  const result = await run(plateLine(30, { sweep: sweep(5, 10, 3), mesh: { accuracy: 'draft', converge: 0.002 } }));
  expect(result.passes.length).toBeGreaterThan(1);
  expect(distance(result.network, (f) => cascade([temLine(f, 50, 0.03)]))).toBeLessThan(0.002);
});

test('the field on a matched line is that of one watt', async () => {
  const [volume] = (await run(plateLine(20, { sweep: sweep(1, 5, 3) }), { volumes: [3e9] })).volumes;
  const [sampler, values] = [new Sampler(volume), new Float32Array(6)];
  const middle = volume.lines.map(({ length }) => length >> 1);
  sampler.sample('e', middle, values);
  expect(Math.hypot(values[4], values[5]) / (Math.sqrt(2 * 50) / 1e-3)).toBeCloseTo(1, 2);
  sampler.sample('power', middle, values);
  expect(values[0] * PLATE_WIDTH * 1e-6).toBeCloseTo(1, 2);
});

test('a short monopole radiates what it accepts, with a directivity of three', async () => {
  // Half of it, beside a magnetic wall.
  const problem = problemOf({
    domain: { min: [-14, 0, 0], max: [14, 14, 18], boundaries: walls('open', { yMin: 'pmc', zMin: 'pec' }) },
    shapes: [box('pec', [-3, 0, 3], [3, 0, 9])],
    ports: [lumped([-3, 0, 0], [3, 0, 3])],
    sweep: sweep(3, 5, 3),
    mesh: { accuracy: 'draft' },
    solver: { method: 'fetd' },
  });
  const [volume] = (await solve(problem, { volumes: [4e9] })).volumes;
  const pattern = farField(new Sampler(volume), problem, volume.accepted[0]);
  expect(pattern.radiated / pattern.accepted).toBeCloseTo(1, 1);
  // The wall keeps the power to half of the sky, which doubles that. A real length adds a little.
  expect(Math.abs(summarizePattern(pattern).directivity - 10 * Math.log10(6))).toBeLessThan(0.3);
});

test.each([
  [guide(10), /Port ".*" is a wave port, which the fetd solver cannot model/],
  [
    plateLine(10, { ports: [lumped([5, 0, 0], [5, 2, 0.5], { name: 'short' })] }),
    /"short" touches no conductor at z = 0.5 mm/,
  ],
  [plateLine(10, { shapes: [filled('pec', 0, 1)] }), /is shorted/],
  [
    plateLine(10, { ports: [lumped([5, 0, 0], [5, 0, 1], { name: 'feed', deembed: true })] }),
    /"feed" asks for the inductance of a bare line/,
  ],
  [
    plateLine(10, { shapes: [box('pec', [0, 0, 0.5], [9, 1, 0.5])], ports: [lumped([5, 0, 0], [5, 2, 0.5])] }),
    /wider than its conductor/,
  ],
])('what cannot be modelled is refused by name: %#', (parts, message) => expect(run(parts)).rejects.toThrow(message));

test('a lossy material that reaches an open face is reported', async () => {
  const parts = plateLine(10, {
    materials: { wet: dielectric(2, { conductivity: 1 }) },
    shapes: [filled('wet', 5, 10)],
    sweep: sweep(1, 2, 2),
  });
  parts.domain.boundaries.xMax = 'open';
  expect(codes(await run({ ...parts, ports: parts.ports.slice(0, 1) }))).toEqual(['loss-reflects']);
});

test('declared symmetry is not used for a field either', async () => {
  const parts = plateLine(10, { sweep: sweep(1, 3, 3) });
  // Halving would refuse this plane, which cuts neither port.
  parts.domain.symmetry = { x: 'magnetic' };
  const { accepted, symmetry } = await solveVolume(problemOf(parts, { method: 'fetd' }), 2e9, { threads: 1 });
  expect(symmetry).toBeUndefined();
  expect(accepted[0]).toBeCloseTo(0, 2);
});
