import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { overlap } from '../../engine/geometry/overlap.ts';
import { signedArea } from '../../engine/geometry/polygons.ts';
import { Scene } from '../../engine/geometry/scene.ts';
import { checkProject, parseProject, serializeProject } from '../../engine/index.ts';
import { resolveDraft } from '../../engine/model/resolve.ts';
import { box, cylinder, lumped, pairs, problemOf, project, walls, wave } from '../support/projects.js';

const ROOM = { min: [-20, -20, -20], max: [20, 20, 20] };
const sceneOf = (...shapes) => Scene.of(problemOf({ domain: ROOM, shapes }));
const named = (type, more) => ({ name: type, type, material: 'pec', ...more });
const inBox = (min, max) => (point) => point.every((at, axis) => at > min[axis] && at < max[axis]);

const block = () => box('pec', [-3, -2, -1], [4, 3, 2]);
const rod = () => cylinder('pec', [1, 0, -4], [1, 0, 4], 2.5);
const inBlock = inBox([-3, -2, -1], [4, 3, 2]);
const inRod = ([x, y, z]) => Math.hypot(x - 1, y) < 2.5 && Math.abs(z) < 4;

/** Each shape with its inequality. */
const SOLIDS = {
  box: [block(), inBlock],
  cone: [
    named('cone', { start: [0, 1, 3], end: [0, 1, -3], radius: 4, endRadius: 0 }),
    ([x, y, z]) => z < 3 && Math.hypot(x, y - 1) < (4 * (z + 3)) / 6,
  ],
  ring: [
    named('revolve', { axis: 'y', center: [1, 1, 0], points: pairs(1, 0, 2.5, -2, 4, 0, 2.5, 2) }),
    ([x, y, z]) => Math.abs(Math.hypot(x - 1, z) - 2.5) / 1.5 + Math.abs(y - 1) / 2 < 1,
  ],
  prism: [
    named('prism', { axis: 'x', points: pairs(-3, -3, 4, -3, -3, 4), from: -2, to: 3 }),
    ([x, y, z]) => x > -2 && x < 3 && y > -3 && z > -3 && y + z < 1,
  ],
  union: [named('union', { shapes: [block(), rod()] }), (p) => inBlock(p) || inRod(p)],
  subtract: [named('subtract', { shapes: [block(), rod()] }), (p) => inBlock(p) && !inRod(p)],
  intersect: [named('intersect', { shapes: [block(), rod()] }), (p) => inBlock(p) && inRod(p)],
  nested: [
    named('subtract', {
      shapes: [rod(), named('subtract', { name: 'inner', shapes: [block(), box('pec', [0, -9, -9], [1, 9, 9])] })],
    }),
    (p) => inRod(p) && !(inBlock(p) && !(p[0] > 0 && p[0] < 1)),
  ],
};

const axis = fc.constantFrom(0, 1, 2);
const offset = fc.array(fc.integer({ min: -1, max: 1 }), { minLength: 3, maxLength: 3 });
/** A transform, with its inverse. */
const transform = fc.oneof(
  offset.map((by) => [{ type: 'move', by }, (p) => p.map((at, n) => at - by[n])]),
  axis.map((a) => [{ type: 'mirror', axis: 'xyz'[a], at: 0.5 }, (p) => p.with(a, 1 - p[a])]),
  fc.tuple(axis, offset, fc.constantFrom(17, 45, 90, -130, 180)).map(([a, center, degrees]) => [
    { type: 'rotate', axis: 'xyz'[a], center, angle: `${degrees}deg` },
    (p) => {
      const [u, v] = [(a + 1) % 3, (a + 2) % 3];
      const [radius, angle] = [
        Math.hypot(p[u] - center[u], p[v] - center[v]),
        Math.atan2(p[v] - center[v], p[u] - center[u]),
      ];
      const back = angle - (degrees * Math.PI) / 180;
      return p.with(u, center[u] + radius * Math.cos(back)).with(v, center[v] + radius * Math.sin(back));
    },
  ]),
);
/** Spread evenly through a cube, and off every surface. */
const PROBES = Array.from({ length: 150 }, (_, n) =>
  [2, 3, 5].map((prime) => 10 * (((n + 1) * Math.sqrt(prime)) % 1) - 5),
);

test.each(Object.keys(SOLIDS))('a %s holds the points that its inequality says, however it is placed', (kind) => {
  const [shape, inside] = SOLIDS[kind];
  fc.assert(
    fc.property(fc.array(transform, { maxLength: 3 }), (steps) => {
      const scene = sceneOf({ ...shape, transforms: steps.map(([step]) => step) });
      const found = PROBES.map((probe) => {
        const point = probe.map((at) => at * 1e-3);
        const cell = { min: point.map((at) => at - 1e-4), max: point.map((at) => at + 4e-4) };
        const states = scene.parts.map((part) => overlap(part.shape, part.bounds, cell));
        const along = [0, 1, 2].map((a) => scene.solids(a, point, point[a], point[a])[0].material > 0);
        const certain = states.includes('inside') ? [true] : states.includes('cut') ? [] : [false];
        return new Set([...along, ...certain]);
      });
      expect(found).toEqual(
        PROBES.map((probe) => new Set([inside(steps.reduceRight((p, [, back]) => back(p), probe))])),
      );
    }),
    { numRuns: 30 },
  );
});

describe('a trace', () => {
  const trace = (points, more) => named('trace', { axis: 'z', points, width: 1, from: 0, to: 0, ...more });
  const areaOf = (shape) => Math.abs(signedArea(problemOf({ shapes: [shape] }).shapes[0].points)) * 1e6;
  const covers = (shape, ...spots) => spots.map(([x, y]) => sceneOf(shape).sheetAt(2, [x * 1e-3, y * 1e-3, 0]) > 0);

  test('has the area of its length and width, less its mitres', () => {
    const path = pairs(0, 0, 5, 0, 5, 4, 9, 4);
    expect(areaOf(trace(path, { mitre: 0 }))).toBeCloseTo(13, 9);
    // A mitre m cuts off a right-angled triangle with legs of 2 m widths.
    expect(areaOf(trace(path))).toBeCloseTo(13 - 2 * 0.5, 9);
    expect(areaOf(trace(path, { mitre: 0.7 }))).toBeCloseTo(13 - 1.4 ** 2, 9);
  });

  test('closes to a ring, and stays whole where it crosses itself', () => {
    expect(covers(trace(pairs(0, 0, 6, 0, 6, 6, 0, 6, 0, 0)), [3, 3], [3, 0.2], [0.1, 0.1], [-0.4, -0.4])).toEqual([
      false,
      true,
      true,
      false,
    ]);
    expect(covers(trace(pairs(0, 0, 6, 0, 6, 3, 3, 3, 3, -3)), [3.1, 0.1], [4.5, 1.5], [5.9, 0.1])).toEqual([
      true,
      false,
      true,
    ]);
  });

  test('is refused where a leg cannot hold its bends', () => {
    expect(() => areaOf(trace(pairs(0, 0, 5, 0, 5, 0.5, 0, 0.5)))).toThrow(/"trace": leg 2 .* too short/);
  });
});

describe('copies', () => {
  const via = { ...cylinder('pec', [1, 0, 0], [1, 0, 1], 0.2), name: 'via' };
  const starts = (...shapes) =>
    problemOf({ shapes }).shapes.map(({ start }) => start.map((at) => Math.round(at * 1e9) / 1e6 + 0));

  test('follow their transforms in turn, and then those of their group', () => {
    const row = { ...via, transforms: [{ type: 'array', count: '1 + 1', step: [2, 0, 0] }] };
    const transforms = [
      { type: 'move', by: [0, 1, 0] },
      { type: 'mirror', axis: 'y', at: 0, copy: true },
    ];
    expect(starts({ name: 'fence', type: 'group', shapes: [row], transforms })).toEqual([
      [1, 1, 0],
      [3, 1, 0],
      [1, -1, 0],
      [3, -1, 0],
    ]);
    expect(starts({ ...via, transforms: [{ type: 'circular', count: 4, axis: 'z', center: [0, 0, 0] }] })).toEqual([
      [1, 0, 0],
      [0, 1, 0],
      [-1, 0, 0],
      [0, -1, 0],
    ]);
  });

  test.each([
    [Array(3).fill({ type: 'array', count: 1000, step: [1, 0, 0] }), /"via".* over 20000 shapes/],
    [[{ type: 'array', count: 2.5, step: [1, 0, 0] }], /must be whole/],
    [[{ type: 'rotate', axis: 'x', center: [0, 0, 0], angle: 45 }], /write it like 30deg/],
  ])('are refused for %j', (transforms, message) => expect(() => starts({ ...via, transforms })).toThrow(message));
});

test('a hole in a sheet may be drawn from its plane, but a sheet may not be tilted', () => {
  const sheet = box('pec', [-5, -5, 1], [5, 5, 1], 'plane');
  const scene = sceneOf(named('subtract', { shapes: [sheet, cylinder('pec', [0, 0, 1], [0, 0, 2], 1)] }));
  expect([0.9e-3, 1.1e-3].map((x) => scene.sheetAt(2, [x, 0, 1e-3]) > 0)).toEqual([false, true]);
  const transforms = [{ type: 'rotate', axis: 'x', center: [0, 0, 0], angle: '30°' }];
  expect(() => sceneOf({ ...sheet, transforms })).toThrow(/"plane": a sheet must stay parallel/);
});

test('nested shapes are saved and read back up to the limit, and faults name the inner one', () => {
  const nest = (depth, inner) =>
    depth ? { name: `g${depth}`, type: 'group', shapes: [nest(depth - 1, inner)] } : inner;
  const moved = { ...block(), transforms: [{ type: 'move', by: [1, 2, 3] }] };
  const deepest = checkProject(project({ shapes: [nest(10, moved)] }));
  expect(parseProject(serializeProject(deepest))).toEqual(deepest);
  expect(() => checkProject(project({ shapes: [nest(11, moved)] }))).toThrow(/deeper than 10/);
  expect(() => checkProject(project({ shapes: [nest(2, { ...moved, name: 'core', mni: 1 })] }))).toThrow(
    /Shape "core" has the unknown key/,
  );
});

test('a domain that follows the model leaves room at open faces only, and obeys overrides', () => {
  const parts = {
    parameters: { length: 10 },
    domain: { ...ROOM, follow: true, boundaries: walls('open', { zMin: 'pec' }), margins: { yMax: 1 } },
    shapes: [box('pec', [0, 0, 0], ['length', 4, 2])],
    ports: [wave('xMax')],
  };
  expect(problemOf(parts).domain).toMatchObject({ min: [-0.005, -0.005, 0], max: [0.01, 0.005, 0.007] });
  // A quarter wave at 5.5 GHz is 14 mm.
  expect(problemOf(parts, { set: { length: 100 } }).domain).toMatchObject({
    min: [-0.014, -0.014, 0],
    max: [0.1, 0.005, 0.016],
  });
});

test('a draft keeps what is sound and lists every fault', () => {
  const shapes = [box('gold', [0, 0, 0], [1, 1, 1], 'a'), block(), box('pec', [0, 0, 0], ['w', 1, 1], 'b')];
  const { layout, faults } = resolveDraft(project({ shapes, ports: [lumped([0, 0, 0], [1, 1, 0])] }));
  expect(layout.problem.shapes).toHaveLength(1);
  expect(faults.map(({ subject }) => subject.name)).toEqual(['a', 'b', '1']);
});
