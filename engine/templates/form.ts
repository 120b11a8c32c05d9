// The form of a template, and the reading of its values.
import { error, InputError } from '../diagnostics.ts';
import { type Dimension, evaluate, ExpressionError, type Scope } from '../model/expression.ts';
import type { Project } from '../model/schema.ts';
import { matchCase, quote, suggest } from '../model/suggest.ts';
import { HERTZ_PER, METRES_PER, rounded } from '../model/units.ts';

export interface TemplateField {
  key: string;
  label: string;
  /** Of the field's numbers. */
  unit?: string;
  usual: number | string;
  choices?: string[];
  /** The least and the largest number. Other fields may narrow this. */
  range?: [number, number];
  whole?: boolean;
}

export interface Template {
  id: string;
  name: string;
  group: 'Lines' | 'Filters' | 'Couplers and antennas';
  summary: string;
  fields: TemplateField[];
}

/** A template with the rule that makes its project, in `UNITS`. */
export interface Design extends Template {
  build(form: Form): Omit<Project, 'format' | 'version' | 'units'>;
}

export const UNITS = { length: 'mm', frequency: 'GHz' } as const;

const QUANTITIES: Record<string, { dimension: Dimension; factor: number }> = {
  [UNITS.length]: { dimension: 'length', factor: METRES_PER[UNITS.length] },
  [UNITS.frequency]: { dimension: 'frequency', factor: HERTZ_PER[UNITS.frequency] },
};
const quantityOf = ({ unit = '' }: TemplateField) => QUANTITIES[unit] ?? { dimension: 'plain', factor: 1 };

const SCOPE: Scope = {
  units: UNITS,
  lookUp(name) {
    if (name === 'pi') return Math.PI;
    throw new ExpressionError(`${quote(name)} is not a number. Give one, with a unit if you like.`);
  },
};

const withUnit = (value: number, { unit }: TemplateField): string => `${rounded(value)}${unit ? ` ${unit}` : ''}`;

function refuse({ key, label }: TemplateField, shown: string, cause: string): never {
  const message = `${label}${label.toLowerCase() === key ? '' : ` (${key})`} is ${shown}, but ${cause}`;
  throw new InputError(error('template-value', message, { kind: 'parameter', name: key }));
}

function readChoice(field: TemplateField, choices: string[], given: number | string): string {
  const text = String(given);
  return matchCase(text, choices) ?? refuse(field, quote(text), `there is no such choice. ${suggest(text, choices)}`);
}

function evaluated(field: TemplateField, text: string): number {
  if (text.trim() === '') refuse(field, 'empty', `it needs a number, such as ${field.usual}.`);
  try {
    // Projects give levels as bare numbers, so the parser does not know decibels.
    return evaluate(field.unit === 'dB' ? text.replace(/dB\s*$/i, '') : text, SCOPE, quantityOf(field).dimension);
  } catch (fault) {
    if (!(fault instanceof ExpressionError)) throw fault;
    return refuse(field, quote(text), fault.message);
  }
}

function readNumber(field: TemplateField, given: number | string): number {
  const value = rounded(typeof given === 'number' ? given : evaluated(field, given), 12);
  const [least, most] = field.range ?? [-Number.MAX_VALUE, Number.MAX_VALUE];
  if (value >= least && value <= most && (!field.whole || Number.isInteger(value))) return value;
  const wanted = `${field.whole ? 'a whole number ' : ''}from ${least} to ${withUnit(most, field)}`;
  return refuse(field, withUnit(value, field), `it must be ${wanted}.`);
}

/** The checked values of a template's fields. */
export class Form {
  private readonly entries = new Map<string, { field: TemplateField; value: number | string }>();

  constructor({ id, fields }: Template, values: Record<string, number | string>) {
    const keys = fields.map(({ key }) => key);
    const given = new Map<string, number | string>();
    for (const [typed, value] of Object.entries(values)) {
      const key = matchCase(typed, keys);
      if (key === undefined) {
        const message = `The template ${quote(id)} has no field ${quote(typed)}. ${suggest(typed, keys)}`;
        throw new InputError(error('template-field', message));
      }
      given.set(key, value);
    }
    for (const field of fields) {
      const value = given.get(field.key) ?? field.usual;
      this.entries.set(field.key, {
        field,
        value: field.choices ? readChoice(field, field.choices, value) : readNumber(field, value),
      });
    }
  }

  /** In SI units. */
  number(key: string): number {
    const { field, value } = this.entry(key);
    return Number(value) * quantityOf(field).factor;
  }

  /** A choice, or a number with its unit. */
  text(key: string): string {
    const { field, value } = this.entry(key);
    return typeof value === 'number' ? withUnit(value, field) : value;
  }

  /** `cause` follows "The field is so much, but", and ends with the remedy. */
  refuse(key: string, cause: string): never {
    return refuse(this.entry(key).field, this.text(key), cause);
  }

  private entry(key: string): { field: TemplateField; value: number | string } {
    const entry = this.entries.get(key);
    if (!entry) throw new Error(`The form has no field ${key}.`);
    return entry;
  }
}
