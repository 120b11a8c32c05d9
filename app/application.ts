// The application without a host: one open project, its jobs, and the windows that watch them.
import { homedir } from 'node:os';
import { dirname, resolve } from 'node:path';
import { error, InputError } from '../engine/diagnostics.ts';
import { resultToTouchstone } from '../engine/formats/result-touchstone.ts';
import { checkProject } from '../engine/model/read.ts';
import type { Project } from '../engine/model/schema.ts';
import type { TouchstoneStyle } from '../engine/network/touchstone-style.ts';
import { VERSION } from '../engine/version.ts';
import type { Calls, Events, FileRequest } from './contract.ts';
import { Document } from './document.ts';
import { JobQueue } from './jobs/queue.ts';
import { examplePath, listExamples } from './store/examples.ts';
import { checkExportPath } from './store/export.ts';
import { readProject, writeText } from './store/files.ts';
import { listFolder, locate } from './store/folders.ts';
import { noteRecent, recentFiles } from './store/recent.ts';

export interface Host {
  threads?: number;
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
    const [examples, recent] = await Promise.all([listExamples(), recentFiles()]);
    return { version: VERSION, examples, recent, document: this.document?.state, jobs: this.queue.states };
  }

  async open(path: string) {
    this.show(await Document.of(await readProject(path), resolve(path)));
    await noteRecent(resolve(path));
  }

  async openExample(id: string) {
    const path = await examplePath(id);
    this.show(await Document.of(await readProject(path), path, true));
  }

  async close() {
    this.show(undefined);
  }

  async edit(project: Project) {
    await this.current.edit(checkProject(project));
    this.show(this.document);
  }

  async save(path: string) {
    await this.current.save(resolve(path));
    this.show(this.document);
    await noteRecent(resolve(path));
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
    const result = await this.queue.run(document, 'solve', problem);
    if (result) await document.addResult(problem, result);
    this.show(this.document);
  }

  async mesh() {
    return this.queue.run(this.current, 'mesh', this.current.problem);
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

  /** Stops all jobs. */
  dispose(): void {
    for (const { id } of this.queue.states.toReversed()) this.queue.cancel(id);
  }

  private get current(): Document {
    if (!this.document) throw new InputError(error('no-project', 'No project is open. Open one first.'));
    return this.document;
  }

  private show(document: Document | undefined): void {
    this.document = document;
    const state = document?.state;
    this.tell((window) => window.document(state));
  }

  private async usualFolder(): Promise<string> {
    const path = this.document?.path ?? (await recentFiles()).at(0);
    return path ? dirname(path) : homedir();
  }
}
