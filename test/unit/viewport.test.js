import fc from 'fast-check';
import createManifold from 'manifold-3d';
import { expect, test } from 'vitest';
import { piecesOf } from '../../engine/geometry/pieces.ts';
import { cross, distance, dot, plus } from '../../engine/geometry/vectors.ts';
import { blankProject } from '../../engine/model/blank.ts';
import { resolveDraft } from '../../engine/model/resolve.ts';
import { joined } from '../../renderer/viewport/batches.ts';
import { cornersOf, fitted, onPlane, rayAt, toScreen, zoomed } from '../../renderer/viewport/camera.ts';
import { gridLayers, paletteOf } from '../../renderer/viewport/guides.ts';
import { Tessellator } from '../../renderer/viewport/tessellate.ts';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const cameras = fc.record({
  target: fc.constant([0, 0, 0]),
  yaw: between(-3, 3),
  pitch: between(0.5, 1.5),
  span: fc.constantFrom(1e-6, 1e-3, 10),
  perspective: fc.boolean(),
  size: fc.constant([800, 500]),
});
const pixels = fc.tuple(between(0, 800), between(0, 500));
const gap = (a, b) => distance([...a, 0], [...b, 0]);

test('zooming keeps the point under the pointer there, from micrometres to metres', () => {
  fc.assert(
    fc.property(cameras, pixels, between(0.4, 2.5), (camera, pixel, factor) => {
      const point = onPlane(rayAt(camera, pixel), [0, 0, 0], [0, 0, 1]);
      expect(gap(toScreen(camera, point), pixel)).toBeLessThan(1e-6);
      expect(gap(toScreen(zoomed(camera, pixel, factor, point), point), pixel)).toBeLessThan(1e-6);
    }),
    { seed: 1 },
  );
});

test('the grid is whole, in pieces too short to reach from the view to behind the eye', () => {
  const lengths = gridLayers(2, 0, [3, -1], 1, paletteOf(false), [0, 0, 0]).map(({ positions }) =>
    Array.from({ length: positions.length / 6 }, (_, n) =>
      distance(positions.slice(6 * n, 6 * n + 3), positions.slice(6 * n + 3, 6 * n + 6)),
    ),
  );
  expect(new Set(lengths.flat())).toEqual(new Set([20]));
  expect(lengths.map(({ length }) => 20 * length)).toEqual([2 * 241 * 240, 2 * 25 * 240]);
});

test('a fitted box is in view, and fills much of it', () => {
  fc.assert(
    fc.property(cameras, fc.tuple(between(0.01, 5), between(0.01, 5), between(0, 5)), (camera, size) => {
      const box = { min: [1, 2, 3], max: plus([1, 2, 3], size, camera.span) };
      const reach = cornersOf(box)
        .map((corner) => toScreen(fitted(camera, box), corner))
        .flatMap(([x, y]) => [Math.abs(x / 400 - 1), Math.abs(y / 250 - 1)]);
      expect(Math.max(...reach)).toBeLessThan(1);
      expect(Math.max(...reach)).toBeGreaterThan(0.6);
    }),
    { seed: 2 },
  );
});

const part = (name, more) => ({ name, material: 'pec', ...more });
const CUBE = part('cube', { type: 'box', min: [0, 0, 0], max: [4, 4, 4] });
const ROD = part('rod', { type: 'cylinder', start: [2, 2, -1], end: [2, 2, 5], radius: 1 });
// prettier-ignore
test.each([
  ['sphere', { type: 'sphere', center: [1, 2, 3], radius: 2 }, (32 * Math.PI) / 3],
  ['cone', { type: 'cone', start: [0, 0, 0], end: [0, 3, 4], radius: 3, endRadius: 0 }, 15 * Math.PI],
  ['ring', { type: 'revolve', axis: 'y', center: [0, 0, 0], points: [[1, 0], [2, 0], [2, 1], [1, 1]] }, 3 * Math.PI],
  ['prism', { type: 'prism', axis: 'y', from: 0, to: 2, points: [[0, 0], [0, 3], [4, 0]] }, 12],
  ['difference', { type: 'subtract', shapes: [CUBE, ROD] }, 64 - 4 * Math.PI],
  ['union', { type: 'union', shapes: [CUBE, ROD] }, 64 + 2 * Math.PI],
  ['intersection', { type: 'intersect', shapes: [CUBE, ROD] }, 4 * Math.PI],
  ['turned box', { ...CUBE, transforms: [{ type: 'rotate', axis: 'x', center: [1, 1, 1], angle: 0.5 }] }, 64],
])('the triangles of a %s enclose its volume, in micrometres', async (name, form, volume) => {
  const kit = await createManifold();
  kit.setup();
  const project = { ...blankProject(), units: { length: 'um' }, shapes: [part(name, form)] };
  const [shape] = resolveDraft(project).layout.problem.shapes;
  const points = joined(new Tessellator(kit).instances(piecesOf(shape)), 'positions', [0, 0, 0]);
  const corner = (at) => [...points.subarray(at, at + 3)].map((metres) => 1e6 * metres);
  let enclosed = 0;
  for (let at = 0; at < points.length; at += 9) enclosed += dot(corner(at), cross(corner(at + 3), corner(at + 6))) / 6;
  // A circle of 36 corners lacks 0.5% of its area, and a sphere about three times that.
  expect(Math.abs(enclosed / volume - 1)).toBeLessThan(0.02);
});
