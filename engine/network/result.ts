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
  optimum?: Optimum;
  /** A calculator's answer so far. */
  partial?: unknown;
  /** Of an iterative solve so far, at even steps, beside the right-hand side. */
  residuals?: { values: number[]; target: number };
}

/** The best that an optimisation has found. */
export interface Optimum {
  parameters: Record<string, number>;
  /** For each limit of each goal, in decibels: how far the worst frequency is beyond it. */
  excesses: number[];
  met: boolean;
  solves: number;
  diagnostics: Diagnostic[];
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
  /** In the frequency domain. */
  unknowns?: number;
  factorisations?: number;
  /** Of the iterative solver, over the whole sweep. `products` counts those with the matrix. */
  iterations?: number;
  products?: number;
  restarts?: number;
}

/** The worst of each over the sweep. */
export interface Checks {
  /** The most power out for a watt in, by any combination of ports. Above 1, S is not passive. */
  powerGain: number;
  /** The largest |Sij − Sji|. */
  asymmetry: number;
  /** How much S changed in the solver's last steps: an estimate of the error from stopping, but not from the mesh. */
  lastChange?: number;
  /** The largest part of the power into one row that does not come back out: loss and radiation. */
  powerLoss: number;
  /** How much the last pass of adaptive refinement changed S: an estimate of the error from the mesh. */
  meshError?: number;
}

export interface Pass {
  solver: Result['solver'];
  cells: number;
  seconds: number;
  /** The largest |ΔS| from the pass before. */
  change?: number;
}

export interface Result {
  solver: Exclude<SolverMethod, 'auto'> | 'chain';
  network: Network;
  /** False exactly when `diagnostics` holds an error, which says why. */
  trusted: boolean;
  diagnostics: Diagnostic[];
  checks: Checks;
  statistics: Statistics;
  /** Of adaptive refinement. */
  passes?: Pass[];
  /** Only if they were asked for. */
  fields?: FieldSet[];
}

/** The tetrahedra inside the domain. Coordinates are in metres. */
export interface TetrahedraPicture {
  points: Float64Array;
  /** Four numbers of points for each. */
  corners: Uint32Array;
  /** Pairs of points: the edges on metal and sheets, and those between two dielectrics. Bent ones come in pieces. */
  metal: Float64Array;
  interfaces: Float64Array;
}

/** The wire solver's cells are its segments, its lines pass through their ends, and it has no time step. */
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
  /** For TLM: the lines of each finer block. */
  blocks?: number[][][];
  /** For the solver that would be used, on two cores. */
  estimate: { solver: 'fdtd' | 'frequency' | 'tlm' | 'fetd' | 'wire'; seconds: number; bytes: number };
  /** If asked for. By node, x fastest: two bits for each of its edges along x, y and z; 1 is partly metal, 2 metal. */
  metal?: Uint8Array;
  /** Of finite elements, whose cells are tetrahedra and whose lines are those of the lattice that they are cut from. */
  unknowns?: number;
  tetrahedra?: TetrahedraPicture;
  diagnostics: Diagnostic[];
}

export interface Field {
  lines: { x: number[]; y: number[]; z: number[] };
  /** In V/m: the real and imaginary parts of Ex, Ey and Ez at each node, with x running fastest. */
  e: Float64Array;
}

export interface FieldSet {
  frequency: number;
  /** For a wave of amplitude 1 (half a watt) into each row of S. */
  byRow: Field[];
}

export interface ModeReport {
  number: number;
  /** In Np/m and rad/m. */
  alpha: number;
  beta: number;
  epsEff: number;
  /** 0 for a mode that conductors carry; null for a dielectric guide in open space, which has no sharp one. */
  cutoff: number | null;
  /** By power and current; null for a hollow or dielectric guide. */
  impedance: readonly [number, number] | null;
  /** The field across the port, for a wave of amplitude 1 (half a watt). */
  field?: Field;
}

export interface PortModes {
  frequency: number;
  ports: { name: string; unknowns: number; modes: ModeReport[] }[];
  diagnostics: Diagnostic[];
}

export interface Resonances {
  resonances: {
    frequency: number;
    /** Null without loss. */
    q: number | null;
    /** The part of the frequency that extrapolation added. The error that is left is usually much smaller. */
    correction?: number;
    /** Its largest component is 1. */
    field?: Field;
  }[];
  trusted: boolean;
  unknowns: number;
  diagnostics: Diagnostic[];
}
