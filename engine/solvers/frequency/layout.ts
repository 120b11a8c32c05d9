// The grid of the frequency domain: what lies beyond open walls and behind wave ports.
import { across } from '../../geometry/bounds.ts';
import { conducts, Scene } from '../../geometry/scene.ts';
import { type Extension, Grid, NO_EXTENSION, outerCell } from '../../mesh/grid.ts';
import { isOpenLine, portsOnFace, wallAt, wavePorts } from '../../mesh/openings.ts';
import type { MeshPlan } from '../../mesh/plan.ts';
import { matchedLayers } from '../../mesh/matched-layers.ts';
import { waveNumber } from '../../model/constants.ts';
import { AXES, type Axis, type Problem, solvable } from '../../model/problem.ts';
import { largestIndex } from '../../model/response.ts';

const LINE_GROWTH = 1.7;
const MOST_LINE_CELLS = 16;

/**
 * A stretch of plain line in which the modes that do not propagate die away. Its last cell is cut off later.
 * Undefined if that would take too many cells.
 */
function plainLine({ problem, lines }: MeshPlan, face: number, needed?: number): Extension | undefined {
  const { domain, sweep } = problem;
  const spans = portsOnFace(problem, face).flatMap(({ region: { min, max } = domain }) =>
    across((face >> 1) as Axis).map((a) => Math.min(max[a], domain.max[a]) - Math.max(min[a], domain.min[a])),
  );
  const radian = 1 / (waveNumber(sweep.stop) * largestIndex(problem, sweep.stop));
  const length = needed ?? Math.min(4 * radian, Math.max(...spans));
  const cells = [outerCell(lines, face)];
  for (let total = cells[0]; total < length; total += cells[cells.length - 1]) {
    if (cells.length === MOST_LINE_CELLS) return undefined;
    cells.push(Math.max(cells[0], Math.min(LINE_GROWTH * cells[cells.length - 1], radian, length / 3)));
  }
  return { cells: [...cells, cells[cells.length - 1]], absorbing: 0 };
}

/** A structure much smaller than a wave hardly radiates, but metal that runs into a wall guides waves of any length. */
function lowestWaveNumber(problem: Problem, face: number): number {
  const { domain, sweep, background } = problem;
  const lowest = waveNumber(solvable(sweep.start, sweep));
  // A guide's wave is longer than a free one.
  if (portsOnFace(problem, face).length > 0) return lowest / 3;
  const [axis, end] = [face >> 1, face % 2 ? ('max' as const) : ('min' as const)];
  const scene = Scene.of(problem);
  const touching = scene.parts.some(
    ({ bounds, material }) =>
      (bounds[end][axis] - domain[end][axis]) * (face % 2 ? 1 : -1) >= 0 && scene.conducts(material),
  );
  const walled = across(axis as Axis).some((a) => conducts(domain.walls[2 * a]) && conducts(domain.walls[2 * a + 1]));
  if (touching || walled || conducts(background)) return lowest;
  return Math.max(lowest, 0.2 / Math.max(...AXES.map((a) => domain.max[a] - domain.min[a])));
}

/** `lengths` holds, by face, the line that its ports need behind them. If that is endless, they get absorbing layers. */
export function frequencyGrid(plan: MeshPlan, lengths = new Map<number, number>()): Grid {
  const { problem, lines } = plan;
  const { domain } = problem;
  const inOpenSpace = wavePorts(problem).some((port) => isOpenLine(port, problem));
  const extensions = domain.walls.map((_, face) => {
    const ports = portsOnFace(problem, face);
    const open = wallAt(problem, face).type === 'open' || ports.some((port) => isOpenLine(port, problem));
    if (!open && ports.length === 0) return NO_EXTENSION;
    // Layers that are deep beside the domain hold much of each mode that is not guided, which gives it away.
    const depth = inOpenSpace && ports.length === 0 ? (domain.max[face >> 1] - domain.min[face >> 1]) / 2 : 0;
    return (
      (open ? undefined : plainLine(plan, face, lengths.get(face))) ??
      matchedLayers(
        outerCell(lines, face),
        Math.min(lowestWaveNumber(problem, face), 2 / depth),
        Math.min(1, ports.length),
      )
    );
  });
  return new Grid(lines, extensions);
}
