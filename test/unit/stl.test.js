import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../engine/diagnostics.ts';
import { readStl } from '../../engine/formats/stl-reader.ts';
import { projectToStl } from '../../engine/formats/stl-writer.ts';
import { unpackBodies } from '../../engine/geometry/packed-triangles.ts';
import { volumeOf } from '../../engine/geometry/triangles.ts';
import { solidShapes } from '../../engine/import/solids.ts';
import { box, codes, cylinder, project } from '../support/projects.js';
import { binaryStl, blocks, cuboid, imported, positionsOf, textStl } from '../support/solids.js';

const BOX = cuboid([0, -1.6, 0.035], [22.86, 10.16, 1000.5]);
const [TEXT, BINARY] = [textStl(BOX), binaryStl(BOX)];
const read = (content) => readStl(Buffer.from(content), 'C:\\parts\\part.STL');
const withCount = (count) =>
  Buffer.concat([BINARY.subarray(0, 80), Buffer.from(Uint32Array.of(count).buffer), BINARY.subarray(84)]);

test.each([
  ['text', TEXT],
  ['CRLF and a byte-order mark', `\ufeff${TEXT.replaceAll('\n', '\r\n')}`],
  ['CR and tabs', TEXT.replaceAll('\n', '\r').replaceAll(' ', '\t')],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(TEXT, 'utf16le').swap16()],
  ['capitals', TEXT.toUpperCase().replaceAll('PART', 'part')],
  ['no name', TEXT.replaceAll(' part', '')],
  ['one line', TEXT.replaceAll('\n', ' ')],
  ['split keywords and padding', `${TEXT.replaceAll('end', 'end ')}\x1a\0\0`],
  ['normals that are no numbers', TEXT.replaceAll('normal 0 0 0', 'normal -nan 1.#QNAN nan')],
  ['decimal commas', TEXT.replaceAll('.', ',')],
  ['binary', BINARY],
  ['binary that starts with "solid"', binaryStl(BOX, 'solid part'.padEnd(80))],
  ['the same with a line end after it', Buffer.concat([binaryStl(BOX, 'solid part'.padEnd(80)), Buffer.from('\r\n')])],
  ['binary without a count', withCount(0)],
])('%s gives the numbers as they were written', (_, content) => {
  expect(read(content)).toEqual([{ name: 'part', positions: positionsOf(BOX) }]);
});

test('each solid of a text keeps its name', () => {
  const text = textStl(BOX, 'Gehäuse oben') + textStl([], 'empty') + textStl(BOX, '"lid"');
  expect(read(Buffer.from(text, 'latin1')).map(({ name }) => name)).toEqual(['Gehäuse oben', 'lid']);
});

test.each([
  ['', /holds no triangles/],
  [binaryStl([]), /holds no triangles/],
  ['ISO-10303-21;', /line 1, "iso-10303-21;" stands where "solid" should/],
  [TEXT.slice(0, TEXT.indexOf('endloop')), /line 6, it ends where "endloop" should follow, so it is cut short/],
  [TEXT.replace('endsolid part', ''), /cut short/],
  [TEXT.replace('0.000000e+0', '0x10').replaceAll('\n', '\r\n'), /line 4, "0x10" stands where a coordinate should/],
  [TEXT.replace('0.000000e+0', '1e999'), /line 4, "1e999"/],
  [TEXT.replace('0.000000e+0', `${'1'.repeat(1e6)}x`), /line 4, "1+…" stands where a coordinate should/],
  [TEXT.replace('endloop', 'vertex 0 0 0\nendloop'), /line 7, a facet has more than three corners/],
  [BINARY.subarray(0, 400), /counts 12 triangles, but it has room for 6\. It is cut short/],
  [withCount(2 ** 32 - 1), /cut short/],
  [withCount(5), /counts 5 triangles, but it has room for 12/],
  [binaryStl(BOX.with(2, [[0, NaN, 0], ...BOX[2].slice(1)])), /triangle 3 has a corner at NaN/],
])('fault %# is refused with its cause', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test('single precision is kept, and no damage gives anything but a solid or an input error', () => {
  fc.assert(
    fc.property(fc.float({ noNaN: true, noDefaultInfinity: true }), (value) => {
      expect(Math.fround(read(binaryStl([Array(3).fill([value, 0, 0])]))[0].positions[0])).toBe(value);
    }),
  );
  fc.assert(
    fc.property(
      fc.constantFrom(TEXT, BINARY),
      fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 }),
      (content, edits) => {
        const bytes = Buffer.from(content);
        for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
        try {
          for (const { name, positions } of read(bytes))
            for (const { mesh } of solidShapes(name, positions, 'pec').shapes)
              if (mesh) expect(unpackBodies(mesh)).toBeDefined();
        } catch (fault) {
          if (!(fault instanceof InputError)) throw fault;
        }
      },
    ),
    { numRuns: 400 },
  );
});

/** By name, the volume or the shape that comes back. */
async function roundTrip(parts, options) {
  const { bytes } = await projectToStl(project(parts), options);
  const entries = readStl(bytes, 'all.stl').map(({ name, positions }) => {
    const { shapes, diagnostics } = solidShapes(name, positions, 'pec');
    expect(diagnostics).toEqual([]);
    return [
      name,
      shapes[0].mesh ? unpackBodies(shapes[0].mesh).reduce((sum, body) => sum + volumeOf(body), 0) : shapes[0],
    ];
  });
  return Object.fromEntries(entries);
}

// prettier-ignore
const [ELL] = imported(blocks([[0.1, 1.1, 3.1], [0.3, 2.3, 5.3], [0, 0.7]], (i, j) => i === 0 || j === 0), 'pec', 'ell').shapes;
const BLOCK = box('pec', [0, 0, 0], [4, 'w', 4], 'block');
const DRILLED = {
  name: 'drilled',
  type: 'subtract',
  material: 'pec',
  shapes: [BLOCK, cylinder('pec', [2, 2, -1], [2, 2, 5], 1)],
};

test.each([false, true])('a boolean is written in the unit of the project (text: %s)', async (ascii) => {
  const parts = { units: { length: 'mil' }, parameters: { w: 4 }, shapes: [DRILLED] };
  expect(Object.values(await roundTrip(parts, { ascii, set: { w: 5 } }))).toEqual([
    expect.closeTo(80 - 4 * Math.PI, 1.5),
  ]);
});

test('copies, polyhedra, sheets and what vacuum carves are written under their names', async () => {
  const shapes = [
    { ...ELL, transforms: [{ type: 'mirror', axis: 'x', at: 0, copy: true }] },
    {
      name: 'rest',
      type: 'subtract',
      material: 'pec',
      shapes: [box('pec', [0.1, 0.3, 0], [3.1, 5.3, 0.7]), { ...ELL, name: 'cutter' }],
    },
    box('pec', [0, 0, 5], [2, 3, 5], 'sheet'),
    box('pec', [6, 6, 6], [9, 9, 9], 'can'),
    box('vacuum', [7, 7, 7], [8, 8, 8], 'hollow'),
  ];
  expect(await roundTrip({ shapes }, { ascii: true })).toEqual({
    ell: expect.closeTo(12.6, 6),
    rest: expect.closeTo(4.2, 6),
    sheet: expect.objectContaining({ type: 'prism', axis: 'z', from: 5, to: 5 }),
    can: expect.closeTo(26, 6),
  });
  expect(Object.keys(await roundTrip({ shapes }, { ascii: true, shapes: ['hollow', 'cutter'] }))).toEqual([
    'hollow',
    'cutter',
  ]);
  expect(codes(await projectToStl(project({ shapes })))).toEqual(['sheets-open']);
});

test('bodies that touch by an edge can be subtracted', async () => {
  // prettier-ignore
  const [checkers] = imported(blocks([[0, 1, 2], [0, 1, 2], [0, 1]], (i, j) => i === j)).shapes;
  const shapes = [
    { name: 'rest', type: 'subtract', material: 'pec', shapes: [box('pec', [-1, -1, -1], [3, 3, 0.5]), checkers] },
  ];
  expect(await roundTrip({ shapes })).toEqual({ all: expect.closeTo(23, 6) });
});

test('an unknown shape and an empty project are refused', async () => {
  await expect(projectToStl(project({ shapes: [ELL] }), { shapes: ['el'] })).rejects.toThrow(/no shape "el".*"ell"/);
  await expect(projectToStl(project({}))).rejects.toThrow(/no shapes to export/);
});
