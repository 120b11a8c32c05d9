// The editor's edits, without a window.
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { History } from '../../app/history.ts';
import { InputError } from '../../engine/diagnostics.ts';
import { boundsOf, enclosing } from '../../engine/geometry/bounds.ts';
import { evaluate } from '../../engine/model/expression.ts';
import { resolveDraft } from '../../engine/model/resolve.ts';
import { projectSchema } from '../../engine/model/schema.ts';
import { copy, paste } from '../../renderer/edits/clipboard.ts';
import { offset } from '../../renderer/edits/expressions.ts';
import { gripsOf } from '../../renderer/edits/grips.ts';
import { memberNames, nudge, remove, rename } from '../../renderer/edits/members.ts';
import { move, turn } from '../../renderer/edits/motion.ts';
import { lumpedPort } from '../../renderer/edits/ports.ts';
import { addShape, combine, dissolve } from '../../renderer/edits/shapes.ts';
import { RECIPES, usualSketch } from '../../renderer/tools/recipes.ts';

const SEED = { seed: 5, numRuns: 60 };
const example = () => JSON.parse(readFileSync('resources/examples/stub-notch-filter.sline', 'utf8'));
const layoutOf = (project) => resolveDraft(project).layout;
const shape = (name) => ({ kind: 'shape', name });
const usual = (tool, axis = 2) => ({
  name: tool,
  material: 'pec',
  ...RECIPES[tool].form(usualSketch(tool, axis, 1, 1), 0.01),
});
const boxOf = (project, name) => {
  const { problem, placed } = layoutOf(project);
  return enclosing(problem.shapes.filter((one) => placed.get(name).shapes.includes(one.name)).map(boundsOf));
};
const TOOLS = Object.keys(RECIPES);

describe('dragging', () => {
  test('adds one term to an expression, and takes it away again', () => {
    const expressions = fc.constantFrom('width', '2 * width', 'width - 1', '-stub', '1e-3', 'stub / 2e1', '10mil', 3);
    const { scope } = layoutOf(example());
    const number = (value) => evaluate(String(value), scope, 'length');
    const steps = fc.array(fc.integer({ min: -50, max: 50 }), { maxLength: 5 });
    fc.assert(
      fc.property(expressions, steps, (start, tenths) => {
        const moved = tenths.reduce((value, by) => offset(value, by / 10), start);
        const total = tenths.reduce((sum, by) => sum + by, 0) / 10;
        expect(number(moved)).toBeCloseTo(number(start) + total, 10);
        expect(String(offset(moved, -total))).toBe(start === '1e-3' && tenths.some(Boolean) ? '0.001' : String(start));
      }),
      SEED,
    );
  });

  test.each(TOOLS)('moves a %s by what was asked, also under transforms', (tool) => {
    const transforms = [
      { type: 'mirror', axis: 'x', at: 'width', copy: true },
      { type: 'rotate', axis: 'z', center: [1, 0, 0], angle: '90deg' },
    ];
    const project = { ...example(), shapes: [{ ...usual(tool), transforms }] };
    const [before, by] = [boxOf(project, tool), [1e-3, -2e-3, 5e-4]];
    move(project, layoutOf(project), [shape(tool)], by);
    const after = boxOf(project, tool);
    for (const end of ['min', 'max'])
      by.forEach((part, axis) => expect(after[end][axis] - before[end][axis]).toBeCloseTo(part, 12));
  });
});

test('a renamed parameter leaves the model as it was, and names alone', () => {
  const project = example();
  project.shapes[0].name = 'width';
  const before = layoutOf(project).problem;
  rename(project, { kind: 'parameter', name: 'width' }, 'w');
  expect(layoutOf(project).problem).toEqual(before);
  expect(JSON.stringify(project).match(/width/g)).toHaveLength(1);
  expect(() => rename(project, { kind: 'parameter', name: 'w' }, 'stub')).toThrow(/another parameter/);
  expect(() => remove(project, [{ kind: 'parameter', name: 'w' }])).toThrow(/"w"/);
});

test('a material cannot take a built-in name', () => {
  const [name] = memberNames(example(), 'material');
  for (const to of ['PEC', 'open']) expect(() => rename(example(), { kind: 'material', name }, to)).toThrow(/built in/);
});

test('a shape pasted into another project keeps its size, whatever the parameters there', () => {
  const [source, target] = [example(), { ...example(), shapes: [] }];
  target.parameters.stub = 3;
  paste(target, copy(source, [shape('open stub')], 1), 2);
  expect(boxOf(target, 'open stub')).toEqual(boxOf(source, 'open stub'));
  expect(target.parameters.stub).toBe(3);
});

test('a click just off a strip gives a port of its width down to the ground', () => {
  const project = example();
  const layout = layoutOf(project);
  const strip = layout.problem.shapes.find(({ name }) => name === 'line');
  const click = { point: [7.5e-3, 2e-4, Math.fround(0.762e-3)], normal: [0, 0, 1] };
  const made = layoutOf({ ...project, ports: [lumpedPort(project, layout, strip, click)] }).problem.ports[0];
  expect({ ...made, name: '2' }).toEqual(layout.problem.ports[1]);
});

test('random edits keep the project valid, and undo to the identical document', () => {
  const pick = (project, kind, n) => memberNames(project, kind).at(n % (memberNames(project, kind).length || 1)) ?? '';
  const two = (project, n) => [pick(project, 'shape', n), pick(project, 'shape', n >> 3)];
  const one = (project, n) => shape(pick(project, 'shape', n));
  const EDITS = [
    (project, n) => addShape(project, usual(TOOLS[n % TOOLS.length], n % 3)),
    (project, n) => move(project, layoutOf(project), [one(project, n)], [1e-4 * (n % 7), 1e-3, 0]),
    (project, n) => turn(project, layoutOf(project), two(project, n), 2, [0, 0, 0], 15 * (n % 24)),
    (project, n) => gripsOf(project, layoutOf(project), one(project, n))[n % 2]?.pull([0.25, 0.5]),
    (project, n) => combine(project, ['union', 'subtract', 'intersect', 'group'][n % 4], two(project, n)),
    (project, n) => dissolve(project, two(project, n)),
    (project, n) => remove(project, [one(project, n)]),
    (project, n) => nudge(project, one(project, n), n % 2 ? 1 : -1),
    (project, n) => paste(project, copy(project, [one(project, n), { kind: 'port', name: '1' }], 1), n % 2),
    (project, n) => rename(project, { kind: 'parameter', name: pick(project, 'parameter', n) }, `p${n}`),
    (project, n) => rename(project, { kind: 'material', name: pick(project, 'material', n) }, `m${n}`),
  ];
  const edits = fc.array(fc.tuple(fc.constantFrom(...EDITS), fc.nat(999)), { minLength: 5, maxLength: 25 });
  fc.assert(
    fc.property(edits, (sequence) => {
      const texts = [JSON.stringify(example())];
      const history = new History(texts[0]);
      for (const [edit, n] of sequence) {
        const project = JSON.parse(texts.at(-1));
        try {
          edit(project, n);
        } catch (fault) {
          if (fault instanceof InputError) continue;
          throw fault;
        }
        const text = JSON.stringify(project);
        expect(projectSchema.safeParse(JSON.parse(text)).error).toBeUndefined();
        if (text !== texts.at(-1)) history.push(texts[texts.push(text) - 1], 'Edit');
      }
      const step = (by) => (history.move(by), history.text);
      for (const text of texts.toReversed().slice(1)) expect(step(-1)).toBe(text);
      for (const text of texts.slice(1)) expect(step(1)).toBe(text);
    }),
    SEED,
  );
});
