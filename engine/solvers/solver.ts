import type { Problem } from '../model/problem.ts';
import type { Progress, Result } from '../network/result.ts';

export interface SolveOptions {
  onProgress?: (progress: Progress) => void;
  /** Aborting rejects the solve with the signal's reason. */
  signal?: AbortSignal;
  /** All cores by default. */
  threads?: number;
}

/** Rejects with an `InputError` for a problem it refuses and a `SolveError` when it has no result to give. */
export type Solver = (problem: Problem, options?: SolveOptions) => Promise<Result>;
