// An open project with its results.
import { parse } from 'node:path';
import { type Diagnostic, InputError, note } from '../engine/diagnostics.ts';
import type { Problem } from '../engine/model/problem.ts';
import { resolveProject } from '../engine/model/resolve.ts';
import type { Project } from '../engine/model/schema.ts';
import { serializeProject } from '../engine/model/write.ts';
import type { Result } from '../engine/network/result.ts';
import type { DocumentState } from './contract.ts';
import { writeProject } from './store/files.ts';
import { loadResult, resultKey, storeResult } from './store/results.ts';

let lastId = 0;

export class Document {
  readonly id = ++lastId;
  path?: string;
  private readonly origin: string;
  private project: Project;
  private savedText: string;
  private readonly results = new Map<string, { result: Result; remarks: Diagnostic[] }>();
  /** Stays on show, marked as outdated, while the project has no result of its own. */
  private latest?: Result;

  private constructor(project: Project, origin: string) {
    this.project = project;
    this.origin = origin;
    this.savedText = serializeProject(project);
  }

  /** An example is `detached` from its file, so that saving asks for another. */
  static async of(project: Project, path: string, detached = false): Promise<Document> {
    const document = new Document(project, path);
    if (!detached) document.path = path;
    await document.edit(project);
    return document;
  }

  /** Throws if the project's values are faulty. */
  get problem(): Problem {
    return resolveProject(this.project);
  }

  get state(): DocumentState {
    const { problem, faults } = this.resolved();
    const own = problem && this.results.get(resultKey(problem));
    return {
      id: this.id,
      project: this.project,
      path: this.path,
      stem: parse(this.path ?? this.origin).name,
      modified: serializeProject(this.project) !== this.savedText,
      result: own?.result ?? this.latest,
      outdated: !own && this.latest !== undefined,
      diagnostics: own?.remarks ?? faults,
    };
  }

  async edit(project: Project): Promise<void> {
    this.project = project;
    const { problem } = this.resolved();
    if (!problem) return;
    const key = resultKey(problem);
    const stored = this.path && !this.results.has(key) && (await loadResult(this.path, problem));
    if (stored) {
      const older = note('older-result', 'Another version of Scatterline solved this result. Solve again to renew it.');
      this.results.set(key, { result: stored.result, remarks: stored.current ? [] : [older] });
    }
    this.latest = this.results.get(key)?.result ?? this.latest;
  }

  async addResult(problem: Problem, result: Result): Promise<void> {
    const remarks = this.path ? await storeResult(this.path, problem, result) : [];
    this.results.set(resultKey(problem), { result, remarks });
    this.latest = result;
  }

  async save(path: string): Promise<void> {
    const { project } = this;
    const { problem } = this.resolved();
    await writeProject(path, project);
    const moved = path !== this.path;
    [this.path, this.savedText] = [path, serializeProject(project)];
    const own = problem && this.results.get(resultKey(problem));
    if (own && moved) await this.addResult(problem, own.result);
  }

  private resolved(): { problem?: Problem; faults: Diagnostic[] } {
    try {
      return { problem: this.problem, faults: [] };
    } catch (fault) {
      if (!(fault instanceof InputError)) throw fault;
      return { faults: fault.diagnostics };
    }
  }
}
