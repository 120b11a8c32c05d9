// The results of one open project, by the key of the state that each belongs to.
import type { Diagnostic } from '../../engine/diagnostics.ts';
import type { Problem } from '../../engine/model/problem.ts';
import type { Result } from '../../engine/network/result.ts';
import { VERSION } from '../../engine/version.ts';
import { loadResult, resultKey, storeResult } from '../store/results.ts';
import { versionNotes } from '../store/stored.ts';

export interface Entry {
  id: number;
  problem: Problem;
  result: Result;
  solvedBy: string;
  remarks: Diagnostic[];
}

let lastId = 0;

export class ResultShelf {
  private readonly entries = new Map<string, Entry>();
  /** Stays on show, marked as outdated, while the project has no result of its own. */
  private latest?: Entry;
  /** Of sweeps from before the project had a file. */
  private readonly unstored: Entry[] = [];

  shown(key?: string): { entry?: Entry; outdated: boolean } {
    const own = key === undefined ? undefined : this.entries.get(key);
    return { entry: own ?? this.latest, outdated: !own && this.latest !== undefined };
  }

  /** Takes up the result of a state, if one is stored beside the project. Gives what is wrong with that. */
  async find(problem: Problem, key: string, projectPath?: string): Promise<Diagnostic[]> {
    const { found: stored, remarks = [] } =
      projectPath && !this.entries.has(key) ? await loadResult(projectPath, key) : {};
    if (stored) this.entries.set(key, { id: ++lastId, problem, ...stored, remarks: versionNotes(stored.solvedBy) });
    this.latest = this.entries.get(key) ?? this.latest;
    return remarks;
  }

  async add(problem: Problem, result: Result, projectPath?: string, others: Diagnostic[] = []): Promise<void> {
    const unstored = projectPath ? await storeResult(projectPath, problem, result) : [];
    const remarks = unstored.length > 0 ? unstored : others;
    this.latest = { id: ++lastId, problem, result, solvedBy: VERSION, remarks };
    this.entries.set(resultKey(problem), this.latest);
  }

  /** A result of this version, without putting it on show. */
  async recall(problem: Problem, key: string, projectPath?: string): Promise<Result | undefined> {
    const known = this.entries.get(key);
    if (known) return known.solvedBy === VERSION ? known.result : undefined;
    const stored = projectPath ? (await loadResult(projectPath, key)).found : undefined;
    if (stored?.solvedBy !== VERSION) return undefined;
    this.entries.set(key, { id: ++lastId, problem, ...stored, remarks: [] });
    return stored.result;
  }

  /** Adds one of many results, without putting it on show. Gives what went wrong in storing it. */
  async keep(problem: Problem, result: Result, projectPath?: string): Promise<Diagnostic[]> {
    const remarks = projectPath ? await storeResult(projectPath, problem, result) : [];
    const entry = { id: ++lastId, problem, result, solvedBy: VERSION, remarks };
    this.entries.set(resultKey(problem), entry);
    if (!projectPath) this.unstored.push(entry);
    return remarks;
  }

  async copyTo(projectPath: string, key?: string): Promise<void> {
    const { entry, outdated } = this.shown(key);
    if (entry && !outdated) {
      const { problem, result, solvedBy } = entry;
      entry.remarks = [...versionNotes(solvedBy), ...(await storeResult(projectPath, problem, result, solvedBy))];
    }
    for (const { problem, result } of this.unstored.splice(0)) await storeResult(projectPath, problem, result);
  }
}
