// The far field of the currents on a shell.
import type { unitVectors } from '../../fields/pattern.ts';
import type { Grid } from '../../mesh/grid.ts';
import { AXES, type Vec3 } from '../../model/problem.ts';
import type { FarField } from '../../network/scattering.ts';
import { farFieldOf } from './reports.ts';
import type { Shell } from './shell.ts';
import { type EdgePlace, isAbove, type Mirror, withImages } from './waves.ts';

export class Radiation {
  private readonly shell: Shell;
  private readonly places: EdgePlace[];
  private readonly mirrors: Mirror[];
  private readonly permeability: number;
  /** By axis: the lines and the middles between them. */
  private readonly positions: number[][];
  /** By edge: where its three phases and its sum lie. */
  private readonly keys: Int32Array;

  constructor(shell: Shell, places: EdgePlace[], { lines }: Grid, mirrors: Mirror[], permeability: number) {
    [this.shell, this.places, this.mirrors, this.permeability] = [shell, places, mirrors, permeability];
    this.positions = lines.map((along) => along.flatMap((at, n) => (n ? [(along[n - 1] + at) / 2, at] : [at])));
    this.keys = Int32Array.from(places.flatMap(({ halves, axis }) => [...halves, axis].map((value) => 2 * value)));
  }

  /** The moments that radiate a scattered field, scaled as a `FarField` is. */
  momentsOf(e: Float64Array): Float64Array {
    const moments = new Float64Array(e.length);
    this.shell.eachEntry((row, column, value) => {
      const by = (-value * this.places[row].length * this.permeability) / Math.sqrt(4 * Math.PI);
      moments[2 * row] += by * e[2 * column];
      moments[2 * row + 1] += by * e[2 * column + 1];
    });
    return moments;
  }

  /** The complex θ and φ parts. An image radiates as its source would receive the mirrored wave. */
  towards(moments: Float64Array, k: number, { out, theta, phi }: ReturnType<typeof unitVectors>): number[] {
    const field = [0, 0, 0, 0];
    if (!isAbove(out, this.mirrors)) return field;
    const [first, second] = [theta, phi].map((unit) => withImages(out, unit, this.mirrors));
    first.forEach(({ from, lead }, image) => {
      const [sums, cos, sin] = [this.sum(moments, k, from), Math.cos(k * lead), Math.sin(k * lead)];
      [first, second].forEach((waves, part) => {
        const [re, im] = [0, 1].map((n) =>
          AXES.reduce((total: number, a) => total + waves[image].field[a] * sums[2 * a + n], 0),
        );
        field[2 * part] += re * cos - im * sin;
        field[2 * part + 1] += re * sin + im * cos;
      });
    });
    return field;
  }

  all(moments: Float64Array, k: number, frequency: number): FarField {
    const reach =
      k * Math.hypot(...AXES.map((a) => this.positions[a][this.positions[a].length - 1] - this.positions[a][0]));
    return farFieldOf(frequency, reach, (frame) => this.towards(moments, k, frame));
  }

  /** Σ moment·exp(jk·from·r), by axis. */
  private sum(moments: Float64Array, k: number, from: Vec3): Float64Array {
    const [x, y, z] = this.positions.map((along, a) => {
      const phases = new Float64Array(2 * along.length);
      for (let n = 0; n < along.length; n++) {
        phases[2 * n] = Math.cos(k * from[a] * along[n]);
        phases[2 * n + 1] = Math.sin(k * from[a] * along[n]);
      }
      return phases;
    });
    const [{ keys }, sums] = [this, new Float64Array(6)];
    for (let n = 0; n < moments.length; n += 2) {
      const i = keys[2 * n];
      const j = keys[2 * n + 1];
      const m = keys[2 * n + 2];
      const planeRe = x[i] * y[j] - x[i + 1] * y[j + 1];
      const planeIm = x[i] * y[j + 1] + x[i + 1] * y[j];
      const re = planeRe * z[m] - planeIm * z[m + 1];
      const im = planeRe * z[m + 1] + planeIm * z[m];
      sums[keys[2 * n + 3]] += re * moments[n] - im * moments[n + 1];
      sums[keys[2 * n + 3] + 1] += re * moments[n + 1] + im * moments[n];
    }
    return sums;
  }
}
