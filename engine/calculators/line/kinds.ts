// The kinds of line, and what is typed for each. The window and the command line share it.
import type { Entry } from '../entries.ts';

export interface Kind {
  name: string;
  family: 'microstrip' | 'stripline' | 'coplanar' | 'coax';
  /** Two equal strips side by side. */
  coupled: boolean;
  /** It has a plane of metal under the laminate. */
  backed: boolean;
}

const kind = (name: string, family: Kind['family'], coupled = false, backed = true): Kind => ({
  name,
  family,
  coupled,
  backed,
});

export const KINDS = {
  microstrip: kind('Microstrip', 'microstrip'),
  stripline: kind('Stripline', 'stripline'),
  coplanar: kind('Coplanar', 'coplanar', false, false),
  'grounded-coplanar': kind('Grounded coplanar', 'coplanar'),
  'coupled-microstrip': kind('Coupled microstrip', 'microstrip', true),
  'coupled-stripline': kind('Coupled stripline', 'stripline', true),
  'coupled-coplanar': kind('Coupled coplanar', 'coplanar', true, false),
  'coupled-grounded-coplanar': kind('Coupled grounded coplanar', 'coplanar', true),
  coax: kind('Coax', 'coax'),
};
export type LineType = keyof typeof KINDS;
export const LINE_TYPES = Object.keys(KINDS) as LineType[];

const size = (label: string, initial: number, help: string, least = 0.0001): Entry => ({
  label,
  initial,
  help,
  unit: 'mm',
  range: [least, 1e5],
});
const ohms = (label: string, initial: number, help: string): Entry => ({
  label,
  initial,
  help,
  unit: 'Ω',
  range: [0.1, 2000],
});

export const ENTRIES = {
  width: size('Width', 1.1, 'of a strip'),
  spacing: size('Spacing', 0.3, 'between the two strips'),
  gap: size('Gap', 0.2, 'from a strip to the ground beside it'),
  inner: size('Inner diameter', 1.27, 'of the inner conductor'),
  outer: size('Outer diameter', 4.1, 'of the filling'),
  height: size('Height', 0.508, 'of the laminate; of a stripline, from ground to ground'),
  thickness: size('Thickness', 0, 'of the strips', 0),
  epsR: { label: 'Permittivity', initial: 3.55, range: [1, 200], help: 'relative, of the dielectric' },
  lossTangent: { label: 'Loss tangent', initial: 0, range: [0, 0.2], help: 'of the dielectric' },
  conductivity: { label: 'Conductivity', unit: 'S/m', initial: 5.8e7, range: [1e4, 1e12], help: 'of the metal' },
  roughness: { ...size('Roughness', 0, 'RMS, of the metal'), range: [0, 0.1] },
  frequency: { label: 'Frequency', unit: 'GHz', initial: 1, range: [1e-6, 1e4], help: 'for the loss and the length' },
  angle: { label: 'Angle', unit: '°', initial: 90, range: [0.001, 1e6], help: 'the electrical length' },
  impedance: ohms('Impedance', 50, 'wanted; finds the size that is left out'),
  differential: ohms('Differential', 100, 'wanted impedance of a pair; finds the size that is left out'),
  even: ohms('Even mode', 60, 'wanted impedance; with that of the odd mode, finds the width and the spacing'),
  odd: ohms('Odd mode', 42, 'wanted impedance'),
  shieldWidth: size('Shield width', 10, 'from wall to wall, for the dispersion'),
  cover: size('Cover', 5, 'from the laminate to the lid of the shield, for the dispersion'),
} satisfies Record<string, Entry>;
export type Key = keyof typeof ENTRIES;

/** The sizes that can be found for a wanted impedance. */
export type Size = 'width' | 'spacing' | 'gap' | 'inner' | 'outer';
export type Target = 'impedance' | 'differential' | 'even' | 'odd';

/** In SI units, with the angle in degrees. What its type does not have is 0. */
export type Line = { type: LineType } & Record<Exclude<Key, Target | 'shieldWidth' | 'cover'>, number>;

export function sizesOf(type: LineType): Size[] {
  const { family, coupled } = KINDS[type];
  if (family === 'coax') return ['inner', 'outer'];
  return ['width', ...(coupled ? (['spacing'] as const) : []), ...(family === 'coplanar' ? (['gap'] as const) : [])];
}

export const stackOf = (type: LineType): Key[] => (type === 'coax' ? [] : ['height', 'thickness']);

export const MATERIAL_KEYS: Key[] = ['epsR', 'lossTangent', 'conductivity', 'roughness'];

export const targetsOf = (type: LineType): Target[] =>
  KINDS[type].coupled ? ['differential', 'even', 'odd'] : ['impedance'];

export function shieldKeysOf(type: LineType): Key[] {
  if (type === 'coax') return [];
  return KINDS[type].family === 'stripline' ? ['shieldWidth'] : ['shieldWidth', 'cover'];
}

export const keysOf = (type: LineType): Key[] => [
  ...[...sizesOf(type), ...stackOf(type), ...MATERIAL_KEYS],
  ...(['frequency', 'angle'] as const),
  ...[...targetsOf(type), ...shieldKeysOf(type)],
];
