// Jacobi scaling, and an order of the unknowns in which threads can sweep side by side: slabs that do not touch, and
// then the unknowns between them.
import { sqrt } from '../complex.ts';
import { buildSparse, type Placed, type Sparse } from '../sparse/compressed.ts';
import { reciprocal } from '../vectors.ts';

/** Unknowns for each slab, below which threads gain nothing. */
const LEAST_SLAB = 4000;

/** The unknown n of the new system is `order[n]` of the old one, divided by its factor. */
export interface Arrangement {
  order: Int32Array;
  places: Int32Array;
  /** Complex, in the old order: the diagonal to the power of −½. */
  factors: Float64Array;
  /** Of the slabs. The rest follows the last. */
  bounds: number[];
}

export function diagonalOf({ rows, starts, indices, re, im }: Sparse): Float64Array {
  const diagonal = new Float64Array(2 * rows);
  for (let row = 0; row < rows; row++) {
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      if (indices[at] !== row) continue;
      diagonal[2 * row] = re[at];
      diagonal[2 * row + 1] = im ? im[at] : 0;
    }
  }
  return diagonal;
}

function jacobiFactors(matrix: Sparse): Float64Array {
  const roots = diagonalOf(matrix);
  for (let at = 0; at < roots.length; at += 2) {
    if (roots[at + 1] === 0 && roots[at] >= 0) roots[at] = Math.sqrt(roots[at]) || 1;
    else roots.set(sqrt([roots[at], roots[at + 1]]), at);
  }
  return reciprocal(roots);
}

/** By unknown. Slabs lie across the longest axis, and hold equal numbers. */
function slabsOf({ matrix: { rows, starts, indices }, coordinates }: Placed, count: number): Uint8Array {
  const slabs = new Uint8Array(rows);
  if (count === 1) return slabs;
  const ends = [0, 0, 0];
  for (let at = 0; at < coordinates.length; at++) ends[at % 3] = Math.max(ends[at % 3], coordinates[at]);
  const axis = ends.indexOf(Math.max(...ends));
  const below = new Int32Array(ends[axis] + 2);
  for (let row = 0; row < rows; row++) below[coordinates[3 * row + axis] + 1]++;
  for (let n = 1; n < below.length; n++) below[n] += below[n - 1];
  for (let row = 0; row < rows; row++) slabs[row] = Math.floor((count * below[coordinates[3 * row + axis]]) / rows);
  for (let row = 0; row < rows; row++) {
    for (let at = starts[row]; at < starts[row + 1] && slabs[row] < count; at++)
      if (slabs[indices[at]] !== slabs[row] && slabs[indices[at]] < count) slabs[row] = count;
  }
  return slabs;
}

export function arrange(placed: Placed, threads: number): Arrangement {
  const { rows } = placed.matrix;
  const count = Math.max(1, Math.min(threads, Math.floor(rows / LEAST_SLAB)));
  const [slabs, next] = [slabsOf(placed, count), Array<number>(count + 2).fill(0)];
  for (let row = 0; row < rows; row++) next[slabs[row] + 1]++;
  for (let n = 1; n < next.length; n++) next[n] += next[n - 1];
  const [order, places, bounds] = [new Int32Array(rows), new Int32Array(rows), next.slice(0, -1)];
  for (let row = 0; row < rows; row++) order[(places[row] = next[slabs[row]]++)] = row;
  return { order, places, bounds, factors: jacobiFactors(placed.matrix) };
}

/** The scaled and reordered matrix, or only what lies below its diagonal. */
export function arranged(matrix: Sparse, { order, places, factors }: Arrangement, part: 'whole' | 'lower'): Sparse {
  const { rows, starts, indices, re, im } = matrix;
  return buildSparse(
    rows,
    rows,
    (row, sum) => {
      const old = order[row];
      for (let at = starts[old]; at < starts[old + 1]; at++) {
        const column = indices[at];
        if (part === 'lower' && places[column] >= row) continue;
        const byRe = factors[2 * old] * factors[2 * column] - factors[2 * old + 1] * factors[2 * column + 1];
        const byIm = factors[2 * old] * factors[2 * column + 1] + factors[2 * old + 1] * factors[2 * column];
        const imaginary = im ? im[at] : 0;
        sum.add(places[column], byRe * re[at] - byIm * imaginary, byRe * imaginary + byIm * re[at]);
      }
    },
    Math.ceil(indices.length / rows),
  );
}

export function gathered(coordinates: Int32Array, rows: Int32Array): Int32Array {
  const result = new Int32Array(3 * rows.length);
  for (let at = 0; at < result.length; at++) result[at] = coordinates[3 * rows[Math.floor(at / 3)] + (at % 3)];
  return result;
}

/** Scales a right-hand side into the new order, or a solution back into the old one. */
export function carry(
  { places, factors }: Arrangement,
  way: 'in' | 'out',
  x: Float64Array,
  y: Float64Array = new Float64Array(x.length),
): Float64Array {
  for (let old = 0; old < places.length; old++) {
    const from = 2 * (way === 'in' ? old : places[old]);
    const to = 2 * (way === 'in' ? places[old] : old);
    y[to] = factors[2 * old] * x[from] - factors[2 * old + 1] * x[from + 1];
    y[to + 1] = factors[2 * old] * x[from + 1] + factors[2 * old + 1] * x[from];
  }
  return y;
}
