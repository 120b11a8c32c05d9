// A picture of a mode's static field, as strokes in the right half of the cross-section. The left half mirrors it.
import { solveBanded } from './band.ts';
import { type Cell, type Grid, gridOf, type GridProblem, solveGrid } from './grid.ts';
import type { Line } from './kinds.ts';
import { type Parity, sectionOf } from './section.ts';

/** From (x, y) to (x, y). */
export type Stroke = [number, number, number, number];

/** In heights of a planar line, whose strips stand on y = 0, or in outer radii of a coax. */
export interface Picture {
  /** Equal parts of the strip's charge lie between each two. */
  fieldLines: Stroke[];
  /** At equal steps of voltage. */
  equipotentials: Stroke[];
}

const [FIELD_LINES, VOLTAGE_STEPS] = [24, 8];
const [STEP, MOST_NODES, FAR, POWER] = [0.12, 3000, 12, 1.5];
/** The sides of a cell, by their corners. */
const SIDES = [
  [0, 1],
  [1, 3],
  [3, 2],
  [2, 0],
];

/** Where the cells' values pass (n + `offset`)/`count`, for any whole n. So a jump by 1 does not break a contour. */
function contours({ x, y }: Grid, cells: Cell[], count: number, offset: number): Stroke[] {
  const strokes: Stroke[] = [];
  for (const { i, j, values } of cells) {
    const [least, most] = [Math.min(...values) + 1e-9, Math.max(...values) - 1e-9];
    for (let n = Math.ceil(least * count - offset); (n + offset) / count < most; n++) {
      const level = (n + offset) / count;
      const ends = SIDES.flatMap(([a, b]) => {
        if (values[a] < level === values[b] < level) return [];
        const part = (level - values[a]) / (values[b] - values[a]);
        const between = (from: number, to: number) => from + part * (to - from);
        return [between(x[i + (a & 1)], x[i + (b & 1)]), between(y[j + (a >> 1)], y[j + (b >> 1)])];
      });
      for (let at = 0; at < ends.length; at += 4) strokes.push(ends.slice(at, at + 4) as Stroke);
    }
  }
  return strokes;
}

function coaxPicture(ratio: number): Picture {
  const at = (radius: number, turn: number) => [radius * Math.sin(Math.PI * turn), radius * Math.cos(Math.PI * turn)];
  const strokes = (count: number, ends: (n: number) => number[][]) =>
    Array.from({ length: count }, (_, n) => ends(n).flat() as Stroke);
  const [rays, arcs] = [FIELD_LINES / 2, 40];
  const radii = Array.from({ length: VOLTAGE_STEPS - 1 }, (_, n) => ratio ** ((n + 1) / VOLTAGE_STEPS));
  return {
    fieldLines: strokes(rays, (n) => [ratio, 1].map((radius) => at(radius, (n + 0.5) / rays))),
    equipotentials: radii.flatMap((radius) => strokes(arcs, (n) => [at(radius, n / arcs), at(radius, (n + 1) / arcs)])),
  };
}

export function pictureOf(line: Line, parity: Parity): Picture {
  if (line.type === 'coax') return coaxPicture(line.inner / line.outer);
  const exact = sectionOf(line);
  // Finer detail would not show.
  const section = { ...exact, detail: Math.max(exact.detail, exact.reach / 5) };
  let grid = gridOf(section, STEP, FAR, POWER);
  for (let step = STEP; grid.x.length * grid.y.length > MOST_NODES;) grid = gridOf(section, (step *= 1.1), FAR, POWER);
  const cells = (method: GridProblem['method']) =>
    solveGrid({ section, parity, epsR: line.epsR, method }, grid, solveBanded).cells;
  return {
    fieldLines: contours(grid, cells('flux'), line.spacing ? FIELD_LINES : (2 * FIELD_LINES) / 3, 0.5),
    equipotentials: contours(grid, cells('potential'), VOLTAGE_STEPS, 0),
  };
}
