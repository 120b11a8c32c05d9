// Arithmetic on a project's values that keeps their expressions.
import type * as z from 'zod/mini';
import { replaceNames } from '../../engine/model/expression.ts';
import { type Value, value as valueSchema } from '../../engine/model/schema-values.ts';
import { isRecord } from '../../engine/model/spelling.ts';
import { DECIMAL, PLAIN, typed } from '../../engine/model/typed-values.ts';
import { rounded } from '../../engine/model/units.ts';

/** An expression that ends by adding a number, bare or in degrees. The sign of an exponent is not such a one. */
const TAIL = new RegExp(String.raw`^(.*[\p{L}\p{N}_)])(?<![\d.]e)\s*([-+])\s*(${DECIMAL})(deg)?$`, 'iu');

/** Without the noise of binary fractions. */
const added = (a: number, b: number): number => (Math.abs(a + b) < 1e-11 * Math.abs(a) ? 0 : rounded(a + b, 12));

/** `value` plus a number, which is in degrees if `unit` says so. Repeated offsets gather in one term. */
export function offset(value: Value, by: number, unit: '' | 'deg' = ''): Value {
  if (by === 0) return value;
  const alone = String(value).slice(0, -unit.length || undefined);
  if (String(value).endsWith(unit) && PLAIN.test(alone)) return typed(`${added(Number(alone), by)}${unit}`);
  const [, head, sign, number, suffix = ''] = TAIL.exec(String(value).trim()) ?? [];
  const [rest, total] = head && suffix === unit ? [head, added(Number(sign + number), by)] : [value, rounded(by, 12)];
  return total === 0 ? rest : `${rest} ${total < 0 ? '-' : '+'} ${Math.abs(total)}${unit}`;
}

const bracketed = (value: Value): string => (/^[\p{L}\p{N}_.]+$/u.test(String(value)) ? `${value}` : `(${value})`);

export function sum(one: Value, other: Value, sign = 1): Value {
  if (typeof other === 'number') return offset(one, sign * other);
  if (one === 0) return sign > 0 ? other : `-${bracketed(other)}`;
  return `${one} ${sign > 0 ? '+' : '-'} ${sign > 0 || !/[-+]/.test(other) ? other : bracketed(other)}`;
}

export const halved = (value: Value): Value => (typeof value === 'number' ? value / 2 : `${bracketed(value)} / 2`);

/** A copy of `data` with each parameter's name in each expression replaced. The schema tells expressions from names. */
export function mapNames<T>(schema: z.core.$ZodType, data: T, replace: (name: string) => string): T {
  const inner = (part: z.core.$ZodType, item: unknown) => mapNames(part, item, replace) as T;
  if (schema === valueSchema) return typeof data === 'string' ? (replaceNames(data, replace) as T) : data;
  const { def } = (schema as z.core.$ZodTypes)._zod;
  if (def.type === 'optional') return inner(def.innerType, data);
  if (def.type === 'lazy') return inner(def.getter(), data);
  if (def.type === 'union') {
    const fits = (option: z.core.$ZodType) => (option as z.ZodMiniType).safeParse(data).success;
    const option = def.options.find(fits);
    return option ? inner(option, data) : data;
  }
  if (def.type === 'array' && Array.isArray(data)) return data.map((item) => inner(def.element, item)) as T;
  if (def.type === 'tuple' && Array.isArray(data)) return data.map((item, n) => inner(def.items[n], item)) as T;
  if ((def.type !== 'object' && def.type !== 'record') || !isRecord(data)) return data;
  const entries = Object.entries(data);
  return Object.fromEntries(
    entries.map(([key, item]) => [key, inner(def.type === 'object' ? def.shape[key] : def.valueType, item)]),
  ) as T;
}

/** The parameters that `data` uses directly. */
export function namesIn(schema: z.core.$ZodType, data: unknown): Set<string> {
  const names = new Set<string>();
  mapNames(schema, data, (name) => (names.add(name), name));
  return names;
}
