// The project file. Keys are saved in the order in which they stand here.
import * as z from 'zod/mini';
import { literal, optional, strictObject as object } from 'zod/mini';
import { KRYLOV_METHODS, PRECONDITIONERS } from '../linalg/iterative/names.ts';
import { LIMITS } from './limits.ts';
import { AXIS_NAMES, FACE_NAMES } from './problem.ts';
import { comparison, plot } from './schema-plots.ts';
import { shape } from './schema-shapes.ts';
import { optimisation, study } from './schema-studies.ts';
import { axis, count, diagonal, each, list, name, point, value } from './schema-values.ts';

export const FORMAT = 'scatterline';
export const VERSION = 1;
export const ACCURACIES = ['draft', 'normal', 'high'] as const;
export const METHODS = ['auto', 'fdtd', 'frequency', 'tlm', 'fetd', 'wire'] as const;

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

/** These apply to a result, and need no new solve. */
const afterwards = { renormalise: optional(value), shift: optional(value) };

const port = z.discriminatedUnion('type', [
  object({
    name: optional(name),
    type: literal('lumped'),
    min: point,
    max: point,
    direction: z.enum(['+x', '-x', '+y', '-y', '+z', '-z']),
    impedance: optional(value),
    deembed: optional(z.union([z.boolean(), value], { error: 'must be true, false or an inductance in henries' })),
    ...afterwards,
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
    ...afterwards,
  }),
]);

const element = object({
  name,
  type: z.enum(['series', 'parallel']),
  min: point,
  max: point,
  axis,
  resistance: optional(value),
  inductance: optional(value),
  capacitance: optional(value),
});

const refinement = object({
  shape: optional(name),
  min: optional(point),
  max: optional(point),
  maxCell: diagonal,
  block: optional(z.boolean()),
});

const source = z.discriminatedUnion('type', [
  object({ name, type: literal('plane'), theta: optional(value), phi: optional(value), polarisation: optional(value) }),
  object({ name, type: literal('dipole'), at: point, direction: point }),
]);

const block = { set: optional(z.record(z.string(), value)), solver: optional(z.enum(METHODS)) };
const link = z.discriminatedUnion('type', [
  object({ type: literal('model'), ...block }),
  object({ type: literal('file'), file: z.string().check(z.minLength(1), z.maxLength(4096)), ...block }),
  object({ type: literal('line'), length: value, impedance: optional(value), epsEff: optional(value) }),
]);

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
    follow: optional(z.boolean()),
    margins: optional(object(each(FACE_NAMES, optional(value)))),
    boundaries: optional(object(each(FACE_NAMES, optional(name)))),
    symmetry: optional(object(each(AXIS_NAMES, optional(z.enum(['electric', 'magnetic']))))),
  }),
  shapes: optional(list(shape, 0, LIMITS.shapes)),
  ports: optional(list(port, 0, LIMITS.ports)),
  elements: optional(list(element, 0, LIMITS.elements)),
  sources: optional(list(source, 0, LIMITS.sources)),
  probes: optional(list(object({ name, at: point }), 0, LIMITS.probes)),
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
      absorber: optional(z.enum(['pml', 'matched'])),
      localSteps: optional(z.boolean()),
      reduction: optional(z.enum(['prediction', 'none', 'symmetric', 'lanczos', 'arnoldi'])),
      order: optional(z.enum(['first', 'second'])),
      form: optional(z.enum(['scattered', 'total'])),
      linear: optional(z.enum(['auto', 'direct', 'iterative'])),
      krylov: optional(z.enum(KRYLOV_METHODS)),
      preconditioner: optional(z.enum(PRECONDITIONERS)),
      tolerance: optional(value),
      maxIterations: optional(count(1e9)),
    }),
  ),
  chain: optional(list(link, 0, LIMITS.chain)),
  study: optional(study),
  optimise: optional(optimisation),
  fields: optional(list(value, 0, LIMITS.fieldFrequencies)),
  plots: optional(list(plot, 0, LIMITS.plots)),
  comparisons: optional(list(comparison, 0, LIMITS.comparisons)),
});

export type Project = z.infer<typeof projectSchema>;
export type { Value } from './schema-values.ts';
export type ProjectMaterial = z.infer<typeof material>;
export type { ProjectShape } from './schema-shapes.ts';
export type ProjectElement = z.infer<typeof element>;
export type ProjectSource = z.infer<typeof source>;
export type ProjectLink = z.infer<typeof link>;
export type ProjectPort = z.infer<typeof port>;
