// Arithmetic on parameters and numbers with units. Text is parsed to a tree; it is never run as code.
import jsep from 'jsep';
import { LIMITS } from './limits.ts';
import type { Problem } from './problem.ts';
import { matchCase, quote, suggest } from './suggest.ts';
import { HERTZ_PER, METRES_PER, SI_PER } from './units.ts';

/** Its message is a clause about the expression; the caller names the object. */
export class ExpressionError extends Error {}

export type Dimension = 'length' | 'frequency' | 'plain';

export interface Scope {
  units: Problem['units'];
  /** Throws an `ExpressionError` for an unknown name. */
  lookUp(name: string): number;
}

const unary = 'sqrt abs exp log log10 sin cos tan asin acos atan sinh cosh tanh floor ceil round sign'.split(' ');
const FUNCTIONS = new Map<string, { run: (...values: number[]) => number; arity?: number }>([
  ...unary.map((name) => [name, { run: Math[name as 'sqrt'], arity: 1 }] as const),
  ['ln', { run: Math.log, arity: 1 }],
  ['atan2', { run: Math.atan2, arity: 2 }],
  ['pow', { run: Math.pow, arity: 2 }],
  ['hypot', { run: Math.hypot }],
  ['min', { run: Math.min }],
  ['max', { run: Math.max }],
]);
const OPERATORS: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};
jsep.addBinaryOp('^', 11, true);

const UNITS = [METRES_PER, HERTZ_PER, SI_PER].flatMap(Object.keys);
const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`;
const QUANTITY = new RegExp(String.raw`(?<![\p{L}\p{N}_.])(${NUMBER})(?:\s*(\p{L}+))?`, 'gu');
const LONE_QUANTITY = new RegExp(String.raw`^\s*[-+]?${NUMBER}\s*(?![eE])(\p{L}+)\s*$`, 'u');
/** A term such as 1/16in, but not the start of 1/2e-3. */
const FRACTION = /(?:^|[-+])\s*(\d+)\s*\/\s*(\d+)\s*(\p{L}+)\s*(?<!\d[eE])(?=[-+]|$)/gu;
/** Brackets become calls of this, because the parser drops them and -2^2 is not (-2)^2. */
const GROUP = '$';

function unitOf(typed: string, units: Problem['units']): { dimension: Dimension; factor: number } {
  const unit = matchCase(typed.replace(/^[µμ]/, 'u').replace(/[\u03a9\u2126]$/, 'ohm'), UNITS);
  if (unit === undefined) throw new ExpressionError(`${quote(typed)} is not a unit. ${suggest(typed, UNITS)}`);
  if (unit in SI_PER) return { dimension: 'plain', factor: SI_PER[unit] };
  return unit in METRES_PER
    ? { dimension: 'length', factor: METRES_PER[unit as 'm'] / METRES_PER[units.length] }
    : { dimension: 'frequency', factor: HERTZ_PER[unit as 'Hz'] / HERTZ_PER[units.frequency] };
}

/** A unit binds to its own number, so a sixteenth of an inch as it is usually written would be one over 16 inches. */
function refuseFractions(text: string, units: Problem['units']): void {
  for (const [, above, below, unit] of text.matchAll(FRACTION)) {
    const { dimension, factor } = unitOf(unit, units);
    if (dimension !== 'length' || factor === 1) continue;
    throw new ExpressionError(`that divides by ${below} ${unit}. For a fraction, write ${above}${unit}/${below}.`);
  }
}

function parse(text: string, units: Problem['units']): jsep.Expression {
  if (text.length > LIMITS.expressionLength) {
    throw new ExpressionError(`it is longer than ${LIMITS.expressionLength} characters. Split it into parameters.`);
  }
  const tidy = text.replaceAll('−', '-').replaceAll('°', 'deg').replaceAll('**', '^').replace(/\s+/g, ' ');
  refuseFractions(tidy, units);
  const plain = tidy
    .replace(QUANTITY, (_, number, unit) => (unit ? `(${number}*${unitOf(unit, units).factor})` : number))
    .replace(/(?<![\p{L}\p{N}_] ?)\(/gu, `${GROUP}(`);
  try {
    return jsep(plain);
  } catch {
    throw new ExpressionError('it cannot be read. Check its brackets and operators.');
  }
}

const trees = new Map<string, jsep.Expression>();

/** An edit changes few of a project's expressions, and parsing is most of the cost of resolving it. */
function remembered(text: string, units: Problem['units']): jsep.Expression {
  const key = `${units.length} ${units.frequency} ${text}`;
  if (trees.size > 50_000) trees.clear();
  if (!trees.has(key)) trees.set(key, parse(text, units));
  return trees.get(key) as jsep.Expression;
}

function call({ callee, arguments: inputs }: jsep.CallExpression, valueOf: (node: jsep.Expression) => number): number {
  const typed = callee.type === 'Identifier' ? String(callee.name) : '';
  if (typed === GROUP && inputs.length === 1) return valueOf(inputs[0]);
  if (typed === GROUP || typed === '') throw new ExpressionError('an operator or a value is missing at a bracket.');
  const known = FUNCTIONS.get(typed.toLowerCase());
  if (!known) throw new ExpressionError(`${quote(typed)} is not a function. ${suggest(typed, [...FUNCTIONS.keys()])}`);
  if (inputs.length !== (known.arity ?? Math.max(1, inputs.length))) {
    throw new ExpressionError(`${typed} takes ${known.arity === 2 ? 'two values' : 'one value'}.`);
  }
  return known.run(...inputs.map(valueOf));
}

function evaluateTree(tree: jsep.Expression, scope: Scope, depth: number): number {
  if (depth > LIMITS.expressionNesting) {
    throw new ExpressionError(`it is nested deeper than ${LIMITS.expressionNesting} levels. Split it into parameters.`);
  }
  const valueOf = (child: jsep.Expression) => evaluateTree(child, scope, depth + 1);
  const node = tree as jsep.CoreExpression;
  if (node.type === 'Literal' && typeof node.value === 'number') return node.value;
  if (node.type === 'Identifier') return scope.lookUp(node.name);
  if (node.type === 'CallExpression') return call(node, valueOf);
  if (node.type === 'UnaryExpression' && '+-'.includes(node.operator)) {
    return OPERATORS[node.operator](0, valueOf(node.argument));
  }
  if (node.type === 'BinaryExpression' && node.operator === '^') {
    if (node.left.type !== 'UnaryExpression') return valueOf(node.left) ** valueOf(node.right);
    return valueOf({ ...node.left, argument: { ...node, left: node.left.argument } });
  }
  if (node.type === 'BinaryExpression' && node.operator in OPERATORS) {
    // A long sum leans to the left without being nested.
    return OPERATORS[node.operator](evaluateTree(node.left, scope, depth), valueOf(node.right));
  }
  throw new ExpressionError('it is not one formula. Use + - * / ^, brackets and functions, and a point for decimals.');
}

const WORDS = new RegExp(String.raw`${QUANTITY.source}|([\p{L}_][\p{L}\p{N}_]*)(\s*\()?`, 'gu');

/** The text with each parameter's name replaced. Units and functions of the same name stay. */
export const replaceNames = (text: string, replace: (name: string) => string): string =>
  text.replace(WORDS, (whole, _number, _unit, name, bracket) => (name && !bracket ? replace(name) : whole));

/** The value in the project's units. `dimension` is what the value should be, where that is known. */
export function evaluate(text: string, scope: Scope, dimension?: Dimension): number {
  const unit = LONE_QUANTITY.exec(text)?.[1];
  if (unit && dimension && unitOf(unit, scope.units).dimension !== dimension) {
    throw new ExpressionError(`${quote(unit)} is not a unit of ${dimension === 'plain' ? 'this value' : dimension}.`);
  }
  const value = evaluateTree(remembered(text, scope.units), scope, 0);
  if (!Number.isFinite(value))
    throw new ExpressionError('it has no finite value. Look for a division by zero or a negative root.');
  return value;
}
