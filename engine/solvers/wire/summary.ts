import { distance } from '../../geometry/vectors.ts';
import { AXES } from '../../model/problem.ts';
import type { MeshSummary } from '../../network/result.ts';
import type { WirePlan } from './plan.ts';

/** The seconds for a pair of segments, and for a complex product in the factorisation. */
const COST = { pair: 2.5e-7, product: 2.5e-9 };
const USUAL_SOLVES = 12;
/** Lines are drawn through the segments' ends, but no closer than this part of the domain. */
const CLOSEST_LINES = 1 / 150;

export const expectedSolves = ({ problem: { solver, sweep } }: WirePlan): number =>
  solver.sweep === 'plain' ? sweep.points : Math.min(sweep.points, USUAL_SOLVES);

export function summarizeWires(plan: WirePlan): MeshSummary {
  const { segments, bases, space, problem } = plan;
  const { min, max } = problem.domain;
  const [x, y, z] = AXES.map((axis) => {
    const [lines, least] = [[min[axis]], CLOSEST_LINES * (max[axis] - min[axis])];
    for (const at of segments.flatMap(({ from, to }) => [from[axis], to[axis]]).sort((a, b) => a - b))
      if (at - lines[lines.length - 1] > least && max[axis] - at > least) lines.push(at);
    return [...lines, max[axis]];
  });
  const lengths = segments.map(({ from, to }) => distance(from, to));
  const pairs = (2 ** space.mirrors.length * segments.length ** 2) / 2;
  const seconds = 0.1 + expectedSolves(plan) * (COST.pair * pairs + (COST.product * bases.length ** 3) / 6);
  const bytes = 8 * bases.length ** 2;
  return {
    lines: { x, y, z },
    cells: segments.length,
    timeStep: 0,
    memoryBytes: bytes,
    smallestCell: Math.min(...lengths),
    largestCell: Math.max(...lengths),
    estimate: { solver: 'wire', seconds, bytes },
    diagnostics: [],
  };
}
