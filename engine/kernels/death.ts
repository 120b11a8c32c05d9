import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import { error, SolveError } from '../diagnostics.ts';

const ENDED = 'its thread ended';
const stopped = (cause: string): SolveError =>
  new SolveError(error('job-failed', `The job stopped: ${cause}. Try again; if memory ran out, use a coarser mesh.`));

/** Tells once of a worker's end, which need not come with an error. Ending it on purpose counts too. */
export function onDeath(worker: Worker, tell: (fault: SolveError) => void): void {
  let cause = ENDED;
  worker.on('error', ({ message }: Error) => (cause = message));
  worker.on('exit', () => tell(stopped(cause)));
}

/** A worker's next message. It fails if the worker ends first. */
export function answerOf<T>(worker: Worker, signal?: AbortSignal): Promise<T> {
  const ending = new AbortController();
  const ended = () => ending.abort(stopped(ENDED));
  const either = signal ? AbortSignal.any([signal, ending.signal]) : ending.signal;
  worker.once('exit', ended);
  return once(worker, 'message', { signal: either })
    .then(
      ([answer]) => answer,
      ({ message }: Error) => Promise.reject(either.reason ?? stopped(message)),
    )
    .finally(() => worker.off('exit', ended));
}
