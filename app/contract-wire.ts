// The contract as text. JSON alone would lose typed arrays, NaN, undefined arguments and errors.
import { type Diagnostic, error } from '../engine/diagnostics.ts';

export function diagnosticsOf(fault: unknown): Diagnostic[] {
  const { diagnostics, message } = fault as { diagnostics?: Diagnostic[]; message?: string };
  return diagnostics ?? [error('unexpected', `Something unexpected went wrong: ${message ?? String(fault)}`)];
}

/** Marks the stand-ins. No name in a project can hold it and still be accepted. */
const TAG = '\0';

function replace(this: unknown, _: string, value: unknown): unknown {
  if (value instanceof Float64Array) return { [TAG]: 'floats', values: Array.from(value) };
  if (value instanceof Error) return { [TAG]: 'error', diagnostics: diagnosticsOf(value) };
  return value === undefined && Array.isArray(this) ? { [TAG]: 'undefined' } : value;
}

function revive(_: string, value: { [TAG]?: string; values: (number | null)[]; diagnostics: Diagnostic[] } | null) {
  if (value?.[TAG] === 'floats') return Float64Array.from(value.values, (number) => number ?? NaN);
  if (value?.[TAG] === 'error') return Object.assign(new Error('The call failed.'), { diagnostics: value.diagnostics });
  return value?.[TAG] === 'undefined' ? undefined : value;
}

/** For birpc. A solve takes as long as it takes, so calls never time out. */
export const WIRE = {
  serialize: (message: unknown): string => JSON.stringify(message, replace),
  deserialize: (text: string): unknown => JSON.parse(text, revive),
  timeout: -1,
};
