// Runs jobs in worker threads. Long ones take turns, since each uses all cores; quick ones start at once.
import type { Worker } from 'node:worker_threads';
import { error, SolveError } from '../../engine/diagnostics.ts';
import { startWorker } from '../../engine/kernels/threads.ts';
import type { Events, JobState } from '../contract.ts';
import type { Document } from '../document.ts';
import type { JobOrder, JobReport } from './job-worker.ts';
import type { TaskInput, TaskName, TaskOutput } from './tasks.ts';

const KINDS: Record<TaskName, { title: string; long: boolean }> = {
  solve: { title: 'Solve', long: true },
  field: { title: 'Fields', long: true },
  crossCheck: { title: 'Cross-check', long: true },
  macromodel: { title: 'Macromodel', long: true },
  pattern: { title: 'Far field', long: false },
  vtk: { title: 'Export', long: false },
  mesh: { title: 'Mesh', long: false },
  check: { title: 'Check', long: false },
  modes: { title: 'Port modes', long: false },
  resonances: { title: 'Resonances', long: true },
};

interface Job {
  state: JobState;
  order: JobOrder;
  worker?: Worker;
  resolve(output: unknown): void;
  reject(fault: Error): void;
}

export class JobQueue {
  private readonly threads?: number;
  private readonly events: Pick<Events, 'jobs' | 'preview'>;
  private readonly jobs = new Map<number, Job>();
  private lastId = 0;

  constructor(threads: number | undefined, events: Pick<Events, 'jobs' | 'preview'>) {
    this.threads = threads;
    this.events = events;
  }

  get states(): JobState[] {
    return [...this.jobs.values()].filter(({ order }) => order.task !== 'check').map(({ state }) => ({ ...state }));
  }

  /** Gives undefined if the job is cancelled. */
  run<Name extends TaskName>(document: Document, task: Name, ...input: TaskInput<Name>) {
    return new Promise<TaskOutput<Name> | undefined>((resolve, reject) => {
      // A quick job answers for the project as it stands, so a newer one makes it useless.
      if (!KINDS[task].long) this.cancelAll(task);
      const id = ++this.lastId;
      const title = `${KINDS[task].title}: ${document.stem}`;
      const state: JobState = { id, document: document.id, title, status: 'waiting', stage: 'Waiting', fraction: 0 };
      this.jobs.set(id, { state, order: { task, input, threads: this.threads }, resolve, reject });
      this.advance();
    });
  }

  cancel(id: number): void {
    this.end(id)?.resolve(undefined);
  }

  cancelAll(task?: TaskName): void {
    for (const [id, { order }] of [...this.jobs].reverse()) if (order.task === (task ?? order.task)) this.cancel(id);
  }

  private advance(): void {
    const all = [...this.jobs.values()];
    const firstLong = all.find(({ order }) => KINDS[order.task].long);
    for (const job of all) if (!job.worker && (job === firstLong || !KINDS[job.order.task].long)) this.start(job);
    this.events.jobs(this.states);
  }

  private start(job: Job): void {
    const { id } = job.state;
    job.state = { ...job.state, status: 'running', stage: 'Starting' };
    job.worker = startWorker('job-worker', import.meta.url, { workerData: job.order });
    job.worker.on('message', (report: JobReport) => {
      if ('output' in report) return this.end(id)?.resolve(report.output);
      if ('failure' in report) return this.end(id)?.reject(new SolveError(...report.failure));
      if (!this.jobs.has(id)) return;
      const { preview, ...progress } = report.progress;
      job.state = { ...job.state, secondsLeft: undefined, ...progress };
      this.events.jobs(this.states);
      if (preview) this.events.preview(id, preview);
    });
    job.worker.on('error', ({ message }: Error) => {
      const text = `${job.state.title} stopped: ${message}. If memory ran out, use a coarser mesh.`;
      this.end(id)?.reject(new SolveError(error('job-failed', text)));
    });
  }

  private end(id: number): Job | undefined {
    const job = this.jobs.get(id);
    if (!job) return undefined;
    this.jobs.delete(id);
    void job.worker?.terminate();
    this.advance();
    return job;
  }
}
