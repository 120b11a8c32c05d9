// The topology and the lengths of the grid.
//
// Node p = i + nx·(j + ny·k). The edge with key 3p + a runs from node p along axis a. The face with key 3p + a has the
// normal a and node p as its lowest corner. The cell p has that corner too. Dual lengths are halved at the outside,
// which makes an outer face a magnetic wall unless its edges are metal.
import type { Complex } from '../linalg/complex.ts';
import { AXES, type Axis, type Bounds, type Vec3 } from '../model/problem.ts';
import { nearestIndex } from './sizes.ts';

/** The cells added outside one face of the domain, going outward. The last `absorbing` of them are absorbing layers. */
export interface Extension {
  cells: number[];
  absorbing: number;
  /** In the frequency domain: the lengths that the cells stand for, and the dual lengths at their inner nodes. */
  complex?: { cells: Complex[]; duals: Complex[] };
}

export const NO_EXTENSION: Extension = { cells: [], absorbing: 0 };

/** The axes that follow `axis` in cyclic order, so that u × v points along it. */
export const cyclic = (axis: Axis): [Axis, Axis] => [((axis + 1) % 3) as Axis, ((axis + 2) % 3) as Axis];

/** Node indices, both ends included. */
export interface Block {
  low: Vec3;
  high: Vec3;
}

export class Grid {
  readonly lines: number[][];
  /** Nodes along each axis. */
  readonly size: Vec3;
  readonly stride: Vec3;
  /** From each line to the next; 0 after the last. */
  readonly widths: Float64Array[];
  readonly duals: Float64Array[];
  /** The nodes of the domain itself. */
  readonly inner: Block;
  /** In the order of `FACE_NAMES`. */
  readonly extensions: Extension[];

  constructor(innerLines: number[][], extensions: Extension[]) {
    this.extensions = extensions;
    this.lines = innerLines.map((inner, axis) => {
      const lines = [...inner];
      for (const cell of extensions[2 * axis].cells) lines.unshift(lines[0] - cell);
      for (const cell of extensions[2 * axis + 1].cells) lines.push(lines[lines.length - 1] + cell);
      return lines;
    });
    this.size = this.lines.map(({ length }) => length) as Vec3;
    this.stride = [1, this.size[0], this.size[0] * this.size[1]];
    this.widths = this.lines.map((lines) => Float64Array.from(lines, (at, n) => (lines[n + 1] ?? at) - at));
    this.duals = this.widths.map((widths) => widths.map((width, n) => (width + (widths[n - 1] ?? 0)) / 2));
    const low = AXES.map((axis) => extensions[2 * axis].cells.length) as Vec3;
    this.inner = { low, high: AXES.map((axis) => low[axis] + innerLines[axis].length - 1) as Vec3 };
  }

  get nodes(): number {
    return this.stride[2] * this.size[2];
  }

  get cells(): number {
    return (this.size[0] - 1) * (this.size[1] - 1) * (this.size[2] - 1);
  }

  get whole(): Block {
    return { low: [0, 0, 0], high: this.size.map((count) => count - 1) as Vec3 };
  }

  node(index: Vec3): number {
    return index[0] + this.stride[1] * index[1] + this.stride[2] * index[2];
  }

  indexOf(node: number): Vec3 {
    return [node % this.size[0], Math.floor(node / this.stride[1]) % this.size[1], Math.floor(node / this.stride[2])];
  }

  /** The axis and the lowest node of an edge or a face. */
  locate(key: number): { axis: Axis; index: Vec3 } {
    return { axis: (key % 3) as Axis, index: this.indexOf(Math.floor(key / 3)) };
  }

  position(index: Vec3): Vec3 {
    return [this.lines[0][index[0]], this.lines[1][index[1]], this.lines[2][index[2]]];
  }

  nearest(point: Vec3): Vec3 {
    return AXES.map((axis) => nearestIndex(this.lines[axis], point[axis])) as Vec3;
  }

  blockOf({ min, max }: Bounds): Block {
    return { low: this.nearest(min), high: this.nearest(max) };
  }

  /** The same nodes, continued through the extensions of the domain's faces that they touch. */
  extended({ low, high }: Block): Block {
    return {
      low: AXES.map((axis) => (low[axis] <= this.inner.low[axis] ? 0 : low[axis])) as Vec3,
      high: AXES.map((axis) => (high[axis] >= this.inner.high[axis] ? this.size[axis] - 1 : high[axis])) as Vec3,
    };
  }

  /** The dual area over the length of an edge: its permittance divided by the permittivity. */
  edgeShape(axis: Axis, index: Vec3): number {
    const [u, v] = cyclic(axis);
    return (this.duals[u][index[u]] * this.duals[v][index[v]]) / this.widths[axis][index[axis]];
  }

  /** The dual length over the area of a face: its reluctance times the permeability. */
  faceShape(axis: Axis, index: Vec3): number {
    const [u, v] = cyclic(axis);
    return this.duals[axis][index[axis]] / (this.widths[u][index[u]] * this.widths[v][index[v]]);
  }

  /** The edges around a face. The curl counts them with the signs +, +, −, −. */
  edgesOf(face: number): [number, number, number, number] {
    const axis = (face % 3) as Axis;
    const [u, v] = cyclic(axis);
    const base = face - axis;
    return [base + u, base + 3 * this.stride[u] + v, base + 3 * this.stride[v] + u, base + v];
  }

  /** The edges that meet at a node. */
  edgesAt(index: Vec3): number[] {
    const edges: number[] = [];
    for (const axis of AXES) {
      const edge = 3 * this.node(index) + axis;
      if (index[axis] > 0) edges.push(edge - 3 * this.stride[axis]);
      if (index[axis] < this.size[axis] - 1) edges.push(edge);
    }
    return edges;
  }

  /** The faces around an edge. */
  facesOf(edge: number): number[] {
    const { axis, index } = this.locate(edge);
    const faces: number[] = [];
    for (const side of cyclic(axis)) {
      const face = edge - axis + (3 - axis - side);
      if (index[side] > 0) faces.push(face - 3 * this.stride[side]);
      if (index[side] < this.size[side] - 1) faces.push(face);
    }
    return faces;
  }

  /** Calls `visit` for each node of a block, with one index array that it must not keep. */
  forEach({ low, high }: Block, visit: (index: Vec3, node: number) => void): void {
    const index: Vec3 = [0, 0, 0];
    for (index[2] = low[2]; index[2] <= high[2]; index[2]++) {
      for (index[1] = low[1]; index[1] <= high[1]; index[1]++) {
        for (index[0] = low[0]; index[0] <= high[0]; index[0]++) visit(index, this.node(index));
      }
    }
  }

  /** Calls `visit` for each edge that has both ends in a block. */
  forEachEdge(block: Block, visit: (edge: number, axis: Axis, index: Vec3) => void): void {
    this.forEach(block, (index, node) => {
      for (const axis of AXES) if (index[axis] < block.high[axis]) visit(3 * node + axis, axis, index);
    });
  }
}

/** The layer of a block at one index along an axis. */
export function layer({ low, high }: Block, axis: Axis, index: number): Block {
  return { low: low.with(axis, index) as Vec3, high: high.with(axis, index) as Vec3 };
}

/** The width of the cells that lie against a face. */
export function outerCell(lines: number[][], face: number): number {
  const [one, other] = face % 2 ? lines[face >> 1].slice(-2) : lines[face >> 1];
  return other - one;
}
