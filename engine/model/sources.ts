// What lights a structure without ports, and where its field is read. In SI units and radians.
import type { Problem, Vec3 } from './problem.ts';

/** Of 1 V/m peak, with its phase zero at the origin. */
export interface PlaneWave {
  type: 'plane';
  name: string;
  /** Where it comes from. θ runs from +z, and φ from +x towards +y. */
  theta: number;
  phi: number;
  /** Of its electric field, from the θ direction towards the φ direction. */
  polarisation: number;
}

/** A short current with a peak moment of 1 A·m. */
export interface DipoleSource {
  type: 'dipole';
  name: string;
  at: Vec3;
  /** Of length 1. */
  direction: Vec3;
}

export type Source = PlaneWave | DipoleSource;

export interface FieldProbe {
  name: string;
  at: Vec3;
}

/** Each source is run alone. */
export interface LitProblem extends Problem {
  sources: Source[];
  probes?: FieldProbe[];
}
