// Refuses a port or an element by name, in the same words whichever mesh found the fault.
import { error, InputError } from '../diagnostics.ts';
import { quote } from '../model/suggest.ts';

export interface Owner {
  kind: 'port' | 'element';
  name: string;
}

export const titleOf = ({ kind, name }: Owner): string => `${kind === 'port' ? 'Port' : 'Element'} ${quote(name)}`;

/** `cause` continues a sentence that begins with the owner. */
export function refuse(owner: Owner, code: string, cause: string): never {
  throw new InputError(error(code, `${titleOf(owner)} ${cause}`, owner));
}

export const refusePort = ({ name }: { name: string }, code: string, cause: string): never =>
  refuse({ kind: 'port', name }, code, cause);

export const refuseShorted = (owner: Owner): never =>
  refuse(
    owner,
    `${owner.kind}-shorted`,
    'is shorted: metal runs along it from end to end. Move it into a gap, off walls and conductors, or change its direction.',
  );

export const refuseUnconnected = (owner: Owner, fault: string): never =>
  refuse(owner, `${owner.kind}-unconnected`, `${fault}. Stretch it from one conductor to the other.`);
