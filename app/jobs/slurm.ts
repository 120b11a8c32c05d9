// Runs tasks as Slurm job arrays, through a folder that the cluster's nodes share. A task has the files KEY.order,
// KEY.job with its place in Slurm, and KEY.outcome. So a later run takes up the tasks of one that was cut off.
import { createHash, randomUUID } from 'node:crypto';
import { readdir, readFile, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import * as z from 'zod/mini';
import { error, SolveError } from '../../engine/diagnostics.ts';
import type { Progress } from '../../engine/network/result.ts';
import { VERSION } from '../../engine/version.ts';
import { WIRE } from '../contract-wire.ts';
import { refuseLinks, writeBeside } from '../store/confine.ts';
import { outputOf, type Runner } from './runner.ts';
import { cancel, hasEnded, states, submit } from './slurm-commands.ts';
import type { JobOrder, JobOutcome, TaskInput, TaskName, TaskOutput } from './tasks.ts';

const MOST_ATTEMPTS = 3;
/** Slurm's usual limit. */
const LARGEST_ARRAY = 1000;
const PAUSES = { first: 250, longest: 10_000 };
/** How long a shared folder may take to show a file, and how long Slurm may fail to answer. */
const PATIENCE = { files: 60_000, slurm: 600_000 };

/** A task's name in Slurm, and its log. The name goes to scancel, so a file must not make it a flag. */
const jobSchema = z.object({ id: z.string().check(z.regex(/^\d+_\d+$/)), log: z.string() });

interface Task {
  attempts: number;
  job?: z.infer<typeof jobSchema>;
  completedAt?: number;
  waiters: {
    onProgress?: (progress: Progress) => void;
    resolve(outcome: JobOutcome): void;
    reject(reason: unknown): void;
  }[];
}

/** On a node: carries out one entry of a list. */
export async function runListed(list: string, index: number, carryOut: (order: JobOrder) => Promise<JobOutcome>) {
  const stem = join(dirname(list), JSON.parse(await readFile(list, 'utf8'))[index]);
  const { version, ...order } = WIRE.deserialize(await readFile(`${stem}.order`, 'utf8')) as JobOrder & {
    version: string;
  };
  const message = `The cluster runs Scatterline ${VERSION}, but the job is from ${version}. Use one version on both.`;
  const outcome = version === VERSION ? await carryOut(order) : { failure: [error('slurm', message)], refused: true };
  await writeBeside(`${stem}.outcome`, WIRE.serialize(outcome));
}

export class Slurm implements Runner {
  private readonly folder: string;
  private readonly threads: number;
  private readonly tasks = new Map<string, Task>();
  private readonly lists: string[] = [];
  private readonly ending = new AbortController();
  /** Tasks whose files are being written. An array waits for them. */
  private arriving = 0;
  private following?: Promise<void>;
  private closing?: Promise<void>;

  constructor(folder: string, threads = 1, signal?: AbortSignal) {
    [this.folder, this.threads] = [folder, threads];
    signal?.addEventListener('abort', () => void this.close(signal.reason), { once: true });
  }

  async run<Name extends TaskName>(name: Name, input: TaskInput<Name>, onProgress?: (progress: Progress) => void) {
    const key = createHash('sha256')
      .update(WIRE.serialize([VERSION, name, input]))
      .digest('hex')
      .slice(0, 24);
    const stem = join(this.folder, key);
    this.arriving++;
    let job: Task['job'];
    try {
      await refuseLinks(dirname(this.folder));
      await writeBeside(
        `${stem}.order`,
        WIRE.serialize({ version: VERSION, task: name, input, threads: this.threads }),
      );
      job = await readFile(`${stem}.job`, 'utf8')
        .then((text) => jobSchema.parse(JSON.parse(text)))
        .catch(() => undefined);
    } finally {
      this.arriving--;
    }
    this.ending.signal.throwIfAborted();
    const task = this.tasks.get(key) ?? { attempts: 0, job, waiters: [] };
    this.tasks.set(key, task);
    const outcome = new Promise<JobOutcome>((resolve, reject) => task.waiters.push({ onProgress, resolve, reject }));
    this.following ??= this.follow();
    return outputOf<TaskOutput<Name>>(await outcome);
  }

  close(reason: unknown = new Error('The job has ended.')): Promise<void> {
    this.ending.abort(reason);
    return (this.closing ??= this.tidy());
  }

  private async tidy(): Promise<void> {
    await this.following;
    const tasks = [...this.tasks.values()];
    const jobs = tasks.flatMap(({ job }) => job?.id ?? []);
    if (jobs.length > 0) await cancel(jobs).catch(() => {});
    for (const { reject } of tasks.flatMap(({ waiters }) => waiters)) reject(this.ending.signal.reason);
    const files = await readdir(this.folder).catch(() => []);
    await this.remove(files.filter((file) => this.lists.some((list) => file.startsWith(list))));
  }

  private async follow(): Promise<void> {
    const { signal } = this.ending;
    try {
      for (
        let [pause, answeredAt] = [PAUSES.first, performance.now()];
        this.tasks.size > 0;
        pause = Math.min(PAUSES.longest, 1.1 * pause)
      ) {
        await setTimeout(pause, undefined, { signal });
        if (this.arriving > 0) continue;
        const asked = [...this.tasks.values()].some(({ job }) => job);
        const known = await (asked ? states() : Promise.resolve(new Map())).catch((fault) =>
          performance.now() < answeredAt + PATIENCE.slurm ? undefined : Promise.reject(fault),
        );
        if (!known) continue;
        answeredAt = performance.now();
        await this.collect(known);
        await this.submitWaiting();
      }
    } catch (fault) {
      // Tasks that are under way stay so, for the next run to take up.
      if (!signal.aborted)
        for (const key of [...this.tasks.keys()]) for (const { reject } of this.drop(key)) reject(fault);
    }
    this.following = undefined;
  }

  private async collect(known: Map<string, string>): Promise<void> {
    const files = new Set(await readdir(this.folder));
    for (const [key, task] of [...this.tasks]) {
      const state = task.job && known.get(task.job.id);
      if (files.has(`${key}.outcome`)) {
        const outcome = WIRE.deserialize(await readFile(join(this.folder, `${key}.outcome`), 'utf8')) as JobOutcome;
        await this.remove(['order', 'job', 'outcome'].map((ending) => `${key}.${ending}`));
        for (const { resolve } of this.drop(key)) resolve(outcome);
      } else if (task.job && !hasEnded(state)) {
        for (const { onProgress } of task.waiters)
          onProgress?.({ stage: `Slurm: ${state?.toLowerCase()}`, fraction: 0 });
      } else if (
        task.job &&
        (state !== 'COMPLETED' || performance.now() > (task.completedAt ??= performance.now()) + PATIENCE.files)
      ) {
        if (task.attempts >= MOST_ATTEMPTS) await this.giveUp(key, task.job, state);
        task.job = task.completedAt = undefined;
      }
    }
  }

  private async giveUp(key: string, { id, log }: NonNullable<Task['job']>, state = 'unknown'): Promise<void> {
    const said = await readFile(join(this.folder, log), 'utf8').then(
      (text) => (text.trim() ? `It said: ${text.trim().slice(-300)}` : 'Check its limits of time and memory.'),
      () => `It left no log: check that the nodes can write to "${this.folder}".`,
    );
    const fault = new SolveError(
      error('slurm', `The Slurm task ${id} failed ${MOST_ATTEMPTS} times, last with the state ${state}. ${said}`),
    );
    await this.remove([`${key}.order`, `${key}.job`]);
    for (const { reject } of this.drop(key)) reject(fault);
  }

  private async submitWaiting(): Promise<void> {
    const waiting = [...this.tasks].filter(([, { job }]) => !job).slice(0, LARGEST_ARRAY);
    if (waiting.length === 0 || this.ending.signal.aborted) return;
    const list = `${randomUUID()}.list`;
    this.lists.push(list);
    await writeBeside(join(this.folder, list), JSON.stringify(waiting.map(([key]) => key)));
    const array = await submit(this.folder, list, waiting.length, this.threads);
    waiting.forEach(([, task], n) =>
      Object.assign(task, { attempts: task.attempts + 1, job: { id: `${array}_${n}`, log: `${list}.${n}.log` } }),
    );
    for (const [key, { job }] of waiting) await writeBeside(join(this.folder, `${key}.job`), JSON.stringify(job));
  }

  private drop(key: string): Task['waiters'] {
    const { waiters = [] } = this.tasks.get(key) ?? {};
    this.tasks.delete(key);
    return waiters;
  }

  private async remove(files: string[]): Promise<void> {
    await Promise.allSettled(files.map((file) => rm(join(this.folder, file), { force: true })));
  }
}
