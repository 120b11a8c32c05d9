// The fields of one open project: on disk where it has a file, and else those of its latest state in memory.
import { cp } from 'node:fs/promises';
import { type Diagnostic, error, InputError } from '../../engine/diagnostics.ts';
import type { Sampler } from '../../engine/fields/sampler.ts';
import { samplerOf } from '../../engine/fields/views.ts';
import type { Volume } from '../../engine/fields/volume.ts';
import type { FieldSource } from '../contract.ts';
import { fieldsFolder, loadVolume, storedFrequencies, storeVolumes } from '../store/volumes.ts';

export class FieldShelf {
  private readonly held = new Map<FieldSource['kind'], { key: string; volumes: Volume[] }>();
  private last?: { name: string; sampler: Sampler };

  hold(kind: FieldSource['kind'], key: string, volumes: Volume[]): void {
    this.held.set(kind, { key, volumes });
    this.last = undefined;
  }

  /** Driven fields, with or instead of the state's others. */
  async add(key: string, volumes: Volume[], replace: boolean, projectPath?: string): Promise<Diagnostic[]> {
    const all = [...volumes, ...(replace ? [] : this.inMemory('driven', key))];
    this.hold('driven', key, all);
    const remarks = projectPath ? await storeVolumes(fieldsFolder(projectPath, key), all, replace) : [];
    if (projectPath && remarks.length === 0 && this.held.get('driven')?.volumes === all) this.held.delete('driven');
    return remarks;
  }

  async frequencies(key: string, projectPath?: string): Promise<number[]> {
    const stored = projectPath ? await storedFrequencies(fieldsFolder(projectPath, key)) : [];
    return [...new Set([...stored, ...this.inMemory('driven', key).map(({ frequency }) => frequency)])].sort(
      (a, b) => a - b,
    );
  }

  /** Fields that fail to follow can be solved again. */
  async copy(key: string, from: string | undefined, to: string): Promise<void> {
    if (from) await cp(fieldsFolder(from, key), fieldsFolder(to, key), { recursive: true }).catch(() => {});
    await this.add(key, [], false, to);
  }

  async sampler(key: string, source: FieldSource, projectPath?: string): Promise<Sampler> {
    const name = JSON.stringify([key, source]);
    if (this.last?.name === name) return this.last.sampler;
    const { kind, which, row } = source;
    const volumes = this.inMemory(kind, key);
    const own = kind === 'driven' ? volumes.find(({ frequency }) => frequency === which) : volumes[which];
    const stored =
      !own && kind === 'driven' && projectPath && (await loadVolume(fieldsFolder(projectPath, key), which, row));
    const sampler = stored ? samplerOf(stored) : own?.voltages[row] && samplerOf(own, row);
    if (!sampler) throw new InputError(error('no-field', 'That field is missing or damaged. Solve again.'));
    this.last = { name, sampler };
    return sampler;
  }

  private inMemory(kind: FieldSource['kind'], key: string): Volume[] {
    const held = this.held.get(kind);
    return held?.key === key ? held.volumes : [];
  }
}
