// What a Gerber or drill file is for: from its X2 attribute, or else from the names that PCB programs use.
import { endingOf, stemOf } from './read-files.ts';

export type Role =
  /** `order` rises from the top down. `number` is that of X2, where 1 is the top. */
  | { is: 'copper'; order: number; number?: number; negative?: boolean }
  | { is: 'drills'; plated: boolean; span?: [number, number] }
  | { is: 'outline' | 'unknown' }
  | { is: 'other'; what: string };

export const [TOP, BOTTOM] = [0, 1e6];

/** In lower case, with a space between words and at both ends. */
export const wordsOf = (name: string): string =>
  ` ${name
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .split(/[^a-z\d]+/)
    .join(' ')} `;

const OTHERS: [string, RegExp, RegExp][] = [
  ['solder mask', /^(g[tb]s|st[cs]|sm[tb])$/, /mask| resist /],
  ['paste', /^(g[tb]p|cr[cs]|sp[tb])$/, /paste| cream /],
  ['legend', /^(g[tb]o|pl[cs]|ss[tb])$/, /silk| legend | overlay /],
  [
    'drawing',
    /^(g[dg]\d+|gp[tb]|gm([2-9]|\d\d))$/,
    / (fab|assembly|courtyard|crt ?yd|adhes\w*|user|map|drawings?|comments) /,
  ],
];

export function drillRole(purpose: string[], name: string): Role & { is: 'drills' } {
  const [kind, from, to] = purpose;
  const plated = /^(NON)?PLATED$/.test(kind) ? kind === 'PLATED' : !/ (npth|non ?plated|unplated) /.test(wordsOf(name));
  const span = [Number(from), Number(to)].sort((a, b) => a - b) as [number, number];
  return { is: 'drills', plated, ...(span.every((layer) => layer >= 1) && { span }) };
}

function namedRole(name: string): Role {
  const [ending, words] = [endingOf(name), wordsOf(stemOf(name))];
  // An ending counts before the name, which is often that of the whole project.
  const [, plane, inner] = /^g(p|l)?(\d+)l?$/.exec(ending) ?? [];
  if (inner) return { is: 'copper', order: Number(inner), negative: plane === 'p' };
  if (/^(gtl|cmp|top)$/.test(ending)) return { is: 'copper', order: TOP };
  if (/^(gbl|sol|bot)$/.test(ending)) return { is: 'copper', order: BOTTOM };
  if (/^(gko|gm1|gml|dim|oln)$/.test(ending)) return { is: 'outline' };
  const other = OTHERS.find(([, endings]) => endings.test(ending)) ?? OTHERS.find(([, , names]) => names.test(words));
  if (other) return { is: 'other', what: other[0] };
  if (/ (edge cuts|outline|profile|contour|edges?) $/.test(words)) return { is: 'outline' };
  if (/ (drl|drills?|n?pth|vias?) $/.test(words)) return drillRole([], name);
  const found = [
    ...words.matchAll(/(?<= )(?:(f cu|top|front)|(b cu|bottom|bot|back)|(?:in|inner|mid|l|layer) ?(\d+))(?= )/g),
  ].at(-1);
  if (found) return { is: 'copper', order: found[1] ? TOP : found[2] ? BOTTOM : Number(found[3]) };
  if (/ (outline|profile) /.test(words)) return { is: 'outline' };
  return / (ground|gnd) $/.test(words) ? { is: 'copper', order: BOTTOM - 1 } : { is: 'unknown' };
}

export function gerberRole(purpose: string[], name: string): Role {
  const [kind, layer = '', side] = purpose;
  if (!kind) return namedRole(name);
  if (kind === 'PROFILE') return { is: 'outline' };
  if (/^(NON)?PLATED$/.test(kind)) return drillRole(purpose, name);
  if (kind !== 'COPPER') return { is: 'other', what: kind.toLowerCase().slice(0, 40) };
  const number = Number(layer.slice(1)) || undefined;
  return { is: 'copper', order: side === 'TOP' ? TOP : side === 'BOT' ? BOTTOM : (number ?? 1), number };
}
