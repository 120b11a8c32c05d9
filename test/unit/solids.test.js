// Repairing solids of triangles, keeping them in a project, and asking where they are.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boundsOf } from '../../engine/geometry/bounds.ts';
import { overlap } from '../../engine/geometry/overlap.ts';
import { SOLID_LIMITS, unpackBodies } from '../../engine/geometry/packed-triangles.ts';
import { piecesOf } from '../../engine/geometry/pieces.ts';
import { signedArea } from '../../engine/geometry/polygons.ts';
import { reliefOf } from '../../engine/geometry/relief.ts';
import { contains, spans } from '../../engine/geometry/spans.ts';
import { volumeOf } from '../../engine/geometry/triangles.ts';
import { solidShapes } from '../../engine/import/solids.ts';
import { planMesh } from '../../engine/mesh/plan.ts';
import { parseProject } from '../../engine/model/read.ts';
import { resolveLayout } from '../../engine/model/resolve.ts';
import { serializeProject } from '../../engine/model/write.ts';
import { copy, paste } from '../../renderer/edits/clipboard.ts';
import { move, turn } from '../../renderer/edits/motion.ts';
import { wavePort } from '../../renderer/edits/ports.ts';
import { hitsOf } from '../../renderer/viewport/picking.ts';
import { Tessellator } from '../../renderer/viewport/tessellate.ts';
import { box, codes, problemOf, project } from '../support/projects.js';
import { ball, blocks, cuboid, imported, mapped, reversed, rod, turnedProfile } from '../support/solids.js';

const volumes = ({ shapes }) => unpackBodies(shapes[0].mesh).map(volumeOf);
const volume = (found) => volumes(found).reduce((a, b) => a + b);
const said = ({ diagnostics }) => diagnostics.map(({ message }) => message).join();
const piecesFrom = (triangles, more) =>
  piecesOf(problemOf({ units: { length: 'm' }, shapes: [{ ...imported(triangles).shapes[0], ...more }] }).shapes[0]);
const cube = (from, to) => cuboid([from, from, from], [to, to, to]);
const CUBE = cube(0, 2);
// prettier-ignore
const ELL = blocks([[1, 2, 4], [1, 3, 6], [1, 2]], (i, j) => i === 0 || j === 0);
const LINES = [0, 1, 2, 3, 4];
const voxels = fc.array(fc.boolean(), { minLength: 64, maxLength: 64 }).filter((cells) => cells.includes(true));
const solidOf = (cells) => blocks([LINES, LINES, LINES], (i, j, k) => cells[i + 4 * j + 16 * k]);
const real = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((n) => min + ((max - min) * n) / 1e6);
const triple = (part) => fc.tuple(part, part, part);

test('any set of cells keeps its volume and its inside, also where cells touch by an edge only', () => {
  fc.assert(
    fc.property(voxels, (cells) => {
      const found = imported(solidOf(cells));
      expect(found.diagnostics).toEqual([]);
      expect(volume(found)).toBeCloseTo(cells.filter(Boolean).length, 9);
      const pieces = piecesFrom(solidOf(cells));
      // The middles of cells lie on the diagonals of their faces.
      const inside = (n) =>
        pieces.some(({ shape }) =>
          contains(
            shape,
            [n % 4, (n >> 2) % 4, n >> 4].map((at) => at + 0.5),
          ),
        );
      expect(cells.map((_, n) => inside(n))).toEqual(cells);
    }),
    { numRuns: 60 },
  );
});

test('lines and boxes meet a turned solid as they meet the drawn one', () => {
  fc.assert(
    fc.property(triple(real(0.1, 1.4)), fc.array(triple(real(-4, 4)), { minLength: 20 }), (angles, points) => {
      const transforms = [
        ...angles.map((angle, n) => ({ type: 'rotate', axis: 'xyz'[n], center: [0, 0, 0], angle })),
        { type: 'mirror', axis: 'y', at: 0.1 },
      ];
      const [{ shape, bounds }] = piecesFrom(cube(-2, 3), { transforms });
      const shapes = [{ ...box('pec', [-2, -2, -2], [3, 3, 3]), transforms }];
      const [drawn] = piecesOf(problemOf({ units: { length: 'm' }, shapes }).shapes[0]);
      for (const point of points) {
        for (const axis of [0, 1, 2])
          expect(spans(shape, axis, point)).toEqual(spans(drawn.shape, axis, point).map((at) => expect.closeTo(at, 9)));
        const cell = { min: point, max: point.map((at) => at + 0.7) };
        const certain = overlap(drawn.shape, drawn.bounds, cell);
        const corners = [...Array(8).keys()].map((n) => point.map((at, axis) => at + 0.7 * ((n >> axis) & 1)));
        const held = new Set(corners.map((corner) => contains(drawn.shape, corner)));
        if (certain !== 'cut' || held.size === 2) expect(overlap(shape, bounds, cell)).toBe(certain);
      }
    }),
    { numRuns: 25 },
  );
});

test('no line through a corner slips between triangles', () => {
  const [{ shape }] = piecesFrom(ball(1, 40));
  for (let at = 0; at < shape.points.length; at += 3) {
    const point = [...shape.points.subarray(at, at + 3)];
    for (const axis of [0, 1, 2].filter((a) => Math.abs(point[a]) > 0.2)) {
      const [from, to, ...more] = spans(shape, axis, point);
      if (more.length > 0 || !(Math.abs(to - from - 2 * Math.abs(point[axis])) < 1e-7))
        expect.fail(`${point} along ${axis}`);
    }
  }
});

test('flipped, doubled, missing and empty triangles are repaired in any order', () => {
  const whole = ball(2, 8);
  const picks = fc.uniqueArray(fc.nat(whole.length - 1), { minLength: 40, maxLength: 40 });
  fc.assert(
    fc.property(picks, fc.boolean(), ([missing, doubled, backed, ...flipped], inverted) => {
      const damaged = whole.map((corners, n) => (flipped.includes(n) ? corners.toReversed() : corners));
      const [a, b] = whole[doubled];
      const all = [[a, b, b], whole[doubled], ...damaged.toSpliced(missing, 1), whole[backed].toReversed()];
      const found = imported(inverted ? reversed(all) : all);
      expect(volume(found)).toBeCloseTo(volume(imported(whole)), 7);
      expect(said(found)).toMatch(
        /"part" was repaired: dropped 1 triangle without area, dropped 2 duplicate.*closed 1 hole, turned/,
      );
    }),
    { numRuns: 25 },
  );
});

test('cracks and corners on the sides of other triangles are closed', () => {
  const [[a, b, c], ...rest] = ELL;
  const middle = a.map((at, axis) => (at + b[axis]) / 2);
  const apart = ball(2, 8).map((corners, t) => corners.map((point) => point.map((at) => at + 1e-5 * (t % 7))));
  for (const [triangles, exact] of [
    [[[a, middle, c], [middle, b, c], [a, b, middle], ...rest], 9],
    [apart, volume(imported(ball(2, 8)))],
  ]) {
    expect(volume(imported(triangles))).toBeCloseTo(exact, 2);
    expect(said(imported(triangles))).toMatch(/closed cracks between triangles\./);
  }
});

test('a hole with a notch is closed in its own plane', () => {
  const lines = [...Array(11).keys()];
  const notch = (x, y) => x > 4 && y > 4 && x < 6 && y < 6 && (x < 5 || y < 5);
  const mean = (corners, axis) => corners.reduce((sum, point) => sum + point[axis], 0) / 3;
  const open = blocks([lines, lines, [0, 1, 2]], (i, j, k) => i > 0 || k === 0).filter(
    (corners) => !(mean(corners, 2) === 2 && notch(mean(corners, 0), mean(corners, 1))),
  );
  expect(volume(imported(open))).toBeCloseTo(190, 9);
  expect(reliefOf(piecesFrom(open)[0].shape).faces).toHaveLength(8);
});

test('rounding noise leaves faces level', () => {
  const noisy = ELL.map((corners, t) => corners.map((point) => point.map((at) => (t % 5 ? at : at * (1 + 1e-7)))));
  expect(imported(noisy)).toEqual(imported(ELL));
  // A quarter turn in single precision.
  const skewed = mapped(ELL, ([x, y, z]) => [x, y, 0.035 * (z - 1) + 4.4e-8 * y]);
  expect(reliefOf(piecesFrom(skewed)[0].shape).faces).toHaveLength(8);
});

test.each([
  ['a cavity', [...cube(0, 6), ...reversed(cube(1, 5))], [152]],
  ['a cavity that faces the wrong way', [...cube(0, 6), ...cube(1, 5)], [152]],
  ['a body in a cavity, all inside out', reversed([...cube(2, 3), ...cube(0, 6), ...reversed(cube(1, 5))]), [152, 1]],
  ['a pin set into a wall', [...cube(0, 6), ...reversed(cube(1, 5)), ...cuboid([2, 2, 0.5], [3, 3, 2.5])], [152, 2]],
  ['bodies that overlap', [...cube(0, 2), ...cube(1, 4)], [27, 8]],
  ['bodies with a face in common', [...CUBE, ...cuboid([2, 0, 0], [3, 2, 2])], [12]],
  ['a body with both sides of each triangle', [...CUBE, ...reversed(CUBE)], [8]],
])('%s is understood', (_, triangles, expected) => {
  expect(volumes(imported(triangles))).toEqual(expected.map((one) => expect.closeTo(one, 9)));
});

// prettier-ignore
test.each([
  ['an open box', CUBE.slice(2), /"lid" is open: a hole with 4 sides at \(0, /],
  ['a slanted triangle', [[[0, 0, 0], [1, 0, 1], [0, 1, 1]]], /"lid" is open.*thickness/],
  ['a fin', [...CUBE, [[0, 0, 0], [0, 0, 2], [-1, -1, 1]]], /"lid" has no clear inside/],
  ['a line', [[[0, 0, 0], [1, 1, 1], [2, 2, 2]]], /"lid" has no triangle with an area/],
  ['nothing', [], /"lid" has no triangle with an area/],
  ['a corner that is no number', [[[0, 0, 0], [1, 1, NaN], [2, 2, 0]]], /"lid" has a coordinate that is no number/],
])('%s is refused by name', (_, triangles, message) => {
  expect(() => imported(triangles, 'pec', 'lid')).toThrow(message);
});

test.each([0, 1, 2])('flat triangles across axis %i become a sheet with its hole, beside a solid', (axis) => {
  const ring = blocks([LINES, LINES, [7, 8]], (i, j) => i !== 1 || j !== 2).filter((corners) =>
    corners.every(([, , z]) => z === 8),
  );
  const flat = mapped(ring, ([x, y, z]) => [x, y].toSpliced(axis, 0, z));
  for (const triangles of [flat, reversed(flat), [...flat, ...reversed(flat)]]) {
    const [solid, sheet] = imported([...triangles, ...CUBE]).shapes;
    expect([solid.type, sheet.type]).toEqual(['polyhedron', 'subtract']);
    expect(sheet.shapes).toMatchObject(Array(2).fill({ axis: 'xyz'[axis], from: 8, to: 8, points: { length: 4 } }));
    expect(sheet.shapes.map(({ points }) => signedArea(points))).toEqual([16, -1]);
  }
});

test('the limits are enforced', () => {
  const positions = new Float64Array(9 * (SOLID_LIMITS.triangles + 1));
  expect(() => solidShapes('scan', positions, 'pec')).toThrow(/"scan" has 500,001 triangles; the limit is 500,000/);
  const shapes = [
    { ...imported(ball(1, 20)).shapes[0], transforms: [{ type: 'array', count: 2000, step: [1, 0, 0] }] },
  ];
  expect(() => problemOf({ shapes })).toThrow(/over 2000000 triangles/);
});

test('a damaged mesh is refused, or is still closed', () => {
  const [shape] = imported(ELL).shapes;
  const { mesh } = shape;
  for (const text of ['', 'é', mesh.slice(0, -4), `${mesh}AAAA`, `${mesh.slice(0, 160)}////${mesh.slice(164)}`])
    expect(() => problemOf({ shapes: [{ ...shape, mesh: text }] })).toThrow(/"part": its "mesh" is damaged/);
  fc.assert(
    fc.property(fc.nat(mesh.length - 1), fc.constantFrom(...'AQgz9/='), (at, letter) => {
      for (const { points } of unpackBodies(mesh.slice(0, at) + letter + mesh.slice(at + 1)) ?? [])
        expect(points.every(Number.isFinite)).toBe(true);
    }),
  );
});

test('curves are told from flat faces, and their radius is found', () => {
  for (const [triangles, radius, faces] of [
    [rod(2, 0, 5, 16, 0.5), 2, 2],
    [rod(2, 0, 0.01, 400, 0.5), 2, 2],
    [rod(2, 0, 5, 8000), 2, 2],
    [ball(3, 31), 3, 0],
  ]) {
    const relief = reliefOf(piecesFrom(triangles)[0].shape);
    expect([relief.faces.length, relief.edges.length]).toEqual([faces, 0]);
    expect(relief.curved().length).toBeGreaterThan(0);
    for (const face of relief.curved()) expect(Math.abs(face.radius / radius - 1)).toBeLessThan(0.05);
  }
});

test('a face that almost meets another is merged with it, but a thin wall stays', () => {
  const lines = (shapes) => planMesh(problemOf({ shapes }));
  const near = lines([box('pec', [6, 1, 1], [8, 6.001, 2]), ...imported(ELL).shapes]);
  expect(near.lines[1].filter((at) => Math.abs(at - 6e-3) < 1e-5)).toHaveLength(1);
  const foil = lines(
    imported(
      mapped(ELL, ([x, y, z]) => [x, y, 5 + z / 1000]),
      'vacuum',
    ).shapes,
  );
  expect(codes(foil)).not.toContain('merged');
});

test('a polyhedron is saved, moved, turned, copied and picked, and follows the unit as drawn shapes do', () => {
  const edited = parseProject(serializeProject(project({ shapes: imported(ELL).shapes })));
  const selected = [{ kind: 'shape', name: 'part' }];
  move(edited, resolveLayout(edited), selected, [1e-3, 0, 0]);
  turn(edited, resolveLayout(edited), ['part'], 2, [0, 0, 0], 90);
  paste(edited, copy(edited, selected, 1), 1);
  const [, pasted] = resolveLayout({ ...edited, units: { length: 'm' } }).problem.shapes;
  expect(boundsOf(pasted)).toEqual({ min: [-6, 2, 1], max: [-1, 5, 2] });
  const items = [{ rank: 0, instances: new Tessellator().instances(piecesOf(pasted)) }];
  const depths = (x, y) =>
    hitsOf({ origin: [x, y, 9], direction: [0, 0, -1], from: 0 }, items, 0).map(({ along }) => along);
  expect(depths(-5, 2.4)).toEqual([expect.closeTo(7, 5), expect.closeTo(8, 5)]);
  expect(depths(-5, 4)).toEqual([]);
});

test('a wave port on a tube of triangles is as wide as it, and on a strip fills the face', () => {
  const portOn = (triangles) => {
    const edited = project({ shapes: imported(mapped(triangles, ([x, y, z]) => [x + 5, y + 5, z])).shapes });
    const layout = resolveLayout(edited);
    return wavePort(edited, layout, 4, { shape: layout.problem.shapes[0], at: 0 });
  };
  // prettier-ignore
  expect(portOn(turnedProfile([[2, 0], [3, 0], [3, 10], [2, 10]], 24))).toMatchObject({ min: [2, 2, 0], max: [8, 8, 10] });
  expect(portOn(cuboid([0, 0, 0], [1, 0.1, 10])).min).toBeUndefined();
});
