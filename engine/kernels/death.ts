import type { Worker } from 'node:worker_threads';
import { error, SolveError } from '../diagnostics.ts';

/** Tells once of a worker's end, which need not come with an error. Ending it on purpose counts too. */
export function onDeath(worker: Worker, tell: (fault: SolveError) => void): void {
  let cause = 'its thread ended';
  worker.on('error', ({ message }: Error) => (cause = message));
  worker.on('exit', () =>
    tell(
      new SolveError(
        error('job-failed', `The job stopped: ${cause}. Try again; if memory ran out, use a coarser mesh.`),
      ),
    ),
  );
}
