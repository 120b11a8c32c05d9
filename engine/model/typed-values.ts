// Values as a user types them.
import type { Study } from './schema-studies.ts';
import type { Value } from './schema-values.ts';

/** Only one part can take each digit, so a long run of them is refused in linear time. */
export const DECIMAL = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?`;
export const PLAIN = new RegExp(`^[-+]?${DECIMAL}$`, 'i');

/** What was typed, as a number if it is one. */
export function typed(text: string): Value {
  const trimmed = text.trim();
  return PLAIN.test(trimmed) && Number.isFinite(Number(trimmed)) ? Number(trimmed) : trimmed;
}

/** Splits at the commas that are outside brackets. */
export function splitValues(text: string): Value[] {
  const parts = [''];
  let depth = 0;
  for (const letter of text) {
    depth += Number(letter === '(') - Number(letter === ')');
    if (letter === ',' && depth === 0) parts.push('');
    else parts[parts.length - 1] += letter;
  }
  return parts.map(typed);
}

/** The values of a parameter sweep, as `1, 2, 5` or as `start : stop : points`. */
export function readVaried(text: string): Study['vary'][string] | undefined {
  const [start, stop, points, ...more] = text.split(':').map(typed);
  if (stop === undefined) return splitValues(text).includes('') ? undefined : { values: splitValues(text) };
  return Number.isInteger(points) && more.length === 0 ? { start, stop, points: Number(points) } : undefined;
}
