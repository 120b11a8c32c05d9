// The shape of the factor: the fronts, and where each entry of the matrix goes.
import { COLUMN, TILE } from '../../kernels/assembly/frontal/layout.ts';
import { dissect, graphOf, type Pattern, type Separator } from './dissection.ts';

export interface Front extends Separator {
  /** The later unknowns that its pivots touch, ascending. */
  updates: Int32Array;
  /** Their rows in the parent's front. */
  parentRows: Int32Array;
  /** Its subtree is the fronts from this one up to itself. */
  firstDescendant: number;
  panelBytes: number;
  updateBytes: number;
  /** Real operations, padding not counted. */
  flops: number;
}

export interface Analysis {
  size: number;
  order: Int32Array;
  fronts: Front[];
  /** For each front, and once more for the end: its first entry in the order of `entryOffsets`. */
  entryStarts: Int32Array;
  entryOffsets: Uint32Array;
  /** For each entry of the pattern, its place in that order. */
  entryPlaces: Int32Array;
  flops: number;
  factorBytes: number;
}

const tilesFor = (count: number): number => Math.ceil(count / 4);
/** The strips of the front that has most. */
export const mostStrips = (fronts: Front[]): number =>
  fronts.reduce((most, { first, end, updates }) => Math.max(most, tilesFor(end - first) + tilesFor(updates.length)), 0);
const triangle = (strips: number): number => (TILE * strips * (strips + 1)) / 2;
const stripOffset = (strip: number, width: number): number =>
  strip < width ? triangle(strip) : triangle(width) + (strip - width) * width * TILE;

/** A complex multiply-add is 8 real operations. */
export const frontFlops = (pivots: number, updates: number): number =>
  (4 / 3) * ((pivots + updates) ** 3 - updates ** 3);

function frontsOf(pattern: Pattern): { order: Int32Array; position: Int32Array; fronts: Front[] } {
  const graph = graphOf(pattern);
  const { order, separators } = dissect(pattern, graph);
  const position = new Int32Array(pattern.size);
  order.forEach((unknown, n) => (position[unknown] = n));
  const [seen, found] = [new Int32Array(pattern.size).fill(-1), new Int32Array(pattern.size)];
  const fronts: Front[] = [];
  for (const { first, end, children } of separators) {
    let count = 0;
    const touch = (unknown: number) => {
      if (unknown < end || seen[unknown] === fronts.length) return;
      seen[unknown] = fronts.length;
      found[count++] = unknown;
    };
    for (const child of children) fronts[child].updates.forEach(touch);
    for (let pivot = first; pivot < end; pivot++) {
      for (let n = graph.starts[order[pivot]]; n < graph.starts[order[pivot] + 1]; n++)
        touch(position[graph.neighbours[n]]);
    }
    const width = tilesFor(end - first);
    fronts.push({
      first,
      end,
      children,
      updates: found.slice(0, count).sort(),
      parentRows: new Int32Array(count),
      firstDescendant: children.length ? fronts[children[0]].firstDescendant : fronts.length,
      panelBytes: stripOffset(width + tilesFor(count), width),
      updateBytes: triangle(tilesFor(count)),
      flops: frontFlops(end - first, count),
    });
  }
  return { order, position, fronts };
}

export function analyse(pattern: Pattern): Analysis {
  const { size, rows, columns } = pattern;
  const { order, position, fronts } = frontsOf(pattern);
  const owners = new Int32Array(size);
  fronts.forEach(({ first, end }, n) => owners.fill(n, first, end));
  const ownerOf = (entry: number) => owners[Math.min(position[rows[entry]], position[columns[entry]])];
  const entryStarts = new Int32Array(fronts.length + 2);
  for (let entry = 0; entry < rows.length; entry++) entryStarts[ownerOf(entry) + 2]++;
  for (let n = 2; n < entryStarts.length; n++) entryStarts[n] += entryStarts[n - 1];
  const [entryPlaces, entries] = [new Int32Array(rows.length), new Int32Array(rows.length)];
  for (let entry = 0; entry < rows.length; entry++)
    entries[(entryPlaces[entry] = entryStarts[ownerOf(entry) + 1]++)] = entry;

  const [entryOffsets, rowOf] = [new Uint32Array(rows.length), new Int32Array(size)];
  fronts.forEach(({ first, end, updates, children }, n) => {
    const width = tilesFor(end - first);
    for (let pivot = first; pivot < end; pivot++) rowOf[pivot] = pivot - first;
    updates.forEach((unknown, m) => (rowOf[unknown] = 4 * width + m));
    for (const child of children)
      fronts[child].updates.forEach((unknown, m) => (fronts[child].parentRows[m] = rowOf[unknown]));
    for (let place = entryStarts[n]; place < entryStarts[n + 1]; place++) {
      const one = rowOf[position[rows[entries[place]]]];
      const other = rowOf[position[columns[entries[place]]]];
      const row = Math.max(one, other);
      entryOffsets[place] = stripOffset(row >> 2, width) + Math.min(one, other) * COLUMN + 8 * (row & 3);
    }
  });
  const sum = (key: 'flops' | 'panelBytes') => fronts.reduce((total, front) => total + front[key], 0);
  return {
    size,
    order,
    fronts,
    entryStarts,
    entryOffsets,
    entryPlaces,
    flops: sum('flops'),
    factorBytes: sum('panelBytes'),
  };
}
