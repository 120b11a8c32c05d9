// The Lanczos process in coupled two-term recurrences, which keep more accuracy than three-term ones, with look-ahead
// (Freund, Golub and Nachtigal, 1992). It builds a basis V and search directions P with A·P = V·H, and the same for Aᵀ,
// W and Q. Both Wᵀ·M⁻¹·V and Qᵀ·A·P are block diagonal, with the same blocks: one is closed only when it can be
// inverted in both, which steps over either kind of breakdown. The two sides share their coefficients, so the blocks
// are symmetric, and in a symmetric system the left side is the right one.
import { abs, type Complex, mul, ONE, scale } from '../../complex.ts';
import { Matrix } from '../../matrix.ts';
import { combine, type LinearSystem, norm, type Vector } from '../operator.ts';
import { ruinous, SAFE_GROWTH, suddenFall } from './guards.ts';
import { nearest } from './orthogonalise.ts';
import { isSymmetric, precondition, transposedSystem } from './preconditioning.ts';
import { conjugate } from './shadows.ts';
import { columnOf, negated, takeSeveral, termsOf } from './terms.ts';

export interface LanczosStep {
  /** The column of P, valid until the next step. */
  search: Vector;
  /** The column of H for unit vectors in V, from the start of the block to below the diagonal. */
  entries: Complex[];
}

interface Side {
  system: LinearSystem;
  /** Of the open block, and then the next one. */
  basis: Vector[];
  searches: Vector[];
  /** All that new directions need of the block before. */
  anchor: Vector;
}

/** How many vectors the process takes for each side. */
export const lanczosVectors = (longestBlock: number): number => 2 * longestBlock + 2;

function sideOf(system: LinearSystem, longestBlock: number): Side {
  const { space } = system;
  const [basis, searches] = [takeSeveral(space, longestBlock + 1), takeSeveral(space, longestBlock)];
  return { system, basis, searches, anchor: space.take() };
}

/** The symmetric matrix with one more row and column. */
const bordered = (matrix: Matrix, border: Complex[]): Matrix =>
  Matrix.from(border.length, border.length, (row, column) =>
    Math.max(row, column) < matrix.rows ? matrix.get(row, column) : border[Math.min(row, column)],
  );

function largest(matrix: Matrix, weight: (row: number, column: number) => number): number {
  let result = 0;
  for (let row = 0; row < matrix.rows; row++) {
    for (let column = 0; column < matrix.columns; column++)
      result = Math.max(result, abs(matrix.get(row, column)) * weight(row, column));
  }
  return result;
}

/** The small matrices of the open block. */
class Block {
  /** Wᵀ·M⁻¹·V. */
  overlaps = new Matrix(0, 0);
  /** Qᵀ·A·P. */
  pivots = new Matrix(0, 0);
  /** Of the columns of V, which are not normalised, to save a pass. */
  readonly lengths: number[];
  /** Of the columns of A·P. */
  readonly images: number[] = [];

  constructor(length: number) {
    this.lengths = [length];
  }

  /** What closing the block would subtract from the last image, and how much it would magnify rounding errors. */
  closing(overlapBefore: number): { weights: Complex[]; growth: number; overlap: number } {
    const { overlaps, pivots, lengths, images } = this;
    const [inverse, square] = [overlaps.solve(Matrix.identity(overlaps.rows)), overlaps.solve(pivots)];
    const overlap = 1 / largest(inverse, (row, column) => lengths[row] * lengths[column]);
    const growth = Math.max(
      largest(square, (row, column) => lengths[row] / images[column]),
      largest(pivots.solve(overlaps), (row, column) => images[row] / lengths[column]),
      suddenFall(overlapBefore, overlap),
    );
    return { weights: columnOf(square, square.columns - 1), growth, overlap };
  }
}

/** Returns at a breakdown that blocks of `longestBlock` vectors do not cure. A shadow makes the process two-sided. */
export function* lanczos(
  system: LinearSystem,
  b: Vector,
  length: number,
  longestBlock: number,
  shadow?: Float64Array,
): Generator<LanczosStep, void, void> {
  const { space } = system;
  const right = sideOf(system, longestBlock);
  const left = isSymmetric(system) && !shadow ? right : sideOf(transposedSystem(system), longestBlock);
  const sides = [...new Set([right, left])];
  combine(space, right.basis[0], [[1 / length, 0], b]);
  if (left !== right) conjugate(shadow ?? right.basis[0], left.basis[0]);
  let [block, anchorWeight, overlapBefore] = [new Block(1), ONE, NaN];

  for (;;) {
    const last = block.images.length;
    const open = (vectors: Vector[]) => vectors.slice(0, last + 1);
    const fresh = sides.map((side) => precondition(side.system, side.basis[last], side.searches[last]));
    if (Number.isNaN(overlapBefore)) overlapBefore = norm(space, left.basis[0]) * norm(space, fresh[0]);
    const overlaps = columnOf(space.gram(open(left.basis), [fresh[0]], false));
    sides.forEach(({ system: { operator }, basis, searches, anchor }, n) => {
      combine(space, searches[last], [ONE, fresh[n]], [negated(mul(overlaps[0], anchorWeight)), anchor]);
      operator.apply(searches[last], basis[last + 1]);
    });
    const next = right.basis[last + 1];
    const image = norm(space, next);
    block.overlaps = bordered(block.overlaps, overlaps);
    block.pivots = bordered(block.pivots, columnOf(space.gram(open(left.searches), [next], false)));
    block.images.push(image);

    const closing = block.closing(overlapBefore);
    const full = last + 1 === longestBlock;
    const closes = closing.growth <= SAFE_GROWTH || (full && !ruinous(closing.growth));
    // Inside a block the weights are free. Orthogonal vectors are the best basis, and reveal an invariant subspace.
    const weights = closes ? closing.weights : nearest(space, open(right.basis), next);
    for (const { basis } of sides)
      combine(space, basis[last + 1], [[1 / image, 0], basis[last + 1]], ...termsOf(weights, basis, [-1 / image, 0]));
    const nextLength = norm(space, next);
    const entries = weights.map((weight, row) => scale(weight, block.lengths[row]));
    yield { search: right.searches[last], entries: [...entries, [image * nextLength, 0]] };

    if (!closes) {
      if (full) return;
      block.lengths.push(nextLength);
      continue;
    }
    const shares = columnOf(block.pivots.solve(Matrix.identity(last + 1)), last).map((share) => scale(share, image));
    for (const side of sides) {
      const { basis, searches } = side;
      if (last > 0) combine(space, side.anchor, ...termsOf(shares, searches));
      else [side.anchor, searches[0]] = [searches[0], side.anchor];
      [basis[0], basis[last + 1]] = [basis[last + 1], basis[0]];
    }
    [block, anchorWeight, overlapBefore] = [new Block(nextLength), last > 0 ? ONE : shares[0], closing.overlap];
  }
}
