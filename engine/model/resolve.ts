// Resolves a project to a problem: expressions evaluated, names looked up, everything in SI units and in range.
import { type Diagnostic, InputError, type Subject } from '../diagnostics.ts';
import { boundsOf } from '../geometry/bounds.ts';
import type { Scope } from './expression.ts';
import { AXES, AXIS_NAMES } from './problem.ts';
import type { Accuracy, MeshSettings, Problem, Refinement, SolverMethod, Sweep } from './problem.ts';
import { resolveChain } from './resolve-chain.ts';
import { followShapes, resolveDomain } from './resolve-domain.ts';
import { resolveBounds } from './resolve-geometry.ts';
import { resolveMaterials } from './resolve-materials.ts';
import { type Outputs, resolveOutputs } from './resolve-outputs.ts';
import { resolveElement, resolvePort } from './resolve-ports.ts';
import { type Placed, type ShapeContext, ShapeResolver } from './resolve-shapes.ts';
import type { Project, Value } from './schema.ts';
import { resolveProbe, resolveSource } from './resolve-sources.ts';
import type { FieldProbe, Source } from './sources.ts';
import { quote, suggest } from './suggest.ts';
import { formatLength } from './units.ts';
import { parameterScope, perAxis, Values } from './values.ts';

/** Changes for one run; the project stays as it is. */
export interface Overrides {
  set?: Record<string, Value>;
  accuracy?: Accuracy;
  method?: SolverMethod;
  converge?: number;
}

/** A problem, with where each entry of the tree of shapes went. */
export interface Layout {
  problem: Problem;
  scope: Scope;
  placed: Map<string, Placed>;
  /** By the name of a shape of the problem: the entry that it is a copy of. */
  owners: Map<string, string>;
  outputs: Outputs;
  sources: Source[];
  probes: FieldProbe[];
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
  { domain, units }: Pick<Problem, 'domain' | 'units'>,
  placed: Layout['placed'],
  values: Values,
): MeshSettings {
  const refinements = (mesh.refinements ?? []).flatMap(({ shape, min, max, maxCell, block }, n): Refinement[] => {
    const missing = (name: string) =>
      values.refuse('refinement', `there is no shape ${quote(name)} to refine. ${suggest(name, [...placed.keys()])}`);
    const regions =
      shape !== undefined && !min && !max
        ? (placed.get(shape) ?? missing(shape)).geometries.map(boundsOf)
        : shape === undefined && min && max
          ? [resolveBounds({ min, max }, values, domain)]
          : values.refuse('refinement', `refinement ${n + 1} needs either "shape", or "min" and "max".`);
    const cells = perAxis(maxCell, (value) => values.length('maxCell', value, 'positive'));
    return regions.map((bounds) => ({ ...bounds, maxCell: cells, ...(block && { block }) }));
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

function resolveSolver({ solver = {} }: Project, { method }: Overrides, values: Values): Problem['solver'] {
  const { tolerance: written, ...rest } = solver;
  const tolerance = written !== undefined && values.plain('tolerance', written, 'positive');
  if (tolerance && (tolerance < 1e-14 || tolerance > 1e-3))
    values.refuse('range', `tolerance is ${tolerance}, but must be between 1e-14 and 0.001.`);
  return {
    ...rest,
    ...(tolerance && { tolerance }),
    method: method ?? solver.method ?? 'auto',
    linear: solver.linear ?? 'auto',
  };
}

export const unitsOf = ({ units }: Project): Problem['units'] => ({
  length: units?.length ?? 'mm',
  frequency: units?.frequency ?? 'GHz',
});

function layOut(project: Project, overrides: Overrides, attempt: ShapeContext['attempt']): Layout {
  const units = unitsOf(project);
  const scope = parameterScope(project.parameters ?? {}, overrides.set ?? {}, units);
  const of = (kind: Subject['kind']) => new Values(scope, { kind });
  const taken = new Set<string>();
  const member = (kind: 'shape' | 'port' | 'element' | 'source' | 'probe', name: string) => {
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
  const written = resolveDomain(project, find, of('domain'));
  const tree = new ShapeResolver({ valuesOf: (name) => member('shape', name), find, scale: written, attempt });
  for (const shape of project.shapes ?? []) tree.add(shape);
  const { shapes, placed, owners } = tree;
  const sweep = resolveSweep(project, of('sweep'));
  const domain = followShapes(project, written, shapes, (sweep.start + sweep.stop) / 2, of('domain'));
  const ports = (project.ports ?? []).flatMap((port, n) => {
    const name = port.name ?? String(n + 1);
    return attempt(() => resolvePort(port, name, member('port', name), domain)) ?? [];
  });
  const elements = (project.elements ?? []).flatMap(
    (element) => attempt(() => resolveElement(element, member('element', element.name), domain)) ?? [],
  );
  const meshOf = (source: Project) => resolveMesh(source, { domain, units }, placed, of('mesh'));
  const mesh = attempt(() => meshOf(project)) ?? meshOf({ ...project, mesh: {} });
  const problem: Problem = {
    name: project.name ?? '',
    units,
    background,
    domain,
    shapes,
    ports,
    ...(elements.length > 0 && { elements }),
    sweep,
    mesh: {
      ...mesh,
      accuracy: overrides.accuracy ?? mesh.accuracy,
      ...(overrides.converge && { converge: overrides.converge }),
    },
    solver: resolveSolver(project, overrides, of('solver')),
  };
  if (project.chain?.length)
    problem.chain = attempt(() =>
      resolveChain(project, scope, (set, method) =>
        resolveProject(
          { ...project, chain: undefined },
          { ...overrides, set: { ...overrides.set, ...set }, method: method ?? overrides.method },
        ),
      ),
    );
  const outputs = attempt(() => resolveOutputs(project, sweep, scope)) ?? { adjustments: [] };
  const sources = (project.sources ?? []).flatMap(
    (one) => attempt(() => resolveSource(one, member('source', one.name), domain)) ?? [],
  );
  const probes = (project.probes ?? []).flatMap(
    (one) => attempt(() => resolveProbe(one, member('probe', one.name), domain)) ?? [],
  );
  return { problem, scope, placed, owners, outputs, sources, probes };
}

export const resolveLayout = (project: Project, overrides: Overrides = {}): Layout =>
  layOut(project, overrides, (action) => action());

export const resolveProject = (project: Project, overrides?: Overrides): Problem =>
  resolveLayout(project, overrides).problem;

/** For editing: faulty shapes and ports are left out, and listed. Any other fault leaves no layout. */
export function resolveDraft(project: Project): { layout?: Layout; faults: Diagnostic[] } {
  const faults: Diagnostic[] = [];
  function attempt<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (fault) {
      if (!(fault instanceof InputError)) throw fault;
      faults.push(...fault.diagnostics);
      return undefined;
    }
  }
  return { layout: attempt(() => layOut(project, {}, attempt)), faults };
}
