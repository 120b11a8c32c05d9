// Solids given as triangles, against the same ones drawn.
import { expect, test } from 'vitest';
import { resonances } from '../../engine/index.ts';
import { LIGHT_SPEED } from '../../engine/model/constants.ts';
import { summarizeMesh } from '../../engine/solvers/summary.ts';
import { difference } from '../support/closed-forms.js';
import {
  box,
  codes,
  cylinder,
  dielectric,
  guide,
  monopole,
  PLATE_WIDTH,
  plateLine,
  problemOf,
  solved,
  sweep,
  wave,
} from '../support/projects.js';
import { ball, blocks, cuboid, imported, mapped, reversed, rod, turnedProfile } from '../support/solids.js';

const DRAFT = { mesh: { accuracy: 'draft' }, sweep: sweep(8.5, 10, 4) };
const inGuide = (shapes, more) => guide(16, { ...DRAFT, shapes, ...more });
/** From along z to along y, in the guide. */
const upright = (triangles) => mapped(triangles, ([x, y, z]) => [x + 8, z, 8 - y]);

async function expectSame(model, drawn, triangles, method = 'fdtd') {
  const { shapes } = imported(triangles, drawn[0].material);
  const solve = (parts) => solved(model(parts), method, { threads: 1 });
  const [one, other] = [await solve(drawn), await solve(shapes)];
  expect(other.trusted).toBe(true);
  expect(difference(one, other)).toBeLessThan(0.02);
  expect(other.statistics.cells).toBeLessThan(1.5 * one.statistics.cells);
}

const STEPS = [box('pec', [6, 0, 5], [16, 2, 11]), box('pec', [9, 2, 7], [16, 4, 11])];
// prettier-ignore
const STEPPED = blocks([[6, 9, 16], [0, 2, 4], [5, 7, 11]], (i, j, k) => j === 0 || (i === 1 && k === 1));

test('a stepped block gives the S of two boxes', () => expectSame(inGuide, STEPS, STEPPED));

test.each(['frequency', 'fdtd', 'tlm'])('a post gives the S of a cylinder in %s', (method) =>
  expectSame(inGuide, [cylinder('pec', [8, 0, 8], [8, 10.16, 8], 1.5)], upright(rod(1.5, 0, 10.16, 48)), method),
);

test('a stub with facets across the axes gives the S of a cylinder', () =>
  expectSame(inGuide, [cylinder('pec', [8, 0, 8], [8, 4, 8], 1.5)], upright(rod(1.5, 0, 4, 32, 0.5))));

test('a dielectric ball gives the S of a sphere', () =>
  expectSame(
    (shapes) => inGuide(shapes, { materials: { glass: dielectric(2.1) } }),
    [{ name: 'ball', type: 'sphere', material: 'glass', center: [8, 5, 8], radius: 3 }],
    mapped(ball(3, 24), ([x, y, z]) => [x + 8, y + 5, z + 8]),
  ));

const board = (shapes) => ({
  materials: { board: dielectric(3.5), copper: { type: 'metal', conductivity: 5.8e7 } },
  domain: { min: [0, -3, 0], max: [10, 6, 3] },
  shapes: [box('board', [0, -3, 0], [10, 6, 0.5]), ...shapes],
  ports: [wave('xMin', { impedance: 50 }), wave('xMax', { impedance: 50 })],
  ...DRAFT,
  sweep: sweep(2, 10, 5),
});
// prettier-ignore
const STUB = blocks([[0, 4.5, 5.5, 10], [-0.55, 0.55, 4], [0.5, 0.535]], (i, j) => j === 0 || i === 1);
const stub = (top) => [box('copper', [0, -0.55, 0.5], [10, 0.55, top]), box('copper', [4.5, 0.55, 0.5], [5.5, 4, top])];

test('35 µm copper gives the S of boxes, and has a line on one face only', async () => {
  await expectSame(board, stub(0.535), STUB);
  const { lines } = summarizeMesh(problemOf(board(imported(STUB, 'copper').shapes)));
  expect(lines.z.filter((at) => at > 0.45e-3 && at < 0.58e-3)).toEqual([0.5e-3]);
});

test('a flat set of triangles gives the S of sheets', () =>
  expectSame(
    board,
    stub(0.5),
    STUB.filter((corners) => corners.every(([, , z]) => z === 0.5)),
  ));

test('a thin round pad gives the S of a disc', () => {
  const pad = mapped(rod(1.5, 0.5, 0.535, 64), ([x, y, z]) => [x + 5, y + 1.5, z]);
  const model = (shapes) => board([box('copper', [0, -0.55, 0.5], [10, 0.55, 0.535]), ...shapes]);
  return expectSame(model, [cylinder('copper', [5, 1.5, 0.5], [5, 1.5, 0.535], 1.5)], pad);
});

test('a polyhedron that is mirrored and subtracted gives the S of boxes that are', async () => {
  const transforms = [{ type: 'mirror', axis: 'x', at: 11 }];
  const model = (cutters) => {
    const shapes = [box('pec', [0, 0, 6], [22.86, 3, 9]), ...cutters.map((cutter) => ({ ...cutter, transforms }))];
    return inGuide([{ name: 'sill', type: 'subtract', material: 'pec', shapes }]);
  };
  await expectSame(model, STEPS, STEPPED);
});

test('the cavity in a block resonates as a cylinder does', async () => {
  const { shapes } = imported([...cuboid([-13, -13, -3], [13, 13, 15]), ...reversed(rod(10, 0, 12, 96))]);
  const domain = { min: [-12, -12, -2], max: [12, 12, 14] };
  const found = await resonances(problemOf({ domain, shapes, ...DRAFT, sweep: sweep(1, 12) }), 1);
  const exact = (2.404826 * LIGHT_SPEED) / (2 * Math.PI * 0.01);
  expect(Math.abs(found.resonances[0].frequency / exact - 1)).toBeLessThan(0.01);
});

test('a post from wall to wall needs one cell along it, as a drawn one does', () => {
  const { shapes } = imported(upright(rod(1.5, 0, 10.16, 48)));
  expect(codes(summarizeMesh(problemOf(inGuide(shapes))))).toContain('one-cell');
});

test('the roughness of a scan does not set the size of the cells', () => {
  const rough = mapped(ball(4, 60), (point) => {
    const by = 1 + 0.01 * Math.sin(1e4 * (point[0] + 2 * point[1] + 3.1 * point[2]));
    return point.map((at, axis) => by * at + [11, 5, 8][axis]);
  });
  expect(summarizeMesh(problemOf(inGuide(imported(rough).shapes))).smallestCell).toBeGreaterThan(0.2e-3);
});

test('a small rounding of an edge does not set the size of the cells', () => {
  const fillet = [0, 1, 2, 3, 4].map((n) => [
    2.95 + 0.05 * Math.cos((n * Math.PI) / 8),
    3.95 + 0.05 * Math.sin((n * Math.PI) / 8),
  ]);
  // prettier-ignore
  const { shapes } = imported(upright(turnedProfile([[0, 0], [3, 0], ...fillet, [0, 4]], 64)));
  expect(summarizeMesh(problemOf(inGuide(shapes))).smallestCell).toBeGreaterThan(0.2e-3);
});

const inLine = (shapes) => plateLine(10, { shapes, ...DRAFT, sweep: sweep(2, 6, 3) });
const STUD = mapped(rod(0.8, 0, 0.6, 32), ([x, y, z]) => [x + 5, y + PLATE_WIDTH / 2, z]);
const DRAWN_STUD = [cylinder('pec', [5, PLATE_WIDTH / 2, 0], [5, PLATE_WIDTH / 2, 0.6], 0.8)];

test('a stud gives the S of a cylinder in fetd', async () => {
  const [drawn, found] = [
    await solved(inLine(DRAWN_STUD), 'frequency'),
    await solved(inLine(imported(STUD).shapes), 'fetd', { threads: 1 }),
  ];
  expect(found.trusted).toBe(true);
  expect(difference(drawn, found)).toBeLessThan(0.02);
});

test.each(['frequency', 'fdtd'])('half a stud gives the S of a whole cylinder in %s', async (method) => {
  const halved = (triangles) => {
    const parts = inLine(imported(triangles).shapes);
    return solved({ ...parts, domain: { ...parts.domain, symmetry: { y: 'magnetic' } } }, method, { threads: 1 });
  };
  expect(difference(await solved(inLine(DRAWN_STUD), method), await halved(STUD))).toBeLessThan(0.02);
  await expect(halved(mapped(STUD, ([x, y, z]) => [x, y + 0.1, z]))).rejects.toThrow(/no mirror image/);
});

test('the wire solver refuses a rod of triangles by name', async () => {
  const parts = { ...monopole(), shapes: imported(rod(0.05, 1, 24, 8)).shapes };
  await expect(solved(parts, 'wire')).rejects.toThrow(/shape "part": it is no wire/);
});
