import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { readTouchstone } from '../../engine/index.ts';
import { notConverged } from '../../engine/solvers/frequency/failures.ts';
import { cascade, difference, distance, te10Impedance, temLine, wr90 } from '../support/closed-forms.js';
import {
  box,
  codes,
  cylinder,
  dielectric,
  evenLines,
  guide,
  lumped,
  microstrip,
  plateLine,
  problemOf,
  projectFile,
  solved,
  sweep,
  walls,
} from '../support/projects.js';
import { scatterline } from '../support/run.js';

const by = (parts, solver, options) => solved({ ...parts, solver }, 'frequency', options);
const draft = { accuracy: 'draft' };
const loaded = guide(16, {
  materials: {
    ceramic: dielectric([3, 4, 5], { muR: 1.5, lossTangent: 0.02 }),
    brass: { type: 'metal', conductivity: 1e7 },
  },
  shapes: [box('ceramic', [3, 0, 4], [9, 5, 8]), cylinder('brass', [15, 0, 9], [15, 6, 9], 2.5)],
  sweep: sweep(10, 10, 1),
  mesh: draft,
});
const plug = guide(30, { materials: { plug: dielectric(4) }, shapes: [box('plug', [0, 0, 10], [22.86, 10.16, 17])] });
const dipole = {
  domain: { min: [-30, -30, -50], max: [30, 30, 50], boundaries: walls('open') },
  shapes: [box('pec', [-5, 0, 5], [5, 0, 35]), box('pec', [-5, 0, -35], [5, 0, -5])],
  ports: [lumped([-5, 0, -5], [5, 0, 5])],
  sweep: sweep(1.9, 1.9, 1),
  mesh: { lines: { x: [-30, -15, -5, 5, 15, 30], y: evenLines(-30, 30, 6), z: [-50, -35, -20, -5, 5, 20, 35, 50] } },
};

afterEach(() => vi.restoreAllMocks());

describe('the same S as the direct solver', () => {
  test.each([
    ['lossy, magnetic and curved parts in a guide', loaded],
    ['a shielded microstrip with lumped ports', { ...microstrip(), sweep: sweep(1, 5, 2), mesh: draft }],
    ['a dipole with six open walls', dipole],
  ])('%s', async (_, parts) => {
    const result = await by(parts, { linear: 'iterative', sweep: 'plain' });
    expect([result.trusted, result.statistics.iterations > 0]).toEqual([true, true]);
    expect(codes(result)).not.toContain('method-replaced');
    expect(difference(result, await by(parts, { linear: 'direct', sweep: 'plain' }))).toBeLessThan(1e-4);
  });
});

test.each(['fast', 'plain'])('a %s sweep of a plug meets the line equations', async (kind) => {
  const exact = (f) => cascade([wr90(f, 0.01), wr90(f, 0.007, [4, 0]), wr90(f, 0.013)], te10Impedance(f));
  expect(distance((await by(plug, { linear: 'iterative', sweep: kind })).network, exact)).toBeLessThan(0.01);
});

test.each([
  [0, 5],
  [1e-6, 1e-3],
])('the fast sweep reaches from %f to %f GHz', async (start, stop) => {
  const result = await by(plateLine(30, { sweep: sweep(start, stop) }, [100, 50]), { linear: 'iterative' });
  expect(result.trusted).toBe(true);
  expect(distance(result.network, (f) => cascade([temLine(f, 50, 0.03)], [100, 0], [50, 0]))).toBeLessThan(0.01);
});

test('it takes over by itself where the factors would not fit', async () => {
  const lines = { x: evenLines(0, 22.86, 20), y: evenLines(0, 10.16, 10), z: evenLines(0, 20, 20) };
  const parts = guide(20, { sweep: sweep(9, 10, 2), mesh: { lines } });
  vi.spyOn(process, 'constrainedMemory').mockReturnValue(4.5e7);
  await expect(by(parts, { linear: 'direct' })).rejects.toThrow(/MB of memory/);
  const result = await by(parts, {});
  expect(codes(result)).toContain('iterative-chosen');
  expect(distance(result.network, (f) => cascade([wr90(f, 0.02)], te10Impedance(f)))).toBeLessThan(0.02);
});

test('progress holds the residual, and a solve can be aborted between iterations', async () => {
  const [controller, seen] = [new AbortController(), []];
  const onProgress = ({ residuals }) =>
    residuals && seen.push(residuals) && residuals.values.at(-1) < 1e-6 && controller.abort();
  await expect(by(plug, { linear: 'iterative' }, { onProgress, signal: controller.signal })).rejects.toThrow(/abort/);
  expect(seen.at(-1).values[0]).toBeGreaterThan(0.01);
  expect(seen.at(-1).target).toBe(1e-6);
});

describe('a solve that does not converge', () => {
  test.each(['fast', 'plain'])('capped at five iterations, marks the frequencies of a %s sweep', (kind) => {
    const path = projectFile({ ...plug, sweep: sweep(9, 11, 3), solver: { maxIterations: 5 } });
    const { status, json } = scatterline('solve', path, '--linear', 'iterative', '--sweep', kind, '--json');
    expect([status, json.solver, json.trusted]).toEqual([1, 'frequency', false]);
    expect(json.errors[0]).toMatch(
      /^The iterative linear solve did not converge at 3 frequencies: 9 GHz to 11 GHz.*limit of 5 iterations.*maxIterations/,
    );
    const bytes = readFileSync(json.file);
    expect(String(bytes).match(/! not converged$/gm)).toHaveLength(3);
    expect(readTouchstone(bytes, json.file).network.frequencies).toEqual([9e9, 10e9, 11e9]);
  });

  test('marks only those that failed', () => {
    const bench = {
      frequencies: [1e3, 1e9, 2e9, 3e9, 4e9],
      problem: { sweep: { stop: 1e9 }, units: { frequency: 'GHz' } },
    };
    const { bands, message } = notConverged(bench, new Set([1e3, 2e9, 3e9]), { stage: 'It', cause: 'Why.' });
    expect(bands).toEqual([
      [0, 1e3],
      [2e9, 3e9],
    ]);
    expect(message).toMatch(/^It did not converge at 3 frequencies: 0 GHz.*, 2 GHz to 3 GHz. Why.$/);
  });
});

test('a tolerance that means nothing is refused', () =>
  expect(() => problemOf({ ...plug, solver: { tolerance: 0.5 } })).toThrow(/between 1e-14 and 0.001/));
