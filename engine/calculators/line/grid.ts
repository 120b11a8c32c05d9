// Laplace's equation on a graded grid over the half section, within grounded walls.
import { graded, type Grading, halvesOf, type Parity, type Section } from './section.ts';

/** Metal of no thickness lies between two lines at y = 0. */
export interface Grid {
  x: number[];
  y: number[];
}

/** The lower triangle of a positive definite matrix, where repeats add up, and the grid's node of each unknown. */
export interface System {
  rows: number[];
  columns: number[];
  values: number[];
  right: Float64Array;
  places: [number, number][];
}

export interface GridProblem {
  section: Section;
  parity: Parity;
  epsR: number;
  /**
   * `potential` has bilinear elements; its energy is never too small. `flux` has them for the stream function of D; its
   * energy for a unit charge is never too small either. `differences` is the five-point scheme for the potential.
   */
  method: 'potential' | 'flux' | 'differences';
}

/** Its values are in the order lower left, lower right, upper left, upper right. */
export interface Cell {
  i: number;
  j: number;
  values: number[];
}

/** Lines through the edges of the metal, from x = 0 to `wall`. */
export function linesAcross({ strip, ground }: Section, wall: number, grading: Grading): number[] {
  const stops = [...new Set([0, ...strip, ground ?? wall, wall])];
  const between = (to: number, n: number) => graded(stops[n], to, [n > 0, to < wall], grading).slice(1);
  return [0, ...stops.slice(1).flatMap(between)];
}

/** An even number of lines after `from`, up to `to`, each about exp(step) times the last. */
function geometric(from: number, to: number, step: number): number[] {
  const count = 2 * Math.ceil(Math.log(to / from) / (2 * step));
  return Array.from({ length: count }, (_, n) => from * (to / from) ** ((n + 1) / count));
}

/** An open side is closed `far` reaches away. */
export function gridOf(section: Section, step: number, far: number, power = 3): Grid {
  const { thickness, depth, lid, backed, detail, reach } = section;
  const grading = { detail, step: 2 * step, power };
  const [near, under] = [4 * reach, Math.max(4 * reach, 2 * depth)];
  // Little energy lies out here, so the cells grow faster.
  const beyond = (from: number) => geometric(from, (from * far) / 4, 3 * step);
  const away = (to: number) => graded(0, to, [true, false], grading);
  const below = backed ? away(depth) : [...away(depth), ...geometric(depth, under, step), ...beyond(under)];
  const above = lid === undefined ? [...away(near), ...beyond(near)] : away(depth);
  const within = thickness > 0 ? graded(0, thickness, [true, true], grading).slice(1, -1) : [];
  // Between two grounds, the energy dies away as exp(−2πx).
  const x = linesAcross(section, lid === undefined ? near : reach + 3, grading);
  return {
    x: lid === undefined ? [...x, ...beyond(near)] : x,
    y: [...below.map((at) => 0 - at).reverse(), ...within, ...above.map((at) => thickness + at)],
  };
}

/** Every second line, which keeps all edges. */
export function coarsened({ x, y }: Grid): Grid {
  const doubled = y.lastIndexOf(0) - y.indexOf(0);
  return {
    x: x.filter((_, i) => i % 2 === 0),
    y: y.filter((at, j) => at === 0 || (j - (at > 0 ? doubled : 0)) % 2 === 0),
  };
}

/** A cell's energy is a weighted sum of squared differences between its corners. These are the pairs. */
const PAIRS = [
  [0, 1],
  [2, 3],
  [0, 2],
  [1, 3],
  [0, 3],
  [1, 2],
];

function weightsOf(aspect: number, method: GridProblem['method']): number[] {
  if (method === 'differences') return [aspect / 2, aspect / 2, 0.5 / aspect, 0.5 / aspect, 0, 0];
  const [along, up, across] = [aspect / 3 - 1 / (6 * aspect), 1 / (3 * aspect) - aspect / 6, (aspect + 1 / aspect) / 6];
  return [along, along, up, up, across, across];
}

/** The cells outside the metal. A corner's value is its known part in `values`, plus its unknown unless that is −1. */
function elementsOf({ section, parity, epsR, method }: GridProblem, { x, y }: Grid) {
  const { strip, ground = Infinity, thickness, depth, lid } = section;
  const [bottom, top] = [y.indexOf(0), y.lastIndexOf(thickness)];
  const inMetal = (at: number) => (at > strip[0] && at < strip[1]) || at > ground;
  function known(i: number, j: number): number | undefined {
    // No flux crosses a magnetic wall. Without one, a single node sets the stream function's constant.
    if (method === 'flux') return i === 0 && (parity === 'even' || j === bottom) ? 0 : undefined;
    const level = j >= bottom && j <= top;
    if (level && x[i] >= strip[0] && x[i] <= strip[1]) return 1;
    const onWall = j === 0 || j === y.length - 1 || i === x.length - 1 || (i === 0 && parity === 'odd');
    return onWall || (level && x[i] >= ground) ? 0 : undefined;
  }
  const numbers = new Int32Array(x.length * y.length).fill(-1);
  const places: System['places'] = [];
  for (let i = 0; i < x.length; i++)
    for (let j = 0; j < y.length; j++) {
      const at = i * y.length + j;
      if (thickness === 0 && j === top && !inMetal(x[i])) numbers[at] = numbers[at - 1];
      else if (known(i, j) === undefined && !(j > bottom && j < top && inMetal(x[i])))
        numbers[at] = places.push([i, j]) - 1;
    }
  const elements = [];
  for (let i = 0; i + 1 < x.length; i++)
    for (let j = 0; j + 1 < y.length; j++) {
      if (j >= bottom && j < top && (thickness === 0 || inMetal((x[i] + x[i + 1]) / 2))) continue;
      const eps = lid !== undefined || (j < bottom && y[j] >= -depth) ? epsR : 1;
      const [unknowns, values]: number[][] = [[], []];
      for (let corner = 0; corner < 4; corner++) {
        const m = i + (corner & 1);
        const n = j + (corner >> 1);
        // The stream function jumps by the strip's charge on a cut from its edge to the next ground.
        const jump = method === 'flux' && j < bottom && n === bottom && x[m] >= strip[1];
        unknowns.push(numbers[m * y.length + n]);
        values.push(jump ? 1 : (known(m, n) ?? 0));
      }
      const weights = weightsOf((y[j + 1] - y[j]) / (x[i + 1] - x[i]), method);
      elements.push({ i, j, unknowns, values, weights, factor: method === 'flux' ? 1 / eps : eps });
    }
  return { elements, places };
}

/** The field of least energy, and one strip's capacitance over ε0 by that energy. */
export function solveGrid(problem: GridProblem, grid: Grid, solve: (system: System) => Float64Array) {
  const { elements, places } = elementsOf(problem, grid);
  const [right, diagonal] = [new Float64Array(places.length), new Float64Array(places.length)];
  const system: System = { rows: [], columns: [], values: [], right, places };
  const enter = (row: number, column: number, value: number) => {
    system.rows.push(row);
    system.columns.push(column);
    system.values.push(value);
  };
  const tie = (unknown: number, weight: number, flow: number) => {
    if (unknown < 0) return;
    diagonal[unknown] += weight;
    right[unknown] += flow;
  };
  for (const { unknowns, values, weights, factor } of elements)
    for (let pair = 0; pair < PAIRS.length; pair++) {
      const a = unknowns[PAIRS[pair][0]];
      const b = unknowns[PAIRS[pair][1]];
      const weight = factor * weights[pair];
      const flow = weight * (values[PAIRS[pair][0]] - values[PAIRS[pair][1]]);
      tie(a, weight, -flow);
      tie(b, weight, flow);
      if (a >= 0 && b >= 0 && weight !== 0) enter(Math.max(a, b), Math.min(a, b), -weight);
    }
  diagonal.forEach((value, n) => enter(n, n, value));
  const solution = solve(system);
  let energy = 0;
  for (const { unknowns, values, weights, factor } of elements) {
    unknowns.forEach((unknown, corner) => unknown >= 0 && (values[corner] += solution[unknown]));
    PAIRS.forEach((ends, pair) => (energy += factor * weights[pair] * (values[ends[0]] - values[ends[1]]) ** 2));
  }
  const cells: Cell[] = elements;
  return { cells, capacitance: halvesOf(problem.section) * (problem.method === 'flux' ? 1 / energy : energy) };
}
