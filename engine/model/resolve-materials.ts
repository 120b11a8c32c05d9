import { error, InputError } from '../diagnostics.ts';
import type { Scope } from './expression.ts';
import { LIMITS } from './limits.ts';
import type { Dielectric, Material } from './problem.ts';
import type { ProjectMaterial } from './schema.ts';
import { matchCase, quote, suggest } from './suggest.ts';
import { perAxis, Values } from './values.ts';

export const VACUUM: Dielectric = {
  type: 'dielectric',
  name: 'vacuum',
  epsR: [1, 1, 1],
  muR: [1, 1, 1],
  lossTangent: 0,
  conductivity: 0,
};
/** A material of such a name would take over what refers to the built-in one. */
export const materialNameFault = (name: string): string | undefined =>
  matchCase(name, ['vacuum', 'pec', 'pmc', 'open']) && 'this name is built in. Choose another.';

function resolveMaterial(name: string, material: ProjectMaterial, values: Values): Material {
  const fault = materialNameFault(name);
  if (fault) values.refuse('name', fault);
  switch (material.type) {
    case 'resistive':
      return {
        type: 'resistive',
        name,
        ohmsPerSquare: values.plain('ohmsPerSquare', material.ohmsPerSquare, 'positive'),
      };
    case 'metal':
      return {
        type: 'metal',
        name,
        conductivity: values.plain('conductivity', material.conductivity, 'positive'),
        ...(material.thickness !== undefined && {
          thickness: values.length('thickness', material.thickness, 'positive'),
        }),
        roughness: values.length('roughness', material.roughness ?? 0, 'zero or more'),
      };
    case 'dielectric':
      return {
        type: 'dielectric',
        name,
        epsR: perAxis(material.epsR ?? 1, (value) => values.plain('epsR', value, 'positive')),
        muR: perAxis(material.muR ?? 1, (value) => values.plain('muR', value, 'positive')),
        lossTangent: values.plain('lossTangent', material.lossTangent ?? 0, 'zero or more'),
        conductivity: values.plain('conductivity', material.conductivity ?? 0, 'zero or more'),
        ...(material.at !== undefined && { at: values.frequency('at', material.at, 'positive') }),
      };
  }
}

/** Finds a material for the object that `user` reads. `others` are further words to suggest. */
export type MaterialFinder = (name: string, user: Values, others?: string[]) => Material;

export function resolveMaterials(materials: Record<string, ProjectMaterial>, scope: Scope): MaterialFinder {
  if (Object.keys(materials).length > LIMITS.materials) {
    throw new InputError(error('too-large', `The project has more than ${LIMITS.materials} materials, the limit.`));
  }
  const all: Material[] = [VACUUM, { type: 'pec', name: 'pec' }];
  for (const [name, material] of Object.entries(materials)) {
    all.push(resolveMaterial(name, material, new Values(scope, { kind: 'material', name })));
  }
  const names = all.map(({ name }) => name);
  return (name, user, others = []) =>
    all[names.indexOf(matchCase(name, names) ?? name)] ??
    user.refuse('unknown-material', `there is no material ${quote(name)}. ${suggest(name, [...names, ...others])}`);
}
