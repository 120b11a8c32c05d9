// The application without a host: one open project, its jobs, and the windows that watch them.
import { homedir } from 'node:os';
import { basename, dirname, parse, resolve } from 'node:path';
import { error, InputError, note } from '../engine/diagnostics.ts';
import type { SurfaceRequest } from '../engine/fields/surface.ts';
import { surfaceOf } from '../engine/fields/views.ts';
import { macromodelText, SPICE_ENDINGS } from '../engine/formats/macromodel-files.ts';
import { resultToTouchstone } from '../engine/formats/result-touchstone.ts';
import { refuseOversizedImport } from '../engine/formats/source-file.ts';
import { refuseOversizedTouchstone } from '../engine/formats/touchstone-reader.ts';
import { blankProject } from '../engine/model/blank.ts';
import { checkProject, parseProject } from '../engine/model/read.ts';
import type { ImportChoices } from '../engine/model/import-choices.ts';
import { litOf } from '../engine/model/resolve-sources.ts';
import type { Project } from '../engine/model/schema.ts';
import { adjustPorts } from '../engine/network/adjust.ts';
import { describeDifference } from '../engine/network/compare.ts';
import type { TouchstoneStyle } from '../engine/network/touchstone-style.ts';
import { VERSION } from '../engine/version.ts';
import { type CampaignOptions, runOptimisation, runSweep, solveOnSlurm, type Subject } from './campaign.ts';
import type { Calls, Events, FieldSource, FileRequest, ImportFile, Place } from './contract.ts';
import { Document, type Origin } from './document.ts';
import { JobQueue } from './jobs/queue.ts';
import { Reach } from './reach.ts';
import { examplePath, listExamples } from './store/examples.ts';
import { checkEnding, checkExportPath } from './store/export.ts';
import { readBytes, readProject, writeText } from './store/files.ts';
import { listFolder, locate } from './store/folders.ts';
import { noteRecent, recentFiles } from './store/recent.ts';
import { discardRecovery, listRecoveries, readRecovery } from './store/recovery.ts';
import { scatteringKey } from './store/scattering.ts';

export interface Host {
  threads?: number;
  /** If set, windows reach only the files in and below these. */
  folders?: string[];
  onRecent?: (paths: string[]) => void;
  /** A native dialog. It gives undefined when cancelled. */
  chooseFile?: (request: FileRequest, folder: string) => Promise<string | undefined>;
}

export class Application implements Calls {
  /** Absent if windows may use any file. */
  readonly reach?: Reach;
  private readonly host: Host;
  private readonly windows = new Set<Events>();
  private readonly queue: JobQueue;
  private document?: Document;

  constructor(host: Host = {}) {
    this.host = host;
    this.reach = host.folders && new Reach(host.folders);
    this.queue = new JobQueue(host.threads, {
      jobs: (jobs) => this.tell((window) => window.jobs(jobs)),
      preview: (job, network) => this.tell((window) => window.preview(job, network)),
    });
  }

  subscribe(window: Events): () => void {
    this.windows.add(window);
    return () => this.windows.delete(window);
  }

  tell(send: (window: Events) => void): void {
    this.windows.forEach(send);
  }

  async overview() {
    const [examples, recent, recoveries] = await Promise.all([listExamples(), recentFiles(), listRecoveries()]);
    return { version: VERSION, examples, recent, recoveries, document: this.document?.state, jobs: this.queue.states };
  }

  async create(project?: Project, stem = 'untitled') {
    await this.begin(project ? checkProject(project) : blankProject(), { stem });
  }

  async open(path: string) {
    await this.begin(await readProject(path), { stem: parse(path).name, path: resolve(path) });
    await this.noteRecent(resolve(path));
  }

  async openCopy(name: string, bytes: Uint8Array) {
    await this.begin(parseProject(bytes), { stem: parse(name).name });
  }

  async openExample(id: string) {
    await this.begin(await readProject(await examplePath(id)), { stem: id });
  }

  async recover(id: string) {
    const { project, stem, path, base } = await readRecovery(id);
    if (path) await this.reach?.check(path);
    await this.begin(checkProject(project), { stem, path, recovered: { base } });
    this.current.flush();
    await discardRecovery(id);
  }

  discardRecovery(id: string) {
    return discardRecovery(id);
  }

  async close() {
    this.show(undefined);
  }

  async edit(project: Project, label = 'Edit') {
    await this.change((document) => document.edit(checkProject(project), label));
  }

  async undo() {
    await this.change((document) => document.step(-1));
  }

  async redo() {
    await this.change((document) => document.step(1));
  }

  async reconcile(reload: boolean) {
    await this.change((document) => document.reconcile(reload));
  }

  async save(path: string) {
    await this.change((document) => document.save(resolve(path)));
    await this.noteRecent(resolve(path));
  }

  async exportTouchstone(path: string, style: TouchstoneStyle) {
    const { result } = this.current;
    const text = resultToTouchstone(result, this.current.problem, style);
    await checkExportPath(path, result.network.ports.length);
    await writeText(path, text);
  }

  async solve(on?: Place) {
    const document = this.current;
    if (document.project.chain) await this.change(() => document.settle());
    const { model } = document;
    const { problem, outputs, sources } = model;
    this.queue.cancelAll('check');
    if (sources.length === 0 || problem.ports.length > 0) {
      const result = await (on === 'slurm'
        ? this.queue.conduct(document, 'cluster', (context) => solveOnSlurm(document.path, problem, context))
        : this.queue.run(document, 'solve', problem, outputs.fields ?? 'usual'));
      if (result) await document.addResult(problem, result);
      this.show(this.document);
      if (!result || sources.length === 0) return;
    }
    const scattering = await this.queue.run(document, 'illuminate', litOf(model));
    if (scattering) await document.scatterings.add(scatteringKey(model), scattering, document.path);
    this.show(this.document);
  }

  async scattering() {
    return this.current.scattering;
  }

  async calculate(name: string, request: unknown) {
    return this.queue.run(this.owner, 'calculate', name, request, this.document?.soundProblem);
  }

  async previewImport(files: ImportFile[], choices: ImportChoices) {
    const read = async ({ name, bytes }: ImportFile) => ({
      name: basename(name),
      bytes: bytes ?? (await readBytes(name, refuseOversizedImport)),
    });
    return this.queue.run(this.owner, 'import', this.document?.project, await Promise.all(files.map(read)), choices);
  }

  async exportStl(path: string) {
    await checkEnding(path, ['.stl']);
    const output = await this.queue.run(this.current, 'stl', this.current.project);
    if (output) await writeText(path, output.bytes);
    return output?.diagnostics;
  }

  async runStudy(on?: Place) {
    const { family } = this.current;
    await this.campaign('study', on, (subject, options) => runSweep(subject, options, (point) => family.note(point)));
  }

  async family() {
    return this.current.family.points(this.current);
  }

  async familyMember(key: string) {
    return this.current.family.network(this.current, key);
  }

  async optimise(on?: Place) {
    return this.campaign('optimise', on, runOptimisation);
  }

  async mesh() {
    return this.queue.run(this.current, 'mesh', this.current.problem);
  }

  async check() {
    return this.queue.run(this.current, 'check', this.current.problem);
  }

  async modes(frequency?: number) {
    const { current } = this;
    const { problem, key } = current.model;
    const output = await this.queue.run(current, 'modes', problem, frequency);
    if (output) current.fields.hold('mode', key, output.volumes);
    return output?.found;
  }

  async resonances(count: number) {
    const { current } = this;
    const { problem, key } = current.model;
    const output = await this.queue.run(current, 'resonances', problem, count);
    if (output) current.fields.hold('resonance', key, output.volumes);
    return output?.found;
  }

  async solveField(frequency: number) {
    const { current } = this;
    const { problem, key } = current.model;
    const volume = await this.queue.run(current, 'field', problem, frequency);
    if (volume) await current.addField(key, volume);
    this.show(this.document);
  }

  async surface(source: FieldSource, request: SurfaceRequest) {
    const [{ problem }, sampler] = [this.current, await this.sampler(source)];
    return { ...surfaceOf(sampler, problem, request), diagnostics: sampler.volume.diagnostics ?? [] };
  }

  async pattern(source: FieldSource) {
    const [{ problem }, { volume }] = [this.current, await this.sampler(source)];
    return this.queue.run(this.current, 'pattern', problem, volume);
  }

  async exportField(path: string, source: FieldSource) {
    await checkEnding(path, ['.vtr']);
    const bytes = await this.queue.run(this.current, 'vtk', (await this.sampler(source)).volume);
    if (bytes) await writeText(path, bytes);
    return Boolean(bytes);
  }

  async exportFile(path: string, bytes: Uint8Array) {
    await checkEnding(path, ['.csv', '.png']);
    await writeText(path, bytes);
  }

  async importTouchstone(name: string, bytes?: Uint8Array) {
    const { comparisons, path } = this.current;
    return comparisons.add(name, bytes ?? (await readBytes(name, refuseOversizedTouchstone)), path);
  }

  async keepResult() {
    return this.importTouchstone('', Buffer.from(resultToTouchstone(this.current.result, this.current.problem)));
  }

  async crossCheck() {
    const { current } = this;
    const [{ problem, outputs }, { network, solver }] = [current.model, current.result];
    const found = await this.queue.run(current, 'crossCheck', problem, solver);
    if (!found) return undefined;
    const other = { ...found, network: adjustPorts(found.network, outputs.adjustments) };
    const file = await current.comparisons.add('', Buffer.from(resultToTouchstone(other, problem)), current.path);
    const remarks = found.diagnostics.filter(({ severity, code }) => severity !== 'note' || code === 'same-mesh');
    const diagnostics = [note('cross-check', describeDifference(network, other, problem)), ...remarks];
    return {
      document: current.id,
      solver: found.solver,
      file,
      diagnostics: diagnostics.map((one) => ({ ...one, message: `Cross-check: ${one.message}` })),
    };
  }

  async exportMacromodel(path: string) {
    const { current } = this;
    const { network, diagnostics } = current.result;
    await checkEnding(path, [...SPICE_ENDINGS, '.json']);
    const model = await this.queue.run(current, 'macromodel', network);
    if (!model) return undefined;
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    await writeText(path, macromodelText({ ...model, diagnostics: [...errors, ...model.diagnostics] }, basename(path)));
    return { error: model.error, diagnostics: model.diagnostics };
  }

  async comparison(file: string) {
    return this.current.comparisons.read(file, this.current.path);
  }

  async cancel(job: number) {
    this.queue.cancel(job);
  }

  async chooseFile(request: FileRequest) {
    if (!this.host.chooseFile) return 'unavailable' as const;
    const path = await this.host.chooseFile(request, await this.usualFolder());
    return path ? { path } : ('cancelled' as const);
  }

  async listFolder(path?: string) {
    const folder = await listFolder(path ?? (await this.usualFolder()));
    return folder.parent && (await this.reach?.holds(folder.parent)) !== false
      ? folder
      : { ...folder, parent: undefined };
  }

  async locate(folder: string, name: string) {
    const found = await locate(folder, name);
    await this.reach?.check(found.path);
    return found;
  }

  /** Stops all jobs. Unsaved work can be recovered at the next start, unless it was closed first. */
  dispose(): void {
    this.queue.cancelAll();
    this.document?.flush();
  }

  /** For jobs that need no project. */
  private get owner(): Pick<Document, 'id' | 'stem'> {
    return this.document ?? { id: 0, stem: 'no project' };
  }

  private get current(): Document {
    if (!this.document) throw new InputError(error('no-project', 'No project is open. Open one first.'));
    return this.document;
  }

  /** On the project as it stands now, however it is edited meanwhile. */
  private async campaign<T>(
    kind: 'study' | 'optimise',
    on: Place | undefined,
    run: (subject: Subject, options: CampaignOptions) => Promise<T>,
  ) {
    const document = this.current;
    const subject = { project: document.project, path: document.path, shelf: document.shelf };
    const output = await this.queue.conduct(document, on === 'slurm' ? 'cluster' : kind, (context) =>
      run(subject, { ...context, on }),
    );
    this.show(this.document);
    return output;
  }

  private sampler(source: FieldSource) {
    const { fields, model, path } = this.current;
    return fields.sampler(model.key, source, path);
  }

  private async begin(project: Project, origin: Origin): Promise<void> {
    this.show(await Document.of(project, origin, () => this.show(this.document)));
  }

  private async change(action: (document: Document) => Promise<void>): Promise<void> {
    await action(this.current);
    this.show(this.document);
  }

  private async noteRecent(path: string): Promise<void> {
    await noteRecent(path);
    this.host.onRecent?.(await recentFiles());
  }

  private show(document: Document | undefined): void {
    if (document !== this.document) this.document?.close();
    this.document = document;
    const state = document?.state;
    this.tell((window) => window.document(state));
  }

  private async usualFolder(): Promise<string> {
    const path = this.document?.path ?? (await recentFiles()).at(0);
    return path && (await this.reach?.holds(path)) !== false ? dirname(path) : (this.host.folders?.[0] ?? homedir());
  }
}
