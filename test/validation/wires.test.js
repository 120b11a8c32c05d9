// The wire solver against closed forms and its own invariances.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { entry, patternOf, samplerOf, summarizeMesh, summarizePattern } from '../../engine/index.ts';
import { abs, scale, sub } from '../../engine/linalg/complex.ts';
import { ETA0, MU0 } from '../../engine/model/constants.ts';
import { splittable } from '../../engine/solvers/columns.ts';
import { steadied } from '../../engine/solvers/steady.ts';
import { impedanceOf, relativeError, waveNumber } from '../support/closed-forms.js';
import { box, codes, lumped, problemOf, solved, sweep, walls } from '../support/projects.js';
import { dipole, dipoleParts, inSpace, overGround, wire } from '../support/wires.js';

const apart = (one, other) => abs(sub(one, other)) / abs(other);

test('a resonant thin dipole has 73 Ω and 2.15 dBi', async () => {
  const parts = dipole(0.4875, { radius: 1e-5 });
  const result = await solved(parts, 'auto', { volumes: [300e6] });
  expect(result.solver).toBe('wire');
  expect(apart(impedanceOf(result), [73, 0])).toBeLessThan(0.03);
  expect(summarizePattern(patternOf(samplerOf(result.volumes[0]), problemOf(parts))).directivity).toBeCloseTo(2.15, 1);
});

test('a monopole has half the impedance of its dipole', async () => {
  const gap = [0, 0, 0.005];
  const monopole = inSpace([wire([gap, [0, 0, 0.24]])], [lumped([0, 0, 0], gap)], overGround());
  const [half, whole] = [await solved(monopole, 'wire'), await solved(dipole(0.48, { gap: 0.01 }), 'wire')];
  expect(apart(scale(impedanceOf(half), 2), impedanceOf(whole))).toBeLessThan(0.005);
});

test('a small square loop has its inductance down to a kilohertz, and radiates as its area says', async () => {
  const [side, radius] = [0.1, 1e-4];
  const path = [
    [0, 0.002],
    [0, 0.05],
    [0.1, 0.05],
    [0.1, -0.05],
    [0, -0.05],
    [0, -0.002],
  ].map(([x, z]) => [x, 0, z]);
  const result = await solved(
    inSpace([wire(path, radius)], [lumped(path[5], path[0])], { sweep: sweep(0.001, 10, 2) }),
    'wire',
  );
  const inductance = ((2 * MU0 * side) / Math.PI) * (Math.log(side / radius) - 0.774);
  expect(relativeError(impedanceOf(result)[1], 2e3 * Math.PI * inductance)).toBeLessThan(0.005);
  const resistance = (ETA0 * (waveNumber(1e7) * side) ** 4) / (6 * Math.PI);
  expect(relativeError(impedanceOf(result, 1)[0], resistance)).toBeLessThan(0.02);
});

test('two dipoles are reciprocal and passive wherever they stand, and the fast sweep equals the plain one', () =>
  fc.assert(
    fc.asyncProperty(fc.integer({ min: 2, max: 50 }), fc.integer({ min: 20, max: 55 }), async (x, length) => {
      const [one, other] = [dipoleParts(0.47), dipoleParts(length / 100, { x: x / 100, y: 0.01 })];
      const parts = inSpace([...one.arms, ...other.arms], [one.port, other.port], { sweep: sweep(100, 500, 41) });
      const [fast, plain] = [
        await solved(parts, 'wire'),
        await solved({ ...parts, solver: { sweep: 'plain' } }, 'wire'),
      ];
      expect(plain.trusted).toBe(true);
      expect(abs(sub(entry(plain.network, 20, 0, 1), entry(plain.network, 20, 1, 0)))).toBeLessThan(1e-9);
      plain.network.s.forEach((part, n) => expect(fast.network.s[n]).toBeCloseTo(part, 4));
    }),
    { numRuns: 3 },
  ));

test('a series element in the wire adds its impedance', async () => {
  const [{ arms, port }, at] = [dipoleParts(0.47, { gap: 0.006 }), (z) => [0, 0, z]];
  const bare = await solved(inSpace(arms, [port]), 'wire');
  const element = { name: 'R', type: 'series', axis: 'z', min: at(0), max: at(0.003), resistance: 30 };
  const loaded = await solved(inSpace(arms, [lumped(at(-0.003), at(0))], { elements: [element] }), 'wire');
  expect(apart(sub(impedanceOf(loaded), [30, 0]), impedanceOf(bare))).toBeLessThan(0.02);
});

// Not against nec2c, whose reactance at a junction still drifts by 2 Ω with each halving of its segments.
test('a mast with a junction of three wires resonates where the time domain has it', async () => {
  const [gap, top] = [0.01, 0.13].map((z) => [0, 0, z]);
  const parts = inSpace(
    [wire([gap, top]), ...[-0.07, 0.07].map((x) => wire([top, [x, 0, 0.13]]))],
    [lumped([0, 0, 0], gap)],
    {
      domain: { min: [-0.2, -0.15, 0], max: [0.2, 0.15, 0.25], boundaries: walls('open', { zMin: 'pec' }) },
      sweep: sweep(290, 320, 2),
      mesh: { refinements: [{ min: [-0.08, -0.01, 0], max: [0.08, 0.01, 0.14], maxCell: 0.011 }] },
    },
  );
  const resonance = async (method) => {
    const result = await solved(parts, method);
    const [low, high] = [0, 1].map((n) => impedanceOf(result, n)[1]);
    return 290 + (30 * low) / (low - high);
  };
  expect(relativeError(await resonance('wire'), await resonance('fdtd'))).toBeLessThan(0.01);
});

const { arms, port } = dipoleParts(0.47);
test.each([
  [{ shapes: [...arms, box('pec', [0.2, 0, 0], [0.3, 0.1, 0.1], 'plate')] }, /shape "plate": it is no wire/],
  [{ domain: { min: [-1, -1, -1], max: [1, 1, 1], boundaries: walls('pec') } }, /both walls across x are closed/],
  [{ shapes: dipoleParts(0.47, { radius: 0.025 }).arms }, /a fiftieth of the shortest wavelength/],
  [{ shapes: [arms[0]] }, /touches no wire and no ground/],
])('what is no thin wire in the open is refused, and left to a grid by auto: %#', async (change, message) => {
  const parts = inSpace(arms, [port], change);
  await expect(solved(parts, 'wire')).rejects.toThrow(message);
  if (change.shapes?.length !== 1)
    expect(summarizeMesh(problemOf(parts), { fillUpTo: 0 }).estimate.solver).not.toBe('wire');
});

test('wires without a port are meshed for fdtd, which alone can light them', () =>
  expect(summarizeMesh(problemOf(inSpace(arms, [])), { fillUpTo: 0 }).estimate.solver).toBe('fdtd'));

test('the rows of wires are not solved apart', () => {
  const pair = [0, 0.2].map((x) => dipoleParts(0.48, { x }));
  const parts = inSpace(
    pair.flatMap(({ arms }) => arms),
    pair.map(({ port }) => port),
  );
  expect(splittable(problemOf(parts))).toBeUndefined();
  expect(splittable(problemOf(parts, { method: 'fdtd' }))).toBeDefined();
});

test('the trial points of an optimisation stay with the solver of its start', () => {
  const [trial, start] = [0.48, 0.38].map((length) => problemOf(dipole(length)));
  expect(steadied(trial, start)).toEqual(trial);
  expect(steadied(trial, problemOf(dipole(0.48, {}, { solver: { method: 'fdtd' } }))).solver.method).toBe('fdtd');
});

test('refinement says when thick wires can get no more segments', async () => {
  const refined = async (radius, converge) =>
    codes(await solved(dipole(0.48, { radius }, { mesh: { converge } }), 'wire'));
  expect(await refined(0.008, 1e-5)).toContain('not-refined');
  expect(await refined(1e-4, 0.02)).not.toContain('not-refined');
});
