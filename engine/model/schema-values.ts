// The building blocks of the project file's schema.
import * as z from 'zod/mini';
import { LIMITS } from './limits.ts';
import { AXIS_NAMES } from './problem.ts';

export const list = <T extends z.ZodMiniType>(item: T, least: number, most: number) =>
  z.array(item).check(z.minLength(least), z.maxLength(most));
export const count = (most: number) => z.int().check(z.minimum(1), z.maximum(most));
export const each = <K extends string, T>(keys: readonly K[], schema: T) =>
  Object.fromEntries(keys.map((key) => [key, schema])) as Record<K, T>;

export const name = z.string().check(z.minLength(1), z.maxLength(LIMITS.nameLength));
export const axis = z.enum(AXIS_NAMES);
export const value = z.union([z.number(), z.string()], { error: 'must be a number or an expression in quotes' });
export const pair = z.tuple([value, value], { error: 'must be a list of two values' });
export const point = z.tuple([value, value, value], { error: 'must be a list of three values, for x, y and z' });
export const diagonal = z.union([value, point], { error: 'must be one value, or three for x, y and z' });

export type Value = z.infer<typeof value>;
export type Pair = z.infer<typeof pair>;
export type Point = z.infer<typeof point>;
