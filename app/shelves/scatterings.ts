// The responses to the sources of one open project, by the key of the state that each belongs to.
import type { Diagnostic } from '../../engine/diagnostics.ts';
import type { Scattering } from '../../engine/network/scattering.ts';
import { loadScattering, storeScattering } from '../store/scattering.ts';

let lastId = 0;

export class ScatteringShelf {
  private readonly entries = new Map<string, { id: number; scattering: Scattering }>();

  get(key = ''): { id: number; scattering: Scattering } | undefined {
    return this.entries.get(key);
  }

  async find(key: string, projectPath?: string): Promise<Diagnostic[]> {
    if (!projectPath || this.entries.has(key)) return [];
    const { found, remarks } = await loadScattering(projectPath, key);
    if (found) this.entries.set(key, { id: ++lastId, scattering: found.scattering });
    return remarks;
  }

  async add(key: string, scattering: Scattering, projectPath?: string): Promise<void> {
    const remarks = projectPath ? await storeScattering(projectPath, key, scattering) : [];
    this.entries.set(key, {
      id: ++lastId,
      scattering: { ...scattering, diagnostics: [...scattering.diagnostics, ...remarks] },
    });
  }

  async copyTo(projectPath: string, key = ''): Promise<void> {
    const entry = this.entries.get(key);
    if (entry) await this.add(key, entry.scattering, projectPath);
  }
}
