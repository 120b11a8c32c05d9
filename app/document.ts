// An open project: its states, its file and its results.
import { parse } from 'node:path';
import { type Diagnostic, error, InputError, warning } from '../engine/diagnostics.ts';
import type { Volume } from '../engine/fields/volume.ts';
import type { Problem } from '../engine/model/problem.ts';
import { type Layout, resolveDraft } from '../engine/model/resolve.ts';
import type { Project } from '../engine/model/schema.ts';
import { adjustPorts } from '../engine/network/adjust.ts';
import type { Result } from '../engine/network/result.ts';
import type { Scattering } from '../engine/network/scattering.ts';
import type { FullResult } from '../engine/solvers/solver.ts';
import { Comparisons } from './shelves/comparisons.ts';
import { diagnosticsOf } from './contract-wire.ts';
import type { DocumentState } from './contract.ts';
import { Family } from './family.ts';
import { FieldShelf } from './shelves/fields.ts';
import { History } from './history.ts';
import { ScatteringShelf } from './shelves/scatterings.ts';
import { ResultShelf } from './shelves/results.ts';
import { withChainFiles } from './store/chain.ts';
import { checkWritable, readProject, writeProject } from './store/files.ts';
import { Autosave } from './store/recovery.ts';
import { resultKey } from './store/results.ts';
import { scatteringKey } from './store/scattering.ts';
import { fingerprint, watch } from './store/watch.ts';

export interface Origin {
  /** The file's name without its ending, or the one to propose. */
  stem: string;
  /** Absent for a project that has no file of its own, such as an example. */
  path?: string;
  /** Set for recovered work, which differs from its file: the fingerprint of the file that it began from. */
  recovered?: { base?: string };
}

let lastId = 0;

export class Document {
  readonly id = ++lastId;
  readonly shelf = new ResultShelf();
  readonly fields = new FieldShelf();
  readonly comparisons = new Comparisons();
  readonly scatterings = new ScatteringShelf();
  readonly family = new Family();
  path?: string;
  stem: string;
  private readonly history: History;
  private readonly autosave: Autosave;
  private readonly onChange: () => void;
  private now!: {
    project: Project;
    layout?: Layout;
    key?: string;
    litKey?: string;
    faults: Diagnostic[];
    fields: number[];
    /** What is wrong with the stored files of the result, and of the response to the sources. */
    damage?: Diagnostic[];
    litDamage?: Diagnostic[];
  };
  private savedText?: string;
  /** Of the file as it was last read or written here. */
  private base?: string;
  private changedOnDisk = false;
  private turn = 0;
  private unwatch?: () => void;

  private constructor(project: Project, { stem, recovered }: Origin, onChange: () => void) {
    [this.stem, this.onChange] = [stem, onChange];
    this.history = new History(JSON.stringify(project));
    this.autosave = new Autosave(onChange);
    if (!recovered) this.savedText = this.history.text;
  }

  /** `onChange` tells of changes that no call caused. */
  static async of(project: Project, origin: Origin, onChange: () => void): Promise<Document> {
    const document = new Document(project, origin, onChange);
    if (origin.path) await document.attach(origin.path);
    if (origin.recovered) document.base = origin.recovered.base;
    await document.settle();
    if (origin.recovered) await document.compareWithDisk();
    return document;
  }

  get project(): Project {
    return this.now.project;
  }

  /** Throws if the project's values are faulty. */
  get model(): Layout & { key: string } {
    const { layout, key, faults } = this.now;
    if (!layout || !key) throw new InputError(...faults);
    return { ...layout, key };
  }

  get problem(): Problem {
    return this.model.problem;
  }

  /** As the project's ports adjust it. Throws unless the project as it stands has one. */
  get result(): Result {
    const { result, outdated } = this.state;
    if (!result || outdated)
      throw new InputError(error('no-result', 'The project as it stands has no result to export. Solve it first.'));
    return { ...result, network: adjustPorts(result.network, this.model.outputs.adjustments) };
  }

  get soundProblem(): Problem | undefined {
    return this.now.key ? this.now.layout?.problem : undefined;
  }

  get scattering(): Scattering | undefined {
    return this.scatterings.get(this.now.litKey)?.scattering;
  }

  get state(): DocumentState {
    const { project, key, faults, fields, damage = [], litDamage = [] } = this.now;
    const { entry, outdated } = this.shelf.shown(key);
    const { fault } = this.autosave;
    const unprotected = fault ? [warning('no-autosave', `Autosave failed, so save often: ${fault}`)] : [];
    return {
      id: this.id,
      project,
      path: this.path,
      stem: this.stem,
      ...this.history.labels,
      modified: this.history.text !== this.savedText,
      changedOnDisk: this.changedOnDisk,
      result: entry?.result,
      resultId: entry?.id,
      outdated,
      fields,
      scatteringId: this.scatterings.get(this.now.litKey)?.id,
      diagnostics: [
        ...faults,
        ...(entry && !outdated ? entry.remarks : damage),
        ...(this.scattering ? [] : litDamage),
        ...unprotected,
      ],
    };
  }

  async edit(project: Project, label: string): Promise<void> {
    this.history.push(JSON.stringify(project), label);
    await this.settle();
  }

  async step(by: 1 | -1): Promise<void> {
    this.history.move(by);
    await this.settle();
  }

  async addResult(problem: Problem, { volumes = [], ...result }: FullResult): Promise<void> {
    const remarks = await this.fields.add(resultKey(problem), volumes, true, this.path);
    await this.shelf.add(problem, result, this.path, remarks);
    await this.listFields();
  }

  async addField(key: string, volume: Volume): Promise<void> {
    await this.fields.add(key, [volume], false, this.path);
    await this.listFields();
  }

  async save(path: string): Promise<void> {
    const [{ project, key }, { text }, moved] = [this.now, this.history, path !== this.path];
    if (!moved && (await this.compareWithDisk())) {
      const message = `Another program changed "${path}". Reload it or keep your version first, or use Save As.`;
      throw new InputError(error('changed-on-disk', message, { kind: 'file' }));
    }
    const from = this.path;
    await checkWritable(path);
    await this.comparisons.save(project.comparisons?.map(({ file }) => file) ?? [], from, path);
    this.unwatch?.();
    await writeProject(path, project).catch((fault) => {
      this.watch();
      throw fault;
    });
    this.savedText = text;
    await this.attach(path);
    this.protect();
    if (!moved) return;
    await this.shelf.copyTo(path, key);
    await this.scatterings.copyTo(path, this.now.litKey);
    if (key) await this.fields.copy(key, from, path);
    if (project.chain) await this.settle();
  }

  /** Settles a change on disk. Reloading is an edit, so that it can be undone. */
  async reconcile(reload: boolean): Promise<void> {
    if (!this.path) return;
    const project = reload ? await readProject(this.path) : undefined;
    this.savedText = project && JSON.stringify(project);
    await this.attach(this.path);
    await this.edit(project ?? this.project, 'Reload');
  }

  /** Writes the copy for recovery now, instead of in a moment. */
  flush(): void {
    this.autosave.flush();
  }

  /** Gives up unsaved work. */
  close(): void {
    this.unwatch?.();
    this.autosave.keep(undefined);
  }

  /** Takes up the present state, with the files of its chain as they are now. */
  async settle(): Promise<void> {
    const project: Project = JSON.parse(this.history.text);
    const [{ layout, faults }, turn] = [resolveDraft(project), ++this.turn];
    if (layout?.problem.chain && faults.length === 0) {
      layout.problem = await withChainFiles(layout.problem, this.path).catch(
        (fault) => (faults.push(...diagnosticsOf(fault)), layout.problem),
      );
      // A later edit may have overtaken this one while the files were read.
      if (turn !== this.turn) return;
    }
    const problem = faults.length === 0 ? layout?.problem : undefined;
    const key = problem && resultKey(problem);
    const litKey = problem && layout?.sources.length ? scatteringKey(layout) : undefined;
    this.now = { project, layout, key, litKey, faults, fields: [] };
    this.protect();
    const { now } = this;
    if (problem && key) now.damage = await this.shelf.find(problem, key, this.path);
    if (litKey) now.litDamage = await this.scatterings.find(litKey, this.path);
    await this.listFields();
  }

  private async listFields(): Promise<void> {
    const { now } = this;
    if (now.key) now.fields = await this.fields.frequencies(now.key, this.path);
  }

  private protect(): void {
    const { stem, path, base, project } = this;
    this.autosave.keep(this.history.text === this.savedText ? undefined : { stem, path, base, project });
  }

  private async attach(path: string): Promise<void> {
    [this.base, this.changedOnDisk] = [await fingerprint(path), false];
    [this.path, this.stem] = [path, parse(path).name];
    this.watch();
  }

  private watch(): void {
    this.unwatch?.();
    this.unwatch = this.path ? watch(this.path, () => void this.compareWithDisk()) : undefined;
  }

  private async compareWithDisk(): Promise<boolean> {
    const found = this.path && (await fingerprint(this.path));
    const changed = found !== undefined && found !== this.base;
    if (changed !== this.changedOnDisk) {
      this.changedOnDisk = changed;
      this.onChange();
    }
    return changed;
  }
}
