import { describe, expect, test } from 'vitest';
import { entry } from '../../engine/index.ts';
import { abs } from '../../engine/linalg/complex.ts';
import { EPS0 } from '../../engine/model/constants.ts';
import { cascade, difference, distance, powerError, temLine } from '../support/closed-forms.js';
import {
  box,
  codes,
  dielectric,
  lumped,
  microstrip,
  PLATE_WIDTH,
  plateLine,
  solved,
  sweep,
} from '../support/projects.js';
import { SLOW } from '../support/slow.js';

describe.each(['fdtd', 'frequency'])('%s', (method) => {
  test('a 50 Ω line between ports of 100 and 50 Ω reflects a third', async () => {
    const result = await solved(plateLine(30, { sweep: sweep(0.1, 5) }, [100, 50]), method);
    const { network } = result;
    expect(entry(network, 0, 0, 0)[0]).toBeCloseTo(-1 / 3, 3);
    expect(abs(entry(network, 5, 1, 0))).toBeCloseTo(0.943, 3);
    expect(result.checks.asymmetry).toBeLessThan(1e-4);
    expect(distance(network, (f) => cascade([temLine(f, 50, 0.03)], [100, 0], [50, 0]))).toBeLessThan(0.01);
    expect(powerError(result)).toBeLessThan(1e-3);
  });

  test('a reversed port flips the sign of transmission', async () => {
    const parts = plateLine(10, { sweep: sweep(0.01, 2) });
    parts.ports[1].direction = '-z';
    expect(entry((await solved(parts, method)).network, 0, 1, 0)[0]).toBeCloseTo(-1, 3);
  });

  test.each([
    ['conductivity', { conductivity: 0.2 }, (f) => [4, -0.2 / (2 * Math.PI * f * EPS0)]],
    ['a loss tangent', { lossTangent: 0.02 }, () => [4, -0.08]],
  ])('a section with %s matches the line equations', async (_, loss, epsR) => {
    const parts = {
      materials: { lossy: dielectric(4, loss) },
      shapes: [box('lossy', [5, 0, 0], [20, PLATE_WIDTH, 1])],
      sweep: sweep(4, 6),
    };
    const { network } = await solved(plateLine(30, parts), method);
    const exact = (f) => cascade([temLine(f, 50, 0.005), temLine(f, 50, 0.015, epsR(f)), temLine(f, 50, 0.01)]);
    expect(distance(network, exact)).toBeLessThan(0.015);
  });

  test('a line that runs into an open wall, filling included, looks endless', async () => {
    const parts = plateLine(
      20,
      { materials: { fill: dielectric(4) }, shapes: [box('fill', [0, 0, 0], [20, PLATE_WIDTH, 1])] },
      [25],
    );
    parts.domain.boundaries.xMax = 'open';
    const { network } = await solved({ ...parts, ports: parts.ports.slice(0, 1) }, method);
    expect(Math.max(...network.frequencies.map((_, n) => abs(entry(network, n, 0, 0))))).toBeLessThan(0.006);
  });

  test.each([
    [
      'touches no conductor',
      lumped([0, 0, 0.3], [0, 2.4, 0.8], { name: 'in' }),
      /Port "in" touches no conductor at z = 0.3 mm/,
    ],
    [
      'stands beside the strip',
      lumped([0, -3, 0], [0, -2, 0.8], { name: 'in' }),
      /Port "in" touches no conductor at z = 0.8 mm/,
    ],
    ['lies in the strip', lumped([1, 0, 0.8], [2, 2.4, 0.8], { name: 'in', direction: '+x' }), /Port "in" is shorted/],
  ])('a port that %s is refused', async (_, port, message) => {
    await expect(solved({ ...microstrip(), ports: [port] }, method)).rejects.toThrow(message);
  });
});

test('a sheet at 1.524 mm gives one S however it is typed, with twenty air margins', SLOW, async () => {
  const spellings = [1.524, '60mil', '1.27 + 0.254', '0.508 * 3'];
  const results = [];
  for (let n = 0; n < 20; n++)
    results.push(
      await solved(
        microstrip({ height: 1.524, stripAt: spellings[n % 4], width: 4.7, air: 7 + 0.37 * n, margin: 6 }),
        'fdtd',
      ),
    );
  expect(abs(entry(results[0].network, 0, 1, 0))).toBeGreaterThan(0.99);
  for (const result of results) expect(difference(result, results[0])).toBeLessThan(0.01);
});

test('a drifting permittivity is reported', async () => {
  const parts = {
    materials: { lossy: dielectric(4, { lossTangent: 0.05 }) },
    background: 'lossy',
    sweep: sweep(0.1, 5),
  };
  expect(codes(await solved(plateLine(10, parts), 'fdtd'))).toContain('permittivity-drifts');
});

test('a solve can be aborted, and its progress never falls', async () => {
  const [controller, fractions] = [new AbortController(), []];
  const onProgress = ({ fraction }) => fractions.push(fraction) === 6 && controller.abort(new Error('enough'));
  await expect(solved(microstrip(), 'fdtd', { signal: controller.signal, onProgress })).rejects.toThrow('enough');
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
});
