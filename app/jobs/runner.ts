// Where tasks run: in worker threads here, or on a cluster.
import { InputError, SolveError } from '../../engine/diagnostics.ts';
import type { Progress } from '../../engine/network/result.ts';
import type { JobOutcome, TaskInput, TaskName, TaskOutput } from './tasks.ts';

export interface Runner {
  run<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    onProgress?: (progress: Progress) => void,
  ): Promise<TaskOutput<Name>>;
  /** Stops what is still running. */
  close(): Promise<void>;
}

export function outputOf<T>(outcome: JobOutcome): T {
  if ('output' in outcome) return outcome.output as T;
  throw new (outcome.refused ? InputError : SolveError)(...outcome.failure);
}
