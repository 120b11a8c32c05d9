import { AXES, type Bounds, type Vec3 } from './problem.ts';
import type { Layout } from './resolve.ts';
import type { Point } from './schema-values.ts';
import type { ProjectSource } from './schema.ts';
import type { FieldProbe, LitProblem, Source } from './sources.ts';
import type { Values } from './values.ts';

function inside(given: Point, values: Values, { min, max }: Bounds): Vec3 {
  const at = values.point('at', given);
  if (AXES.some((a) => at[a] < min[a] || at[a] > max[a]))
    values.refuse('outside', 'it lies outside the domain. Move it, or enlarge the domain.');
  return at;
}

export function resolveSource(source: ProjectSource, values: Values, domain: Bounds): Source {
  const { name } = source;
  if (source.type === 'plane') {
    const [theta, phi, polarisation] = (['theta', 'phi', 'polarisation'] as const).map((key) =>
      values.angle(key, source[key] ?? 0),
    );
    return { type: 'plane', name, theta, phi, polarisation };
  }
  const parts = source.direction.map((part) => values.plain('direction', part, 'any'));
  const length = Math.hypot(...parts) || values.refuse('range', 'its direction is zero. Give one such as 0, 0, 1.');
  return {
    type: 'dipole',
    name,
    at: inside(source.at, values, domain),
    direction: parts.map((part) => part / length) as Vec3,
  };
}

export const resolveProbe = (
  { name, at }: { name: string; at: Point },
  values: Values,
  domain: Bounds,
): FieldProbe => ({
  name,
  at: inside(at, values, domain),
});

/** Sources stay out of the problem itself, so that they do not make its S-parameters stale. */
export function litOf({ problem, sources, probes, outputs }: Layout): { problem: LitProblem; farFields: number[] } {
  const { start, stop } = problem.sweep;
  return { problem: { ...problem, sources, probes }, farFields: outputs.fields ?? [(start + stop) / 2] };
}
