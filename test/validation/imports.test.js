// One structure, drawn and imported in each format: a microstrip with a stub that a via shorts.
import { beforeAll, expect, test } from 'vitest';
import { resolveProject, solve } from '../../engine/index.ts';
import { difference } from '../support/closed-forms.js';
import { at, contour, corners, disc, dxf, excellon, gerber, importFiles, openLine } from '../support/drawings.js';
import { polyline, region, step, warnings } from '../support/drawings.js';
import { box, cylinder, dielectric, project, sweep, wave } from '../support/projects.js';
import { binaryStl, blocks, cuboid, mapped, rod } from '../support/solids.js';

const [HEIGHT, FOIL, RADIUS] = [0.8, 0.2, 0.4];
const VIA = [6, 4];
const empty = project({
  materials: { substrate: dielectric(3.5) },
  domain: { min: [0, -4, 0], max: [12, 8, 4] },
  ports: ['xMin', 'xMax'].map((face) => wave(face, { impedance: 50 })),
  sweep: sweep(2, 10, 3),
  mesh: { accuracy: 'draft' },
});
const board = corners(0, -4, 12, 8);
// prettier-ignore
const tee = [[0, -1], [12, -1], [12, 1], [7, 1], [7, 5], [5, 5], [5, 1], [0, 1]];
const drawn = (foil) => [
  box('substrate', [0, -4, 0], [12, 8, HEIGHT]),
  box('pec', [0, -1, HEIGHT], [12, 1, HEIGHT + foil]),
  box('pec', [5, 1, HEIGHT], [7, 5, HEIGHT + foil]),
  cylinder('pec', [...VIA, 0], [...VIA, HEIGHT], RADIUS),
];

const artwork = {
  DXF: (thickness) => [
    {
      'stub.dxf': dxf([
        polyline(board, 8, 'substrate'),
        openLine([[0, 0], [12, 0]], 8, 'top', 43, 2), // prettier-ignore
        polyline(corners(5, 0, 7, 5), 8, 'top'),
        disc(VIA, RADIUS, 8, 'via'),
      ]),
    },
    { parts: { substrate: { thickness: HEIGHT }, top: { thickness } } },
  ],
  Gerber: (thickness) => [
    {
      'top.gbr': gerber(
        'Copper,L1,Top',
        '%ADD10R,2X2*%D10*',
        `${at(1, 0)}D02*${at(11, 0)}D01*`,
        region(corners(5, 0, 7, 5)),
      ),
      'edge.gbr': gerber('Profile,NP', '%ADD10C,0.1*%D10*', contour(board)),
      'via.drl': excellon(['METRIC', `T1C${2 * RADIUS}`], 'T1', 'X6.0Y4.0'),
    },
    {
      parts: {
        board: { material: 'substrate', thickness: HEIGHT },
        top: { material: 'pec', thickness },
        via: { material: 'pec' },
      },
    },
  ],
};
const solids = {
  STL: () => [
    {
      'substrate.stl': binaryStl(cuboid([0, -4, 0], [12, 8, HEIGHT])),
      'top.stl': binaryStl(blocks([[0, 5, 7, 12], [-1, 1, 5], [HEIGHT, HEIGHT + FOIL]], (i, j) => j === 0 || i === 1)), // prettier-ignore
      'via.stl': binaryStl(mapped(rod(RADIUS, 0, HEIGHT, 48), ([x, y, z]) => [x + VIA[0], y + VIA[1], z])),
    },
  ],
  STEP: () => [
    {
      'stub.step': step([
        { name: 'substrate', points: board, from: 0, to: HEIGHT },
        { name: 'top', points: tee, from: HEIGHT, to: HEIGHT + FOIL },
        { name: 'via', center: VIA, radius: RADIUS, from: 0, to: HEIGHT },
      ]),
    },
  ],
};

const solved = (whole) => solve(resolveProject(whole, { method: 'frequency' }), { threads: 1 });

const references = new Map();
beforeAll(async () => {
  for (const foil of [FOIL, 0]) references.set(foil, await solved({ ...empty, shapes: drawn(foil) }));
});

test('the via matters', async () => {
  expect(difference(await solved({ ...empty, shapes: drawn(0).slice(0, -1) }), references.get(0))).toBeGreaterThan(0.5);
});

test.each([...Object.keys({ ...artwork, ...solids }).map((format) => [format, FOIL]), ['Gerber', 0]])(
  '%s with metal %s mm thick gives the S of the drawn structure',
  async (format, foil) => {
    const [files, choices] = { ...artwork, ...solids }[format](foil);
    const imported = await importFiles(files, choices, empty);
    expect(warnings(imported)).toEqual([]);
    expect(difference(await solved(imported.project), references.get(foil))).toBeLessThan(0.02);
  },
);
