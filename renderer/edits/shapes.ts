// Edits of the tree of shapes. Each changes the project that it is given.
import type { BooleanShape, ProjectShape } from '../../engine/model/schema-shapes.ts';
import type { Project } from '../../engine/model/schema.ts';
import { quote } from '../../engine/model/suggest.ts';
import { freeName, refuse } from './selection.ts';

export interface Entry {
  shape: ProjectShape;
  /** The list that holds it. */
  siblings: ProjectShape[];
  /** From the outermost in. */
  ancestors: ProjectShape[];
}

/** Depth first, in the order of the file. */
export const entriesOf = (siblings: ProjectShape[] = [], ancestors: ProjectShape[] = []): Entry[] =>
  siblings.flatMap((shape) => [
    { shape, siblings, ancestors },
    ...('shapes' in shape ? entriesOf(shape.shapes, [...ancestors, shape]) : []),
  ]);

export const shapeNames = (shapes?: ProjectShape[]): string[] => entriesOf(shapes).map(({ shape }) => shape.name);

export const findShape = (project: Project, name?: string): Entry | undefined =>
  entriesOf(project.shapes).find(({ shape }) => shape.name === name);

/** In the order of `names`, without those that another of them holds. */
export function outermost(project: Project, names: string[]): Entry[] {
  const order = new Map(names.map((name, n) => [name, n]));
  return entriesOf(project.shapes)
    .filter(({ shape, ancestors }) => order.has(shape.name) && !ancestors.some(({ name }) => order.has(name)))
    .sort((a, b) => Number(order.get(a.shape.name)) - Number(order.get(b.shape.name)));
}

export function addShape(project: Project, shape: ProjectShape): string {
  const name = freeName(shape.name, shapeNames(project.shapes));
  (project.shapes ??= []).push({ ...shape, name });
  return name;
}

/** Drops the groups that have become empty, and the refinements of what is gone. */
function tidy(project: Project): void {
  const filled = (shapes: ProjectShape[]): ProjectShape[] =>
    shapes.filter((shape) => !('shapes' in shape) || (shape.shapes = filled(shape.shapes)).length > 0);
  project.shapes &&= filled(project.shapes);
  const names = new Set(shapeNames(project.shapes));
  if (project.mesh?.refinements)
    project.mesh.refinements = project.mesh.refinements.filter(({ shape }) => shape === undefined || names.has(shape));
}

const detach = ({ shape, siblings }: Entry) => siblings.splice(siblings.indexOf(shape), 1);

export function removeShapes(project: Project, names: string[]): void {
  outermost(project, names).forEach(detach);
  tidy(project);
}

/** Puts a shape before another, or after it if that moves it down its own list. */
export function reorderShape(project: Project, name: string, target: string): void {
  const [moved, goal] = [findShape(project, name), findShape(project, target)];
  if (!moved || !goal || moved.shape === goal.shape || goal.ancestors.includes(moved.shape)) return;
  const transformed = ({ ancestors }: Entry) =>
    String(ancestors.filter((one) => one.transforms?.length).map(({ name }) => name));
  if (transformed(moved) !== transformed(goal))
    refuse(
      `Shape ${quote(name)} would change its place, because a group on the way has transforms. Ungroup that first.`,
    );
  const at = goal.siblings.indexOf(goal.shape);
  detach(moved);
  goal.siblings.splice(at, 0, moved.shape);
  tidy(project);
}

const materialOf = (shape: ProjectShape): string =>
  shape.type === 'group' ? materialOf(shape.shapes[0]) : shape.material;

/** A boolean takes the place and the material of the first name. A group keeps its members' order. */
export function combine(project: Project, type: BooleanShape['type'] | 'group', names: string[]): string {
  const entries = outermost(project, names);
  if (entries.length < (type === 'group' ? 1 : 2))
    refuse('Select two or more shapes first, the one to keep first of all.');
  const { siblings } = entries[0];
  if (entries.some((entry) => entry.siblings !== siblings))
    refuse('The selected shapes are in different groups. Move them into the same one first.');
  if (type === 'group') entries.sort((a, b) => siblings.indexOf(a.shape) - siblings.indexOf(b.shape));
  const shapes = entries.map(({ shape }) => shape);
  const name = freeName(
    type === 'group' ? type : `${shapes[0].name.slice(0, 180)} ${type}`,
    shapeNames(project.shapes),
  );
  entries.slice(1).forEach(detach);
  siblings[siblings.indexOf(shapes[0])] =
    type === 'group' ? { name, type, shapes } : { name, type, material: materialOf(shapes[0]), shapes };
  return name;
}

/** Replaces groups and booleans by their members, which stay where they are. */
export function dissolve(project: Project, names: string[]): string[] {
  const freed = outermost(project, names).flatMap(({ shape, siblings }) => {
    if (!('shapes' in shape)) return [];
    for (const member of shape.transforms?.length ? shape.shapes : [])
      member.transforms = [...(member.transforms ?? []), ...structuredClone(shape.transforms ?? [])];
    siblings.splice(siblings.indexOf(shape), 1, ...shape.shapes);
    const members = shape.shapes.map(({ name }) => name);
    if (project.mesh?.refinements)
      project.mesh.refinements = project.mesh.refinements.flatMap((one) =>
        one.shape === shape.name ? members.map((member) => ({ ...one, shape: member })) : [one],
      );
    return members;
  });
  tidy(project);
  return freed;
}
