// What a project says about looking at its results. None of it changes them.
import * as z from 'zod/mini';
import { optional, strictObject as object } from 'zod/mini';
import { LIMITS } from './limits.ts';
import { count, list, name } from './schema-values.ts';

// prettier-ignore
const PLOT_TYPES = [
  'decibels', 'magnitude', 'phase', 'unwrapped', 'real', 'imaginary', 'vswr', 'delay', 'smith', 'polar', 'tdr', 'profile',
  'beta', 'alpha', 'impedance',
] as const;

const row = count(LIMITS.touchstonePorts);

/** Its numbers are in the units of its axes. */
export const plot = object({
  type: z.enum(PLOT_TYPES),
  traces: optional(list(name, 0, LIMITS.traces)),
  pairs: optional(list(z.tuple([row, row], { error: 'must be a list of two rows' }), 1, LIMITS.traces)),
  markers: optional(list(z.number(), 0, LIMITS.markers)),
  limits: optional(
    list(
      object({ from: z.number(), to: z.number(), min: optional(z.number()), max: optional(z.number()) }),
      0,
      LIMITS.markers,
    ),
  ),
});

export const comparison = object({
  name,
  file: name.check(z.regex(/^[^/\\:.][^/\\:]*$/, { error: 'must be the name of a file, without a folder' })),
  hidden: optional(z.boolean()),
});

export type Plot = z.infer<typeof plot>;
export type Comparison = z.infer<typeof comparison>;
