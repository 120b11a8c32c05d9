import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { optimise } from '../../engine/design/optimise.ts';
import { error } from '../../engine/diagnostics.ts';
import { fitWithin } from '../../engine/linalg/bounded-fit.ts';
import { resolveOptimisation, resolveStudy } from '../../engine/model/resolve-studies.ts';
import { resolveLayout } from '../../engine/model/resolve.ts';
import { readVaried } from '../../engine/model/typed-values.ts';
import { entry, networkOf } from '../../engine/network/network.ts';
import { planSolve } from '../../engine/solvers/plan.ts';
import { steadied } from '../../engine/solvers/steady.ts';
import { cascade, series, shunt } from '../support/closed-forms.js';
import { box, dielectric, guide, problemOf, project } from '../support/projects.js';

const frequencies = Array.from({ length: 81 }, (_, n) => 0.9e9 + 2.5e6 * n);
const ports = ['1', '2'].map((name) => ({ name, reference: 50 }));
/** Three resonators, 5% wide at 1 GHz. The parameters are their frequencies in GHz, and the outer ones' slope. */
const ladder = ({ outer, inner, slope }) =>
  networkOf(frequencies, ports, (n) => {
    const off = (centre) => frequencies[n] / 1e9 / centre - centre / (frequencies[n] / 1e9);
    const end = series([0, 50 * slope * off(outer)]);
    return cascade([end, shunt([0, (21 * off(inner)) / 50]), end]);
  });
const matched = { trace: 'S11', row: 0, column: 0, band: [0.978e9, 1.022e9], limit: -20, sign: 1, weight: 1 };
const boundsFrom = (outer, inner, slope) => [
  { name: 'outer', min: 0.9, max: 1.1, start: outer },
  { name: 'inner', min: 0.9, max: 1.1, start: inner },
  { name: 'slope', min: 8, max: 30, start: slope },
];
const search = (more) =>
  optimise({ bounds: boundsFrom(1.03, 0.98, 20), goals: [matched], solve: async (point) => ladder(point), ...more });

test('a bounded fit finds Rosenbrock’s minimum, or the nearest point of the box', () => {
  const valley = ([x, y]) => [10 * (y - x * x), 1 - x];
  fitWithin(valley, [-1.2, 1], [-2, -2], [2, 2]).forEach((value) => expect(value).toBeCloseTo(1, 5));
  expect(fitWithin(valley, [0, 0], [-2, -2], [0.5, 2]).map((value) => value.toFixed(3))).toEqual(['0.500', '0.250']);
});

describe('the optimiser', () => {
  test('tunes a detuned filter from any start in few solves, within its bounds', () => {
    const tuning = fc.double({ min: 0.95, max: 1.05, noNaN: true });
    return fc.assert(
      fc.asyncProperty(tuning, tuning, fc.integer({ min: 8, max: 30 }), async (...start) => {
        const bounds = boundsFrom(...start);
        const solve = async (point) => {
          for (const { name, min, max } of bounds) expect(point[name] >= min && point[name] <= max).toBe(true);
          return ladder(point);
        };
        const { met, solves, parameters } = await search({ bounds, solve });
        expect([met, solves <= 40]).toEqual([true, true]);
        const network = ladder(parameters);
        for (const [n, at] of frequencies.entries())
          if (at >= 0.978e9 && at <= 1.022e9) expect(Math.hypot(...entry(network, n, 0, 0))).toBeLessThanOrEqual(0.1);
      }),
      { numRuns: 25 },
    );
  });

  test('meets goals from above and below together', async () => {
    const stop = { ...matched, trace: 'S21', row: 1, band: [1.08e9, 1.1e9], limit: -20 };
    const pass = { ...stop, band: matched.band, limit: -0.1, sign: -1 };
    const { met, excesses } = await search({ goals: [stop, pass] });
    expect([met, excesses.length]).toEqual([true, 2]);
  });

  test('steps around points that cannot be solved', async () => {
    const solve = async (point) => (point.slope > 20.1 || point.outer < 0.995 ? [error('no', 'No.')] : ladder(point));
    expect((await search({ solve })).met).toBe(true);
  });

  test('says why it fell short', async () => {
    const bounds = boundsFrom(1.03, 1, 20).with(0, { name: 'outer', min: 1.02, max: 1.1, start: 1.05 });
    const pressed = await search({ bounds });
    expect([pressed.met, pressed.parameters.outer]).toEqual([false, 1.02]);
    expect(pressed.diagnostics[0].message).toMatch(/S11 misses by [\d.]+ dB. Widen the bounds of "outer"/);
    const cut = await search({ maxSolves: 3 });
    expect(cut.solves).toBeLessThanOrEqual(3);
    expect(cut.diagnostics[0].message).toMatch(/limit of 3 solves/);
    await expect(search({ solve: async () => [error('no', 'No.')] })).rejects.toThrow(/At outer = 1.03, .*: No./);
  });
});

const plug = guide(30, {
  parameters: { d: 7, e: 4 },
  materials: { plug: dielectric('e') },
  shapes: [box('plug', [2, 0, 10], [20, 10.16, '10 + d'])],
});

test('near points keep the cells of one of them, where their own meshes differ', () => {
  const at = (d) => problemOf(plug, { set: { d } });
  const cells = (problem) => String(planSolve(problem).lines.map(({ length }) => length));
  const lengths = [6.7, 6.9, 7.1, 7.3];
  expect(new Set(lengths.map((d) => cells(at(d)))).size).toBeGreaterThan(1);
  for (const d of lengths) expect(cells(steadied(at(d), at(7)))).toBe(cells(at(7)));
  expect(steadied(at(7.0001), at(7))).toEqual(at(7.0001));
});

describe('the settings', () => {
  const { scope, problem } = resolveLayout(project(plug));
  const study = (vary, combine) => resolveStudy(project({ ...plug, study: { vary, combine } }), scope).points;
  const goals = (optimise) => () => resolveOptimisation(project({ ...plug, optimise }), scope, problem);

  test('give the points of grids and lists', () => {
    const vary = { d: readVaried('0.1 : 0.3 : 3'), e: readVaried('2, max(e, 3), 1in') };
    expect(study(vary, 'list')).toEqual([
      { d: 0.1, e: 2 },
      { d: 0.2, e: 4 },
      { d: 0.3, e: 25.4 },
    ]);
    expect(study(vary).slice(2, 4)).toEqual([
      { d: 0.1, e: 25.4 },
      { d: 0.2, e: 2 },
    ]);
    expect(['1:2', '1:2:2.5', '1,,2', ''].map(readVaried)).toEqual(Array(4).fill(undefined));
  });

  test('are refused with their cause', () => {
    const many = { start: 1, stop: 2, points: 40 };
    expect(() => study({ dd: many })).toThrow(/"dd" is not a parameter/);
    expect(() => study({ d: many, e: many })).toThrow(/1600 points; the limit is 1000/);
    expect(() => study({ d: many, e: { values: [1] } }, 'list')).toThrow(/40, 1 values/);
    expect(() => study({ d: { start: 1 } })).toThrow(/either values, or start/);
    const vary = { d: { min: 5, max: 9 } };
    expect(goals({ vary: { d: { min: 9, max: 5 } }, goals: [] })).toThrow(/max must be larger/);
    expect(goals({ vary, goals: [] })).toThrow(/no goal/);
    expect(goals({ vary, goals: [{ trace: 'S31', max: -3 }] })).toThrow(/"S31", which is no entry/);
    expect(goals({ vary, goals: [{ trace: 's11', max: -3, to: 20 }] })).toThrow(/within the sweep/);
    expect(goals({ vary, goals: [{ trace: 'S11' }] })).toThrow(/needs a min or a max/);
  });
});
