import { error, InputError } from '../engine/diagnostics.ts';
import { isWithin } from './store/confine.ts';

/** The folders in and below which windows may use files. */
export class Reach {
  readonly folders: string[];

  constructor(folders: string[]) {
    this.folders = folders;
  }

  async holds(path: string): Promise<boolean> {
    return (await Promise.all(this.folders.map((folder) => isWithin(folder, path)))).includes(true);
  }

  async check(path: string): Promise<void> {
    if (await this.holds(path)) return;
    const message = `"${path}" is outside the folders that this server allows: ${this.folders.join(', ')}. Choose a place in them.`;
    throw new InputError(error('not-allowed', message, { kind: 'file' }));
  }
}
