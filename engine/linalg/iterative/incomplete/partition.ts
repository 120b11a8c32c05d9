// Splits the unknowns into parts that do not touch, and the interface between them.
import type { Placed, Sparse } from '../../sparse/compressed.ts';

export interface Partition {
  /** The unknowns of all parts. They stay in their order, since an incomplete factorisation likes that of a grid. */
  interior: Int32Array;
  border: Int32Array;
}

/** The coordinate that comes closest to having `share` of the members below it, with some on either side. */
function planeAt(members: Int32Array, coordinates: Int32Array, axis: number, share: number): number | undefined {
  const sorted = members.map((unknown) => coordinates[3 * unknown + axis]).sort();
  const wanted = share * sorted.length;
  let best = 0;
  for (let below = 1; below < sorted.length; below++) {
    if (sorted[below] === sorted[below - 1]) continue;
    if (best === 0 || Math.abs(below - wanted) < Math.abs(best - wanted)) best = below;
  }
  return best === 0 ? undefined : sorted[best];
}

const [OUTSIDE, LOW, HIGH, CUT] = [0, 1, 2, 3];

/**
 * Marks the side of each member, and returns the coupling that is severed for the balance that is struck. Its strength
 * counts, not its extent: a cut through a stack of thin cells leaves a Schur complement that no low rank can mend.
 */
function markSides(
  { matrix: { starts, indices, re, im }, coordinates }: Placed,
  members: Int32Array,
  { axis, plane }: { axis: number; plane: number },
  sides: Uint8Array,
): number {
  for (let n = 0; n < members.length; n++) sides[members[n]] = coordinates[3 * members[n] + axis] < plane ? LOW : HIGH;
  const counts = [0, 0, 0, 0];
  let severed = 0;
  for (let n = 0; n < members.length; n++) {
    const unknown = members[n];
    // The couplings decide what the cut holds, so that it is right for any pattern.
    for (let at = starts[unknown]; sides[unknown] !== LOW && at < starts[unknown + 1]; at++) {
      if (sides[indices[at]] !== LOW) continue;
      sides[unknown] = CUT;
      severed += Math.hypot(re[at], im ? im[at] : 0);
    }
    counts[sides[unknown]]++;
  }
  return severed / (counts[LOW] * (counts[HIGH] + 1));
}

/** By repeated bisection. There are fewer parts than asked for where the coordinates allow no more. */
export function partition(placed: Placed, parts: number): Partition {
  const all = new Int32Array(placed.matrix.rows).map((_, unknown) => unknown);
  const sides = new Uint8Array(all.length);
  const bisect = (members: Int32Array, count: number): void => {
    if (count < 2) return;
    const lowCount = Math.floor(count / 2);
    let best: { axis: number; plane: number; cost: number } | undefined;
    for (let axis = 0; axis < 3; axis++) {
      const plane = planeAt(members, placed.coordinates, axis, lowCount / count);
      if (plane === undefined) continue;
      const cost = markSides(placed, members, { axis, plane }, sides);
      if (!best || cost < best.cost) best = { axis, plane, cost };
    }
    if (!best) return;
    markSides(placed, members, best, sides);
    const [low, high] = [LOW, HIGH].map((side) => members.filter((unknown) => sides[unknown] === side));
    for (const half of [low, high]) for (let n = 0; n < half.length; n++) sides[half[n]] = OUTSIDE;
    bisect(low, lowCount);
    bisect(high, count - lowCount);
  };
  bisect(all, parts);
  return {
    interior: all.filter((unknown) => sides[unknown] !== CUT),
    border: all.filter((unknown) => sides[unknown] === CUT),
  };
}

/** The given rows and columns of a matrix, numbered as they are listed. */
export function submatrix(matrix: Sparse, rows: Int32Array, columns: Int32Array): Sparse {
  const places = new Int32Array(matrix.columns).fill(-1);
  columns.forEach((column, place) => (places[column] = place));
  const starts = new Int32Array(rows.length + 1);
  for (let row = 0, count = 0; row < rows.length; starts[++row] = count) {
    for (let at = matrix.starts[rows[row]]; at < matrix.starts[rows[row] + 1]; at++)
      if (places[matrix.indices[at]] >= 0) count++;
  }
  const [indices, re] = [new Int32Array(starts[rows.length]), new Float64Array(starts[rows.length])];
  const im = matrix.im && new Float64Array(re.length);
  for (let row = 0, to = 0; row < rows.length; row++) {
    for (let at = matrix.starts[rows[row]]; at < matrix.starts[rows[row] + 1]; at++) {
      if (places[matrix.indices[at]] < 0) continue;
      if (im && matrix.im) im[to] = matrix.im[at];
      indices[to] = places[matrix.indices[at]];
      re[to++] = matrix.re[at];
    }
  }
  return { rows: rows.length, columns: columns.length, starts, indices, re, im };
}
