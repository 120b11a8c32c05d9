// The responses to the sources of one open project, by the key of the state that each belongs to.
import type { Diagnostic } from '../../engine/diagnostics.ts';
import type { Scattering } from '../../engine/network/scattering.ts';
import { VERSION } from '../../engine/version.ts';
import { loadScattering, storeScattering } from '../store/scattering.ts';
import { versionNotes } from '../store/stored.ts';

interface Entry {
  id: number;
  scattering: Scattering;
  solvedBy: string;
  /** What went wrong in storing it. */
  remarks: Diagnostic[];
}

let lastId = 0;

export class ScatteringShelf {
  private readonly entries = new Map<string, Entry>();

  /** With the remarks on its file among its diagnostics. */
  get(key = ''): { id: number; scattering: Scattering } | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    const { id, scattering, solvedBy, remarks } = entry;
    const diagnostics = [...scattering.diagnostics, ...versionNotes(solvedBy), ...remarks];
    return { id, scattering: { ...scattering, diagnostics } };
  }

  async find(key: string, projectPath?: string): Promise<Diagnostic[]> {
    if (!projectPath || this.entries.has(key)) return [];
    const { found, remarks } = await loadScattering(projectPath, key);
    if (found) this.entries.set(key, { id: ++lastId, ...found, remarks: [] });
    return remarks;
  }

  async add(key: string, scattering: Scattering, projectPath?: string, solvedBy = VERSION): Promise<void> {
    const remarks = projectPath ? await storeScattering(projectPath, key, scattering, solvedBy) : [];
    this.entries.set(key, { id: ++lastId, scattering, solvedBy, remarks });
  }

  async copyTo(projectPath: string, key = ''): Promise<void> {
    const entry = this.entries.get(key);
    if (entry) await this.add(key, entry.scattering, projectPath, entry.solvedBy);
  }
}
