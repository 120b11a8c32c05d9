// Bases of the Krylov space of a large real matrix that is known only by its products.
import { Matrix } from './matrix.ts';

export type State = Float32Array | Float64Array;

export interface System {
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

function dot(a: State, b: State): number {
  let even = 0;
  let odd = a.length % 2 ? a[a.length - 1] * b[a.length - 1] : 0;
  for (let n = 1; n < a.length; n += 2) {
    even += a[n - 1] * b[n - 1];
    odd += a[n] * b[n];
  }
  return even + odd;
}

function subtract(y: State, weight: number, x: State): number {
  for (let n = 0; n < y.length; n++) y[n] -= weight * x[n];
  return weight;
}

/** In place. Gives the length that it had. */
export function normalise(x: State): number {
  const length = Math.sqrt(dot(x, x));
  for (let n = 0, factor = 1 / length; n < x.length; n++) x[n] *= factor;
  return length;
}

const orthogonalise = (y: State, vectors: State[]): number[] =>
  vectors.map((known) => subtract(y, dot(known, y), known));

/** Arnoldi's method, which keeps every vector. */
export class Orthogonal implements Basis {
  newest: State;
  private readonly vectors: State[];

  constructor(first: State) {
    this.vectors = [(this.newest = first)];
  }

  extend(image: State): number[] {
    const column = [...orthogonalise(image, this.vectors), normalise(image)];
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
function weightsIn({ right, left, products }: Cluster, y: State, leftward = false): number[] {
  const { length } = right;
  const matrix = Matrix.from(length, length, (row, column) => [
    leftward ? products[column][row] : products[row][column],
    0,
  ]);
  const solved = matrix.solve(Matrix.from(length, 1, (row) => [dot((leftward ? right : left)[row], y), 0]));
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
    this.add(first, symmetric ? undefined : first);
  }

  async extend(image: State): Promise<number[]> {
    const { before, open } = this;
    const remove = (y: State, weights: number[], vectors: State[]) =>
      weights.map((weight, n) => subtract(y, weight, vectors[n]));
    const size = Math.sqrt(dot(image, image));
    const earlier = remove(image, weightsIn(before, image), before.right);
    const wanted = weightsIn(open, image);
    const closes = Math.hypot(...wanted) < MOST_WEIGHT * size || open.right.length === MOST_AHEAD;
    const own = closes ? remove(image, wanted, open.right) : orthogonalise(image, open.right);
    const column = [...earlier, ...own, normalise(image)];
    const left = this.symmetric ? undefined : await this.system.transposed?.(open.left[open.left.length - 1]);
    if (left) {
      remove(left, weightsIn(before, left, true), before.left);
      if (closes) remove(left, weightsIn(open, left, true), open.left);
      else orthogonalise(left, open.left);
      normalise(left);
    }
    if (closes) [this.before, this.open] = [open, { right: [], left: [], products: [] }];
    this.add((this.newest = image), left);
    return column;
  }

  private add(vector: State, partner = this.system.form?.(vector) as State): void {
    const { right, left, products } = this.open;
    right.push(vector);
    left.forEach((known, row) => products[row].push(dot(known, vector)));
    products.push(right.map((known) => dot(partner, known)));
    left.push(partner);
  }
}
