import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { heating } from '../../engine/calculators/heating/heating.ts';
import { steadyLine } from '../../engine/calculators/heating/scheme.ts';

const EVEN = Array.from({ length: 11 }, (_, n) => n / 10);

function simpson(f, to, parts = 2000) {
  let sum = f(0) + f(to);
  for (let n = 1; n < parts; n++) sum += (n % 2 ? 4 : 2) * f((n * to) / parts);
  return (sum * to) / parts / 3;
}

/** From V(0) = 0 to V(1) = 1, given the shape of V or of V′. */
const rising = (shape) => (x) => (shape(x) - shape(0)) / (shape(1) - shape(0));
const sloping = (slope) => rising((x) => simpson(slope, x));

const CASES = {
  source: (v) => {
    const particular = (x) => (v ? x ** 3 / (3 * v) + x ** 2 / v ** 2 + (2 * x) / v ** 3 : -(x ** 4) / 12);
    const free = rising((x) => (v ? Math.exp(v * x) : x));
    return {
      end: 0,
      at: (x) => ({ velocity: v, source: x * x }),
      exact: (x) => particular(x) - particular(1) * free(x),
    };
  },
  reaction: (v) => ({
    at: () => ({ velocity: v, reaction: 10 }),
    exact: rising((x) => Math.exp((v * x) / 2) * Math.sinh(x * Math.sqrt((v * v) / 4 + 10))),
  }),
  // The conservative form V″ − (v (x + 1) V)′ = 0, in which the slope of the velocity acts as a reaction.
  velocity: (v) => {
    const growth = (x) => Math.exp(v * (x + (x * x) / 2));
    return {
      at: (x) => ({ velocity: v * (x + 1), reaction: v }),
      exact: rising((x) => growth(x) * simpson((t) => 1 / growth(t), x)),
    };
  },
  diffusion: (v) => ({ at: (x) => ({ velocity: v, diffusion: x + 1 }), exact: sloping((x) => (x + 1) ** (v - 1)) }),
};

function worstError({ at, exact, end = 1 }, coefficients, positions = EVEN) {
  const nodes = positions.map((x) => ({ x, diffusion: 1, reaction: 0, source: 0, ...at(x) }));
  const values = steadyLine(nodes, [{ value: 0 }, { value: end }], coefficients);
  return Math.max(...values.map((value, n) => Math.abs(value - exact(positions[n]))));
}

describe("Kennedy and O'Connor's tables of errors", () => {
  const VELOCITIES = [0, 1, 3, 10, 20, 100];
  test.each([
    ['source', 'piecewise', [1.04e-4, 1.02e-4, 9.34e-5, 5.7e-5, 3.6e-5, 1.33e-5]],
    ['source', 'constant', [2.08e-4, 1.06e-4, 9.62e-5, 4.19e-4, 5.39e-4, 3.37e-4]],
    ['reaction', 'piecewise', [1.43e-3, 1.21e-3, 8.45e-4, 2.3e-4, 4.75e-5]],
    ['reaction', 'constant', [1.43e-3, 1.21e-3, 8.45e-4, 2.3e-4, 4.75e-5]],
    ['velocity', 'piecewise', [0, 3.06e-5, 7.84e-5, 4.05e-5, 8.4e-7]],
    ['velocity', 'constant', [0, 2.3e-4, 1.01e-3, 2.28e-3, 1.11e-3]],
    ['diffusion', 'piecewise', [1.51e-4, 7.11e-5, 5.75e-5, 1.66e-4, 1.61e-4]],
    ['diffusion', 'constant', [7.53e-5, 3.55e-5, 2.86e-5, 6.45e-4, 1.43e-3]],
  ])('%s, with %s coefficients', (name, coefficients, printed) => {
    const errors = printed.map((_, n) => worstError(CASES[name](VELOCITIES[n]), coefficients));
    expect(errors.map((error) => (error < 1e-13 ? 0 : Number(error.toPrecision(3))))).toEqual(printed);
  });

  test('uneven nodes', () => {
    const positions = EVEN.map((_, n) => (1 - 0.95 ** n) / (1 - 0.95 ** 10));
    expect(worstError(CASES.reaction(3), 'piecewise', positions).toPrecision(3)).toBe('0.000116');
  });
});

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
