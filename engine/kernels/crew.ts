import { once, setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { MAX_THREADS } from './assembly/stepping/layout.ts';
import { onDeath } from './death.ts';
import type { KernelCall } from './kernel-worker.ts';
import { startWorker } from './threads.ts';

export const threadCount = (wanted?: number): number => Math.min(wanted ?? availableParallelism(), MAX_THREADS);

/** A thread that runs kernels, one call at a time. */
export class Hand {
  private readonly worker = startWorker('kernel-worker', import.meta.url);
  private readonly signal: AbortSignal;
  private memory?: WebAssembly.Memory;

  constructor(signal: AbortSignal, fail: (reason: unknown) => void) {
    this.signal = signal;
    onDeath(this.worker, fail);
  }

  async call(target: NonNullable<KernelCall['target']>, name: string, ...values: number[]): Promise<number> {
    this.worker.postMessage({ name, values, ...(target.memory !== this.memory && { target }) } satisfies KernelCall);
    this.memory = target.memory;
    try {
      return (await once(this.worker, 'message', { signal: this.signal }))[0];
    } catch (cause) {
      // An error is followed by the thread's end, which gives the reason.
      if (!this.signal.aborted) await once(this.signal, 'abort');
      throw this.signal.reason ?? cause;
    }
  }

  dismiss(): void {
    void this.worker.terminate();
  }
}

/** Runs `work` with that many threads. They start at once, so they are ready when the set-up is done. */
export async function withCrew<T>(
  threads: number,
  signal: AbortSignal | undefined,
  work: (hands: Hand[]) => Promise<T>,
): Promise<T> {
  const ending = new AbortController();
  const either = signal ? AbortSignal.any([signal, ending.signal]) : ending.signal;
  setMaxListeners(0, either);
  const hands = Array.from({ length: threads }, () => new Hand(either, (reason) => ending.abort(reason)));
  try {
    return await work(hands);
  } finally {
    ending.abort();
    for (const hand of hands) hand.dismiss();
  }
}
