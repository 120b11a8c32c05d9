// The far field, from the layer of elements around the enclosure. With Y marking the unknowns outside it, the currents
// (A₀·Y − Y·A₀)·E radiate the outer field alone. As they come from the equation itself, no derivative of E is taken.
import type { unitVectors } from '../../fields/pattern.ts';
import { distance } from '../../geometry/vectors.ts';
import { waveNumber } from '../../model/constants.ts';
import { AXES, type Dielectric } from '../../model/problem.ts';
import type { FarField } from '../../network/scattering.ts';
import { farFieldOf } from '../scatter/reports.ts';
import { isAbove, type Mirror, withImages } from '../scatter/waves.ts';
import { assemble, rowsOf } from './blocks.ts';
import { applyAll, isMixed, type Operator, outsideOf } from './lighting.ts';
import type { Model } from './model.ts';
import { Samples } from './samples.ts';

export class Shell {
  readonly unknowns: Int32Array;
  private readonly operators: Operator[];
  private readonly samples: Samples;
  private readonly mirrors: Mirror[];
  private readonly size: number;
  private readonly index: number;
  private readonly permeability: number;
  private readonly diameter: number;

  constructor({ space, terms }: Model, mirrors: Mirror[]) {
    const { background, domain } = space.mesh.problem;
    const [{ epsR, muR }, outside] = [background as Dielectric, outsideOf(space)];
    const rows = outside.map((mark) => -mark);
    this.operators = terms.flatMap(({ blocks, law, elements }) => {
      const mixed = elements ? blocks.filter((block) => isMixed(outside, block)) : [];
      return mixed.length > 0
        ? [{ law, matrix: assemble(space.size, space.size, [{ blocks: mixed, rows, columns: outside }], 4) }]
        : [];
    });
    this.unknowns = Int32Array.from(new Set(this.operators.flatMap(({ matrix }) => [...rowsOf(matrix)])));
    this.samples = new Samples(space, this.unknowns);
    [this.mirrors, this.size, this.diameter] = [mirrors, space.size, distance(domain.min, domain.max)];
    [this.index, this.permeability] = [Math.sqrt(epsR[0] * muR[0]), muR[0]];
  }

  /** From the scattered field on the unknowns: the complex θ and φ parts towards a direction, scaled as a `FarField`. */
  radiate(field: Float64Array, k: number): (frame: ReturnType<typeof unitVectors>) => number[] {
    const moments = this.samples.spread(applyAll(this.operators, field, k, this.size));
    const scale = this.permeability / Math.sqrt(4 * Math.PI);
    return ({ out, theta, phi }) => {
      if (!isAbove(out, this.mirrors)) return [0, 0, 0, 0];
      // An image radiates as its source would receive the mirrored wave.
      const images = [theta, phi].map((unit) => withImages(out, unit, this.mirrors));
      const sums = images[0].map((wave) => this.samples.gather(moments, wave, this.index * k));
      return images.flatMap((waves) =>
        [0, 1].map((part) =>
          waves.reduce(
            (all, wave, n) => AXES.reduce((sum: number, a) => sum + scale * wave.field[a] * sums[n][2 * a + part], all),
            0,
          ),
        ),
      );
    };
  }

  farField(scattered: Float64Array, frequency: number): FarField {
    const k = waveNumber(frequency);
    return farFieldOf(frequency, this.index * k * this.diameter, this.radiate(scattered, k));
  }
}
