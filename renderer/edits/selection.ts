import { error, InputError, type Subject } from '../../engine/diagnostics.ts';
import type { Project } from '../../engine/model/schema.ts';

/** A domain's name is that of a face, and that of a refinement or a plot is its number. Without a name, the whole list is meant. */
export interface Selection {
  kind:
    | Subject['kind']
    | 'refinement'
    | 'resonances'
    | 'result'
    | 'plot'
    | 'comparison'
    | 'field'
    | 'farfield'
    | 'scattering'
    | 'bistatic';
  name?: string;
}

export const keyOf = (selection?: Selection): string => `${selection?.kind} ${selection?.name ?? ''}`;

export const namesOf = (selected: Selection[], kind: Selection['kind']): string[] =>
  selected.flatMap((one) => (one.kind === kind && one.name !== undefined ? [one.name] : []));

export const portNames = ({ ports = [] }: Project): string[] => ports.map(({ name }, n) => name ?? String(n + 1));

/** Ends an edit without changing anything. */
export function refuse(message: string, subject?: Subject): never {
  throw new InputError(error('edit', message, subject));
}

/** `wanted` if it is free, else with the next free number. */
export function freeName(wanted: string, taken: Iterable<string>, gap = ' '): string {
  const names = new Set(taken);
  if (!names.has(wanted)) return wanted;
  const stem = wanted.replace(/ ?\d+$/, '').slice(0, 190);
  for (let n = stem ? 2 : 1; ; n++) {
    const name = stem ? `${stem}${gap}${n}` : String(n);
    if (!names.has(name)) return name;
  }
}
