// The tetrahedra hold the shapes' volumes and fit face to face, wherever the shapes lie.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distance } from '../../engine/geometry/vectors.ts';
import { AREA_4, FACES, frameAt, ruleOn, volumeOf } from '../../engine/mesh/tetrahedra/shape.ts';
import { faceNormal } from '../../engine/solvers/fetd/blocks.ts';
import { spaceOf } from '../../engine/solvers/fetd/model.ts';
import { summarizeMesh } from '../../engine/solvers/summary.ts';
import { sectionOf } from '../../renderer/viewport/tetrahedra.ts';
import { box, codes, cylinder, dielectric, problemOf, sweep } from '../support/projects.js';
import { imported, mapped, rod } from '../support/solids.js';

const modelOf = (shapes, more) =>
  problemOf({
    materials: { glass: dielectric(2) },
    domain: { min: [-6, -6, -6], max: [6, 6, 6] },
    sweep: sweep(1, 5),
    shapes,
    solver: { method: 'fetd' },
    ...more,
  });
const meshOf = (shapes, more) => spaceOf(modelOf(shapes, more)).mesh;
const sum = (values) => values.reduce((a, b) => a + b, 0);
/** In mm³: what is not vacuum. */
const taken = ({ tetrahedra }) =>
  12 ** 3 - 1e9 * sum(tetrahedra.filter(({ material }) => material.name === 'vacuum').map(volumeOf));

const between = (low, high) => fc.integer({ min: 100 * low, max: 100 * high }).map((n) => n / 100);
const spot = fc.tuple(between(-1, 1), between(-1, 1), between(-1, 1));
const shifted = (point, by) => point.map((at, a) => at + by[a]);

const SHAPES = {
  sphere: (center, radius) => [{ type: 'sphere', center, radius }, (4 / 3) * Math.PI * radius ** 3],
  'slanted cylinder': (at, radius) => [cylinder('', at, shifted(at, [1, -2, 2]), radius), 3 * Math.PI * radius ** 2],
  cone: (start, radius) => [
    { type: 'cone', start, end: shifted(start, [0, 0, 3]), radius, endRadius: 0 },
    Math.PI * radius ** 2,
  ],
  'triangular prism': ([x, y, z], size) => [
    {
      type: 'prism',
      axis: 'z',
      points: [
        [x, y],
        [x + size, y + 1],
        [x - 1, y + size],
      ],
      from: z,
      to: z + 2,
    },
    size ** 2 + 1,
  ],
  'rod of triangles': (at, radius) => [
    imported(mapped(rod(radius, 0, 2, 40), (point) => shifted(point, at))).shapes[0],
    40 * Math.sin(Math.PI / 20) * radius ** 2,
  ],
};

test.each(Object.keys(SHAPES))('a %s keeps its volume, and every face has a neighbour or metal', (kind) =>
  fc.assert(
    fc.property(spot, between(2, 3), fc.constantFrom('glass', 'pec'), (at, size, material) => {
      const [shape, volume] = SHAPES[kind](at, size);
      const mesh = meshOf([{ ...shape, name: 'body', material }]);
      expect(Math.abs(taken(mesh) / volume - 1)).toBeLessThan(0.01);
      expect(mesh.diagnostics).toEqual([]);
      const uses = new Map();
      const sides = [
        ...mesh.tetrahedra.flatMap((tetrahedron) => FACES.map((_, face) => ({ tetrahedron, face }))),
        ...mesh.skins,
      ];
      for (const key of sides.map(({ tetrahedron, face }) => tetrahedron.corners.toSpliced(face, 1).join()))
        uses.set(key, (uses.get(key) ?? 0) + 1);
      expect(new Set(uses.values())).toEqual(new Set([2]));
    }),
    { numRuns: 2 },
  ),
);

test('a sheet with a round hole keeps its area', () => {
  const shapes = [box('pec', [-4, -4, 1], [4, 3, 1]), cylinder('pec', [0.3, -0.5, 0], [0.3, -0.5, 2], 2)];
  const { skins } = meshOf([{ name: 'plate', type: 'subtract', material: 'pec', shapes }]);
  const areas = skins
    .filter(({ sheet }) => sheet)
    .flatMap(({ tetrahedron, face }) =>
      ruleOn(FACES[face], AREA_4).map(
        ({ at, share }) => (share * Math.hypot(...faceNormal(frameAt(tetrahedron, at), face))) / 2,
      ),
    );
  expect(1e6 * sum(areas)).toBeCloseTo(56 - 4 * Math.PI, 1);
});

test('a shape that the given lines cannot follow says so', () => {
  const lines = { x: [-6, 6], y: [-6, 6], z: [-6, 6] };
  const mesh = meshOf([{ name: 'bead', type: 'sphere', material: 'glass', center: [2.1, 3.3, -0.8], radius: 0.05 }], {
    mesh: { lines },
  });
  expect(codes(mesh)).toEqual(['shape-unresolved']);
});

test('the view gets the edges on a sphere, and a section that leaves out its metal', () => {
  const problem = modelOf([{ name: 'ball', type: 'sphere', material: 'pec', center: [0, 0, 0], radius: 3 }]);
  const { tetrahedra, estimate } = summarizeMesh(problem, { metal: true });
  expect(estimate.solver).toBe('fetd');
  const radii = Array.from({ length: tetrahedra.metal.length / 3 }, (_, n) =>
    Math.hypot(...tetrahedra.metal.subarray(3 * n, 3 * n + 3)),
  );
  expect([Math.min(...radii), Math.max(...radii)].map((radius) => Math.round(radius / 3e-5))).toEqual([100, 100]);
  const section = sectionOf(tetrahedra, 2, 0, 1);
  expect(section.every((point) => point[2] === 0)).toBe(true);
  expect(Math.min(...section.map((point) => distance(point, [0, 0, 0])))).toBeCloseTo(3e-3, 5);
});
