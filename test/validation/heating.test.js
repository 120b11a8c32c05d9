import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { heating } from '../../engine/calculators/heating/heating.ts';

describe('a heated line', () => {
  test('follows the closed form between two sinks', () => {
    const found = heating({ length: '10cm', power: 50, loss: 3, area: 2, conductivity: 400, cooling: 0.8 });
    const [decay, m] = [3 * Math.LN10, Math.sqrt(0.8 / 8e-4)];
    const forced = (x) => (50 * decay * Math.exp(-decay * x)) / (0.8 - 8e-4 * decay ** 2);
    const rise = (x) =>
      forced(x) - (forced(0) * Math.sinh(m * (0.1 - x)) + forced(0.1) * Math.sinh(m * x)) / Math.sinh(m * 0.1);
    const peak = Math.max(...found.positions.map(rise));
    found.positions.forEach((x, n) => expect(Math.abs(found.temperatures[n] - 25 - rise(x))).toBeLessThan(1e-5 * peak));
    expect(found.rating / ((50 * 100) / peak)).toBeCloseTo(1, 4);
  });

  test('a water load warms its water as a calorimeter does', () => {
    const load = { power: 1000, loss: 40, cooling: 0, flow: 600, start: 'insulated', end: 'insulated' };
    expect(heating(load).peak - 25).toBeCloseTo(999.9 / 41.8, 2);
  });

  test('loses all the heat that it makes, and reaches its limit at its rating', () => {
    const decades = (min, max) => fc.double({ min, max, noNaN: true }).map((power) => 10 ** power);
    const lines = fc.record({
      length: decades(0, 4),
      loss: decades(-3, 1.7),
      area: decades(-2, 3),
      cooling: decades(-3, 2),
      flow: fc.tuple(fc.constantFrom(-1, 0, 1), decades(-3, 5)).map(([sign, flow]) => sign * flow),
    });
    fc.assert(
      fc.property(lines, (given) => {
        const line = { ...given, start: 'insulated', end: 'insulated' };
        const { carried, dissipated, rating } = heating(line);
        expect((carried.surroundings + carried.coolant) / dissipated).toBeCloseTo(1, 3);
        if (rating < 1e9) expect(heating({ ...line, power: rating }).peak).toBeCloseTo(125, 6);
      }),
      { numRuns: 40 },
    );
  });

  test.each([
    [{ cooling: 0, start: 'insulated', end: 'insulated' }, /no way out/],
    [{ limit: 20 }, /must lie above the ambient 25 °C/],
    [{ length: -1 }, /Length must be from/],
    [{ power: '3 mm' }, /Power: .*not a unit/],
    [{ area: '' }, /Metal section: give a value/],
    [{ end: 'cold' }, /one of sink, insulated/],
  ])('refuses %o', (typed, message) => expect(() => heating(typed)).toThrow(message));
});
