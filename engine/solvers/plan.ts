// The grid lines of a solve. A guide in which nothing varies between two walls needs one cell between them.
import { note } from '../diagnostics.ts';
import { featuresOf, piecesOf, straightAxis } from '../geometry/pieces.ts';
import { finer, type Resolution } from '../mesh/accuracy.ts';
import { faceOf } from '../mesh/openings.ts';
import { type MeshPlan, planMesh } from '../mesh/plan.ts';
import type { Demand } from '../mesh/sizes.ts';
import { waveNumber } from '../model/constants.ts';
import { AXES, AXIS_NAMES, type Axis, type Bounds, type Problem } from '../model/problem.ts';
import { findPortModes } from '../ports/open-ports.ts';
import { frequencyGrid } from './frequency/layout.ts';
import { meshInFrequency } from './frequency/prepare.ts';

/** Part of what one cell saves is spent on the other two axes. */
const FLAT_GAIN = 1.4;

function isInvariant({ domain, shapes, ports, mesh, elements }: Problem, axis: Axis): boolean {
  const spans = ({ min, max }: Bounds) => min[axis] <= domain.min[axis] && max[axis] >= domain.max[axis];
  const features = shapes.flatMap(piecesOf).flatMap((piece) => featuresOf(piece));
  return (
    ports.length > 0 &&
    !elements &&
    !mesh.lines[axis] &&
    [0, 1].every((side) => domain.walls[2 * axis + side].type === 'pec') &&
    features.every(({ shape, bounds }) => (shape.type === 'box' || straightAxis(shape) === axis) && spans(bounds)) &&
    ports.every((port) => port.type === 'wave' && faceOf(port) >> 1 !== axis && spans(port.region ?? domain))
  );
}

/** A mode that varies along the axis is never excited, but it might be one of those that a port asks for. */
function keepsItsModes(flat: MeshPlan, axis: Axis): boolean {
  const { domain, sweep } = flat.problem;
  const { mesh, physics } = meshInFrequency(flat, frequencyGrid(flat));
  const across = (Math.PI / (domain.max[axis] - domain.min[axis])) ** 2;
  return findPortModes(mesh, flat, physics).every((band) => {
    const slowest = (waveNumber(sweep.stop) * band.section.largestIndex(sweep.stop)) ** 2;
    return band
      .linesAt(sweep.stop)
      .every(({ gamma: [alpha, beta] }) => alpha ** 2 - beta ** 2 + slowest < 0.98 * across);
  });
}

export function planSolve(problem: Problem, demands?: Demand[][], resolution?: Resolution): MeshPlan {
  const plan = planMesh(problem, resolution, demands);
  for (const axis of AXES.filter((a) => isInvariant(plan.problem, a))) {
    const remark = note('one-cell', `Nothing varies along ${AXIS_NAMES[axis]}, so one cell is used along it.`, {
      kind: 'mesh',
    });
    const closer = planMesh(problem, finer(plan.resolution, FLAT_GAIN), demands);
    const lines = closer.lines.with(axis, [problem.domain.min[axis], problem.domain.max[axis]]);
    const flat = { ...closer, lines, diagnostics: [...closer.diagnostics, remark] };
    if (keepsItsModes(flat, axis)) return flat;
  }
  return plan;
}
