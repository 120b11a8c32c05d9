// What can be solved again: trouble with its file never loses anything, so it is only a warning.
import { existsSync } from 'node:fs';
import { constants } from 'node:buffer';
import { type Diagnostic, note, warning } from '../../engine/diagnostics.ts';
import { VERSION } from '../../engine/version.ts';
import { readBeside, writeBeside } from './confine.ts';

/** `found` is absent if the file is missing, or if it is damaged, which `remarks` then says. */
export interface Loaded<T> {
  found?: T;
  remarks: Diagnostic[];
}

export const versionNotes = (solvedBy: string): Diagnostic[] =>
  solvedBy === VERSION
    ? []
    : [note('older-result', 'Another version of Scatterline solved this result. Solve again to renew it.')];

function refuseOversized(bytes: number): void {
  if (bytes > constants.MAX_STRING_LENGTH) throw new RangeError('The file is too large.');
}

export async function loadStored<T>(path: string, parse: (text: string) => T): Promise<Loaded<T>> {
  try {
    return { found: parse(new TextDecoder().decode(await readBeside(path, refuseOversized))), remarks: [] };
  } catch {
    const message = `The stored result "${path}" is damaged or cannot be read, so it is not used. Solving again replaces it.`;
    return { remarks: existsSync(path) ? [warning('damaged-result', message)] : [] };
  }
}

export const store = (path: string, text: () => string): Promise<Diagnostic[]> =>
  Promise.resolve()
    .then(() => writeBeside(path, text()))
    .then(
      () => [],
      ({ message }: Error) => [warning('not-stored', `The result was not stored beside the project. ${message}`)],
    );
