import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solve, summarizeMesh } from '../../engine/index.ts';
import { abs, add, div, sub } from '../../engine/linalg/complex.ts';
import { matchedLayers } from '../../engine/mesh/matched-layers.ts';
import { shortedAdmittances } from '../../engine/ports/ladder.ts';
import { buildMesh } from '../../engine/mesh/build.ts';
import { edgeFactor } from '../../engine/mesh/edge-factor.ts';
import { Grid, NO_EXTENSION } from '../../engine/mesh/grid.ts';
import { planMesh } from '../../engine/mesh/plan.ts';
import {
  box,
  codes,
  cylinder,
  dielectric,
  evenLines,
  lumped,
  microstrip,
  problemOf,
  sweep,
} from '../support/projects.js';

const cellsOf = (lines) => lines.slice(1).map((at, n) => at - lines[n]);

function meshOf(parts) {
  const plan = planMesh(problemOf(parts));
  return buildMesh(plan.problem, new Grid(plan.lines, Array(6).fill(NO_EXTENSION)));
}

test('square cells get the known factors at the edge of a sheet and of a corner', () => {
  const cells = Array(4).fill([1, 1, 1, 1]);
  expect(edgeFactor({ media: [1, 1, 1, 1], cells })).toBeCloseTo(0.652, 2);
  expect(edgeFactor({ media: [1, 1, 1], cells })).toBeCloseTo(0.809, 2);
});

test('lines rise smoothly, resolve the wavelength and lie on every metal face', () => {
  const spot = fc.array(
    fc.integer({ min: 1, max: 14 }).map((n) => n / 2),
    { minLength: 3, maxLength: 3 },
  );
  fc.assert(
    fc.property(fc.array(spot, { minLength: 1, maxLength: 4 }), fc.integer({ min: 2, max: 40 }), (corners, stop) => {
      const shapes = corners.map((min) =>
        box(
          'pec',
          min,
          min.map((at) => at + 2),
        ),
      );
      planMesh(problemOf({ shapes, sweep: sweep(1, stop) })).lines.forEach((lines, axis) => {
        const cells = cellsOf(lines);
        expect(Math.max(...cells)).toBeLessThan(0.2998 / stop / 18);
        for (let n = 1; n < cells.length; n++)
          expect(Math.abs(Math.log(cells[n] / cells[n - 1]))).toBeLessThan(Math.log(2.2));
        for (const { min, max } of shapes)
          for (const at of [min, max]) expect(lines).toContain(Number(`${at[axis]}e-3`));
      });
    }),
    { numRuns: 25 },
  );
});

test('each accuracy has more cells than the one before', () => {
  const [draft, normal, high] = ['draft', 'normal', 'high'].map(
    (accuracy) => summarizeMesh(problemOf(microstrip(), { accuracy })).cells,
  );
  expect(draft).toBeLessThan(normal);
  expect(normal).toBeLessThan(high);
});

test('widths 2 µm apart are merged and reported, while a real 20 µm gap stays open', () => {
  const parts = microstrip({ width: 1 });
  parts.shapes = [
    parts.shapes[0],
    box('pec', [0, 0, 0.8], [4, 1, 0.8], 'narrow'),
    box('pec', [4, -0.001, 0.8], [8, 1.001, 0.8], 'wide'),
    box('pec', [8.02, 0, 0.8], [12, 1, 0.8], 'beyond the gap'),
  ];
  const summary = summarizeMesh(problemOf(parts));
  expect(Math.min(...cellsOf(summary.lines.y))).toBeGreaterThan(5e-6);
  expect(summary.diagnostics.find(({ code }) => code === 'merged').message).toMatch(/"wide".*was moved/);
  const { mesh } = meshOf(parts);
  const alongStripAt = (x) => mesh.fill[3 * mesh.grid.node(mesh.grid.nearest([x, 0.5e-3, 0.8e-3]))];
  expect(alongStripAt(4e-3)).toBeLessThan(0);
  expect(alongStripAt(8e-3)).toBeGreaterThanOrEqual(0);
});

test.each([
  ['sphere', { name: 'it', type: 'sphere', material: 'pec', center: [5.1, 4.9, 5], radius: 3 }, 36 * Math.PI],
  ['slanted cylinder', cylinder('pec', [3, 3, 3], [7, 6, 3], 2), 20 * Math.PI],
  [
    'prism',
    {
      name: 'it',
      type: 'prism',
      material: 'pec',
      axis: 'y',
      points: [
        [1, 1],
        [8, 2],
        [3, 9],
      ],
      from: 2,
      to: 6,
    },
    108,
  ],
])('the metal in the edges adds up to the volume of a %s', (_, shape, volume) => {
  const lines = evenLines(0, 10, 37);
  const { mesh } = meshOf({
    shapes: [shape],
    domain: { min: [0, 0, 0], max: [10, 10, 10], boundaries: { xMin: 'pmc', xMax: 'pmc', zMin: 'pmc', zMax: 'pmc' } },
    mesh: { lines: { x: lines, y: lines, z: lines } },
  });
  let filled = 0;
  mesh.grid.forEachEdge(mesh.grid.whole, (edge, axis) => (filled += axis === 1 ? 1 - mesh.free(edge) : 0));
  expect(Math.abs((filled * (10 / 37) ** 3) / volume - 1)).toBeLessThan(0.015);
});

test('no conductor or gap vanishes silently', () => {
  const lines = evenLines(0, 10, 5);
  const mesh = { lines: { x: lines, y: lines, z: lines } };
  expect(() =>
    meshOf({ mesh, shapes: [{ name: 'bead', type: 'sphere', material: 'pec', center: [5, 5, 5], radius: 0.3 }] }),
  ).toThrow(/"bead"/);
  const plates = [box('pec', [2, 2, 4], [8, 8, 4], 'lower'), box('pec', [2, 2, 4.2], [8, 8, 4.2], 'upper')];
  expect(() => meshOf({ mesh, shapes: plates })).toThrow(
    /close the gap between the shape "lower" and the shape "upper"/,
  );
  expect(codes(planMesh(problemOf({ shapes: [box('pec', [20, 0, 0], [21, 1, 1])] })))).toContain('shape-outside');
});

test('a mesh too large for memory is refused with its size and a remedy', async () => {
  const parts = {
    materials: { a: dielectric(10) },
    background: 'a',
    ports: [lumped([5, 5, 0], [5, 5, 10])],
    sweep: sweep(1, 2000),
  };
  await expect(solve(problemOf(parts))).rejects.toThrow(
    /\d+ × \d+ × \d+ = [\d,]+ cells and needs about .* GB.*lower top frequency/,
  );
  await expect(solve(problemOf({ ...parts, sweep: sweep(1, 1e9) }))).rejects.toThrow(/cells along x.*Check the units/);
});

test('matched layers look like endless cells to every wave above their limit', () => {
  fc.assert(
    fc.property(fc.integer({ min: 10, max: 70 }), fc.integer({ min: 0, max: 100 }), (decades, place) => {
      const lowest = 10 ** (-decades / 10);
      const k = lowest * (0.3 / lowest) ** (place / 100);
      const { cells, duals } = matchedLayers(1, lowest, 0).complex;
      const [admittance] = shortedAdmittances(
        [{ z: [0, k], y: [0, k] }],
        cells,
        duals.with(0, sub(duals[0], [0.5, 0])),
      );
      const exact = [Math.sqrt(1 - (k * k) / 4), 0];
      expect(abs(div(sub(admittance, exact), add(admittance, exact)))).toBeLessThan(0.006);
    }),
  );
});

test('a disc that a magnetic wall halves has the edges of the whole disc', () => {
  const discIn = (from, to, boundaries) =>
    meshOf({
      domain: { min: [from, 0, 0], max: [to, 10, 10], boundaries },
      shapes: [cylinder('pec', [5, 5, 5], [5, 5, 5.02], 3.3)],
      mesh: { lines: { x: evenLines(from, to, 2 * (to - from)), y: evenLines(0, 10, 20), z: evenLines(0, 10, 20) } },
    }).mesh;
  const whole = discIn(0, 10);
  for (const [from, wall] of [
    [0, 'xMax'],
    [5, 'xMin'],
  ]) {
    const { grid, fill, edgeExcess } = discIn(from, from + 5, { [wall]: 'pmc' });
    let worst = 0;
    grid.forEachEdge(grid.whole, (edge, axis, [i, j, k]) => {
      const same = whole.edgeExcess[3 * whole.grid.node([i + 2 * from, j, k]) + axis];
      if (fill[edge] >= 0) worst = Math.max(worst, Math.abs((1 + edgeExcess[edge]) / (1 + same) - 1));
    });
    expect(worst).toBeLessThan(1e-4);
  }
});
