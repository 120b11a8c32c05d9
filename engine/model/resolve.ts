// Resolves a project to a problem: expressions evaluated, names looked up, everything in SI units and in range.
import type { Subject } from '../diagnostics.ts';
import { boundsOf } from '../geometry/bounds.ts';
import { AXES, AXIS_NAMES, FACE_NAMES } from './problem.ts';
import type {
  Accuracy,
  Bounds,
  MeshSettings,
  Problem,
  Refinement,
  Shape,
  SolverMethod,
  Sweep,
  Wall,
} from './problem.ts';
import { resolveBounds, resolveShape } from './resolve-geometry.ts';
import { resolveElement, resolvePort } from './resolve-ports.ts';
import { type MaterialFinder, resolveMaterials } from './resolve-materials.ts';
import type { Project, Value } from './schema.ts';
import { matchCase, quote, suggest } from './suggest.ts';
import { formatLength } from './units.ts';
import { parameterScope, perAxis, Values } from './values.ts';

/** Changes for one run; the project stays as it is. */
export interface Overrides {
  set?: Record<string, Value>;
  accuracy?: Accuracy;
  method?: SolverMethod;
  converge?: number;
}

function resolveDomain({ domain }: Project, find: MaterialFinder, values: Values): Problem['domain'] {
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

function resolveSweep({ sweep }: Project, values: Values): Sweep {
  const start = values.frequency('start', sweep.start, 'zero or more');
  const stop = values.frequency('stop', sweep.stop, 'positive');
  if (stop < start) values.refuse('sweep', '"stop" is below "start". Swap them.');
  if ((stop === start) !== (sweep.points === 1)) {
    values.refuse('sweep', 'one point needs equal "start" and "stop", and more points need different ones.');
  }
  return { start, stop, points: sweep.points };
}

function resolveMesh(
  { mesh = {} }: Project,
  problem: Pick<Problem, 'domain' | 'units'> & { shapes: Shape[] },
  values: Values,
): MeshSettings {
  const { domain, shapes, units } = problem;
  const refinements = (mesh.refinements ?? []).map(({ shape, min, max, maxCell }, n): Refinement => {
    let bounds: Bounds;
    if (shape !== undefined && !min && !max) {
      const names = shapes.map(({ name }) => name);
      const missing = () =>
        values.refuse('refinement', `there is no shape ${quote(shape)} to refine. ${suggest(shape, names)}`);
      bounds = boundsOf(shapes[names.indexOf(shape)] ?? missing());
    } else if (shape === undefined && min && max) bounds = resolveBounds({ min, max }, values, domain);
    else return values.refuse('refinement', `refinement ${n + 1} needs either "shape", or "min" and "max".`);
    return { ...bounds, maxCell: perAxis(maxCell, (value) => values.length('maxCell', value, 'positive')) };
  });
  const lines = AXES.map((axis) => {
    const key = `lines.${AXIS_NAMES[axis]}`;
    const given = mesh.lines?.[AXIS_NAMES[axis]]?.map((value) => values.length(key, value));
    if (!given) return null;
    const [low, high] = [domain.min[axis], domain.max[axis]];
    const slack = 1e-7 * (high - low);
    const unordered = given.findIndex((at, n) => n > 0 && at <= given[n - 1] + slack);
    if (unordered >= 0)
      values.refuse('lines', `${key} must rise, but ${formatLength(given[unordered], units.length)} does not.`);
    if (Math.abs(given[0] - low) > slack || Math.abs(given[given.length - 1] - high) > slack) {
      const ends = [low, high].map((at) => formatLength(at, units.length)).join(' to ');
      values.refuse('lines', `${key} must run from one face of the domain to the other, ${ends}.`);
    }
    return [low, ...given.slice(1, -1), high];
  }) as MeshSettings['lines'];
  const snap = mesh.snap !== undefined && { snap: values.length('snap', mesh.snap, 'zero or more') };
  const converge = mesh.converge !== undefined && { converge: values.plain('converge', mesh.converge, 'positive') };
  return { accuracy: mesh.accuracy ?? 'normal', refinements, lines, ...snap, ...converge };
}

export const unitsOf = ({ units }: Project): Problem['units'] => ({
  length: units?.length ?? 'mm',
  frequency: units?.frequency ?? 'GHz',
});

/** The value of each parameter, in the project's units. */
export function parameterValues(project: Project): Record<string, number> {
  const { parameters = {} } = project;
  const scope = parameterScope(parameters, {}, unitsOf(project));
  return Object.fromEntries(Object.keys(parameters).map((name) => [name, scope.lookUp(name)]));
}

export function resolveProject(project: Project, overrides: Overrides = {}): Problem {
  const units = unitsOf(project);
  const scope = parameterScope(project.parameters ?? {}, overrides.set ?? {}, units);
  const of = (kind: Subject['kind']) => new Values(scope, { kind });
  const taken = new Set<string>();
  const member = (kind: 'shape' | 'port' | 'element', name: string) => {
    const values = new Values(scope, { kind, name });
    if (taken.has(`${kind} ${name}`)) values.refuse('duplicate-name', `another ${kind} has this name. Rename one.`);
    taken.add(`${kind} ${name}`);
    return values;
  };

  const find = resolveMaterials(project.materials ?? {}, scope);
  const background = find(project.background ?? 'vacuum', of('domain'));
  if (background.type === 'resistive') {
    of('domain').refuse('resistive-solid', 'the background cannot be a resistive sheet. Use a dielectric or a metal.');
  }
  const domain = resolveDomain(project, find, of('domain'));
  const shapes = (project.shapes ?? []).map((shape) => {
    const values = member('shape', shape.name);
    return resolveShape(shape, find(shape.material, values), values, domain);
  });
  const ports = (project.ports ?? []).map((port, n) => {
    const name = port.name ?? String(n + 1);
    return resolvePort(port, name, member('port', name), domain);
  });
  const elements = (project.elements ?? []).map((element) =>
    resolveElement(element, member('element', element.name), domain),
  );
  const mesh = resolveMesh(project, { domain, shapes, units }, of('mesh'));
  return {
    name: project.name ?? '',
    units,
    background,
    domain,
    shapes,
    ports,
    ...(elements.length > 0 && { elements }),
    sweep: resolveSweep(project, of('sweep')),
    mesh: {
      ...mesh,
      accuracy: overrides.accuracy ?? mesh.accuracy,
      ...(overrides.converge && { converge: overrides.converge }),
    },
    solver: {
      ...project.solver,
      method: overrides.method ?? project.solver?.method ?? 'auto',
      linear: project.solver?.linear ?? 'auto',
    },
  };
}
