// The application without a host: one open project, its jobs, and the windows that watch them.
import { homedir } from 'node:os';
import { dirname, parse, resolve } from 'node:path';
import { error, InputError } from '../engine/diagnostics.ts';
import { resultToTouchstone } from '../engine/formats/result-touchstone.ts';
import { blankProject } from '../engine/model/blank.ts';
import { checkProject, parseProject } from '../engine/model/read.ts';
import type { Project } from '../engine/model/schema.ts';
import type { TouchstoneStyle } from '../engine/network/touchstone-style.ts';
import { VERSION } from '../engine/version.ts';
import type { Calls, Events, FileRequest } from './contract.ts';
import { Document, type Origin } from './document.ts';
import { JobQueue } from './jobs/queue.ts';
import { examplePath, listExamples } from './store/examples.ts';
import { checkExportPath } from './store/export.ts';
import { readProject, writeText } from './store/files.ts';
import { listFolder, locate } from './store/folders.ts';
import { noteRecent, recentFiles } from './store/recent.ts';
import { discardRecovery, listRecoveries, readRecovery } from './store/recovery.ts';

export interface Host {
  threads?: number;
  onRecent?: (paths: string[]) => void;
  /** A native dialog. It gives undefined when cancelled. */
  chooseFile?: (request: FileRequest, folder: string) => Promise<string | undefined>;
}

export class Application implements Calls {
  private readonly host: Host;
  private readonly windows = new Set<Events>();
  private readonly queue: JobQueue;
  private document?: Document;

  constructor(host: Host = {}) {
    this.host = host;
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

  async create() {
    await this.begin(blankProject(), { stem: 'untitled' });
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
    const { result, outdated } = this.current.state;
    if (!result || outdated)
      throw new InputError(error('no-result', 'The project as it stands has no result to export. Solve it first.'));
    const text = resultToTouchstone(result, this.current.problem, style);
    await checkExportPath(path, result.network.ports.length);
    await writeText(path, text);
  }

  async solve() {
    const document = this.current;
    const { problem } = document;
    this.queue.cancelAll('check');
    const result = await this.queue.run(document, 'solve', problem);
    if (result) await document.addResult(problem, result);
    this.show(this.document);
  }

  async mesh() {
    return this.queue.run(this.current, 'mesh', this.current.problem);
  }

  async check() {
    return this.queue.run(this.current, 'check', this.current.problem);
  }

  async modes(frequency?: number) {
    return this.queue.run(this.current, 'modes', this.current.problem, frequency);
  }

  async resonances(count: number) {
    return this.queue.run(this.current, 'resonances', this.current.problem, count);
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
    return listFolder(path ?? (await this.usualFolder()));
  }

  locate(folder: string, name: string) {
    return locate(folder, name);
  }

  /** Stops all jobs. Unsaved work can be recovered at the next start, unless it was closed first. */
  dispose(): void {
    this.queue.cancelAll();
    this.document?.flush();
  }

  private get current(): Document {
    if (!this.document) throw new InputError(error('no-project', 'No project is open. Open one first.'));
    return this.document;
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
    return path ? dirname(path) : homedir();
  }
}
