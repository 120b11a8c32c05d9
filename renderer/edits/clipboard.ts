// Copies carry the materials and parameters that they need, so that they can be pasted into another project.
import type { Problem } from '../../engine/model/problem.ts';
import { unitsOf } from '../../engine/model/resolve.ts';
import { type Project, projectSchema } from '../../engine/model/schema.ts';
import { mapNames, namesIn } from './expressions.ts';
import { memberNames } from './members.ts';
import { freeName, namesOf, portNames, refuse, type Selection } from './selection.ts';
import { entriesOf, outermost, shapeNames } from './shapes.ts';

type Parts = Required<Pick<Project, 'shapes' | 'ports' | 'elements' | 'materials' | 'parameters'>>;
export interface Clip {
  /** The document that it came from. */
  source: number;
  units: Problem['units'];
  parts: Parts;
}

const only = <T>(record: Record<string, T> = {}, keys: Set<string>) =>
  Object.fromEntries(Object.entries(record).filter(([key]) => keys.has(key)));

export function copy(project: Project, selected: Selection[], source: number): Clip {
  const names = namesOf(selected, 'shape');
  const chosen = new Map(outermost(project, names).map((entry) => [entry.shape, entry]));
  const shapes = entriesOf(project.shapes).flatMap(({ shape, ancestors }) => {
    const transforms = [shape, ...ancestors.toReversed()].flatMap((one) => one.transforms ?? []);
    return chosen.has(shape) ? [{ ...shape, ...(transforms.length > 0 && { transforms }) }] : [];
  });
  const materials = entriesOf(shapes).flatMap(({ shape }) => (shape.type === 'group' ? [] : [shape.material]));
  const parts: Parts = {
    shapes,
    ports: project.ports?.filter((_, n) => namesOf(selected, 'port').includes(portNames(project)[n])) ?? [],
    elements: project.elements?.filter(({ name }) => namesOf(selected, 'element').includes(name)) ?? [],
    materials: only(project.materials, new Set(materials)),
    parameters: {},
  };
  for (let count = -1; count < Object.keys(parts.parameters).length;) {
    count = Object.keys(parts.parameters).length;
    parts.parameters = only(project.parameters, namesIn(projectSchema, parts));
  }
  return structuredClone({ source, units: unitsOf(project), parts });
}

/** Between projects, a parameter or a material whose name means something else here gets another. */
export function paste(project: Project, clip: Clip, target: number): Selection[] {
  const units = unitsOf(project);
  if (units.length !== clip.units.length || units.frequency !== clip.units.frequency)
    refuse(
      `The copy is in ${clip.units.length} and ${clip.units.frequency}. Paste it into a project with the same units.`,
    );
  const foreign = clip.source !== target;
  const renamer = (theirs: Record<string, unknown>, ours: Record<string, unknown> = {}) => {
    const taken = new Set([...Object.keys(ours), ...Object.keys(theirs)]);
    const clashes = (name: string) =>
      Object.hasOwn(ours, name) && JSON.stringify(ours[name]) !== JSON.stringify(theirs[name]);
    // An equal expression may still differ through what it uses, so one clash renames all that are shared.
    const shared =
      foreign && Object.keys(theirs).some(clashes)
        ? Object.keys(theirs).filter((name) => Object.hasOwn(ours, name))
        : [];
    const names = new Map<string, string>();
    for (const name of shared) taken.add(names.set(name, freeName(name, taken, '')).get(name) as string);
    return (name: string) => names.get(name) ?? name;
  };
  const merged = <T>(
    ours: Record<string, T> | undefined,
    theirs: Record<string, T>,
    rename: (name: string) => string,
  ) => {
    const added = Object.entries(theirs).filter(([name]) => !Object.hasOwn(ours ?? {}, rename(name)));
    return added.length ? { ...ours, ...Object.fromEntries(added.map(([name, item]) => [rename(name), item])) } : ours;
  };
  const parameterName = renamer(clip.parts.parameters, project.parameters);
  const parts = mapNames(projectSchema, structuredClone(clip.parts), parameterName);
  const materialName = renamer(parts.materials, project.materials);
  project.parameters = merged(project.parameters, parts.parameters, parameterName);
  project.materials = merged(project.materials, parts.materials, materialName);

  const taken = new Set(shapeNames(project.shapes));
  for (const { shape } of entriesOf(parts.shapes)) {
    taken.add((shape.name = freeName(shape.name, taken)));
    if (shape.type !== 'group') shape.material = materialName(shape.material);
  }
  const pasted = parts.shapes.map(
    (shape): Selection => ((project.shapes ??= []).push(shape), { kind: 'shape', name: shape.name }),
  );
  for (const port of parts.ports) {
    const name = freeName(port.name ?? '1', portNames(project));
    (project.ports ??= []).push({ ...port, name });
    pasted.push({ kind: 'port', name });
  }
  for (const element of parts.elements) {
    const name = freeName(element.name, memberNames(project, 'element'));
    (project.elements ??= []).push({ ...element, name });
    pasted.push({ kind: 'element', name });
  }
  return pasted;
}
