// S does not depend on where a structure lies, along which axes, or in which units.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { METRES_PER } from '../../engine/model/units.ts';
import { difference } from '../support/closed-forms.js';
import { box, cylinder, dielectric, lumped, solved, sweep, wave } from '../support/projects.js';

/** A shielded microstrip with a stub and a post, between a wave port and a lumped one. Nothing in it is symmetric. */
const structure = (stub) => ({
  materials: { board: dielectric(3) },
  domain: { min: [0, 0, 0], max: [12, 8, 3] },
  shapes: [
    box('board', [0, 0, 0], [12, 8, 1]),
    box('pec', [0, 2, 1], [10, 4, 1]),
    box('pec', [4, 4, 1], [6, 4 + stub, 1]),
    cylinder('pec', [8.5, 6.2, 0], [8.5, 6.2, 2], 0.9),
  ],
  ports: [wave('xMin', { impedance: 50 }), lumped([10, 2, 0], [10, 4, 1])],
  sweep: sweep(2, 9, 5),
  mesh: { accuracy: 'draft' },
});

/** Sends the axis a to `order[a]`, flips it if asked, then scales and shifts. */
function transformed(parts, { order = [0, 1, 2], flips = [1, 1, 1], shift = [0, 0, 0], size = 1, unit = 'mm' }) {
  const per = (size * 1e-3) / METRES_PER[unit];
  const place = (point) =>
    [0, 1, 2].map((to) => per * (flips[order.indexOf(to)] * point[order.indexOf(to)] + shift[to]));
  const bounds = ({ min, max }) => ({
    min: place(min).map((at, a) => Math.min(at, place(max)[a])),
    max: place(min).map((at, a) => Math.max(at, place(max)[a])),
  });
  const [along, , up] = order.map((axis) => 'xyz'[axis]);
  return {
    ...parts,
    units: { length: unit },
    domain: bounds(parts.domain),
    shapes: parts.shapes.map((shape) => ({
      ...shape,
      ...(shape.min ? bounds(shape) : { start: place(shape.start), end: place(shape.end), radius: per * shape.radius }),
    })),
    ports: [
      { ...parts.ports[0], face: along + (flips[0] > 0 ? 'Min' : 'Max') },
      { ...parts.ports[1], ...bounds(parts.ports[1]), direction: (flips[2] > 0 ? '+' : '-') + up },
    ],
    sweep: { ...parts.sweep, start: parts.sweep.start / size, stop: parts.sweep.stop / size },
  };
}

const triple = (item) => fc.array(item, { minLength: 3, maxLength: 3 });
const stubs = fc.integer({ min: 10, max: 30 }).map((tenths) => tenths / 10);

describe.each([
  ['fdtd', 3e-3],
  ['frequency', 3e-4],
])('%s', (method, limit) => {
  const holds = (changes, magnitudes) =>
    fc.assert(
      fc.asyncProperty(stubs, fc.record(changes), async (stub, change) => {
        const [before, after] = [
          await solved(structure(stub), method),
          await solved(transformed(structure(stub), change), method),
        ];
        expect(difference(before, after, magnitudes)).toBeLessThan(limit);
      }),
      { numRuns: 4, endOnFailure: true },
    );

  test('moved, turned and in other units', () =>
    holds({
      order: fc.constantFrom([1, 2, 0], [2, 0, 1]),
      shift: triple(fc.integer({ min: -9999, max: 9999 }).map((n) => n / 7)),
      unit: fc.constantFrom('m', 'um', 'mil', 'in'),
    }));

  test('mirrored, and rescaled with its frequency', () =>
    holds(
      {
        order: fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
        flips: triple(fc.constantFrom(-1, 1)),
        size: fc.constantFrom(1e-4, 0.03, 700),
      },
      true,
    ));
});
