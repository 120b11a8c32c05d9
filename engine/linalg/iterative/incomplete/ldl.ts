// Incomplete L·D·Lᵀ of a complex symmetric matrix, with the pivots of Bunch and Kaufman (1977).
import { multiply, type Sparse } from '../../sparse/compressed.ts';
import { addTo, norm, randomVectors } from '../../vectors.ts';
import { Column } from './column.ts';
import { type Dropping, Elimination } from './elimination.ts';
import type { Factors } from './factors.ts';

export interface LdlOptions {
  /** Entries up to this part of their pivot are dropped. */
  dropTolerance?: number;
  /**
   * The most entries that a column keeps, or Infinity. Each takes 12 bytes in real factors and 20 in complex ones, and
   * 8 more during set-up. With 41 bytes for each unknown besides, the default keeps at most 521 for each: 3.6 times
   * a complex matrix with seven entries a row.
   */
  fill?: number;
}

/** Gives the same bound on growth for one 2×2 pivot as for two 1×1 pivots. */
const DOMINANCE = (1 + Math.sqrt(17)) / 8;

/** A column that has shrunk to this part of what it was holds only rounding errors. */
const VANISHED = 1e-14;

/** Sound factors miss a random vector by a tenth at most, and no factors at all by 0.4 on a seven-point operator. */
const UNSTABLE = 0.5;

/** Between 2 and 4 takes the fewest steps on Helmholtz operators with ten cells to the wavelength. */
const DAMPING = 3;

function largestInRow({ starts, re, im }: Sparse, row: number): number {
  let largest = 0;
  for (let at = starts[row]; at < starts[row + 1]; at++)
    largest = Math.max(largest, Math.abs(re[at]) + (im ? Math.abs(im[at]) : 0));
  return largest;
}

function eliminate(matrix: Sparse, dropping: Dropping): Elimination {
  const elimination = new Elimination(matrix, dropping);
  const [own, rival] = [new Column(matrix.rows), new Column(matrix.rows)];
  for (let unknown = 0; unknown < matrix.rows; unknown++) {
    // An interchange eliminates the rival alone, and this unknown is tried again.
    while (!elimination.eliminated[unknown]) {
      elimination.load(unknown, own);
      const original = largestInRow(matrix, unknown);
      if (!(Math.max(own.diagonal, own.largest) > VANISHED * original)) {
        // Dropping can make a regular matrix singular. A tiny stand-in would swamp the map, so it has the row's size.
        own.diagonalRe = original || 1;
        own.diagonalIm = own.largest = 0;
      }
      if (own.diagonal >= DOMINANCE * own.largest) {
        elimination.single(own);
        continue;
      }
      elimination.load(own.largestRow, rival);
      // The two columns share an entry, but round it differently.
      const rivalLargest = Math.max(rival.largest, own.largest);
      if (own.diagonal * rivalLargest >= DOMINANCE * own.largest ** 2) elimination.single(own);
      else if (rival.diagonal >= DOMINANCE * rivalLargest) elimination.single(rival);
      else elimination.pair(own, rival);
    }
  }
  return elimination;
}

/** The factors without damping, unless their solves magnify what was dropped. */
function stableFactors(matrix: Sparse, dropping: Dropping): Factors | undefined {
  const { factors, exact } = eliminate(matrix, dropping);
  if (exact) return factors;
  const [probe] = randomVectors(matrix.rows, 1);
  const back = new Float64Array(probe.length);
  factors.apply(multiply(matrix, probe), back);
  return norm(addTo(back, probe, [-1, 0])) <= UNSTABLE * norm(probe) ? factors : undefined;
}

/** Both triangles must be stored. With a `dropTolerance` of 0 and a `fill` of Infinity the map is the exact inverse. */
export function incompleteLdl(matrix: Sparse, { dropTolerance = 0.001, fill = 24 }: LdlOptions = {}): Factors {
  if (!(dropTolerance >= 0)) throw new RangeError('The drop tolerance must be zero or more.');
  if (!(fill >= 0) || Math.floor(fill) !== fill) throw new RangeError('The fill must be a whole number, zero or more.');
  const plain = stableFactors(matrix, { dropTolerance, fill, damping: 0 });
  if (plain) return plain;
  // Pivoting bounds the entries of L but not those of L⁻¹, which explode if the matrix is far from definite. Some
  // artificial loss, of the sign that the matrix has already, cures that. It would slow sound factors down.
  const loss = matrix.im?.reduce((sum, value) => sum + value, 0) ?? 0;
  return eliminate(matrix, { dropTolerance, fill, damping: loss < 0 ? -DAMPING : DAMPING }).factors;
}
