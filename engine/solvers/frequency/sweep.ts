import type { Diagnostic } from '../../diagnostics.ts';
import type { Matrix } from '../../linalg/matrix.ts';
import type { Problem } from '../../model/problem.ts';
import type { Progress, Statistics } from '../../network/result.ts';
import type { Feeds } from './feeds.ts';
import type { System } from './system.ts';

/** A vector for each row of S. */
export interface Solved {
  vectors: Float64Array[];
  /** If they are not to be trusted: which stage failed, and the remedy. */
  failure?: { stage: string; cause: string };
}

export interface LinearSolver {
  /** A⁻¹·loads, with an estimate of its relative error. */
  solveAt(frequency: number): Promise<Solved & { doubt: number }>;
  /** What the solutions of a model of that order lack most at or near a frequency. */
  correct(frequency: number, modelled: (frequency: number) => Float64Array[], order: number): Promise<Solved>;
  summary(): { statistics: Partial<Statistics>; diagnostics: Diagnostic[] };
}

/** Tells how one linear solve is going. Rejects if the solve has been aborted. */
export type Teller = (detail: Pick<Progress, 'stage' | 'residuals'>) => Promise<void>;

/** What a sweep works with. */
export interface Bench {
  problem: Problem;
  system: System;
  feeds: Feeds;
  solver: LinearSolver;
  /** Of the sweep, with DC replaced. */
  frequencies: number[];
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
  /** Complete once all solutions have been asked for. */
  diagnostics(): Diagnostic[];
}
