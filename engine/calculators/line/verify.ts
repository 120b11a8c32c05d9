// A second opinion on the moment method: bounds on the impedance by finite elements, and a finite-difference value.
import { error } from '../../diagnostics.ts';
import { interleave, partOf } from '../../linalg/real-vectors.ts';
import { analyse } from '../../linalg/sparse/analysis.ts';
import { DirectSolver } from '../../linalg/sparse/direct.ts';
import { refuse } from '../entries.ts';
import type { Answer, Verification } from './answer.ts';
import { coarsened, type Grid, gridOf, type GridProblem, solveGrid, type System } from './grid.ts';
import { sectionOf } from './section.ts';
import { impedanceOf } from './statics.ts';

const [STEP, MOST_NODES] = [0.15, 30_000];
/** In reaches. Walls so far away change the capacitance by about a part in 10⁵. */
const FAR = 300;
/** The bounds of a very wide strip are closer together than the moment method's own error. */
const SLACK = 1e-4;

function solveSparse({ rows, columns, values, right, places }: System): Float64Array {
  const coordinates = new Int32Array(3 * places.length);
  places.forEach(([i, j], n) => coordinates.set([2 * i, 2 * j], 3 * n));
  const pattern = { size: right.length, coordinates, rows: Int32Array.from(rows), columns: Int32Array.from(columns) };
  const solver = new DirectSolver(analyse(pattern));
  solver.factorise(interleave(values));
  const vector = interleave(right);
  solver.solve([vector]);
  return partOf(vector, 0);
}

export function verifyLine({ line, modes: answered }: Answer): Verification {
  if (line.type === 'coax') refuse('bad-request', 'The values of a coax are exact, so there is nothing to verify.');
  const section = sectionOf(line);
  const nodesOf = ({ x, y }: Grid) => x.length * y.length;
  let grid = gridOf(section, STEP, FAR);
  for (let step = STEP; nodesOf(grid) > MOST_NODES;) grid = gridOf(section, (step *= 1.1), FAR);
  const modes = section.parities.map((parity) => {
    const impedance = (method: GridProblem['method'], on = grid) => {
      const capacitance = (epsR: number) => solveGrid({ section, parity, epsR, method }, on, solveSparse).capacitance;
      const empty = capacitance(1);
      return impedanceOf(section.lid === undefined ? capacitance(line.epsR) : line.epsR * empty, empty);
    };
    // The differences' error falls as the square of the cell size, and is extrapolated away.
    const finiteDifference = (4 * impedance('differences') - impedance('differences', coarsened(grid))) / 3;
    return { lower: impedance('potential'), upper: impedance('flux'), finiteDifference };
  });
  const diagnostics = modes.flatMap(({ lower, upper }, n) => {
    const { impedance } = answered[n];
    if (impedance >= lower * (1 - SLACK) && impedance <= upper * (1 + SLACK)) return [];
    const [value, from, to] = [impedance, lower, upper].map((ohms) => ohms.toPrecision(5));
    return error(
      'out-of-bounds',
      `The moment method's ${value} Ω lies outside ${from} to ${to} Ω. Trust these bounds.`,
    );
  });
  return { modes, nodes: nodesOf(grid), diagnostics };
}
