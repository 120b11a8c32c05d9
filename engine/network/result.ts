// What a solver reports. These types live with the pure code so that the page can use them.
import type { Diagnostic } from '../diagnostics.ts';
import type { SolverMethod } from '../model/problem.ts';
import type { Network } from './network.ts';

export interface Progress {
  /** What is going on, in a word or two: "Meshing", "Time stepping". */
  stage: string;
  /** An estimate from 0 to 1 of the whole solve. It never falls. */
  fraction: number;
  secondsLeft?: number;
  /** S as far as it is known, a few times a second. */
  preview?: Network;
}

export interface Statistics {
  /** Absorbing layers included. */
  cells: number;
  /** Time steps summed over all excitations; 0 in the frequency domain. */
  steps: number;
  seconds: number;
  setupSeconds: number;
  steppingSeconds: number;
  threads: number;
}

/** The worst of each over the sweep. */
export interface Checks {
  /** The most power out for a watt in, by any combination of ports. Above 1, S is not passive. */
  powerGain: number;
  /** The largest |Sij − Sji|. */
  asymmetry: number;
}

export interface Result {
  solver: Exclude<SolverMethod, 'auto'>;
  network: Network;
  /** False exactly when `diagnostics` holds an error, which says why. */
  trusted: boolean;
  diagnostics: Diagnostic[];
  checks: Checks;
  statistics: Statistics;
}

export interface MeshSummary {
  /** Grid lines inside the domain, in metres. */
  lines: { x: number[]; y: number[]; z: number[] };
  /** Absorbing layers included. */
  cells: number;
  smallestCell: number;
  largestCell: number;
  /** Of the time-domain solver, in seconds. */
  timeStep: number;
  /** An estimate for the time-domain solver. */
  memoryBytes: number;
  diagnostics: Diagnostic[];
}
