// Shapes in the project file: plain ones, and those made of others.
import * as z from 'zod/mini';
import { literal, optional, strictObject as object } from 'zod/mini';
import { LIMITS } from './limits.ts';
import { axis, list, name, pair, point, value } from './schema-values.ts';

const OPERATIONS = ['union', 'subtract', 'intersect'] as const;

const transform = z.discriminatedUnion('type', [
  object({ type: literal('move'), by: point }),
  object({ type: literal('rotate'), axis, center: point, angle: value }),
  object({ type: literal('mirror'), axis, at: value, copy: optional(z.boolean()) }),
  object({ type: literal('array'), count: value, step: point }),
  object({ type: literal('circular'), count: value, axis, center: point, angle: optional(value) }),
]);
const transforms = optional(list(transform, 0, LIMITS.transforms));

const solid = <T extends string, Keys extends z.core.$ZodShape>(type: T, keys: Keys) =>
  object({ name, type: literal(type), material: name, ...keys, transforms });
const outline = list(pair, 3, LIMITS.pointsPerShape);

const PLAIN = [
  solid('box', { min: point, max: point }),
  solid('cylinder', { start: point, end: point, radius: value }),
  solid('cone', { start: point, end: point, radius: value, endRadius: value }),
  solid('sphere', { center: point, radius: value }),
  solid('prism', { axis, points: outline, from: value, to: value }),
  solid('revolve', { axis, center: point, points: list(pair, 3, LIMITS.pointsPerPath) }),
  solid('trace', {
    axis,
    points: list(pair, 2, LIMITS.pointsPerPath),
    width: value,
    mitre: optional(value),
    from: value,
    to: value,
  }),
  solid('wire', { points: list(point, 2, LIMITS.pointsPerShape), radius: value }),
  solid('bond', { axis, start: point, end: point, height: value, radius: value }),
  solid('polyhedron', { origin: point, scale: value, mesh: z.string() }),
] as const;

export type Transform = z.infer<typeof transform>;
export type PlainShape = z.infer<(typeof PLAIN)[number]>;
interface Container {
  name: string;
  shapes: ProjectShape[];
  transforms?: Transform[];
}
export type GroupShape = Container & { type: 'group' };
export type BooleanShape = Container & { type: (typeof OPERATIONS)[number]; material: string };
export type ProjectShape = PlainShape | GroupShape | BooleanShape;

const shapes = list(
  z.lazy((): z.ZodMiniType<ProjectShape> => shape),
  1,
  LIMITS.shapes,
);

export const shape: z.ZodMiniType<ProjectShape> = z.discriminatedUnion('type', [
  ...PLAIN,
  ...OPERATIONS.map((operation) => solid(operation, { shapes })),
  object({ name, type: literal('group'), shapes, transforms }),
]);
