// Bases of the Krylov space of a large real matrix that is known only by its products.
import { Matrix } from './matrix.ts';

export type State = Float32Array | Float64Array;

/** Owns the vectors, and works on them in place. */
export interface Space {
  copy(values: State): State;
  release(x: State): void;
  dot(a: State, b: State): number;
  subtract(y: State, weight: number, x: State): void;
  scale(y: State, factor: number): void;
}

export interface System {
  space: Space;
  start: State;
  /** Gives a new vector, A·x, with the outputs of x. */
  apply(x: State): Promise<{ image: State; outputs: number[] }>;
  /** J·x for a symmetric J with Aᵀ·J = J·A. */
  form?(x: State): State;
  transposed?(x: State): Promise<State>;
}

export interface Basis {
  readonly newest: State;
  /** Turns the newest vector's image into the next one. Gives the image in the last few vectors, that one included. */
  extend(image: State): number[] | Promise<number[]>;
}

/** A recurrence with weights beyond this, relative to the image, would amplify rounding. */
const MOST_WEIGHT = 3;
const MOST_AHEAD = 12;

function subtract(space: Space, y: State, weight: number, x: State): number {
  space.subtract(y, weight, x);
  return weight;
}

/** In place. Gives the length that it had. */
export function normalise(space: Space, x: State): number {
  const length = Math.sqrt(space.dot(x, x));
  space.scale(x, 1 / length);
  return length;
}

const orthogonalise = (space: Space, y: State, vectors: State[]): number[] =>
  vectors.map((known) => subtract(space, y, space.dot(known, y), known));

/** Arnoldi's method, which keeps every vector. */
export class Orthogonal implements Basis {
  newest: State;
  private readonly space: Space;
  private readonly vectors: State[];

  constructor(first: State, space: Space) {
    this.space = space;
    this.vectors = [(this.newest = first)];
  }

  extend(image: State): number[] {
    const column = [...orthogonalise(this.space, image, this.vectors), normalise(this.space, image)];
    this.vectors.push((this.newest = image));
    return column;
  }
}

interface Cluster {
  right: State[];
  left: State[];
  /** leftᵀ·right. */
  products: number[][];
}

/** The weights of a cluster's right vectors that leave y orthogonal to its left ones, or the other way round. */
function weightsIn(space: Space, { right, left, products }: Cluster, y: State, leftward = false): number[] {
  const { length } = right;
  const matrix = Matrix.from(length, length, (row, column) => [
    leftward ? products[column][row] : products[row][column],
    0,
  ]);
  const solved = matrix.solve(Matrix.from(length, 1, (row) => [space.dot((leftward ? right : left)[row], y), 0]));
  return right.map((_, n) => solved.get(n, 0)[0]);
}

/**
 * Lanczos's method, which keeps two clusters of vectors. A cluster grows, looking ahead, until closing it is well
 * conditioned. In the symmetric form the left vectors are J times the right ones, and need no recurrence of their own.
 */
export class Biorthogonal implements Basis {
  newest: State;
  private readonly system: System;
  private readonly symmetric: boolean;
  private before: Cluster = { right: [], left: [], products: [] };
  private open: Cluster = { right: [], left: [], products: [] };

  constructor(first: State, system: System, symmetric: boolean) {
    [this.newest, this.system, this.symmetric] = [first, system, symmetric];
    this.add(first, symmetric ? undefined : system.space.copy(first));
  }

  async extend(image: State): Promise<number[]> {
    const [{ before, open }, { space }] = [this, this.system];
    const remove = (y: State, weights: number[], vectors: State[]) =>
      weights.map((weight, n) => subtract(space, y, weight, vectors[n]));
    const size = Math.sqrt(space.dot(image, image));
    const earlier = remove(image, weightsIn(space, before, image), before.right);
    const wanted = weightsIn(space, open, image);
    const closes = Math.hypot(...wanted) < MOST_WEIGHT * size || open.right.length === MOST_AHEAD;
    const own = closes ? remove(image, wanted, open.right) : orthogonalise(space, image, open.right);
    const column = [...earlier, ...own, normalise(space, image)];
    const left = this.symmetric ? undefined : await this.system.transposed?.(open.left[open.left.length - 1]);
    if (left) {
      remove(left, weightsIn(space, before, left, true), before.left);
      if (closes) remove(left, weightsIn(space, open, left, true), open.left);
      else orthogonalise(space, left, open.left);
      normalise(space, left);
    }
    if (closes) {
      for (const done of [...before.right, ...before.left]) space.release(done);
      [this.before, this.open] = [open, { right: [], left: [], products: [] }];
    }
    this.add((this.newest = image), left);
    return column;
  }

  private add(vector: State, partner = this.system.form?.(vector) as State): void {
    const [{ right, left, products }, { space }] = [this.open, this.system];
    right.push(vector);
    left.forEach((known, row) => products[row].push(space.dot(known, vector)));
    products.push(right.map((known) => space.dot(partner, known)));
    left.push(partner);
  }
}
