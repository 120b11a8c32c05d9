// Renaming, deleting and reordering anything that can be selected, with all that refers to it.
import { materialNameFault } from '../../engine/model/resolve-materials.ts';
import { FACE_NAMES } from '../../engine/model/problem.ts';
import { type Project, projectSchema } from '../../engine/model/schema.ts';
import { matchCase, quote } from '../../engine/model/suggest.ts';
import { nameFault } from '../../engine/model/values.ts';
import { mapNames, namesIn } from './expressions.ts';
import { plotsOf } from './plots.ts';
import { namesOf, portNames, refuse, type Selection } from './selection.ts';
import { entriesOf, findShape, removeShapes, reorderShape, shapeNames } from './shapes.ts';

export function memberNames(project: Project, kind: Selection['kind']): string[] {
  if (kind === 'parameter') return Object.keys(project.parameters ?? {});
  if (kind === 'material') return Object.keys(project.materials ?? {});
  if (kind === 'shape') return shapeNames(project.shapes);
  if (kind === 'port') return portNames(project);
  if (kind === 'refinement') return project.mesh?.refinements?.map((_, n) => String(n + 1)) ?? [];
  if (kind === 'plot') return plotsOf(project).map((_, n) => String(n + 1));
  if (kind === 'domain') return [...FACE_NAMES];
  return (listOf(project, kind) as { name: string }[] | undefined)?.map(({ name }) => name) ?? [];
}

/** Calls `visit` for each use of a material, which then takes the name that it gives. */
function mapMaterials(project: Project, visit: (material: string, user: string) => string): void {
  const known = memberNames(project, 'material');
  const map = (typed: string, user: string) => visit(matchCase(typed, known) ?? typed, user);
  for (const { shape } of entriesOf(project.shapes))
    if (shape.type !== 'group') shape.material = map(shape.material, `the shape ${quote(shape.name)}`);
  project.background &&= map(project.background, 'the background');
  const { boundaries = {} } = project.domain;
  for (const face of FACE_NAMES) boundaries[face] &&= map(boundaries[face], `the wall ${face}`);
}

const rekeyed = <T>(record: Record<string, T> = {}, from: string, to: string) =>
  Object.fromEntries(Object.entries(record).map(([key, item]) => [key === from ? to : key, item]));

export function rename(project: Project, { kind, name: from = '' }: Selection, to: string): void {
  if (to === from) return;
  const fault =
    to === '' || to === '__proto__'
      ? 'choose another name.'
      : memberNames(project, kind).includes(to)
        ? `another ${kind} has this name. Choose another.`
        : kind === 'material'
          ? materialNameFault(to)
          : kind === 'parameter' && nameFault(to);
  if (fault) refuse(`The ${kind} ${quote(from)} cannot be called ${quote(to)}: ${fault}`);
  const replace = (name: string) => (name === from ? to : name);
  if (kind === 'parameter') {
    Object.assign(project, mapNames(projectSchema, project, replace));
    project.parameters = rekeyed(project.parameters, from, to);
    if (project.study) project.study.vary = rekeyed(project.study.vary, from, to);
    if (project.optimise) project.optimise.vary = rekeyed(project.optimise.vary, from, to);
    for (const link of project.chain ?? []) if (link.type === 'model') link.set &&= rekeyed(link.set, from, to);
  } else if (kind === 'material') {
    mapMaterials(project, replace);
    project.materials = rekeyed(project.materials, from, to);
  } else if (kind === 'shape') {
    for (const refinement of project.mesh?.refinements ?? []) refinement.shape &&= replace(refinement.shape);
    Object.assign(findShape(project, from)?.shape ?? {}, { name: to });
  } else Object.assign(memberOf(project, { kind, name: from }) ?? {}, { name: to });
}

export const listOf = (
  { ports, elements, sources, probes, mesh, plots, comparisons }: Project,
  kind: Selection['kind'],
): object[] | undefined =>
  ({
    port: ports,
    element: elements,
    source: sources,
    probe: probes,
    refinement: mesh?.refinements,
    plot: plots,
    comparison: comparisons,
  })[kind as string];

/** The entry of one of those lists that a selection names. */
export const memberOf = (project: Project, { kind, name = '' }: Selection): object | undefined =>
  listOf(project, kind)?.[memberNames(project, kind).indexOf(name)];

const without = <T>(record: Record<string, T> | undefined, keys: string[]) =>
  record && Object.fromEntries(Object.entries(record).filter(([key]) => !keys.includes(key)));

/** A material or a parameter that is still in use stays. */
export function remove(project: Project, selected: Selection[]): void {
  if (namesOf(selected, 'plot').length > 0) project.plots = plotsOf(project);
  for (const kind of ['port', 'element', 'source', 'probe', 'refinement', 'plot', 'comparison'] as const) {
    const [names, doomed] = [memberNames(project, kind), namesOf(selected, kind)];
    for (let n = names.length - 1; n >= 0; n--) if (doomed.includes(names[n])) listOf(project, kind)?.splice(n, 1);
  }
  removeShapes(project, namesOf(selected, 'shape'));
  const [materials, parameters] = [namesOf(selected, 'material'), namesOf(selected, 'parameter')];
  mapMaterials(project, (name, user) =>
    materials.includes(name)
      ? refuse(`Material ${quote(name)} is used by ${user}. Give that another one first.`, { kind: 'material', name })
      : name,
  );
  project.materials = without(project.materials, materials);
  project.parameters = without(project.parameters, parameters);
  for (const varying of [project.study, project.optimise])
    for (const name of parameters) Reflect.deleteProperty(varying?.vary ?? {}, name);
  const used = parameters.length > 0 && namesIn(projectSchema, project);
  const name = used && parameters.find((one) => used.has(one));
  if (name)
    refuse(`Parameter ${quote(name)} is still in use. Replace it in its expressions first.`, {
      kind: 'parameter',
      name,
    });
}

/** Moves a shape or a port one place in its list. Gives the selection that follows it. */
export function nudge(project: Project, { kind, name = '' }: Selection, by: 1 | -1): Selection {
  const entry = kind === 'shape' && findShape(project, name);
  const neighbour = entry && entry.siblings[entry.siblings.indexOf(entry.shape) + by];
  if (neighbour) reorderShape(project, name, neighbour.name);
  const [list, at] = [listOf(project, kind), memberNames(project, kind).indexOf(name)];
  if (!list?.[at + by]) return { kind, name };
  [list[at], list[at + by]] = [list[at + by], list[at]];
  return { kind, name: memberNames(project, kind)[at + by] };
}
