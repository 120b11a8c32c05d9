// The materials of the library, as fields of a form.
import entries from '../../resources/materials.json' with { type: 'json' };
import type { Dielectric, Material, Metal } from '../model/problem.ts';
import { resolveMaterials } from '../model/resolve-materials.ts';
import { polarisation, skinDepth } from '../model/response.ts';
import type { ProjectMaterial } from '../model/schema.ts';
import { parameterScope, Values } from '../model/values.ts';
import { type TemplateField, UNITS } from './form.ts';

const LIBRARY = entries as { name: string; group: string; material: ProjectMaterial }[];

const namesIn = (...groups: string[]): string[] =>
  LIBRARY.filter(({ group }) => groups.includes(group)).map(({ name }) => name);

export const laminateField: TemplateField = {
  key: 'laminate',
  label: 'Laminate',
  usual: 'RO4003C',
  choices: namesIn('Laminate', 'Ceramic', 'Semiconductor'),
};

export const fillingField: TemplateField = {
  key: 'filling',
  label: 'Filling',
  usual: 'PTFE',
  choices: ['vacuum', ...namesIn('Plastic')],
};

export const metalField: TemplateField = {
  key: 'metal',
  label: 'Metal',
  usual: 'copper',
  choices: ['pec', ...namesIn('Metal')],
};

/** A project's `materials`. Those that every project has are left out. */
export const materialsOf = (...names: string[]): Record<string, ProjectMaterial> =>
  Object.fromEntries(
    LIBRARY.filter(({ name }) => names.includes(name)).map(({ name, material }) => [name, { ...material }]),
  );

function resolved(name: string): Material {
  const scope = parameterScope({}, {}, UNITS);
  return resolveMaterials(materialsOf(name), scope)(name, new Values(scope, { kind: 'material', name }));
}

/** The εr that the solvers will use at a frequency, which differs from the data sheet's if the material is lossy. */
export const permittivityOf = (dielectric: string, frequency: number): number =>
  polarisation(resolved(dielectric) as Dielectric, 0, frequency)[0];

export function lossTangentOf(dielectric: string, frequency: number): number {
  const [real, imaginary] = polarisation(resolved(dielectric) as Dielectric, 0, frequency);
  return -imaginary / real;
}

export const skinDepthOf = (metal: string, frequency: number): number => skinDepth(resolved(metal) as Metal, frequency);
