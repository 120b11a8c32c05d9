// Turns the values of a project into checked SI numbers.
import { error, InputError, type Subject } from '../diagnostics.ts';
import { type Dimension, evaluate, ExpressionError, type Scope } from './expression.ts';
import { LIMITS } from './limits.ts';
import type { Problem, Vec3 } from './problem.ts';
import type { Value } from './schema.ts';
import { quote, suggest, titleOf } from './suggest.ts';
import { HERTZ_PER, METRES_PER, rounded } from './units.ts';

type Range = 'any' | 'positive' | 'zero or more';
const NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;
const RESERVED = ['pi', 'true', 'false', 'null', 'this', '__proto__'];
/** Far beyond any structure, and far from overflow in products of a few such values. */
const LARGEST = 1e18;

/** Reads the values of one object of the project, and names it in errors. */
export class Values {
  private readonly scope: Scope;
  private readonly subject: Subject;

  constructor(scope: Scope, subject: Subject) {
    this.scope = scope;
    this.subject = subject;
  }

  refuse(code: string, cause: string): never {
    throw new InputError(error(code, `${titleOf(this.subject)}: ${cause}`, this.subject));
  }

  /** In the project's units. */
  raw(key: string, value: Value, dimension?: Dimension): number {
    try {
      return typeof value === 'number' ? value : evaluate(value, this.scope, dimension);
    } catch (fault) {
      if (!(fault instanceof ExpressionError)) throw fault;
      return this.refuse('expression', `${key} is ${quote(String(value))}, but ${fault.message}`);
    }
  }

  plain(key: string, value: Value, range: Range): number {
    return this.scaled(key, value, 'plain', 1, range);
  }

  length(key: string, value: Value, range: Range = 'any'): number {
    return this.scaled(key, value, 'length', METRES_PER[this.scope.units.length], range);
  }

  frequency(key: string, value: Value, range: Range): number {
    return this.scaled(key, value, 'frequency', HERTZ_PER[this.scope.units.frequency], range);
  }

  /** In radians. More than a whole turn is most likely meant in degrees. */
  angle(key: string, value: Value): number {
    const angle = this.raw(key, value, 'plain');
    if (Math.abs(angle) > 2.000001 * Math.PI)
      this.refuse('range', `${key} is ${rounded(angle)} radians, more than a turn. For degrees, write it like 30deg.`);
    return angle;
  }

  point(key: string, values: Value[]): Vec3 {
    return values.map((value) => this.length(key, value)) as Vec3;
  }

  private scaled(key: string, value: Value, dimension: Dimension, factor: number, range: Range): number {
    const raw = this.raw(key, value, dimension);
    if ((range === 'positive' && !(raw > 0)) || (range === 'zero or more' && !(raw >= 0))) {
      this.refuse('range', `${key} is ${rounded(raw)}, but must be ${range}.`);
    }
    if (!(Math.abs(raw * factor) <= LARGEST)) this.refuse('range', `${key} is ${rounded(raw)}, which is too large.`);
    // 60 mil and 1.524 mm become the same number, and so give the same stored result.
    return rounded(raw * factor, 14) + 0;
  }
}

/** One value for all axes, or three. */
export const perAxis = (value: Value | Value[], read: (value: Value) => number): Vec3 =>
  (Array.isArray(value) ? value : [value, value, value]).map(read) as Vec3;

/** Why a word cannot name a parameter, if so. */
export function nameFault(name: string): string | undefined {
  if (RESERVED.includes(name)) return 'this name is reserved. Choose another.';
  return NAME.test(name) ? undefined : 'use only letters, digits and _, and start with a letter.';
}

/** Evaluates every parameter, with those in `set` replaced. */
export function parameterScope(
  given: Record<string, Value>,
  set: Record<string, Value>,
  units: Problem['units'],
): Scope {
  const definitions = new Map(Object.entries(given));
  const known = new Map([['pi', Math.PI]]);
  const chain: string[] = [];
  const unknown = (name: string) => `${quote(name)} is not a parameter. ${suggest(name, [...definitions.keys()])}`;
  const valuesOf = (name: string) => new Values(scope, { kind: 'parameter', name });
  const scope: Scope = {
    units,
    lookUp(name) {
      let value = known.get(name);
      if (value !== undefined) return value;
      const definition = definitions.get(name);
      if (definition === undefined) throw new ExpressionError(unknown(name));
      if (chain.includes(name)) {
        const cycle = [...chain.slice(chain.indexOf(name)), name].join(' → ');
        valuesOf(name).refuse('cycle', `it depends on itself (${cycle}). Give one of them a number.`);
      }
      if (chain.push(name) > LIMITS.parameterChain) {
        valuesOf(chain[0]).refuse('too-large', `it depends on a chain of over ${LIMITS.parameterChain} parameters.`);
      }
      known.set(name, (value = valuesOf(name).raw('its value', definition)));
      chain.pop();
      return value;
    },
  };

  if (definitions.size > LIMITS.parameters) {
    throw new InputError(error('too-large', `The project has more than ${LIMITS.parameters} parameters, the limit.`));
  }
  for (const [name, value] of Object.entries(set)) {
    if (!definitions.has(name)) throw new InputError(error('unknown-parameter', unknown(name)));
    definitions.set(name, value);
  }
  for (const name of definitions.keys()) {
    const fault = nameFault(name);
    if (fault) valuesOf(name).refuse('name', fault);
    scope.lookUp(name);
  }
  return scope;
}
