// The equation outside the absorbing layers, as a sum of real matrices that each have one law.
import type { Diagnostic } from '../../diagnostics.ts';
import type { Tetrahedron } from '../../mesh/tetrahedra/index.ts';
import { ETA0 } from '../../model/constants.ts';
import type { Dielectric, Material, Vec3 } from '../../model/problem.ts';
import { type Block, skinBlock, volumeBlock } from './blocks.ts';
import { dielectricLaw, type Law, metalLaw, power } from './laws.ts';
import type { Space } from './space.ts';

export interface Term {
  blocks: Block[];
  law: Law;
  lossy: boolean;
  /** Of a term over a volume: the element of each block. */
  elements?: Tetrahedron[];
}

export function groupBy<T, Key>(items: T[], keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

export const reluctivity = ({ muR }: Dielectric): Vec3 => [1 / muR[0], 1 / muR[1], 1 / muR[2]];

/** The stiffness, the mass and any conduction of these elements, were they of this material. */
export function mediumTerms(space: Space, elements: Tetrahedron[], material: Dielectric, report: Diagnostic[]): Term[] {
  const term = (curl: boolean, tensor: Vec3, law: Law, lossy: boolean): Term => ({
    law,
    lossy,
    elements,
    blocks: elements.map((element) => volumeBlock(space, element, curl, () => tensor)),
  });
  const { epsR, lossTangent, conductivity } = material;
  return [
    term(true, reluctivity(material), power(0), false),
    term(false, epsR, dielectricLaw(material, space.mesh.problem.sweep, report), lossTangent > 0),
    ...(conductivity > 0 ? [term(false, [1, 1, 1], power(1, ETA0 * conductivity), true)] : []),
  ];
}

function skinTerms(space: Space): Term[] {
  const { skins, problem } = space.mesh;
  const lawOf = (material: Material, sheet: boolean): Law =>
    material.type === 'metal'
      ? metalLaw(material, problem.sweep, sheet ? 2 : 1)
      : material.type === 'resistive'
        ? power(1, ETA0 / material.ohmsPerSquare)
        : [];
  const lossy = skins.filter(({ material }) => material.type !== 'pec');
  return [...groupBy(lossy, ({ material }) => material)].flatMap(([material, own]) =>
    [...groupBy(own, ({ sheet }) => sheet)].map(([sheet, alike]) => ({
      blocks: alike.map((skin) => skinBlock(space, skin)),
      law: lawOf(material, sheet),
      lossy: true,
    })),
  );
}

export function materialTerms(space: Space, report: Diagnostic[]): Term[] {
  const clear = space.mesh.tetrahedra.filter(({ absorbs }) => !absorbs);
  return [
    ...[...groupBy(clear, ({ material }) => material)].flatMap(([material, own]) =>
      mediumTerms(space, own, material, report),
    ),
    ...skinTerms(space),
  ];
}
