// E, H, power flow and loss of one excitation, anywhere on the grid's nodes or in the middle between them.
import type { Grid } from '../mesh/grid.ts';
import { AXES, type Axis, type Vec3 } from '../model/problem.ts';
import type { Quantity } from './surface.ts';
import { gridOf, type Volume } from './volume.ts';

export class Sampler {
  readonly volume: Volume;
  readonly grid: Grid;
  /** The complex value that `e` or `h` found last. */
  re = 0;
  im = 0;
  private readonly voltages: Float32Array;
  /** For each normal, the keys of a face's edges relative to its own. */
  private readonly rims: number[][];

  constructor(volume: Volume, excitation = 0) {
    [this.volume, this.grid, this.voltages] = [volume, gridOf(volume), volume.voltages[excitation]];
    this.rims = AXES.map((axis) => this.grid.edgesOf(axis).map((edge) => edge - axis));
  }

  /** Along an edge. False in metal. */
  e(edge: number): boolean {
    const length = this.volume.lengths[edge];
    this.re = length && this.voltages[2 * edge] / length;
    this.im = length && this.voltages[2 * edge + 1] / length;
    return length > 0;
  }

  /** Through a face, by Faraday's law. False in metal. */
  h(face: number): boolean {
    const gain = this.volume.reluctances[face] / (2 * Math.PI * this.volume.frequency);
    this.re = gain && -gain * this.curl(face, 1);
    this.im = gain && gain * this.curl(face, 0);
    return gain > 0;
  }

  /** The watts that a node's three edges and faces turn into heat. */
  heat(node: number): number {
    return (
      this.edgeHeat(3 * node) +
      this.edgeHeat(3 * node + 1) +
      this.edgeHeat(3 * node + 2) +
      AXES.reduce((sum: number, a) => sum + this.faceHeat(3 * node + a), 0)
    );
  }

  /** Writes a complex vector of six numbers. A place counts in cells, in whole or half steps. Loss goes into x. */
  sample(quantity: Exclude<Quantity, 'current'>, place: Vec3, into: Float32Array): void {
    if (quantity === 'loss') into.fill(0)[0] = this.lossAt(place);
    else if (quantity !== 'power') for (const axis of AXES) into.set(this.component(quantity, axis, place), 2 * axis);
    else {
      const [e, h] = (['e', 'h'] as const).map((field) => AXES.map((axis) => this.component(field, axis, place)));
      const part = (a: number, b: number) => (e[a % 3][0] * h[b % 3][0] + e[a % 3][1] * h[b % 3][1]) / 2;
      for (const axis of AXES) into.set([part(axis + 1, axis + 2) - part(axis + 2, axis + 1), 0], 2 * axis);
    }
  }

  private curl(face: number, part: number): number {
    const [e, rim] = [this.voltages, this.rims[face % 3]];
    const at = 2 * face + part;
    return e[at + 2 * rim[0]] + e[at + 2 * rim[1]] - e[at + 2 * rim[2]] - e[at + 2 * rim[3]];
  }

  private edgeHeat(edge: number): number {
    const conductance = this.volume.conductances?.[edge] ?? 0;
    return (conductance * (this.voltages[2 * edge] ** 2 + this.voltages[2 * edge + 1] ** 2)) / 2;
  }

  private faceHeat(face: number): number {
    const resistance = this.volume.resistances?.[face];
    return resistance && this.h(face) ? (resistance * (this.re ** 2 + this.im ** 2)) / 2 : 0;
  }

  /** Pairs of an offset in keys and a weight, along the axes on which a field lives `inCells` or on nodes. */
  private stencil(place: Vec3, axes: Axis[], inCells: boolean): number[][] {
    const { stride, widths } = this.grid;
    return axes.reduce(
      (taps, axis) => {
        const n = Math.floor(place[axis]);
        const [before, after] = [widths[axis][n - 1] ?? 0, widths[axis][n]];
        const own =
          n < place[axis] === inCells
            ? [[n, 1]]
            : inCells
              ? [
                  [n - 1, before && (after || 1)],
                  [n, after && (before || 1)],
                ]
              : [
                  [n, 0.5],
                  [n + 1, 0.5],
                ];
        return taps.flatMap(([offset, weight]) =>
          own.flatMap(([at, part]) => (part ? [[offset + 3 * at * stride[axis], weight * part]] : [])),
        );
      },
      [[0, 1]],
    );
  }

  /** Between two cells of which one is metal, the other's value holds. Between two nodes, a zero on metal is real. */
  private component(field: 'e' | 'h', axis: Axis, place: Vec3): [number, number] {
    const others = AXES.filter((a) => a !== axis);
    const cells = this.stencil(place, field === 'e' ? [axis] : others, true);
    const value: [number, number] = [0, 0];
    for (const [base, share] of this.stencil(place, field === 'e' ? others : [axis], false)) {
      let [re, im, live] = [0, 0, 0];
      for (const [offset, weight] of cells) {
        if (!this[field](base + offset + axis)) continue;
        re += weight * this.re;
        im += weight * this.im;
        live += weight;
      }
      value[0] += live && (share * re) / live;
      value[1] += live && (share * im) / live;
    }
    return value;
  }

  /** In W/m³. The loss on metal counts as spread through the cells beside it. */
  private lossAt(place: Vec3): number {
    const { widths, duals } = this.grid;
    let density = 0;
    for (const [axis, isEdge] of AXES.flatMap((a) => [true, false].map((edge) => [a, edge] as const))) {
      const inCells = (a: Axis) => (a === axis) === isEdge;
      const cells = this.stencil(place, AXES.filter(inCells), true);
      const total = cells.reduce((sum, [, weight]) => sum + weight, 0);
      for (const [base, share] of this.stencil(
        place,
        AXES.filter((a) => !inCells(a)),
        false,
      )) {
        for (const [offset, weight] of cells) {
          const heat = isEdge ? this.edgeHeat(base + offset + axis) : this.faceHeat(base + offset + axis);
          if (heat === 0) continue;
          const index = this.grid.indexOf((base + offset) / 3);
          density +=
            (heat * share * weight) /
            total /
            AXES.reduce((size: number, a) => size * (inCells(a) ? widths : duals)[a][index[a]], 1);
        }
      }
    }
    return density;
  }
}
