// What a project says about solving it for many values of its parameters. None of it changes one solve.
import * as z from 'zod/mini';
import { optional, strictObject as object } from 'zod/mini';
import { LIMITS } from './limits.ts';
import { count, list, name, value } from './schema-values.ts';

/** Either `values`, or `start`, `stop` and `points`. */
const varied = object({
  values: optional(list(value, 1, LIMITS.studyPoints)),
  start: optional(value),
  stop: optional(value),
  points: optional(count(LIMITS.studyPoints)),
});

export const study = object({
  vary: z.record(z.string(), varied),
  /** Every combination, or the lists side by side. */
  combine: optional(z.enum(['grid', 'list'])),
});

/** `min` and `max` are in decibels. The band is the whole sweep by default. */
const goal = object({
  trace: name,
  from: optional(value),
  to: optional(value),
  min: optional(value),
  max: optional(value),
  weight: optional(value),
});

export const optimisation = object({
  vary: z.record(z.string(), object({ min: value, max: value })),
  goals: list(goal, 0, LIMITS.goals),
  maxSolves: optional(count(LIMITS.studyPoints)),
});

export type Study = z.infer<typeof study>;
export type Optimisation = z.infer<typeof optimisation>;
