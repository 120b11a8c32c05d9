// What is typed into the calculators. The window and the command line share it.
import { error, InputError } from '../diagnostics.ts';
import { type Dimension, evaluate, ExpressionError } from '../model/expression.ts';
import { splitValues } from '../model/typed-values.ts';
import { METRES_PER } from '../model/units.ts';

export interface Entry {
  label: string;
  /** Of a bare number. A length may carry another. */
  unit?: string;
  initial: number;
  /** In `unit`. */
  range: [number, number];
  whole?: true;
  help?: string;
}

export type Typed = Record<string, unknown>;

export function refuse(code: string, message: string): never {
  throw new InputError(error(code, message));
}

export const typedOf = (request: unknown): Typed => (typeof request === 'object' ? { ...request } : {});

const DIMENSIONS: Partial<Record<string, Dimension>> = { mm: 'length', GHz: 'frequency' };

const lookUp = (name: string): never => {
  throw new ExpressionError(`"${name}" is not a number.`);
};

function numberOf(label: string, typed: unknown, unit?: string): number {
  const text = String(typed).trim();
  if (text === '') refuse('missing-value', `${label}: give a value.`);
  try {
    return evaluate(text, { units: { length: 'mm', frequency: 'GHz' }, lookUp }, DIMENSIONS[unit ?? ''] ?? 'plain');
  } catch (fault) {
    if (!(fault instanceof ExpressionError)) throw fault;
    return refuse('bad-value', `${label}: ${fault.message}`);
  }
}

/** Lengths come back in metres, and all else in its own unit. */
export function readEntry({ label, unit, initial, range: [least, most], whole }: Entry, typed: unknown): number {
  const value = numberOf(label, typed ?? initial, unit);
  if (value < least || value > most || (whole && !Number.isInteger(value))) {
    const [kind, suffix] = [whole ? 'a whole number ' : '', unit ? ` ${unit}` : ''];
    refuse('bad-value', `${label} must be ${kind}from ${least} to ${most}${suffix}, not ${value}.`);
  }
  return unit === 'mm' ? value * METRES_PER.mm : value;
}

export const readEntries = <K extends string>(entries: Record<K, Entry>, typed: Typed): Record<K, number> =>
  Object.fromEntries(
    Object.entries<Entry>(entries).map(([key, entry]) => [key, readEntry(entry, typed[key])]),
  ) as Record<K, number>;

export function readChoice<T extends string>(label: string, choices: readonly T[], typed: unknown): T {
  const choice = choices.find((one) => one === (typed ?? choices[0]));
  return choice ?? refuse('bad-value', `${label} must be one of ${choices.join(', ')}.`);
}

/** Lengths with commas between, in metres. */
export function readPoint(label: string, typed: unknown, axes: string[]): number[] {
  const parts = splitValues(String(typed));
  if (parts.length !== axes.length) refuse('bad-value', `${label}: write it as ${axes.join(', ')}.`);
  return parts.map((part) => numberOf(label, part, 'mm') * METRES_PER.mm);
}

export const lengthEntry = (label: string, initial: number, help?: string): Entry => ({
  label,
  initial,
  help,
  unit: 'mm',
  range: [0.0001, 1e6],
});
