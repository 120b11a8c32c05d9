// Carries out orders, one at a time.
import { parentPort } from 'node:worker_threads';
import type { Volume } from '../../engine/fields/volume.ts';
import type { Progress } from '../../engine/network/result.ts';
import { carryOut, type JobOrder, type JobOutcome } from './tasks.ts';

export type JobReport = { progress: Progress } | JobOutcome;

const REPORT_EVERY_MS = 80;

parentPort?.on('message', async (order: JobOrder) => {
  let [last, held]: [number, Progress | undefined] = [0, undefined];
  const outcome = await carryOut(order, (progress) => {
    const urgent = progress.stage !== held?.stage;
    held = { ...progress, preview: progress.preview ?? held?.preview };
    if (!urgent && performance.now() - last < REPORT_EVERY_MS) return;
    parentPort?.postMessage({ progress: held } satisfies JobReport);
    [last, held.preview] = [performance.now(), undefined];
  });
  // Fields can fill much of the memory, so they are handed over instead of copied.
  const { volumes = [] } = ('output' in outcome && outcome.output ? outcome.output : {}) as { volumes?: Volume[] };
  parentPort?.postMessage(
    outcome satisfies JobReport,
    volumes.flatMap(({ voltages }) => voltages.map(({ buffer }) => buffer as ArrayBuffer)),
  );
});
