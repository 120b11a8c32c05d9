import { boundsOf, enclosing } from '../geometry/bounds.ts';
import { LIGHT_SPEED } from './constants.ts';
import { AXES, AXIS_NAMES, type Bounds, FACE_NAMES, type Problem, type Shape, type Wall } from './problem.ts';
import { resolution } from './resolve-geometry.ts';
import type { MaterialFinder } from './resolve-materials.ts';
import type { Project } from './schema.ts';
import { matchCase, quote } from './suggest.ts';
import { rounded } from './units.ts';
import type { Values } from './values.ts';

type Domain = Problem['domain'];

/** The box as it is written. */
export function resolveDomain({ domain }: Project, find: MaterialFinder, values: Values): Domain {
  const [min, max] = [values.point('min', domain.min), values.point('max', domain.max)];
  for (const axis of AXES) {
    if (!(max[axis] > min[axis])) values.refuse('domain', `"max" must be above "min" along ${AXIS_NAMES[axis]}.`);
  }
  const walls = FACE_NAMES.map((face): Wall => {
    const name = domain.boundaries?.[face] ?? 'pec';
    const type = matchCase(name, ['pmc', 'open']) as 'pmc' | 'open' | undefined;
    if (type) return { type };
    const material = find(name, values, ['pmc', 'open']);
    if (material.type === 'pec' || material.type === 'metal') return material;
    return values.refuse('wall', `${face} is ${quote(name)}, which is no metal. Use pec, pmc, open or a metal.`);
  });
  const symmetry = AXIS_NAMES.map((axis) => domain.symmetry?.[axis] ?? null);
  return { min, max, walls, ...(symmetry.some(Boolean) && { symmetry }) };
}

/**
 * The box around the shapes. Walls and wave ports touch them; an open face leaves room for the near field: a quarter
 * wave in the middle of the sweep, but no more than half the model.
 */
export function followShapes(
  project: Project,
  written: Domain,
  shapes: Shape[],
  middle: number,
  values: Values,
): Domain {
  if (!project.domain.follow || shapes.length === 0) return written;
  const model: Bounds = enclosing(shapes.map(boundsOf));
  const size = Math.max(...AXES.map((axis) => model.max[axis] - model.min[axis]));
  const room = rounded(Math.min(LIGHT_SPEED / middle / 4, size / 2), 2);
  const margins = FACE_NAMES.map((face, n) => {
    const given = project.domain.margins?.[face];
    if (given !== undefined) return values.length(`the margin at ${face}`, given, 'zero or more');
    const fed = project.ports?.some(
      (port) => port.type === 'wave' && port.face === face && port.position === undefined,
    );
    return written.walls[n].type === 'open' && !fed ? room : 0;
  });
  const domain = { ...written, min: [...written.min], max: [...written.max] } as Domain;
  for (const axis of AXES) {
    const [low, high] = [model.min[axis] - margins[2 * axis], model.max[axis] + margins[2 * axis + 1]];
    if (high - low > resolution(written)) [domain.min[axis], domain.max[axis]] = [rounded(low, 14), rounded(high, 14)];
  }
  return domain;
}
