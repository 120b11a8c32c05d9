// The window's jobs. Long ones take turns, since each uses all cores; quick ones start at once.
import type { Progress } from '../../engine/network/result.ts';
import type { Events, JobState } from '../contract.ts';
import type { Document } from '../document.ts';
import { Pool } from './pool.ts';
import type { TaskInput, TaskName } from './tasks.ts';

const KINDS = {
  solve: { title: 'Solve', long: true },
  field: { title: 'Fields', long: true },
  crossCheck: { title: 'Cross-check', long: true },
  macromodel: { title: 'Macromodel', long: true },
  study: { title: 'Parameter sweep', long: true },
  optimise: { title: 'Optimise', long: true },
  // It hardly uses this machine, so it keeps no other job waiting, and none replaces it.
  cluster: { title: 'On Slurm', long: undefined },
  illuminate: { title: 'Sources', long: true },
  calculate: { title: 'Calculator', long: false },
  import: { title: 'Import', long: false },
  stl: { title: 'Export', long: false },
  pattern: { title: 'Far field', long: false },
  vtk: { title: 'Export', long: false },
  mesh: { title: 'Mesh', long: false },
  check: { title: 'Check', long: false },
  modes: { title: 'Port modes', long: false },
  resonances: { title: 'Resonances', long: true },
};
type Kind = keyof typeof KINDS;

export interface JobContext {
  threads?: number;
  signal: AbortSignal;
  onProgress(progress: Progress): void;
}

interface Job {
  kind: Kind;
  state: JobState;
  start(): void;
  cancel(): void;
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
    return [...this.jobs.values()].filter(({ kind }) => kind !== 'check').map(({ state }) => ({ ...state }));
  }

  /** One task in a worker of its own. Gives undefined if the job is cancelled. */
  run<Name extends TaskName & Kind>(document: Pick<Document, 'id' | 'stem'>, task: Name, ...input: TaskInput<Name>) {
    return this.conduct(document, task, ({ threads, signal, onProgress }) => {
      const pool = new Pool(threads, signal);
      return pool.run(task, input, onProgress).finally(() => pool.close());
    });
  }

  /** `work` runs on this thread, so it must hand all that is heavy to others. */
  conduct<T>(document: Pick<Document, 'id' | 'stem'>, kind: Kind, work: (context: JobContext) => Promise<T>) {
    return new Promise<T | undefined>((resolve, reject) => {
      // A quick job answers for the project as it stands, so a newer one makes it useless.
      if (KINDS[kind].long === false) this.cancelAll(kind);
      const [id, controller] = [++this.lastId, new AbortController()];
      const title = `${KINDS[kind].title}: ${document.stem}`;
      const onProgress = ({ preview, ...progress }: Progress) => {
        if (!this.jobs.has(id)) return;
        job.state = { ...job.state, secondsLeft: undefined, ...progress };
        this.events.jobs(this.states);
        if (preview) this.events.preview(id, preview);
      };
      const job: Job = {
        kind,
        state: { id, document: document.id, title, status: 'waiting', stage: 'Waiting', fraction: 0 },
        start: () =>
          void work({ threads: this.threads, signal: controller.signal, onProgress }).then(
            (output) => (this.end(id), resolve(output)),
            (fault) => (this.end(id), reject(fault)),
          ),
        cancel: () => (resolve(undefined), controller.abort()),
      };
      this.jobs.set(id, job);
      this.advance();
    });
  }

  cancel(id: number): void {
    this.jobs.get(id)?.cancel();
    this.end(id);
  }

  cancelAll(only?: Kind): void {
    for (const [id, { kind }] of [...this.jobs].reverse()) if (kind === (only ?? kind)) this.cancel(id);
  }

  private advance(): void {
    const all = [...this.jobs.values()];
    const firstLong = all.find(({ kind }) => KINDS[kind].long);
    for (const job of all) {
      if (job.state.status === 'running' || (job !== firstLong && KINDS[job.kind].long)) continue;
      job.state = { ...job.state, status: 'running', stage: 'Starting' };
      job.start();
    }
    this.events.jobs(this.states);
  }

  private end(id: number): void {
    if (this.jobs.delete(id)) this.advance();
  }
}
