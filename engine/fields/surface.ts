// A field on quadrilaterals, ready to be drawn. This file also runs in the page.
import type { Axis, Vec3 } from '../model/problem.ts';

/** `phasor` says that the values oscillate; the others are means over a period. */
export const QUANTITIES = {
  e: { label: 'Electric field', unit: 'V/m', phasor: true },
  h: { label: 'Magnetic field', unit: 'A/m', phasor: true },
  power: { label: 'Power flow', unit: 'W/m²', phasor: false },
  loss: { label: 'Loss', unit: 'W/m³', phasor: false },
  current: { label: 'Surface current', unit: 'A/m', phasor: true },
};
export type Quantity = keyof typeof QUANTITIES;

export interface Surface {
  quantity: Quantity;
  frequency: number;
  /** Three coordinates for each point, in metres from `origin`. */
  origin: Vec3;
  points: Float32Array;
  /** Four points each, anticlockwise as seen from the front. */
  quads: Uint32Array;
  /** For each point, the real and imaginary parts along x, y and z. */
  vectors: Float32Array;
  /** Of a plane: where it is, and where else it can be. */
  plane?: { axis: Axis; at: number; stops: number[] };
}

/** What to show of a field. The plane is by default the one in which E is strongest. */
export interface SurfaceRequest {
  quantity: Quantity;
  axis?: Axis;
  at?: number;
}
