import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withCrew } from '../../engine/kernels/crew.ts';
import { planMesh } from '../../engine/mesh/plan.ts';
import { FACE_NAMES } from '../../engine/model/problem.ts';
import { prepare } from '../../engine/solvers/fdtd/prepare.ts';
import { compile } from '../../engine/solvers/fdtd/program.ts';
import { Stepper } from '../../engine/solvers/fdtd/stepper.ts';
import { stepPlainly } from '../support/oracle.ts';
import { box, dielectric, problemOf, walls } from '../support/projects.js';

/** Every kind of material on uneven lines, driven at one edge and watched at a few others. */
async function settingFor(cells, boundaries) {
  const lines = cells.map((count) => Array.from({ length: count + 1 }, (_, n) => 10 * (n / count) ** 1.2));
  const problem = problemOf({
    materials: {
      lossy: dielectric([2, 3, 4], { lossTangent: 0.05, muR: [1, 2, 1.5], at: 5 }),
      wet: dielectric(2, { conductivity: 1 }),
      poor: { type: 'metal', conductivity: 1e3 },
    },
    domain: { min: [0, 0, 0], max: [10, 10, 10], boundaries },
    shapes: [
      box('lossy', [0, 0, 0], [10, 10, 3]),
      box('wet', [0, 6, 0], [4, 10, 10]),
      { name: 'ball', type: 'sphere', material: 'poor', center: [7, 7, 7], radius: 2.2 },
    ],
    mesh: { lines: { x: lines[0], y: lines[1], z: lines[2] } },
  });
  const setting = await prepare(planMesh(problem), []);
  const { grid, fill } = setting.mesh;
  const at = (point, axis) => 3 * grid.node(grid.nearest(point.map((mm) => mm / 1000))) + axis;
  const spots = [
    [3, 3, 4],
    [8, 2, 2],
    [2, 8, 8],
  ]
    .flatMap((point) => [0, 1, 2].map((axis) => at(point, axis)))
    .filter((key) => fill[key] >= 0);
  return {
    ...setting,
    drives: [new Map([[spots[1], 1]]), new Map([[spots[0], 1]])],
    probes: spots.flatMap((key) => [
      { field: 'e', weights: new Map([[key, 1]]) },
      { field: 'h', weights: new Map([[key, 377]]) },
    ]),
  };
}

async function stepQuickly(setting, threads, chunks) {
  return withCrew(threads, undefined, async (hands) => {
    const stepper = new Stepper(compile(setting), hands);
    await stepper.start(0);
    await stepper.advance([1, 2, 3]);
    await stepper.start(1);
    const records = [];
    for (const chunk of chunks) records.push(...(await stepper.advance(chunk)));
    return records;
  });
}

const pulse = (steps) => Array.from({ length: steps }, (_, n) => Math.sin(n / 3) * Math.exp(-(((n - 12) / 8) ** 2)));

test('the kernel steps as the plain equations do, for any size, walls and threads', async () => {
  const cells = fc.array(fc.integer({ min: 5, max: 13 }), { minLength: 3, maxLength: 3 });
  const boundaries = fc.record(
    Object.fromEntries(FACE_NAMES.map((face) => [face, fc.constantFrom('pec', 'pmc', 'open', 'poor')])),
  );
  const check = async (counts, faces, threads) => {
    const setting = await settingFor(counts, faces);
    const signal = pulse(110);
    const wanted = stepPlainly(setting, 1, signal);
    const got = await stepQuickly(setting, threads, [signal.slice(0, 37), signal.slice(37)]);
    const peak = Math.max(...wanted.map(Math.abs));
    expect(peak).toBeGreaterThan(1);
    expect(got).toHaveLength(wanted.length);
    expect(Math.max(...got.map((value, n) => Math.abs(value - wanted[n]))) / peak).toBeLessThan(1e-5);
  };
  await fc.assert(fc.asyncProperty(cells, boundaries, fc.integer({ min: 1, max: 3 }), check), { numRuns: 8 });
});

test('bands and threads change no bit of the result', async () => {
  const setting = await settingFor([60, 52, 30], walls('open'));
  const [alone, ...others] = await Promise.all([1, 2, 3].map((threads) => stepQuickly(setting, threads, [pulse(150)])));
  expect(alone.slice(-6).every((value) => Math.abs(value) > 1e-9)).toBe(true);
  for (const records of others) expect(records).toEqual(alone);
});
