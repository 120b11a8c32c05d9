// Gerber's standard apertures and aperture macros, as areas around the origin.
import jsep from 'jsep';
import type { Vec2 } from '../model/problem.ts';
import { quote } from '../model/suggest.ts';
import { type Area, bearing, type Booleans, circle, DEGREE, gap, type Loop, mappedArea } from './artwork.ts';
import { type Mark, pointCount, polar, rectangle, stadium, TURN, turn } from './artwork.ts';
import type { SourceFile } from './source-file.ts';

export interface Aperture {
  area: Area;
  /** Of a circle, which draws exact strokes. */
  radius?: number;
  /** Whether a macro made it. */
  special?: boolean;
}

const ORIGIN: Vec2 = [0, 0];
const EXPRESSION_LENGTH = 1000;
const AGAIN = 'Export the file again.';

function polygon(center: Vec2, diameter: number, corners: number, angle: number, source: SourceFile): Loop {
  if (!Number.isInteger(corners) || corners < 3) source.fail(`a polygon cannot have ${corners} corners. ${AGAIN}`);
  source.spend(corners);
  return Array.from({ length: corners }, (_, n) => polar(center, diameter / 2, angle + (n * TURN) / corners));
}

function obround(width: number, height: number): Loop {
  const radius = Math.min(width, height) / 2;
  const [x, y] = [width / 2 - radius, height / 2 - radius];
  return stadium([-x, -y], [x, y], radius);
}

/** For each standard aperture, the numbers of sizes that it needs and that precede its hole. */
const STANDARD: Record<string, Vec2> = { C: [1, 1], R: [2, 2], O: [2, 2], P: [2, 3] };
export const isStandard = (name: string): boolean => Object.hasOwn(STANDARD, name);

export function standardAperture(name: string, values: number[], source: SourceFile, booleans: Booleans): Aperture {
  const [needed, beforeHole] = STANDARD[name];
  // Older programs give a square by one side.
  if (name === 'R' && values.length === 1) values = [values[0], values[0]];
  if (values.length < needed || values.slice(0, needed).some((value) => value < 0))
    source.fail(`an aperture ${name} needs ${needed === 1 ? 'a size' : 'two values'} of zero or more. ${AGAIN}`);
  const [a, b, angle = 0] = values;
  const outlines: Record<string, () => Loop> = {
    C: () => circle(ORIGIN, a / 2),
    R: () => rectangle(ORIGIN, a, b),
    O: () => obround(a, b),
    P: () => polygon(ORIGIN, a, b, angle * DEGREE, source),
  };
  const [width, height] = values.slice(beforeHole);
  const marks = [{ dark: true, area: [outlines[name]()] }];
  if (width > 0)
    marks.push({ dark: false, area: [height ? rectangle(ORIGIN, width, height) : circle(ORIGIN, width / 2)] });
  return { area: width > 0 ? booleans.paint(marks) : marks[0].area, ...(name === 'C' && { radius: a / 2 }) };
}

function evaluate(text: string, variables: Map<string, number>, source: SourceFile): number {
  const refuse = () => source.fail(`${quote(text)} in an aperture macro is not an expression. ${AGAIN}`);
  function value(expression: jsep.Expression): number {
    const node = expression as jsep.CoreExpression;
    if (node.type === 'Literal' && typeof node.value === 'number') return node.value;
    if (node.type === 'Identifier' && /^\$\d+$/.test(node.name)) return variables.get(node.name) ?? 0;
    if (node.type === 'UnaryExpression') return (node.operator === '-' ? -1 : 1) * value(node.argument);
    if (node.type !== 'BinaryExpression') return refuse();
    const [a, b] = [value(node.left), value(node.right)];
    return { '+': a + b, '-': a - b, '*': a * b, '/': a / b }[node.operator] ?? refuse();
  }
  if (text.length > EXPRESSION_LENGTH || /[^\d.$()+\-/XE]/.test(text)) refuse();
  let tree: jsep.Expression;
  try {
    tree = jsep(text.replaceAll('X', '*'));
  } catch {
    return refuse();
  }
  return source.inRange(value(tree));
}

/** The fewest values of each primitive. The rotation follows them, and is about the macro's origin. */
const PRIMITIVES: Record<string, number> = { 1: 4, 2: 6, 20: 6, 21: 5, 22: 5, 4: 4, 5: 5, 6: 8, 7: 5 };

function primitive(code: string, values: number[], source: SourceFile, booleans: Booleans): Mark {
  if (!Object.hasOwn(PRIMITIVES, code)) source.fail(`${quote(code)} is not a primitive of aperture macros. ${AGAIN}`);
  const needed = PRIMITIVES[code] + (code === '4' ? 2 * Math.max(values[1], 0) : 0);
  if (!(values.length >= needed) || !Number.isInteger(needed))
    source.fail(`the macro primitive ${code} has too few values. ${AGAIN}`);
  const [first, a, b, c, d, e, f, g] = values;
  const turned = (area: Area, dark = first !== 0): Mark => ({
    dark,
    area: mappedArea(turn((values[needed] ?? 0) * DEGREE), area),
  });
  const solid = (loop: Loop) => turned(booleans.fill([loop], 'NonZero'));
  const center: Vec2 = [first, a];
  const cross = (length: number, width: number) => [rectangle(center, length, width), rectangle(center, width, length)];
  const ring = (outer: number, inner: number) => [circle(center, outer), circle(center, Math.max(inner, 0)).reverse()];
  switch (code) {
    case '1':
      return turned([circle([b, c], a / 2)]);
    case '21':
      return solid(rectangle([c, d], a, b));
    case '22':
      return solid(rectangle([c + a / 2, d + b / 2], a, b));
    case '4':
      return solid(Array.from({ length: a + 1 }, (_, n) => [values[2 + 2 * n], values[3 + 2 * n]]));
    case '5':
      return solid(polygon([b, c], d, a, 0, source));
    case '6': {
      const rings = Math.max(0, Math.min(Math.floor(e), Math.ceil(b / 2 / (c + d)) || 0));
      source.spend(rings * pointCount(ring(1, 1)));
      const radii = Array.from({ length: rings }, (_, n) => b / 2 - n * (c + d));
      return turned([...radii.flatMap((radius) => ring(radius, radius - c)), ...cross(g, f)], true);
    }
    case '7': {
      const spokes = { dark: false, area: cross(2 * b, d) };
      return turned(booleans.paint([{ dark: true, area: ring(b / 2, c / 2) }, spokes]), true);
    }
    default: {
      const [length, along] = [gap([b, c], [d, e]), bearing([b, c], [d, e])];
      const [line] = mappedArea(turn(along), [rectangle([length / 2, 0], length, a)]);
      return solid(line.map(([x, y]) => [x + b, y + c]));
    }
  }
}

/** `statements` are in capitals, without spaces or comments. */
export function macroAperture(
  statements: string[],
  values: number[],
  source: SourceFile,
  booleans: Booleans,
): Aperture {
  const variables = new Map(values.map((value, n) => [`$${n + 1}`, value]));
  const marks: Mark[] = [];
  for (const statement of statements) {
    source.spend(statement.length);
    const [, variable, expression] = /^(\$\d+)=(.*)$/.exec(statement) ?? [];
    if (variable) {
      variables.set(variable, evaluate(expression, variables, source));
      continue;
    }
    const [code, ...rest] = statement.replace(/,$/, '').split(',');
    const numbers = rest.map((text) => evaluate(text, variables, source));
    const mark = primitive(code, numbers, source, booleans);
    source.spend(pointCount(mark.area));
    marks.push(mark);
  }
  return { area: booleans.paint(marks), special: true };
}
