// Runs tasks in worker threads. A worker takes one task after another, so that its code stays compiled.
import type { Worker } from 'node:worker_threads';
import { onDeath } from '../../engine/kernels/death.ts';
import { startWorker } from '../../engine/kernels/threads.ts';
import type { Progress } from '../../engine/network/result.ts';
import type { JobReport } from './job-worker.ts';
import { outputOf, type Runner } from './runner.ts';
import type { JobOrder, JobOutcome, TaskInput, TaskName, TaskOutput } from './tasks.ts';

interface Waiting {
  order: JobOrder;
  onProgress?: (progress: Progress) => void;
  resolve(outcome: JobOutcome): void;
  reject(reason: unknown): void;
}

export class Pool implements Runner {
  /** How many tasks run side by side. */
  width = 1;
  private readonly threads?: number;
  private readonly signal?: AbortSignal;
  private readonly waiting: Waiting[] = [];
  private readonly workers = new Map<Worker, Waiting | undefined>();
  private closed = false;

  /** The threads are shared among the tasks that run at once. */
  constructor(threads?: number, signal?: AbortSignal) {
    [this.threads, this.signal] = [threads, signal];
    signal?.addEventListener('abort', () => void this.close(), { once: true });
  }

  async run<Name extends TaskName>(task: Name, input: TaskInput<Name>, onProgress?: Waiting['onProgress']) {
    this.signal?.throwIfAborted();
    if (this.closed) throw new Error('The job has ended.');
    const outcome = await new Promise<JobOutcome>((resolve, reject) => {
      this.waiting.push({ order: { task, input }, onProgress, resolve, reject });
      // Tasks that come together are shared out together.
      setImmediate(() => this.advance());
    });
    return outputOf<TaskOutput<Name>>(outcome);
  }

  async close(): Promise<void> {
    this.closed = true;
    const reason = this.signal?.reason ?? new Error('The job has ended.');
    for (const task of [...this.waiting.splice(0), ...this.workers.values()]) task?.reject(reason);
    for (const worker of this.workers.keys()) void worker.terminate();
    this.workers.clear();
  }

  private advance(): void {
    const busy = () => [...this.workers.values()].filter(Boolean).length;
    const together = Math.min(this.width, busy() + this.waiting.length);
    while (this.waiting.length > 0 && busy() < this.width) {
      const [worker] = [...this.workers].find(([, task]) => !task) ?? [this.start()];
      const task = this.waiting.shift() as Waiting;
      this.workers.set(worker, task);
      worker.postMessage({
        ...task.order,
        threads: this.threads && Math.max(1, Math.floor(this.threads / together)),
      } satisfies JobOrder);
    }
  }

  private start(): Worker {
    const worker = startWorker('job-worker', import.meta.url);
    worker.on('message', (report: JobReport) => {
      const task = this.workers.get(worker);
      if (!task) return;
      if ('progress' in report) return task.onProgress?.(report.progress);
      this.workers.set(worker, undefined);
      task.resolve(report);
      this.advance();
    });
    onDeath(worker, (fault) => {
      this.workers.get(worker)?.resolve({ failure: fault.diagnostics, refused: false });
      this.workers.delete(worker);
      this.advance();
    });
    return worker;
  }
}
