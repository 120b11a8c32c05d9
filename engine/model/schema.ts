// The project file. Keys are saved in the order in which they stand here.
import * as z from 'zod/mini';
import { literal, optional, strictObject as object } from 'zod/mini';
import { LIMITS } from './limits.ts';
import { AXIS_NAMES, FACE_NAMES } from './problem.ts';

export const FORMAT = 'scatterline';
export const VERSION = 1;
export const ACCURACIES = ['draft', 'normal', 'high'] as const;
export const METHODS = ['auto', 'fdtd', 'frequency', 'tlm', 'fetd', 'wire'] as const;

const list = <T extends z.ZodMiniType>(item: T, least: number, most: number) =>
  z.array(item).check(z.minLength(least), z.maxLength(most));
const count = (most: number) => z.int().check(z.minimum(1), z.maximum(most));
const each = <K extends string, T>(keys: readonly K[], schema: T) =>
  Object.fromEntries(keys.map((key) => [key, schema])) as Record<K, T>;

const name = z.string().check(z.minLength(1), z.maxLength(LIMITS.nameLength));
const value = z.union([z.number(), z.string()], { error: 'must be a number or an expression in quotes' });
const pair = z.tuple([value, value], { error: 'must be a list of two values' });
const point = z.tuple([value, value, value], { error: 'must be a list of three values, for x, y and z' });
const diagonal = z.union([value, point], { error: 'must be one value, or three for x, y and z' });

const material = z.discriminatedUnion('type', [
  object({
    type: literal('dielectric'),
    epsR: optional(diagonal),
    muR: optional(diagonal),
    lossTangent: optional(value),
    conductivity: optional(value),
    at: optional(value),
  }),
  object({ type: literal('metal'), conductivity: value, thickness: optional(value), roughness: optional(value) }),
  object({ type: literal('resistive'), ohmsPerSquare: value }),
]);

const solid = <T extends string>(type: T) => ({ name, type: literal(type), material: name });
const shape = z.discriminatedUnion('type', [
  object({ ...solid('box'), min: point, max: point }),
  object({ ...solid('cylinder'), start: point, end: point, radius: value }),
  object({ ...solid('sphere'), center: point, radius: value }),
  object({
    ...solid('prism'),
    axis: z.enum(AXIS_NAMES),
    points: list(pair, 3, LIMITS.pointsPerShape),
    from: value,
    to: value,
  }),
  object({ ...solid('wire'), points: list(point, 2, LIMITS.pointsPerShape), radius: value }),
]);

const port = z.discriminatedUnion('type', [
  object({
    name: optional(name),
    type: literal('lumped'),
    min: point,
    max: point,
    direction: z.enum(['+x', '-x', '+y', '-y', '+z', '-z']),
    impedance: optional(value),
    deembed: optional(z.union([z.boolean(), value], { error: 'must be true, false or an inductance in henries' })),
  }),
  object({
    name: optional(name),
    type: literal('wave'),
    face: z.enum(FACE_NAMES),
    position: optional(value),
    modes: optional(count(LIMITS.modes)),
    select: optional(list(count(LIMITS.modes), 1, LIMITS.modes)),
    terminals: optional(z.boolean()),
    impedance: optional(value),
    deembed: optional(value),
    min: optional(point),
    max: optional(point),
  }),
]);

const element = object({
  name,
  type: z.enum(['series', 'parallel']),
  min: point,
  max: point,
  axis: z.enum(AXIS_NAMES),
  resistance: optional(value),
  inductance: optional(value),
  capacitance: optional(value),
});

const refinement = object({ shape: optional(name), min: optional(point), max: optional(point), maxCell: diagonal });

export const projectSchema = object({
  $schema: optional(z.string()),
  format: literal(FORMAT),
  version: literal(VERSION),
  name: optional(z.string().check(z.maxLength(LIMITS.nameLength))),
  units: optional(
    object({
      length: optional(z.enum(['m', 'cm', 'mm', 'um', 'nm', 'in', 'mil'])),
      frequency: optional(z.enum(['Hz', 'kHz', 'MHz', 'GHz', 'THz'])),
    }),
  ),
  parameters: optional(z.record(z.string(), value)),
  materials: optional(z.record(z.string(), material)),
  background: optional(name),
  domain: object({
    min: point,
    max: point,
    boundaries: optional(object(each(FACE_NAMES, optional(name)))),
    symmetry: optional(object(each(AXIS_NAMES, optional(z.enum(['electric', 'magnetic']))))),
  }),
  shapes: optional(list(shape, 0, LIMITS.shapes)),
  ports: optional(list(port, 0, LIMITS.ports)),
  elements: optional(list(element, 0, LIMITS.elements)),
  sweep: object({ start: value, stop: value, points: count(LIMITS.sweepPoints) }),
  mesh: optional(
    object({
      accuracy: optional(z.enum(ACCURACIES)),
      converge: optional(value),
      snap: optional(value),
      refinements: optional(list(refinement, 0, LIMITS.refinements)),
      lines: optional(object(each(AXIS_NAMES, optional(list(value, 2, LIMITS.linesPerAxis))))),
    }),
  ),
  solver: optional(
    object({
      method: optional(z.enum(METHODS)),
      maxSteps: optional(count(1e9)),
      sweep: optional(z.enum(['fast', 'plain'])),
      linear: optional(z.enum(['auto', 'direct', 'iterative'])),
    }),
  ),
});

export type Project = z.infer<typeof projectSchema>;
export type Value = z.infer<typeof value>;
export type ProjectMaterial = z.infer<typeof material>;
export type ProjectShape = z.infer<typeof shape>;
export type ProjectElement = z.infer<typeof element>;
export type ProjectPort = z.infer<typeof port>;
