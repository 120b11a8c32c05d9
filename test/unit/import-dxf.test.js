import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { areaOf, block, corners, disc, dxf, importFiles, insert, leaves, line, messages } from '../support/drawings.js';
import { CHORDS, openLine, polyline, record, vertices, warnings, xy } from '../support/drawings.js';
import { pairs } from '../support/projects.js';

const { PI } = Math;
const read = (entities, options, choices) => importFiles({ 'a.dxf': dxf(entities, options) }, choices);
const total = ({ project }) => project.shapes.reduce((sum, shape) => sum + areaOf(shape), 0);
const square = (size, ...more) => polyline(corners(-size / 2, -size / 2, size / 2, size / 2), more);
const sides = (points) => points.map((point, n) => [point, points[(n + 1) % points.length]]);
const arc = (center, radius, from, to) => record('ARC', xy(center), 40, radius, 50, from, 51, to);
const hatch = (...paths) => record('HATCH', xy([0, 0]), 91, paths.length, paths, 75, 0, 98, 1, xy([99, 99]));
const quarterSpline = [
  [0, 0, 0, 1, 1, 1].map((knot) => [40, knot]),
  pairs(2, 0, 2, 2, 0, 2).map((point, n) => [xy(point), 41, n === 1 ? Math.SQRT1_2 : 1]),
];

describe('areas', () => {
  // prettier-ignore
  test.each([
    ['a polyline with arcs', [polyline([[0, 0], [4, 0, 1], [4, 2], [0, 2, 1]])], 8 + PI, PI],
    ['an arc that bulges inwards', [polyline([[0, 0], [4, 0, -1], [4, 2], [0, 2]])], 8 - PI / 2, PI / 2],
    ['an arc of three quarters', [polyline([[0, 0], [1, 0, Math.tan(3 * PI / 8)], [0, -1]])], 0.75 * PI, PI],
    ['lines and an arc', [line([0, 0], [2, 0]), line([0, 0], [0, 2]), arc([0, 0], 2, 0, 90)], PI, PI],
    ['two arcs with the same ends', [arc([0, 0], 1, 0, 180), arc([0, 0], 1, 180, 0)], PI, PI],
    ['an ellipse', [record('ELLIPSE', xy([1, 1]), xy([3, 4], 11), 40, 0.4, 41, 0, 42, 6.2832)], 10 * PI, 10 * PI],
    ['half an ellipse', [record('ELLIPSE', xy([0, 0]), xy([2, 0], 11), 40, 0.5, 41, 0, 42, PI), line([-2, 0], [2, 0])], PI, PI],
    ['a rational spline', [record('SPLINE', 71, 2, quarterSpline), openLine(pairs(0, 2, 0, 0, 2, 0))], PI, PI],
    ['an old polyline', [record('POLYLINE', 70, 1), vertices([[0, 0, 1], [2, 0, 1]]).map((one) => record('VERTEX', one)), record('SEQEND')], PI, PI],
    ['a wide line with a mitred corner', [openLine(pairs(0, 0, 5, 0, 8, 4), 43, 1)], 10, 0],
    ['a wide ring', [polyline([[-2, 0, 1], [2, 0, 1]], 43, 0.5)], 2 * PI, 2 * PI],
    ['a wide frame', [square(4, 43, 1)], 16, 0],
    ['a taper', [record('LWPOLYLINE', xy([0, 0]), 40, 1, 41, 3, xy([3, 4]))], 10, 0],
    ['a solid, whose corners zigzag', [record('SOLID', pairs(0, 0, 3, 0, 0, 2, 3, 2).map((point, n) => xy(point, 10 + n)))], 6, 0],
    ['a hatch with an island', [hatch([92, 3, 72, 0, vertices(corners(0, 0, 4, 4))], [92, 0, 72, 2, xy([2, 2]), 40, 1, 50, 0, 51, 360, 73, 1])], 16 - PI, PI],
    ['a hatch with a clockwise edge', [hatch([92, 1, 72, 2, xy([0, 0]), 40, 2, 50, 270, 51, 360, 73, 0, 72, 1, xy([2, 0]), xy([0, 0], 11), 72, 1, xy([0, 0]), xy([0, 2], 11)])], PI, PI],
    ['loops in loops', [square(2), square(8), square(4), square(6)], 64 - 36 + 16 - 4, 0],
    ['loops that overlap', [polyline(corners(0, 0, 4, 1)), polyline(corners(3, 0, 4, 4))], 7, 0],
    ['loops that are drawn twice', [square(4), square(4), square(2), square(2)], 12, 0],
    ['a hole where two loops overlap', [polyline(corners(-4, -1, 1, 1)), polyline(corners(-1, -1, 1, 5)), square(1)], 17, 0],
    ['a bar across a hole', [square(6), square(4), polyline(corners(-4, 0, 4, 1))], 20 + 4 + 2, 0],
  ])('%s', async (_, entities, area, curved) => {
    const imported = await read(entities);
    expect(warnings(imported)).toEqual([]);
    expect(Math.abs(total(imported) - area)).toBeLessThan(CHORDS * curved + 1e-5);
  });

  test('lines join in any order and direction, at any size, drawn once or twice', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.record({ radius: fc.integer({ min: 2, max: 9 }), turn: fc.nat(99), twice: fc.boolean() }), {
          minLength: 3,
          maxLength: 12,
        }),
        fc.constantFrom(1e-4, 1, 1e3),
        async (spokes, scale) => {
          const angle = (2 * PI) / spokes.length;
          const points = spokes.map(({ radius }, n) =>
            [Math.cos, Math.sin].map((f) => scale * (70 + radius * f(n * angle))),
          );
          const lines = sides(points)
            .map((ends, n) => ({ ...spokes[n], ends }))
            .sort((a, b) => a.turn - b.turn)
            .flatMap(({ ends, turn, twice }) => [
              line(...(turn % 2 ? ends : ends.toReversed())),
              twice ? line(...ends) : [],
            ]);
          const imported = await read(lines);
          const area = sides(spokes).reduce((sum, [a, b]) => sum + (a.radius * b.radius * Math.sin(angle)) / 2, 0);
          expect(warnings(imported)).toEqual([]);
          expect(total(imported) / scale ** 2 / area).toBeCloseTo(1, 5);
        },
      ),
      { numRuns: 25 },
    ));
});

describe('shapes', () => {
  test('rectangles merge into boxes, and circles stay cylinders', async () => {
    const halves = [corners(0, 0, 2, 3), corners(2, 0, 5, 3)].map((points) => polyline(points, 39, 1));
    const { project } = await read([
      ...halves,
      disc([1.3, 1.7], 0.35, 39, 1),
      disc([9, 1], 0.4, 8, 'post', 30, 1, 39, 2),
    ]);
    expect(leaves(project.shapes)).toMatchObject([
      { type: 'box', min: [0, 0, 0], max: [5, 3, 1] },
      { type: 'cylinder', start: [1.3, 1.7, 0], end: [1.3, 1.7, 1], radius: 0.35 },
      { name: 'post', type: 'cylinder', start: [9, 1, 1], end: [9, 1, 3], radius: 0.4 },
    ]);
  });

  test('blocks are moved from their base, scaled, turned, repeated and nested', async () => {
    const blocks = [
      block('pad', [1, 1], polyline(corners(1, 1, 3, 2))),
      block('Row', [0, 0], insert('PAD', [0, 0], 70, 2, 44, 5)),
    ];
    const { project } = await read([insert('row', [10, 0], 8, 'metal', 41, -2, 42, 3, 50, 90, 30, 4)], { blocks });
    expect(project.shapes[0].name).toBe('metal');
    expect(leaves(project.shapes)).toMatchObject([
      { min: [7, -14, 4], max: [10, -10, 4] },
      { min: [7, -4, 4], max: [10, 0, 4] },
    ]);
  });

  test('an entity seen from below is mirrored', async () => {
    const { bounds } = await read([disc([3, 1], 1, 30, 2, 39, 1, 210, 0, 220, 0, 230, -1)]);
    expect(bounds).toEqual({ min: [-4, 0, -3], max: [-2, 2, -2] });
  });

  test.each([
    [1, undefined, 25.4, 'in', true],
    [2, undefined, 304.8, 'in', true],
    [13, undefined, 0.001, 'um', true],
    [0, undefined, 1, 'mm', false],
    [0, 'mil', 0.0254, 'mil', false],
    [1, 'cm', 10, 'cm', true],
    [2, 'in', 304.8, 'in', true],
    [2, 'mm', 1, 'mm', true],
    [14, 'um', 0.001, 'um', true],
  ])('$INSUNITS %i with the choice %s', async (code, chosen, size, unit, unitStated) => {
    expect(await read([square(1)], { unit: code }, { unit: chosen })).toMatchObject({
      size: [size, size, 0],
      unit,
      unitStated,
    });
  });

  test('layers stack up by their names, and hidden ones are skipped', async () => {
    const names = ['Top', 'Substrate', 'GND', 'vias', 'Dimensions', 'old'];
    const layers = [record('LAYER', 2, 'OLD', 62, -7)];
    const imported = await read(
      names.map((name) => square(1, 8, name)),
      { layers },
      { parts: { substrate: { thickness: 0.5 } } },
    );
    expect(
      imported.parts.map(({ name, skip, material, z, thickness }) => skip || [name, material, z, thickness]),
    ).toEqual([
      ['Substrate', 'FR-4 (370HR)', 0, 0.5],
      ['Top', 'pec', 0.5, 0],
      ['GND', 'pec', 0, 0],
      ['vias', 'pec', 0, 0.5],
      true,
      true,
    ]);
    expect(messages(imported)).toMatch(/"Dimensions" is skipped[^]*"OLD" is skipped/);
  });
});

describe('what is not imported is named', () => {
  test('a small gap is closed, and the sides stay level', async () => {
    const imported = await read([openLine(pairs(0.002, 0, 10, 0, 10, 10, 0, 10, 0, 0.003))]);
    expect(imported.project.shapes).toMatchObject([{ type: 'box', min: [0, 0, 0], max: [10, 10, 0] }]);
    expect(messages(imported)).toMatch(/line 28: on "0", ends that nearly meet were joined/);
  });

  test.each([
    [openLine(pairs(5, 5, 9, 5, 9, 9)), /on no closed outline/],
    [[line([1, 1], [3, 3])], /on no closed outline/],
    [record('MTEXT', 1, 'hello'), /"MTEXT" was left out/],
    [record('3DSOLID'), /"3DSOLID" was left out. Export solids/],
    [record('constructor'), /"CONSTRUCTOR" was left out/],
    [line([0, 0], [1, 1], 31, 2), /parallel to the xy plane/],
    [disc([0, 0], 1, 210, 1, 230, 0), /parallel to the xy plane/],
    [disc([0, 0], 1, 67, 1), /paper space/],
    [insert('absent', [0, 0]), /block "absent" is not in this file/],
    [polyline(corners(0, 0, 1, 0.5)), /touches its edge/],
    [polyline(pairs(3, 3, 4, 4)), /without area/],
  ])('case %#', async (entity, message) => {
    const imported = await read([entity, sides(corners(-1, -1, 1, 1)).map((ends) => line(...ends))]);
    expect(total(imported)).toBe(4);
    expect(messages(imported)).toMatch(message);
    expect(messages(imported)).toMatch(/^"a.dxf", line 28: /);
  });

  const doubling = Array.from({ length: 15 }, (_, n) =>
    block(`b${n}`, [0, 0], Array(9).fill(insert(`b${n + 1}`, [0, 0]))),
  );
  test.each([
    [dxf([disc([0, 'abc'], 1)]), /"a.dxf", line 32: "abc" is not a number/],
    [dxf([disc([0, 1e30], 1)]), /line 32: the value 1e\+30 is beyond/],
    [dxf([record('CIRCLE', xy([0, 0]))]), /line 28: the CIRCLE lacks its group 40/],
    [dxf([square(1)]).replace('0\nLWPOLYLINE', 'LWPOLYLINE'), /line 27: "LWPOLYLINE" stands where a group code should/],
    [dxf([square(1)]).slice(0, -20), /cut short/],
    [dxf([record('TEXT')]), /"TEXT" was left out[^]*Nothing in "a.dxf" can be imported/],
    [
      dxf([insert('a', [0, 0])], { blocks: block('a', [0, 0], insert('a', [1, 0])) }),
      /hold themselves or are nested deeper than 16/,
    ],
    [dxf([insert('b0', [0, 0])], { blocks: doubling }), /more than 2,000,000 points/],
    [dxf([insert('a', [0, 0], 70, 30000, 71, 30000)], { blocks: block('a', [0, 0]) }), /more than 2,000,000 points/],
    ['AutoCAD Binary DXF\r\n', /Save it as ASCII DXF/],
    ['', /is empty/],
  ])('refusal %#', (text, message) => expect(importFiles({ 'a.dxf': text })).rejects.toThrow(message));
});
