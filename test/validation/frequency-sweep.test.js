import { expect, test } from 'vitest';
import { entry } from '../../engine/index.ts';
import { abs, add, div, exp, ONE, scale, sub } from '../../engine/linalg/complex.ts';
import { EPS0, ETA0 } from '../../engine/model/constants.ts';
import { difference, propagation, relativeError, te10Impedance, WR90_CUTOFF } from '../support/closed-forms.js';
import { box, dielectric, guide, microstrip, plateLine, solved, sweep } from '../support/projects.js';
import { SLOW } from '../support/slow.js';

const iris = (z, opening) =>
  [0, 1].map((side) =>
    box('pec', [side * (11.43 + opening / 2), 0, z], [side ? 22.86 : 11.43 - opening / 2, 10.16, z + 1]),
  );
const filter = (points) =>
  guide(62, {
    shapes: [...iris(12, 9), ...iris(30.5, 5.5), ...iris(49, 9)],
    sweep: sweep(9, 11, points),
    mesh: { accuracy: 'draft' },
  });

test('1001 points of a filter take few factorisations, and agree with the plain sweep', async () => {
  const fast = await solved({ ...filter(1001), mesh: {} }, 'frequency');
  const plain = await solved({ ...filter(41), mesh: {}, solver: { sweep: 'plain' } }, 'frequency');
  expect(fast.statistics.factorisations).toBeLessThanOrEqual(10);
  expect(plain.statistics.factorisations).toBe(41);
  expect(Math.max(...fast.network.frequencies.map((_, n) => abs(entry(fast.network, n, 1, 0))))).toBeGreaterThan(0.99);
  const gaps = plain.network.frequencies.map((_, n) =>
    abs(sub(entry(plain.network, n, 1, 0), entry(fast.network, 25 * n, 1, 0))),
  );
  expect(Math.max(...gaps)).toBeLessThan(Math.max(1e-7, fast.checks.lastChange));
});

test('so does an open structure with lossy, dispersive materials, and the time domain agrees', SLOW, async () => {
  const parts = { ...microstrip({ length: 8, air: 4 }), mesh: { accuracy: 'draft' }, sweep: sweep(2, 10, 4) };
  parts.materials = {
    board: dielectric(2.2, { lossTangent: 0.02, at: 1 }),
    poor: { type: 'metal', conductivity: 1e5 },
  };
  parts.shapes[1].material = 'poor';
  const fast = await solved(parts, 'frequency');
  expect(difference(fast, await solved({ ...parts, solver: { sweep: 'plain' } }, 'frequency'))).toBeLessThan(
    fast.checks.lastChange,
  );
  expect(difference(fast, await solved(parts, 'fdtd'))).toBeLessThan(0.003);
});

test.each(['fast', 'plain'])('the %s sweep gives the capacitance of a 2 mm line at 1 MHz', async (kind) => {
  const parts = plateLine(2, {
    sweep: sweep(0.001, 1, 3),
    solver: { sweep: kind },
    mesh: { refinements: [{ min: [0, 0, 0], max: [0.3, 8, 1], maxCell: [0.02, 1, 1] }] },
  });
  const { network, trusted } = await solved({ ...parts, ports: parts.ports.slice(0, 1) }, 'frequency');
  const s = entry(network, 0, 0, 0);
  const susceptance = div(sub(ONE, s), add(ONE, s))[1] / 50;
  expect(trusted).toBe(true);
  expect(relativeError(susceptance / (2 * Math.PI * 1e6), EPS0 * 0.002 * (ETA0 / 50))).toBeLessThan(1e-4);
});

test('the reduced model gives the field between its frequencies', async () => {
  const frequency = 9.87e9;
  const [{ byRow }] = (await solved(guide(30), 'auto', { fields: [frequency] })).fields;
  const { lines, e } = byRow[0];
  const peak = Math.sqrt((2 * te10Impedance(frequency)[0]) / 0.02286 / 0.01016);
  lines.z.forEach((z, k) =>
    lines.x.forEach((x, i) => {
      const exact = scale(exp(scale(propagation(frequency, ONE, WR90_CUTOFF), -z)), peak * Math.sin(WR90_CUTOFF * x));
      const at = 6 * (i + k * lines.x.length * lines.y.length) + 2;
      expect(abs(sub([e[at], e[at + 1]], exact)) / peak).toBeLessThan(0.01);
    }),
  );
});

test('auto picks the quicker solver and says why', async () => {
  for (const [parts, solver] of [
    [filter(101), 'frequency'],
    [microstrip(), 'fdtd'],
  ]) {
    const result = await solved(parts, 'auto');
    expect(result.solver).toBe(solver);
    expect(result.diagnostics.find(({ code }) => code === 'solver-chosen').message).toMatch(
      /should take about [\d.]+ s/,
    );
  }
});

test('a factorisation too large for memory is refused', async () => {
  await expect(solved({ ...microstrip(), sweep: sweep(1, 200) }, 'frequency')).rejects.toThrow(
    /cells and needs about .* GB/,
  );
});
