// Pieces of a template's project, from SI numbers.
import type { Point } from '../model/schema-values.ts';
import type { Optimisation } from '../model/schema-studies.ts';
import type { Project, ProjectShape, Value } from '../model/schema.ts';
import { HERTZ_PER, METRES_PER, rounded } from '../model/units.ts';
import { UNITS } from './form.ts';

export const mm = (metres: number, digits = 4): number => rounded(metres / METRES_PER[UNITS.length], digits);
export const gigahertz = (hertz: number, digits = 6): number => rounded(hertz / HERTZ_PER[UNITS.frequency], digits);

export const sweepOf = (start: number, stop: number, points: number): Project['sweep'] => ({
  start: gigahertz(start, 4),
  stop: gigahertz(stop, 4),
  points,
});

export const box = (name: string, material: string, min: Point, max: Point): ProjectShape => ({
  name,
  type: 'box',
  material,
  min,
  max,
});

/** The parameters `stem1`, `stem2` and so on. */
export const numbered = (stem: string, lengths: number[], digits?: number): Record<string, number> =>
  Object.fromEntries(lengths.map((length, n) => [`${stem}${n + 1}`, mm(length, digits)]));

/** Of `count` parts in a symmetric row, the place in the first half that part `n` mirrors. */
export const mirrored = (n: number, count: number): number => Math.min(n, count - 1 - n);

/** The whole row from its first half. */
export const unfolded = <T>(half: T[], count: number): T[] =>
  Array.from({ length: count }, (_, n) => half[mirrored(n, count)]);

export const firstHalf = <T>(row: T[]): T[] => row.slice(0, Math.ceil(row.length / 2));

/** Lets the optimiser change each parameter by a part of itself. */
export const within = (part: number, parameters: Record<string, number>): Optimisation['vary'] =>
  Object.fromEntries(
    Object.entries(parameters).map(([name, value]) => [
      name,
      { min: rounded(value * (1 - part), 4), max: rounded(value * (1 + part), 4) },
    ]),
  );

/** The goal that a trace stays under `max` decibels. */
export const under = (trace: string, from: number, to: number, max: number): Optimisation['goals'][number] => ({
  trace,
  from: gigahertz(from),
  to: gigahertz(to),
  max: rounded(max, 4),
});

/** An upper limit for a message, rounded down so that it can be typed in as it stands. */
export function mmAtMost(metres: number): number {
  const last = 10 ** (Math.floor(Math.log10(metres)) - 2);
  return mm(Math.floor(metres / last) * last);
}

/** The expression for a sum of parameters. */
export const sum = (...terms: string[]): Value => terms.join(' + ') || 0;
