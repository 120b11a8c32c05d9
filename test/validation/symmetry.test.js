import { describe, expect, test } from 'vitest';
import { portModes } from '../../engine/index.ts';
import { reduceBySymmetry } from '../../engine/model/symmetry.ts';
import { summarizeMesh } from '../../engine/solvers/summary.ts';
import { difference, relativeError, striplineImpedance } from '../support/closed-forms.js';
import {
  box,
  codes,
  cylinder,
  guide,
  microstrip,
  plateLine,
  problemOf,
  solved,
  striplines,
  sweep,
} from '../support/projects.js';

const declaring = (parts, symmetry) => ({ ...parts, domain: { ...parts.domain, symmetry } });
const post = guide(25, {
  shapes: [cylinder('pec', [11.43, 3, 12], [11.43, 7.16, 12], 1.5)],
  mesh: { accuracy: 'draft' },
  sweep: sweep(8.2, 10),
});

describe.each(['fdtd', 'frequency'])('%s', (method) => {
  const loaded = {
    ...microstrip({ length: 8 }),
    elements: [
      {
        name: 'load',
        type: 'series',
        min: [4, 0, 0],
        max: [4, 2.4, 0.8],
        axis: 'z',
        resistance: 80,
        capacitance: 1e-12,
      },
    ],
    mesh: { accuracy: 'draft' },
  };
  test.each([
    ['a guide, in quarters', post, { x: 'magnetic', y: 'electric' }],
    ['a stripline, in quarters', striplines([[-0.5, 0.5]], { impedance: 50 }), { y: 'magnetic', z: 'magnetic' }],
    ['a microstrip with lumped ports and an element', loaded, { y: 'magnetic' }],
  ])('%s has the S and the references of the whole', async (_, parts, symmetry) => {
    const [whole, part] = [await solved(parts, method), await solved(declaring(parts, symmetry), method)];
    expect(part.statistics.cells).toBeLessThan(0.62 * whole.statistics.cells);
    expect(part.network.ports).toEqual(whole.network.ports);
    expect(codes(part)).toEqual(codes(whole));
    expect(difference(part, whole)).toBeLessThan(0.01);
  });
});

test('a line impedance is that of the whole', async () => {
  const { ports } = await portModes(problemOf(declaring(striplines([[-0.5, 0.5]]), { y: 'magnetic', z: 'magnetic' })));
  expect(relativeError(ports[0].modes[0].impedance[0], striplineImpedance(0.5))).toBeLessThan(0.01);
});

test('the wrong kind of plane is warned about', async () => {
  expect(codes(await solved(declaring(post, { x: 'electric' }), 'frequency'))).toContain('other-symmetry');
});

test.each([
  [
    guide(25, { shapes: [box('pec', [3, 0, 9], [5, 4, 11], 'screw')] }),
    { x: 'magnetic' },
    /Shape "screw" has no mirror image in the magnetic plane across x/,
  ],
  [guide(25), { z: 'magnetic' }, /Port "1" is not cut in half/],
  [microstrip(), { y: 'electric' }, /Port "1" has a field that does not suit the electric plane/],
  [microstrip(), { x: 'magnetic' }, /Port "1" is not centred/],
  [microstrip(), { z: 'magnetic' }, /different walls/],
])('a symmetry that the model lacks is refused (%#)', (parts, symmetry, message) =>
  expect(solved(declaring(parts, symmetry))).rejects.toThrow(message),
);

test('of two mirrored elements the upper stays, and none may lie across the plane', () => {
  const kept = (...spans) => {
    const elements = spans.map(([from, to], n) => ({
      name: `R${n + 1}`,
      type: 'series',
      axis: 'z',
      resistance: 50,
      min: [1, from, 0],
      max: [1, to, 1],
    }));
    const domain = { min: [0, -3, 0], max: [5, 3, 1], symmetry: { y: 'magnetic' } };
    return reduceBySymmetry(problemOf({ domain, elements })).elements.map(({ name }) => name);
  };
  expect(kept([-2, -1], [1, 2])).toEqual(['R2']);
  expect(() => kept([-2, -1], [1, 2.5])).toThrow(/"R1" has no mirror image/);
  expect(() => kept([-2, 1], [-1, 2])).toThrow(/"R1" is not centred/);
});

test.each([2, 18.86])('a refinement from x = %s mm refines the half that is solved', (from) => {
  const refinements = [{ min: [from, 0, 5], max: [from + 2, 10.16, 7], maxCell: 0.25 }];
  const { lines } = summarizeMesh(problemOf({ ...declaring(post, { x: 'magnetic' }), mesh: { refinements } }));
  expect(lines.x.filter((x) => x > 18.85e-3 && x < 20.87e-3).length).toBeGreaterThanOrEqual(8);
});

test('a resistive sheet in a magnetic plane keeps its loss in tlm', async () => {
  const parts = plateLine(10, {
    materials: { film: { type: 'resistive', ohmsPerSquare: 400 } },
    sweep: sweep(1, 3, 3),
  });
  const middle = parts.domain.max[1] / 2;
  parts.shapes = [box('film', [2, middle, 0], [8, middle, 1])];
  const [whole, half] = [await solved(parts, 'frequency'), await solved(declaring(parts, { y: 'magnetic' }), 'tlm')];
  expect(difference(half, whole)).toBeLessThan(0.01);
});
