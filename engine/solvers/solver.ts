import type { Diagnostic } from '../diagnostics.ts';
import type { Volume } from '../fields/volume.ts';
import type { MeshPlan } from '../mesh/plan.ts';
import type { Roughness } from '../mesh/roughness.ts';
import type { Network } from '../network/network.ts';
import type { FieldSet, Progress, Result, Statistics } from '../network/result.ts';
import type { Reading } from '../ports/waves.ts';

export interface SolveOptions {
  onProgress?: (progress: Progress) => void;
  /** Aborting rejects the solve with the signal's reason. */
  signal?: AbortSignal;
  /** All cores by default. */
  threads?: number;
  /** Frequencies within the sweep at which the field is wanted. They need the frequency solver. */
  fields?: number[];
  /** Frequencies within the sweep at which any solver keeps the whole field. `usual` is three, or as many as fit. */
  volumes?: number[] | 'usual';
  /** In the time domain: the excitations, if they have been run elsewhere. */
  columns?: Column[];
  /** In the time domain: runs this excitation only, and hands it over. `take` ends the solve by throwing. */
  only?: { row: number; take(column: Column): never };
}

/** What one excitation gives. */
export interface Column {
  /** By frequency and port. */
  readings: Reading[][];
  steps: number;
  change: number;
  diagnostics: Diagnostic[];
}

export interface SolverOptions extends SolveOptions {
  volumes?: number[];
}

export interface FullResult extends Result {
  /** Only if they were asked for. */
  volumes?: Volume[];
}

/** What a method hands back, before the checks that all results get. */
export interface Solution {
  network: Network;
  /** The same on real references and without de-embedding. */
  plain: Network;
  fields?: FieldSet[];
  volumes?: Volume[];
  /** An estimate of their relative error from stopping. */
  fieldError?: number;
  lastChange: number;
  /** If the problem asks to converge. */
  roughness?: Roughness;
  diagnostics: Diagnostic[];
  /** When the set-up ended, by `performance.now()`. */
  started: number;
  statistics: Omit<Statistics, 'seconds' | 'setupSeconds'>;
}

/** Rejects with an `InputError` for a problem it refuses and a `SolveError` when it has no result to give. */
export type Solver = (plan: MeshPlan, options: SolverOptions) => Promise<Solution>;
