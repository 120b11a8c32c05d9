import type { Diagnostic } from '../../diagnostics.ts';
import type { Complex } from '../../linalg/complex.ts';
import type { Matrix } from '../../linalg/matrix.ts';
import type { DirectSolver } from '../../linalg/sparse/direct.ts';
import type { Problem } from '../../model/problem.ts';
import type { Progress } from '../../network/result.ts';
import type { Feeds } from './feeds.ts';
import type { System } from './system.ts';

/** What a sweep works with. */
export interface Bench {
  problem: Problem;
  system: System;
  feeds: Feeds;
  solver: DirectSolver;
  /** Of the sweep, with DC replaced. */
  frequencies: number[];
  factorise(frequency: number, waveNumberSquared?: Complex): Promise<void>;
  /** Throws if the solve has been aborted. */
  report(progress: Progress): Promise<void>;
}

export interface Swept {
  /** loadsᵀ·A⁻¹·loads at each frequency. */
  responses: Matrix[];
  /** A⁻¹·loads at any frequency of the band. */
  solutionsAt(frequency: number): Promise<Float64Array[]>;
  /** An estimate of the largest error that the sweep adds to S. */
  error: number;
  diagnostics: Diagnostic[];
}
