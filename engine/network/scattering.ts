// What a solver reports of a structure that sources light.
import type { Diagnostic } from '../diagnostics.ts';
import type { Result, Statistics } from './result.ts';

/** By θ from 0° to 180° and then φ from 0° to just under 360°, `step` degrees apart. */
export interface FarField {
  frequency: number;
  step: number;
  /**
   * The complex θ and φ parts of √(4π)·r·exp(jkr)·E, with r from the origin. Of a plane wave it is the scattered field,
   * and their squares add up to the bistatic cross-section in m².
   */
  field: Float32Array;
}

/** To one source. Lists are by frequency of the sweep. */
export interface Response {
  source: string;
  /** Of a plane wave, in m². */
  monostatic?: number[];
  /** In watts. */
  absorbed: number[];
  /** The total field in V/m: the real and imaginary parts of Ex, Ey and Ez at each frequency. */
  probes: { name: string; e: number[] }[];
  /** At the frequencies that were asked for. */
  farFields: FarField[];
}

export interface Scattering {
  solver: Result['solver'];
  frequencies: number[];
  responses: Response[];
  /** False exactly when `diagnostics` holds an error. */
  trusted: boolean;
  diagnostics: Diagnostic[];
  statistics: Statistics;
}
