// Newmark's steps answer a tone that turns by θ each step exactly as the mesh answers the wave number (2/Δt)·tan(θ/2).
// So a pulse is put together from the loads at those wave numbers, and read at those angles: the step adds no error.
import { type Complex, mul, polar } from '../../linalg/complex.ts';
import { ETA0 } from '../../model/constants.ts';
import type { Weights } from './blocks.ts';

export interface Drive {
  unknowns: Int32Array;
  /** The complex right-hand side on those, for a source of unit strength. */
  loadAt(k: number): Float64Array;
  /** In metres of light: the least and the most by which parts of it come early. */
  leads: [number, number];
  /** Whether the pulse may have a steady part. Only a resistor takes the charge away that this leaves behind. */
  steady: boolean;
}

/** The angle of the top frequency. Each step does the most near π/2, but a pulse must have died away by π. */
const TOP = 1;
/** The Gaussian exp(−FALL·(θ/TOP)²) has fallen to a tenth at the top, and in time to 10⁻⁷ after REACH steps. */
const FALL = Math.LN10;
const REACH = 12.5 / TOP;
/** The pulse's highest tones travel this many times slower. */
const SLOWNESS = 3;
const NEGLIGIBLE = 1e-8;

/** In metres of light, for the top wave number. */
export const stepFor = (top: number): number => (2 * Math.tan(TOP / 2)) / top;

export const angleOf = (k: number, step: number): number => 2 * Math.atan((k * step) / 2);

/** A current of one ampere through the weights: along the field that they measure for a `sign` of −1, else against it. */
export const currentDrive = (weights: Weights, sign: number, steady: boolean): Drive => ({
  unknowns: Int32Array.from(weights.keys()),
  loadAt: (k) => Float64Array.from([...weights.values()].flatMap((weight) => [0, sign * k * ETA0 * weight])),
  leads: [0, 0],
  steady,
});

export class Pulse {
  /** In steps. */
  readonly length: number;
  private readonly drive: Drive;
  private readonly step: number;
  private readonly tones: { angle: number; load: Float64Array }[] = [];

  constructor(drive: Drive, step: number) {
    [this.drive, this.step] = [drive, step];
    this.length = 2 * Math.ceil(REACH + (SLOWNESS * (drive.leads[1] - drive.leads[0])) / 2 / step);
    for (let n = 1; n < this.length / 2; n++) {
      const angle = (2 * Math.PI * n) / this.length;
      const k = (2 / step) * Math.tan(angle / 2);
      if (Math.hypot(...this.at(k)) > NEGLIGIBLE) this.tones.push({ angle, load: drive.loadAt(k) });
    }
  }

  /** Its spectrum. */
  at(k: number): Complex {
    const [angle, { leads, steady }] = [angleOf(k, this.step), this.drive];
    const gaussian = polar(
      Math.exp(-FALL * (angle / TOP) ** 2),
      (-angle * this.length) / 2 - (k * (leads[0] + leads[1])) / 2,
    );
    return steady ? gaussian : mul(gaussian, [0, angle]);
  }

  addTo(load: Float64Array, step: number): void {
    const { unknowns } = this.drive;
    for (const { angle, load: tone } of step < this.length ? this.tones : []) {
      const [re, im] = mul(this.at((2 / this.step) * Math.tan(angle / 2)), polar(2 / this.length, angle * step));
      for (let n = 0; n < unknowns.length; n++) load[unknowns[n]] += re * tone[2 * n] - im * tone[2 * n + 1];
    }
  }
}
