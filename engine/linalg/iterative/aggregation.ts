// Smoothed aggregation (Vaněk, Mandel and Brezina, 1996). Unknowns of one kind that hold each other strongly make one
// coarse unknown, so a flat cell is coarsened across its thin side only, and nothing reaches through metal.
import { buildSparse, type Sparse, transposed } from '../sparse/compressed.ts';
import { gathered } from './arrange.ts';
import type { Assembled } from './prepared.ts';

/** Beside the largest entry of the row. */
const STRONG = 0.3;
/** Beside the diagonal. A row with nothing larger is left to the sweeps. */
const LEAST_ENTRY = 0.02;
const DAMPING = 2 / 3;

/** By entry. */
function strongEntries({ matrix: { rows, starts, indices, re, im }, kinds }: Assembled): Uint8Array {
  const strong = new Uint8Array(indices.length);
  const square = (row: number, at: number) =>
    indices[at] === row || kinds[indices[at]] !== kinds[row] ? 0 : re[at] ** 2 + (im ? im[at] ** 2 : 0);
  for (let row = 0; row < rows; row++) {
    let least = LEAST_ENTRY ** 2;
    for (let at = starts[row]; at < starts[row + 1]; at++) least = Math.max(least, STRONG ** 2 * square(row, at));
    for (let at = starts[row]; at < starts[row + 1]; at++) strong[at] = Number(square(row, at) >= least);
  }
  return strong;
}

/** `groups` gives each unknown's aggregate or −1, and `roots` the unknown that each grew around. */
function aggregate({ rows, starts, indices }: Sparse, strong: Uint8Array): { groups: Int32Array; roots: Int32Array } {
  const [groups, roots] = [new Int32Array(rows).fill(-1), [] as number[]];
  for (let row = 0; row < rows; row++) {
    let [free, held] = [groups[row] < 0, false];
    for (let at = starts[row]; free && at < starts[row + 1]; at++)
      if (strong[at]) held = free = groups[indices[at]] < 0;
    if (!held) continue;
    groups[row] = roots.push(row) - 1;
    for (let at = starts[row]; at < starts[row + 1]; at++) if (strong[at]) groups[indices[at]] = groups[row];
  }
  const cores = groups.slice();
  for (let row = 0; row < rows; row++) {
    for (let at = starts[row]; groups[row] < 0 && at < starts[row + 1]; at++)
      if (strong[at]) groups[row] = cores[indices[at]];
  }
  return { groups, roots: Int32Array.from(roots) };
}

/** The smooth vector, cut into aggregates and relaxed once along the strong entries. The diagonal is 1. */
function interpolation(
  { matrix, smooth, kinds }: Assembled,
  strong: Uint8Array,
  groups: Int32Array,
  count: number,
): Sparse {
  const { rows, starts, indices, re, im } = matrix;
  return buildSparse(
    rows,
    count,
    (row, sum) => {
      if (groups[row] < 0) return;
      const [ownRe, ownIm] = [smooth[2 * row], smooth[2 * row + 1]];
      // The weak entries join the diagonal, so that the smooth vector stays in the range.
      let [keptRe, keptIm] = [0, 0];
      for (let at = starts[row]; at < starts[row + 1]; at++) {
        const column = indices[at];
        if (kinds[column] !== kinds[row]) continue;
        const imaginary = im ? im[at] : 0;
        const termRe = re[at] * smooth[2 * column] - imaginary * smooth[2 * column + 1];
        const termIm = re[at] * smooth[2 * column + 1] + imaginary * smooth[2 * column];
        if (!strong[at]) {
          keptRe += termRe;
          keptIm += termIm;
        } else if (groups[column] >= 0) sum.add(groups[column], termRe, termIm);
      }
      const square = keptRe ** 2 + keptIm ** 2;
      const usable = square > 0.01 * (ownRe ** 2 + ownIm ** 2);
      const byRe = -DAMPING * (usable ? (ownRe * keptRe + ownIm * keptIm) / square : 1);
      const byIm = usable ? (-DAMPING * (ownIm * keptRe - ownRe * keptIm)) / square : 0;
      for (let at = 0; at < sum.count; at++) {
        const real = sum.re[at];
        sum.re[at] = byRe * real - byIm * sum.im[at];
        sum.im[at] = byRe * sum.im[at] + byIm * real;
      }
      sum.add(groups[row], (1 - DAMPING) * ownRe, (1 - DAMPING) * ownIm);
    },
    8,
  );
}

const times = (left: Sparse, right: Sparse, perRow: number): Sparse =>
  buildSparse(
    left.rows,
    right.columns,
    (row, sum) => {
      for (let at = left.starts[row]; at < left.starts[row + 1]; at++)
        sum.addRow(right, left.indices[at], left.re[at], left.im ? left.im[at] : 0);
    },
    perRow,
  );

/** For a matrix with a unit diagonal: the interpolation P, and Pᵀ·A·P. */
export function coarsen(fine: Assembled): { spread: Sparse; coarse: Assembled } {
  const strong = strongEntries(fine);
  const { groups, roots } = aggregate(fine.matrix, strong);
  const spread = interpolation(fine, strong, groups, roots.length);
  return {
    spread,
    coarse: {
      matrix: times(transposed(spread), times(fine.matrix, spread, 24), 64),
      coordinates: gathered(fine.coordinates, roots),
      kinds: Uint8Array.from(roots, (root) => fine.kinds[root]),
      smooth: new Float64Array(2 * roots.length).map((_, at) => 1 - (at % 2)),
    },
  };
}
