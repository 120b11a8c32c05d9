// The grid of the frequency domain: what lies beyond open walls and behind wave ports.
import { across } from '../../geometry/bounds.ts';
import { conducts, Scene } from '../../geometry/scene.ts';
import { type Extension, Grid, NO_EXTENSION, outerCell } from '../../mesh/grid.ts';
import { isOpenLine, portsOnFace, wallAt } from '../../mesh/openings.ts';
import type { MeshPlan } from '../../mesh/plan.ts';
import { growingLayers } from '../../mesh/stretch.ts';
import { waveNumber } from '../../model/constants.ts';
import { AXES, type Axis, type Problem, solvable } from '../../model/problem.ts';
import { largestIndex } from '../../model/response.ts';

const LINE_GROWTH = 1.7;
const MOST_LINE_CELLS = 7;

/** A stretch of plain line in which the modes that do not propagate die away. Its last cell is cut off later. */
function plainLine({ problem, lines }: MeshPlan, face: number): Extension {
  const { domain, sweep } = problem;
  const spans = portsOnFace(problem, face).flatMap(({ region: { min, max } = domain }) =>
    across((face >> 1) as Axis).map((a) => Math.min(max[a], domain.max[a]) - Math.max(min[a], domain.min[a])),
  );
  const radian = 1 / (waveNumber(sweep.stop) * largestIndex(problem, sweep.stop));
  const length = Math.min(4 * radian, 0.8 * Math.max(...spans));
  const cells = [outerCell(lines, face)];
  for (let total = cells[0]; total < length && cells.length < MOST_LINE_CELLS; total += cells[cells.length - 1])
    cells.push(Math.max(cells[0], Math.min(LINE_GROWTH * cells[cells.length - 1], radian, length / 3)));
  return { cells: [...cells, cells[cells.length - 1]], absorbing: 0 };
}

/** A structure much smaller than a wave hardly radiates, but metal that runs into a wall guides waves of any length. */
function lowestWaveNumber(problem: Problem, face: number): number {
  const { domain, sweep, background } = problem;
  const lowest = waveNumber(solvable(sweep.start, sweep));
  // A guide's wave is longer than a free one.
  if (portsOnFace(problem, face).length > 0) return lowest / 4;
  const [axis, end] = [face >> 1, face % 2 ? ('max' as const) : ('min' as const)];
  const scene = Scene.of(problem);
  const touching = scene.parts.some(
    ({ bounds, material }) =>
      (bounds[end][axis] - domain[end][axis]) * (face % 2 ? 1 : -1) >= 0 && scene.conducts(material),
  );
  const walled = across(axis as Axis).some((a) => conducts(domain.walls[2 * a]) && conducts(domain.walls[2 * a + 1]));
  if (touching || walled || conducts(background)) return lowest / 2;
  return Math.max(lowest, 0.2 / Math.max(...AXES.map((a) => domain.max[a] - domain.min[a])));
}

/** `absorbing` lists the faces whose ports must also swallow waves that have no row in S. */
export function frequencyGrid(plan: MeshPlan, absorbing: number[] = []): Grid {
  const { problem, lines } = plan;
  const extensions = problem.domain.walls.map((_, face) => {
    const ports = portsOnFace(problem, face);
    const open =
      wallAt(problem, face).type === 'open' ||
      absorbing.includes(face) ||
      ports.some((port) => isOpenLine(port, problem));
    if (open) return growingLayers(outerCell(lines, face), lowestWaveNumber(problem, face));
    return ports.length > 0 ? plainLine(plan, face) : NO_EXTENSION;
  });
  return new Grid(lines, extensions);
}
