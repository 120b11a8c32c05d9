import { parentPort, workerData } from 'node:worker_threads';
import type { Diagnostic } from '../../engine/diagnostics.ts';
import type { Volume } from '../../engine/fields/volume.ts';
import type { Progress } from '../../engine/network/result.ts';
import type { SolveOptions } from '../../engine/solvers/solver.ts';
import { diagnosticsOf } from '../contract-wire.ts';
import { type TaskName, tasks } from './tasks.ts';

export interface JobOrder {
  task: TaskName;
  input: unknown[];
  threads?: number;
}

export type JobReport = { progress: Progress } | { output: unknown } | { failure: Diagnostic[] };

const REPORT_EVERY_MS = 80;

const { task, input, threads } = workerData as JobOrder;
const report = (message: JobReport) => parentPort?.postMessage(message);
let [last, held]: [number, Progress | undefined] = [0, undefined];

function onProgress(progress: Progress): void {
  const urgent = progress.stage !== held?.stage;
  held = { ...progress, preview: progress.preview ?? held?.preview };
  if (!urgent && performance.now() - last < REPORT_EVERY_MS) return;
  report({ progress: held });
  [last, held.preview] = [performance.now(), undefined];
}

try {
  const run = tasks[task] as (options: SolveOptions, ...input: unknown[]) => unknown;
  const output = await run({ threads, onProgress }, ...input);
  // Fields can fill much of the memory, so they are handed over instead of copied.
  const { volumes = [] } = output as { volumes?: Volume[] };
  parentPort?.postMessage(
    { output } satisfies JobReport,
    volumes.flatMap(({ voltages }) => voltages.map(({ buffer }) => buffer as ArrayBuffer)),
  );
} catch (fault) {
  report({ failure: diagnosticsOf(fault) });
}
