// Compares the words of a document with its schema: letter case is forgiven, anything else gets a suggestion.
import type * as z from 'zod/mini';
import { matchCase, quote, suggest } from './suggest.ts';

export type Path = PropertyKey[];
type Report = (path: Path, message: string) => void;
type Schema = z.core.$ZodType;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const definition = (schema: Schema) => (schema as z.core.$ZodTypes)._zod.def;
const words = (schema: Schema) => [...(schema._zod.values ?? [])].filter((word) => typeof word === 'string');

function respellWord(known: string[], value: unknown, path: Path, report: Report): unknown {
  if (typeof value !== 'string' || known.length === 0) return value;
  const word = matchCase(value, known);
  if (word === undefined) report(path, `cannot be ${quote(value)}. ${suggest(value, known)}`);
  return word ?? value;
}

function respellObject(shape: Record<string, Schema>, value: Record<string, unknown>, path: Path, report: Report) {
  const known = Object.keys(shape);
  const result: Record<string, unknown> = {};
  for (const [typed, item] of Object.entries(value)) {
    const key = matchCase(typed, known);
    if (key === undefined) report(path, `has the unknown key ${quote(typed)}. ${suggest(typed, known)}`);
    else if (key in result) report(path, `has the key ${quote(key)} twice. Remove one.`);
    else result[key] = respell(shape[key], item, [...path, key], report);
  }
  return result;
}

function respellVariant(options: readonly Schema[], value: Record<string, unknown>, path: Path, report: Report) {
  const shapes = options.map((option) => (definition(option) as z.core.$ZodObjectDef).shape);
  const types = shapes.map((shape) => words(shape.type)[0]);
  const typed = value[matchCase('type', Object.keys(value)) ?? 'type'];
  if (typeof typed !== 'string') report(path, `needs a "type": one of ${types.map(quote).join(', ')}.`);
  const shape = shapes[types.indexOf(respellWord(types, typed, [...path, 'type'], report) as string)];
  return shape ? respellObject(shape, value, path, report) : value;
}

/** A copy of `value` with keys and fixed words spelt as in `schema`. */
export function respell(schema: Schema, value: unknown, path: Path, report: Report): unknown {
  const def = definition(schema);
  if (def.type === 'optional') return respell(def.innerType, value, path, report);
  if (def.type === 'lazy') return respell(def.getter(), value, path, report);
  if (def.type === 'enum' || def.type === 'literal') return respellWord(words(schema), value, path, report);
  if (def.type === 'array' && Array.isArray(value)) {
    // The schema would look at every entry before it counts them.
    const most = Number(schema._zod.bag.maximum);
    if (value.length > most) return report(path, `must have at most ${most} entries.`);
    return value.map((item, n) => respell(def.element, item, [...path, n], report));
  }
  if (!isRecord(value)) return value;
  if (def.type === 'object') return respellObject(def.shape, value, path, report);
  if (def.type === 'union' && 'discriminator' in def) return respellVariant(def.options, value, path, report);
  if (def.type !== 'record') return value;
  const entries = Object.entries(value);
  return Object.fromEntries(entries.map(([key, item]) => [key, respell(def.valueType, item, [...path, key], report)]));
}
