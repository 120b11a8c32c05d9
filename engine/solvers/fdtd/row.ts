// The coefficients and losses of one row. With h scaled by the impedance of vacuum and τ = c·dt,
//
//   ke = τ / (εr · (1 + excess) · edgeShape)      kh = τ · (1 + excess) · faceShape
//
// The part of each shape that is constant along the row goes into the row's six factors.
import * as L from '../../kernels/assembly/stepping/layout.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { LIGHT_SPEED } from '../../model/constants.ts';
import { type Frame, offsetInRow } from './frame.ts';
import type { Media } from '../pulsed/media.ts';
import { discretise, type Update } from '../pulsed/relaxation.ts';
import { Words } from '../pulsed/words.ts';

/** The losses of one kind in a row, in the kernel's form. */
class Losses {
  readonly words = new Words();
  count = 0;
  private lastVector = 0;
  private start = 0;

  /** Lanes of one vector must come one after another. */
  add(address: number, loss: number[]): void {
    const lane = (address % L.VECTOR) / 4;
    if (address - 4 * lane !== this.lastVector) {
      this.start = this.words.grow(4 * (1 + loss.length));
      this.words.integers[this.start] = this.lastVector = address - 4 * lane;
      this.count++;
    }
    for (let n = 0; n < loss.length; n++) this.words.floats[this.start + 4 * (n + 1) + lane] = loss[n];
  }

  clear(): void {
    this.words.clear();
    this.count = this.lastVector = 0;
  }
}

export class Row {
  readonly factors = new Float32Array(6);
  readonly coefficients: Float32Array;
  readonly skin = new Losses();
  readonly debye = new Losses();
  readonly ohmic = new Losses();
  private readonly mesh: Mesh;
  private readonly frame: Frame;
  private readonly media: Media;
  private readonly step: number;
  private readonly updates: Update[];
  /** The rows that hold a resistor or a resistive sheet, and those that touch lossy metal. */
  private readonly resistive: Set<number>;
  private readonly skinned: Set<number>;
  /** For each of the kernel's axes: the factor of a shape for the component along it, and for the two across. */
  private readonly shapes: { e: Float64Array[]; h: Float64Array[] }[];

  constructor(mesh: Mesh, frame: Frame, media: Media, step: number) {
    [this.mesh, this.frame, this.media, this.step] = [mesh, frame, media, step];
    this.coefficients = new Float32Array(frame.rowBytes / 4);
    this.updates = media.permittivities.map((medium) => discretise(medium, media.debyeTimes, step));
    this.resistive = new Set([...mesh.conductances.keys()].map((edge) => frame.place(edge, 'e').row));
    this.skinned = new Set([...mesh.skin.keys()].map((face) => frame.place(face, 'h').row));
    const reciprocal = (length: number) => (length > 0 ? 1 / length : 0);
    this.shapes = frame.axes.map((axis) => {
      const [widths, duals] = [mesh.grid.widths[axis], mesh.grid.duals[axis]];
      return { e: [widths, duals.map(reciprocal)], h: [duals, widths.map(reciprocal)] };
    });
  }

  load(j: number, k: number): void {
    const { frame, shapes } = this;
    const { stride } = frame.grid;
    const row = j + k * frame.size[1];
    for (const losses of [this.skin, this.debye, this.ohmic]) losses.clear();
    this.coefficients.fill(0);
    for (let component = 0; component < 3; component++) {
      const key = 3 * (j * stride[frame.axes[1]] + k * stride[frame.axes[2]]) + frame.axes[component];
      const [y, z] = [component === 1 ? 0 : 1, component === 2 ? 0 : 1];
      this.factors[component] = LIGHT_SPEED * this.step * shapes[1].e[y][j] * shapes[2].e[z][k];
      this.factors[component + 3] = LIGHT_SPEED * this.step * shapes[1].h[y][j] * shapes[2].h[z][k];
      this.loadEdges(row, component, key);
      if (this.factors[component + 3] > 0) this.loadFaces(row, component, key);
    }
  }

  /** The whole coefficient at an offset into the row. */
  coefficientAt(offset: number): number {
    return this.coefficients[offset / 4] * this.factors[Math.floor((offset % L.GROUP) / L.VECTOR)];
  }

  private loadEdges(row: number, component: number, first: number): void {
    const { frame, media, coefficients, updates } = this;
    const { fill, edgeExcess, conductances } = this.mesh;
    const shape = this.shapes[0].e[component === 0 ? 0 : 1];
    const stride = 3 * frame.grid.stride[frame.axes[0]];
    const axis = frame.axes[component];
    const resistive = this.resistive.has(row);
    for (let i = 0, edge = first; i < shape.length; i++, edge += stride) {
      if (fill[edge] < 0) continue;
      const { mass, loss } =
        resistive && conductances.has(edge)
          ? discretise(media.ofEdge(edge), media.debyeTimes, this.step)
          : updates[3 * fill[edge] + axis];
      const offset = offsetInRow(i, component);
      coefficients[offset >> 2] = shape[i] / (mass * (1 + edgeExcess[edge]));
      if (loss.length > 0) (loss.length > 1 ? this.debye : this.ohmic).add(this.address(row, offset), loss);
    }
  }

  private loadFaces(row: number, component: number, first: number): void {
    const { frame, media, coefficients } = this;
    const { fill, faceExcess, skin, grid } = this.mesh;
    const shape = this.shapes[0].h[component === 0 ? 0 : 1];
    const stride = 3 * grid.stride[frame.axes[0]];
    const [a, b, c, d] = grid.edgesOf(first).map((edge) => edge - first);
    const skinned = this.skinned.has(row);
    for (let i = 0, face = first; i < shape.length && shape[i] > 0; i++, face += stride) {
      if (fill[face + a] < 0 && fill[face + b] < 0 && fill[face + c] < 0 && fill[face + d] < 0) continue;
      const offset = offsetInRow(i, component + 3);
      coefficients[offset >> 2] = shape[i] * (1 + faceExcess[face]);
      if (!skinned || !skin.has(face)) continue;
      const { mass, loss } = discretise(media.ofFace(face), media.skinTimes, this.step);
      coefficients[offset >> 2] /= mass;
      this.skin.add(this.address(row, offset), loss);
    }
  }

  private address(row: number, offset: number): number {
    return this.frame.fields + row * this.frame.rowBytes + offset;
  }
}
