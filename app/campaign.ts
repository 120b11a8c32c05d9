// Many solves of one project: a parameter sweep or an optimisation. No problem is solved twice.
import { join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { optimise } from '../engine/design/optimise.ts';
import { type Diagnostic, error, InputError, SolveError } from '../engine/diagnostics.ts';
import { threadCount } from '../engine/kernels/crew.ts';
import { type Problem, rowCount } from '../engine/model/problem.ts';
import { atPoint, type Point, resolveOptimisation, resolveStudy } from '../engine/model/resolve-studies.ts';
import { type Layout, type Overrides, resolveLayout } from '../engine/model/resolve.ts';
import type { Project } from '../engine/model/schema.ts';
import { adjustPorts } from '../engine/network/adjust.ts';
import type { Optimum, Progress, Result } from '../engine/network/result.ts';
import { availableMemory } from '../engine/solvers/memory.ts';
import type { Place } from './contract.ts';
import { Pool } from './jobs/pool.ts';
import type { Runner } from './jobs/runner.ts';
import { Slurm } from './jobs/slurm.ts';
import { ResultShelf } from './shelves/results.ts';
import { withChainFiles } from './store/chain.ts';
import { resultKey, resultsFolder } from './store/results.ts';

interface Storage {
  /** Of the project. Results are stored beside it. */
  path?: string;
  shelf: ResultShelf;
}

export interface Subject extends Storage {
  project: Project;
  overrides?: Overrides;
}

export interface CampaignOptions {
  on?: Place;
  /** In all here, or for each task on a cluster. */
  threads?: number;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface SweptPoint {
  parameters: Point;
  problem: Problem;
  /** As the ports adjust it. Absent if the point could not be solved. */
  result?: Result;
  reused: boolean;
  diagnostics: Diagnostic[];
}

export async function layoutAt({ project, path, overrides }: Subject, point: Point = {}): Promise<Layout> {
  const changed = { ...overrides, set: { ...overrides?.set, ...point } };
  const layout = resolveLayout(project, changed);
  return { ...layout, problem: await withChainFiles(layout.problem, path, changed) };
}

/** Refuses the whole sweep if one of its points makes no model. */
export async function layoutsOf(subject: Subject): Promise<{ parameters: Point; layout: Layout }[]> {
  const layouts = [];
  for (const parameters of resolveStudy(subject.project, resolveLayout(subject.project, subject.overrides).scope)
    .points) {
    layouts.push({
      parameters,
      layout: await layoutAt(subject, parameters).catch((fault) => Promise.reject(atPoint(parameters, fault))),
    });
    await setImmediate();
  }
  return layouts;
}

const isDiagnosed = (fault: unknown) => fault instanceof InputError || fault instanceof SolveError;

class Campaign {
  readonly pool: Pool;
  readonly runner: Runner;
  private readonly subject: Storage;
  private readonly threads: number;
  private readonly started = new Map<string, Promise<{ result: Result; reused: boolean; remarks: Diagnostic[] }>>();
  private sized?: Promise<unknown>;

  constructor(subject: Storage, { on, threads, signal }: CampaignOptions) {
    const { path } = (this.subject = subject);
    if (on === 'slurm' && !path)
      throw new InputError(
        error('slurm', 'Slurm works in a folder beside the project. Save it where the cluster can see it first.'),
      );
    this.pool = new Pool((this.threads = threadCount(threads)), signal);
    this.runner =
      on === 'slurm' && path ? new Slurm(resolve(join(resultsFolder(path), 'slurm')), threads, signal) : this.pool;
  }

  solve(problem: Problem, onProgress?: (progress: Progress) => void) {
    const [key, { shelf, path }] = [resultKey(problem), this.subject];
    const work = async () => {
      const known = await shelf.recall(problem, key, path);
      if (known) return { result: known, reused: true, remarks: [] };
      if (this.runner === this.pool) await (this.sized ??= this.widen(problem));
      const result = await this.runner.run('solve', [problem], onProgress);
      return { result, reused: false, remarks: await shelf.keep(problem, result, path) };
    };
    return this.started.get(key) ?? (this.started.set(key, work()).get(key) as ReturnType<typeof work>);
  }

  /** Solves side by side never wait for each other, so as many run as there are threads and memory for. */
  private async widen(problem: Problem): Promise<void> {
    const { bytes } = await this.pool.run('estimate', [problem]).catch(() => ({ bytes: Infinity }));
    this.pool.width = Math.max(1, Math.min(this.threads, Math.floor(availableMemory() / (3 * bytes + 2e8))));
  }
}

async function conduct<T>(
  subject: Storage,
  options: CampaignOptions,
  work: (campaign: Campaign) => Promise<T>,
): Promise<T> {
  const campaign = new Campaign(subject, options);
  try {
    return await work(campaign);
  } finally {
    await Promise.all([campaign.pool.close(), campaign.runner.close()]);
  }
}

/** A point that fails does not stop the others. `onPoint` hears of each as it ends. */
export const runSweep = (
  subject: Subject,
  options: CampaignOptions,
  onPoint?: (point: SweptPoint, n: number) => unknown,
) =>
  conduct(subject, options, async (campaign): Promise<SweptPoint[]> => {
    const [layouts, begun] = [await layoutsOf(subject), performance.now()];
    const fractions = layouts.map(() => 0);
    let [done, stored] = [0, 0];
    function tell(detail = ''): void {
      const sum = fractions.reduce((a, b) => a + b);
      const secondsLeft =
        done > stored ? ((performance.now() - begun) / 1000) * ((layouts.length - sum) / (sum - stored)) : undefined;
      options.onProgress?.({
        stage: `${done} of ${layouts.length} points${detail}`,
        fraction: sum / layouts.length,
        secondsLeft,
      });
    }
    return Promise.all(
      layouts.map(async ({ parameters, layout: { problem, outputs } }, n) => {
        const point: SweptPoint = { parameters, problem, reused: false, diagnostics: [] };
        try {
          const { result, reused, remarks } = await campaign.solve(
            problem,
            ({ fraction }) => ((fractions[n] = fraction), tell()),
          );
          point.result = { ...result, network: adjustPorts(result.network, outputs.adjustments) };
          Object.assign(point, { reused, diagnostics: [...result.diagnostics, ...remarks] });
        } catch (fault) {
          options.signal?.throwIfAborted();
          // Without Slurm no point can be solved.
          if (!isDiagnosed(fault) || (fault instanceof InputError && fault.diagnostics[0].code === 'slurm'))
            throw fault;
          point.diagnostics = fault.diagnostics;
        }
        await onPoint?.(point, n);
        [fractions[n], done, stored] = [1, done + 1, stored + Number(point.reused)];
        tell();
        return point;
      }),
    );
  });

export const runOptimisation = (subject: Subject, options: CampaignOptions): Promise<Optimum> =>
  conduct(subject, options, async (campaign) => {
    const { scope, problem: first } = await layoutAt(subject);
    async function solve(point: Point, like: Point) {
      try {
        const { problem, outputs } = await layoutAt(subject, point);
        const steady =
          point === like
            ? problem
            : await campaign.pool.run('steadied', [problem, (await layoutAt(subject, like)).problem]);
        const { result } = await campaign.solve(steady);
        return result.trusted
          ? adjustPorts(result.network, outputs.adjustments)
          : result.diagnostics.filter(({ severity }) => severity === 'error');
      } catch (fault) {
        options.signal?.throwIfAborted();
        if (!isDiagnosed(fault)) throw fault;
        return fault.diagnostics;
      }
    }
    return optimise({
      ...resolveOptimisation(subject.project, scope, first),
      solve,
      maxSolves: subject.project.optimise?.maxSolves,
      onProgress(optimum, preview, fraction) {
        const state = optimum.met ? 'goals met' : `${Math.max(...optimum.excesses).toFixed(1)} dB to go`;
        options.onProgress?.({ stage: `Solve ${optimum.solves}: ${state}`, fraction, preview, optimum });
      },
    });
  });

/** One solve on the cluster. In the time domain, each row of S is a task of its own. */
export const solveOnSlurm = (path: string | undefined, problem: Problem, options: CampaignOptions): Promise<Result> =>
  conduct({ path, shelf: new ResultShelf() }, { ...options, on: 'slurm' }, async ({ pool, runner }) => {
    const fixed = await pool.run('splittable', [problem]);
    if (!fixed) return runner.run('solve', [problem], options.onProgress);
    let done = 0;
    const tell = ({ stage }: Progress) => options.onProgress?.({ stage, fraction: done / (rowCount(fixed) + 1) });
    const rows = Array.from({ length: rowCount(fixed) }, (_, row) =>
      runner.run('column', [fixed, row], tell).finally(() => done++),
    );
    return runner.run('join', [fixed, await Promise.all(rows)], tell);
  });
