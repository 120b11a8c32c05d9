// Unknowns that do not touch each other have a diagonal block D, and are eliminated exactly:
//
//   [ D  Eᵀ ]
//   [ E  H  ]   leaves   H − E·D⁻¹·Eᵀ
import { addTransposed, buildSparse, multiply, type Placed, type Sparse } from '../sparse/compressed.ts';
import { reciprocal } from '../vectors.ts';
import { diagonalOf, gathered } from './arrange.ts';

/** A pivot must be this large beside the other entries of its row. */
const LEAST_PIVOT = 0.05;

/** By unknown: its number in the reduced system, or −1. */
function remaining({ rows, starts, indices, re, im }: Sparse, diagonal: Float64Array): Int32Array {
  const [numbers, blocked] = [new Int32Array(rows), new Uint8Array(rows)];
  for (let row = 0, count = 0; row < rows; row++) {
    const pivot = Math.abs(diagonal[2 * row]) + Math.abs(diagonal[2 * row + 1]);
    // One is always kept, so that there is a system left.
    let free = !blocked[row] && pivot > 0 && (count > 0 || row < rows - 1);
    for (let at = starts[row]; free && at < starts[row + 1]; at++)
      free = numbers[indices[at]] >= 0 && pivot >= LEAST_PIVOT * (Math.abs(re[at]) + (im ? Math.abs(im[at]) : 0));
    numbers[row] = free ? -1 : count++;
    for (let at = starts[row]; free && at < starts[row + 1]; at++) blocked[indices[at]] = 1;
  }
  return numbers;
}

export interface Elimination {
  /** The right-hand side of the reduced system. */
  inward(b: Float64Array): Float64Array;
  /** All unknowns, from the reduced ones. */
  outward(y: Float64Array, b: Float64Array): Float64Array;
}

/** Kept apart from the matrices, so that those can be freed. */
function elimination(spread: Sparse, pivots: Float64Array): Elimination {
  return {
    inward(b) {
      const reduced = new Float64Array(2 * spread.columns);
      addTransposed(spread, 1, b, reduced);
      return reduced;
    },
    outward(y, b) {
      const x = multiply(spread, y);
      for (let at = 0; at < x.length; at += 2) {
        x[at] += pivots[at] * b[at] - pivots[at + 1] * b[at + 1];
        x[at + 1] += pivots[at] * b[at + 1] + pivots[at + 1] * b[at];
      }
      return x;
    },
  };
}

export function eliminateIndependent({ matrix, coordinates }: Placed): [Placed, Elimination] {
  const { rows, starts, indices, re, im } = matrix;
  const diagonal = diagonalOf(matrix);
  const [numbers, pivots] = [remaining(matrix, diagonal), reciprocal(diagonal)];
  const kept = new Int32Array(numbers.reduce((most, number) => Math.max(most, number + 1), 0));
  numbers.forEach((number, row) => number >= 0 && pivots.fill(0, 2 * (kept[number] = row), 2 * row + 2));
  /** From the reduced unknowns to all: −D⁻¹·Eᵀ above I. */
  const spread = buildSparse(rows, kept.length, (row, sum) => {
    if (numbers[row] >= 0) return sum.add(numbers[row], 1, 0);
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      const imaginary = im ? im[at] : 0;
      if (indices[at] !== row)
        sum.add(
          numbers[indices[at]],
          pivots[2 * row + 1] * imaginary - pivots[2 * row] * re[at],
          -pivots[2 * row] * imaginary - pivots[2 * row + 1] * re[at],
        );
    }
  });
  const reduced = buildSparse(
    kept.length,
    kept.length,
    (row, sum) => {
      for (let at = starts[kept[row]]; at < starts[kept[row] + 1]; at++)
        sum.addRow(spread, indices[at], re[at], im ? im[at] : 0);
    },
    32,
  );
  return [{ matrix: reduced, coordinates: gathered(coordinates, kept) }, elimination(spread, pivots)];
}
