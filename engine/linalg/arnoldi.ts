// Arnoldi's method from a block of start vectors, which finds an eigenvalue as often as it is repeated, up to the
// size of the block. The operator is usually a shifted inverse, whose largest eigenvalues converge first.
import { abs, add, type Complex, mul, scale, ZERO } from './complex.ts';
import { Matrix } from './matrix.ts';
import { eigenpairs } from './schur.ts';
import { addTo, combination, dot, norm, scaled } from './vectors.ts';

export interface RitzPair {
  value: Complex;
  /** The residual over the value. */
  error(): number;
  vector(): Float64Array;
}

/** What is left of a vector that lies in the basis already. */
const DEPENDENT = 1e-14;

export class Arnoldi {
  private readonly apply: (vectors: Float64Array[]) => Float64Array[];
  private readonly basis: Float64Array[] = [];
  /** The image of each basis vector that has been through the operator, in the basis. */
  private readonly images: Complex[][] = [];

  constructor(apply: (vectors: Float64Array[]) => Float64Array[], start: Float64Array[]) {
    this.apply = apply;
    for (const vector of start) this.absorb(vector.slice());
  }

  get dimension(): number {
    return this.images.length;
  }

  /** The space holds exact eigenvectors only, and cannot grow. */
  get exhausted(): boolean {
    return this.images.length === this.basis.length;
  }

  growTo(dimension: number): void {
    while (this.dimension < dimension && !this.exhausted) {
      for (const image of this.apply(this.basis.slice(this.dimension))) this.images.push(this.absorb(image));
    }
  }

  /** Largest first. */
  pairs(): RitzPair[] {
    const { images, basis, dimension } = this;
    const pairs = eigenpairs(Matrix.from(dimension, dimension, (row, column) => images[column][row] ?? ZERO));
    const outside = Array.from({ length: basis.length - dimension }, (_, n) => dimension + n);
    return pairs
      .sort((a, b) => abs(b.value) - abs(a.value))
      .map(({ value, vector }) => {
        let known: Complex[] | undefined;
        const weights = () => (known ??= vector());
        const leak = (row: number) =>
          abs(weights().reduce((sum, weight, n) => add(sum, mul(images[n][row] ?? ZERO, weight)), ZERO));
        return {
          value,
          error: () => Math.hypot(...outside.map(leak)) / abs(value),
          vector: () => combination(basis, weights()),
        };
      });
  }

  /** Extends the basis by what is new in a vector, which it overwrites, and returns the vector in the basis. */
  private absorb(vector: Float64Array): Complex[] {
    const parts = this.basis.map(() => ZERO);
    const original = norm(vector);
    let length = original;
    for (let pass = 0, before = Infinity; pass < 3 && length < 0.1 * before; pass++) {
      this.basis.forEach((known, n) => {
        const part = dot(known, vector, -1);
        addTo(vector, known, scale(part, -1));
        parts[n] = add(parts[n], part);
      });
      [before, length] = [length, norm(vector)];
    }
    if (!(length > DEPENDENT * original) || 2 * this.basis.length === vector.length) return parts;
    this.basis.push(scaled(vector, [1 / length, 0]));
    return [...parts, [length, 0]];
  }
}
