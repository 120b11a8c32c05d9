// Nested dissection by coordinates: a plane of unknowns splits the rest in two, which are split in turn.

/** The entries of a symmetric matrix. Each pair of unknowns stands in either order, and repeats add up. */
export interface Pattern {
  size: number;
  rows: Int32Array;
  columns: Int32Array;
  /** Three small whole numbers for each unknown. Cuts are made at even ones. */
  coordinates: Int32Array;
}

export interface Graph {
  starts: Int32Array;
  neighbours: Int32Array;
}

/** The unknowns from `first` to before `end` of the new order, eliminated together after their children. */
export interface Separator {
  first: number;
  end: number;
  children: number[];
}

const LEAF = 16;

export function graphOf({ size, rows, columns }: Pattern): Graph {
  const starts = new Int32Array(size + 2);
  for (let n = 0; n < rows.length; n++) {
    if (rows[n] === columns[n]) continue;
    starts[rows[n] + 2]++;
    starts[columns[n] + 2]++;
  }
  for (let n = 2; n < starts.length; n++) starts[n] += starts[n - 1];
  const neighbours = new Int32Array(starts[size + 1]);
  for (let n = 0; n < rows.length; n++) {
    if (rows[n] === columns[n]) continue;
    neighbours[starts[rows[n] + 1]++] = columns[n];
    neighbours[starts[columns[n] + 1]++] = rows[n];
  }
  return { starts, neighbours };
}

/** The plane with the fewest unknowns for the balance that it strikes. */
function bestCut(
  members: Int32Array,
  coordinates: Int32Array,
  counts: Int32Array,
): { axis: number; at: number } | undefined {
  let [best, bestAxis, bestAt] = [Infinity, -1, 0];
  for (let axis = 0; axis < 3; axis++) {
    let [low, high] = [Infinity, 0];
    for (let n = 0; n < members.length; n++) {
      const at = coordinates[3 * members[n] + axis];
      counts[at]++;
      if (at < low) low = at;
      if (at > high) high = at;
    }
    for (let at = low, below = 0; at <= high; below += counts[at], counts[at++] = 0) {
      const cost = (counts[at] + 1) / (below * (members.length - below - counts[at]));
      if (at % 2 === 1 || cost >= best) continue;
      best = cost;
      bestAxis = axis;
      bestAt = at;
    }
  }
  return bestAxis < 0 ? undefined : { axis: bestAxis, at: bestAt };
}

/** `order` lists the unknowns as they are eliminated. Separators come after their children. */
export function dissect({ size, coordinates }: Pattern, graph: Graph): { order: Int32Array; separators: Separator[] } {
  const order = Int32Array.from({ length: size }, (_, n) => n);
  const separators: Separator[] = [];
  const counts = new Int32Array(coordinates.reduce((most, at) => Math.max(most, at), 0) + 1);
  const [sides, scratch] = [new Uint8Array(size), new Int32Array(size)];
  const [LOW, HIGH, CUT] = [0, 1, 2];

  const split = (from: number, to: number): number[] => {
    if (from === to) return [];
    const members = order.subarray(from, to);
    const cut = to - from > LEAF ? bestCut(members, coordinates, counts) : undefined;
    if (!cut) return [separators.push({ first: from, end: to, children: [] }) - 1];
    for (const unknown of members) {
      const at = coordinates[3 * unknown + cut.axis];
      sides[unknown] = at < cut.at ? LOW : at > cut.at ? HIGH : CUT;
    }
    // Whatever reaches across the plane joins it, so that the result is right for any pattern.
    const ends = [0, 0, 0];
    for (const unknown of members) {
      for (let n = graph.starts[unknown]; sides[unknown] === LOW && n < graph.starts[unknown + 1]; n++)
        if (sides[graph.neighbours[n]] === HIGH) sides[unknown] = CUT;
      ends[sides[unknown]]++;
    }
    const [middle, first] = [from + ends[LOW], from + ends[LOW] + ends[HIGH]];
    const next = [from, middle, first];
    for (const unknown of members) scratch[next[sides[unknown]]++] = unknown;
    members.set(scratch.subarray(from, to));
    const children = [...split(from, middle), ...split(middle, first)];
    return first === to ? children : [separators.push({ first, end: to, children }) - 1];
  };
  split(0, size);
  return { order, separators };
}
