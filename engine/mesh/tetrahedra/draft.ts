// Tetrahedra while they are being made. Splitting an edge splits all that share it, so they always fit face to face.
import { between, cross, dot, minus } from '../../geometry/vectors.ts';
import type { Vec3 } from '../../model/problem.ts';
import { EDGES, FACES } from './shape.ts';
import type { Surface } from './surfaces.ts';

export interface Vertex {
  at: Vec3;
  /** In half cells of the lattice: even on one of its planes, odd between two. */
  place: Vec3;
  /** Rises away from the middle. Diagonals run from the lowest rank to the highest. */
  rank: number;
  /** A bit for each axis along which it must not move, since it lies in the plane of a flat face. */
  held: number;
  on: Surface[];
  cells: number[];
}

export interface Cell {
  corners: number[];
  /** An index into the scene's materials. */
  material: number;
  /** Beyond an open face: a layer of background, or one that absorbs. */
  beyond?: 'padding' | 'absorber';
}

export interface Face {
  corners: number[];
  /** One cell at the boundary, else two. */
  cells: number[];
}

/** Of what the given places span, which lies within one cell of the lattice. */
export const placeBetween = (places: Vec3[]): Vec3 =>
  places.reduce((all, one) => all.map((at, a) => (at === one[a] ? at : Math.min(at, one[a]) | 1)) as Vec3);

export const meanOf = (points: Vec3[]): Vec3 => points.reduce((mean, point, n) => between(mean, point, 1 / (n + 1)));

const signedVolume = ([a, b, c, d]: Vec3[]): number => dot(cross(minus(b, a), minus(c, a)), minus(d, a)) / 6;

export class Draft {
  readonly vertices: Vertex[] = [];
  readonly cells: Cell[] = [];

  addVertex(vertex: Omit<Vertex, 'cells'>): number {
    return this.vertices.push({ ...vertex, cells: [] }) - 1;
  }

  addCell(cell: Cell): void {
    for (const corner of cell.corners) this.vertices[corner].cells.push(this.cells.length);
    this.cells.push(cell);
  }

  pointsOf(corners: number[]): Vec3[] {
    return corners.map((corner) => this.vertices[corner].at);
  }

  around(from: number, to: number): number[] {
    return this.vertices[from].cells.filter((cell) => this.cells[cell].corners.includes(to));
  }

  /** The surfaces and the planes that all these vertices lie on. */
  shared(corners: number[]): Pick<Vertex, 'on' | 'held'> {
    const [first, ...others] = corners.map((corner) => this.vertices[corner]);
    const level = (axis: number) => others.every(({ at }) => at[axis] === first.at[axis]);
    return {
      on: first.on.filter((surface) => others.every(({ on }) => on.includes(surface))),
      held: [0, 1, 2].reduce((held, axis) => (level(axis) ? held : held & ~(1 << axis)), first.held),
    };
  }

  /** Puts a new vertex on an edge, `part` of the way along it. */
  split(from: number, to: number, part: number): number {
    const [one, other] = [this.vertices[from], this.vertices[to]];
    const middle = this.addVertex({
      at: between(one.at, other.at, part),
      place: placeBetween([one.place, other.place]),
      rank: (one.rank + other.rank) / 2,
      ...this.shared([from, to]),
    });
    for (const index of this.around(from, to)) {
      const cell = this.cells[index];
      this.addCell({ ...cell, corners: cell.corners.with(cell.corners.indexOf(from), middle) });
      cell.corners[cell.corners.indexOf(to)] = middle;
      other.cells.splice(other.cells.indexOf(index), 1);
      this.vertices[middle].cells.push(index);
    }
    return middle;
  }

  /** Moves a vertex, unless that would leave one of its cells with less than `least` of its volume. */
  tryMove(index: number, to: Vec3, least: number): boolean {
    const vertex = this.vertices[index];
    const volumes = () => vertex.cells.map((cell) => signedVolume(this.pointsOf(this.cells[cell].corners)));
    const [from, before] = [vertex.at, volumes()];
    vertex.at = to;
    if (volumes().every((after, n) => after / before[n] >= least)) return true;
    vertex.at = from;
    return false;
  }

  /** Each once, with the lower vertex first. */
  edgesOf(cells: Cell[]): [number, number][] {
    const edges = new Map<number, [number, number]>();
    for (const { corners } of cells) {
      for (const [i, j] of EDGES) {
        const [from, to] = corners[i] < corners[j] ? [corners[i], corners[j]] : [corners[j], corners[i]];
        edges.set(from * this.vertices.length + to, [from, to]);
      }
    }
    return [...edges.values()];
  }

  /** Each once, with its vertices ascending. */
  faces(): Face[] {
    const byLowest: Face[][] = this.vertices.map(() => []);
    this.cells.forEach((cell, index) => {
      const sorted = cell.corners.toSorted((a, b) => a - b);
      for (const [i, j, k] of FACES) {
        const known = byLowest[sorted[i]].find(({ corners }) => corners[1] === sorted[j] && corners[2] === sorted[k]);
        if (known) known.cells.push(index);
        else byLowest[sorted[i]].push({ corners: [sorted[i], sorted[j], sorted[k]], cells: [index] });
      }
    });
    return byLowest.flat();
  }
}
