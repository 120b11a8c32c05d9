// The perfectly matched layer. Its σ rises with the square of the depth, and is taken at each point of integration.
import * as L from '../../kernels/assembly/absorber/layout.ts';
import { instantiate, kernelModule, sharedMemory } from '../../kernels/load.ts';
import type { Tetrahedron } from '../../mesh/tetrahedra/index.ts';
import { CENTRE, frameAt, pointAt } from '../../mesh/tetrahedra/shape.ts';
import { waveNumber } from '../../model/constants.ts';
import { AXES, type Vec3 } from '../../model/problem.ts';
import { type Block, mapOf, volumeBlock } from './blocks.ts';
import type { Space } from './space.ts';
import { reluctivity } from './terms.ts';

interface Kernels {
  advance(first: number, count: number): void;
}

/** Below this part of the sweep's start the layer only stretches, so that static fields settle in it. */
const SHIFT = 0.3;
/** The same for a sweep that starts near zero, as a part of its top. */
const LEAST_SHIFT = 0.005;

export class Absorber {
  /** What the stepper solves for and its right-hand side. One more place than there are unknowns stands for metal. */
  readonly field: Float64Array;
  readonly load: Float64Array;
  private readonly space: Space;
  private readonly elements: Tetrahedron[];
  /** By element and point. */
  private readonly sigmas: Vec3[][];
  private readonly rate: number;
  private readonly shift: number;
  private readonly kernels: Kernels;
  private readonly numbers: Float64Array;
  private readonly first: number;
  private readonly stride: number;

  /** `rate` is 2/Δt. A wave that meets the layer squarely comes back with `reflection`, but for the mesh's errors. */
  constructor(space: Space, rate: number, reflection: number) {
    const { mesh, reference, free } = space;
    const { sweep, background } = mesh.problem;
    const { rule, table, size } = reference;
    [this.space, this.rate] = [space, rate];
    this.shift = waveNumber(Math.max(SHIFT * sweep.start, LEAST_SHIFT * sweep.stop));
    this.elements = mesh.tetrahedra.filter(({ absorbs }) => absorbs);
    const index =
      background.type === 'dielectric' ? Math.sqrt(Math.min(...background.epsR) * Math.min(...background.muR)) : 1;
    const sigmaAt = (at: number, a: number) => {
      const side = at < mesh.clear.min[a] ? 'min' : 'max';
      const [depth, thickness] = [at - mesh.clear[side][a], mesh.whole[side][a] - mesh.clear[side][a]];
      return depth * thickness > 0
        ? ((-1.5 * Math.log(reflection)) / index / Math.abs(thickness)) * (depth / thickness) ** 2
        : 0;
    };
    this.sigmas = this.elements.map((element) => rule.map(({ at }) => pointAt(element, at).map(sigmaAt) as Vec3));

    const [pairs, vector] = [rule.length / 2, 16 * Math.ceil((free + 1) / 2)];
    const [field, load, entries] = [L.HEADER, L.HEADER + vector, L.HEADER + 2 * vector];
    [this.first, this.stride] = [entries + pairs * size * L.ENTRY, L.POINTS + pairs * L.PAIR];
    const memory = sharedMemory(this.first + this.elements.length * this.stride);
    this.kernels = instantiate<Kernels>(kernelModule('absorber'), memory);
    const [numbers, words] = [(this.numbers = new Float64Array(memory.buffer)), new Uint32Array(memory.buffer)];
    [this.field, this.load] = [field, load].map((address) => numbers.subarray(address / 8, address / 8 + free + 1));
    numbers.set([rate, this.shift], L.RATE / 8);
    words.set([size, pairs, field, load, entries], L.BASES / 4);
    table.forEach((values, point) =>
      values.forEach(
        (value, n) => (numbers[(entries + (point >> 1) * size * L.ENTRY) / 8 + 2 * n + (point % 2)] = value),
      ),
    );
    this.elements.forEach((element, n) => {
      const [address, frame] = [this.first + n * this.stride, frameAt(element, CENTRE)];
      const medium = [...element.material.epsR, ...reluctivity(element.material)];
      numbers.set([...mapOf(frame, false), ...mapOf(frame, true)].flat(), (address + L.MAPS) / 8);
      numbers.set(
        medium.map((value) => (value * Math.abs(frame.determinant)) / 6),
        (address + L.MEDIUM) / 8,
      );
      words.set(
        space.of(element).map((unknown) => 8 * Math.min(unknown, free)),
        (address + L.UNKNOWNS) / 4,
      );
      this.sigmas[n].forEach((sigma, point) => {
        const at = (address + L.POINTS + (point >> 1) * L.PAIR) / 8 + (point % 2);
        numbers[at + L.SHARE / 8] = rule[point].share;
        for (const a of AXES) {
          numbers[at + L.SIGMA / 8 + 2 * a] = sigma[a];
          numbers[at + L.GAIN / 8 + 2 * a] = 1 / (rate + this.shift + sigma[a]);
        }
      });
    });
  }

  /** Its part of the matrix of a step. */
  blocks(): Block[] {
    return this.elements.map((element, n) => {
      const tensors = this.sigmas[n].map((sigma) => {
        const [x, y, z] = sigma.map((one) => 1 + one / (this.rate + this.shift));
        return [(y * z) / x, (x * z) / y, (x * y) / z];
      });
      const { epsR, muR } = element.material;
      const mass = volumeBlock(
        this.space,
        element,
        false,
        (point) => epsR.map((eps, a) => this.rate ** 2 * eps * tensors[point][a]) as Vec3,
      );
      const { values } = volumeBlock(
        this.space,
        element,
        true,
        (point) => muR.map((mu, a) => 1 / (mu * tensors[point][a])) as Vec3,
      );
      for (let at = 0; at < values.length; at++) mass.values[at] += values[at];
      return mass;
    });
  }

  /** Takes in `field`, and subtracts from `load` what the past adds to the next step. */
  advance(): void {
    this.kernels.advance(this.first, this.elements.length);
  }

  reset(): void {
    for (let n = 0; n < this.elements.length; n++) {
      for (
        let pair = this.first + n * this.stride + L.POINTS;
        pair < this.first + (n + 1) * this.stride;
        pair += L.PAIR
      )
        this.numbers.fill(0, (pair + L.STATES) / 8, (pair + L.PAIR) / 8);
    }
  }
}
