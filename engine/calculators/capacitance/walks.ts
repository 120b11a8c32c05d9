// Runs batches of walks on threads. Each row adds its batches in order and stops by those alone, so the threads'
// number and speed do not change the answer.
import { threadCount } from '../../kernels/crew.ts';
import { answerOf } from '../../kernels/death.ts';
import { startWorker } from '../../kernels/threads.ts';
import type { SolveOptions } from '../../solvers/solver.ts';
import type { Tally, WalkPlan } from './sampling.ts';

const added = (one: Tally, other: Tally): Tally => ({
  samples: one.samples + other.samples,
  walks: one.walks + other.walks,
  sums: one.sums.map((sum, n) => sum + other.sums[n]),
  squares: one.squares.map((sum, n) => sum + other.squares[n]),
  largest: Math.max(one.largest, other.largest),
});

/** `report` hears the tallies after each batch, once every row has one. */
export async function runWalks(
  plan: WalkPlan,
  enough: (tally: Tally, row: number) => boolean,
  report: (tallies: Tally[]) => void,
  { threads, signal }: SolveOptions,
): Promise<Tally[]> {
  const tallies: Tally[] = [];
  const rows = plan.rows.map((_, row) => ({ row, given: 0, added: 0, done: false, early: new Map<number, Tally>() }));
  const workers = Array.from({ length: threadCount(threads) }, () =>
    startWorker('walk-worker', import.meta.url, { workerData: plan }),
  );
  const work = async (worker: (typeof workers)[0]) => {
    for (let open; (open = rows.filter(({ done }) => !done)).length > 0;) {
      const state = open.reduce((least, other) => (other.given < least.given ? other : least));
      const [{ row, early }, batch] = [state, state.given++];
      worker.postMessage([row, batch]);
      early.set(batch, await answerOf<Tally>(worker, signal));
      for (let next; !state.done && (next = early.get(state.added)); early.delete(state.added++)) {
        tallies[row] = state.added === 0 ? next : added(tallies[row], next);
        state.done = enough(tallies[row], row);
      }
      if (rows.every((one) => one.added > 0)) report(tallies);
    }
  };
  try {
    await Promise.all(workers.map(work));
    return tallies;
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}
