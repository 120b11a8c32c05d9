import type { Problem } from '../model/problem.ts';
import { reduceBySymmetry } from '../model/symmetry.ts';
import type { MeshSummary } from '../network/result.ts';
import { attachLumpedPorts } from '../ports/lumped.ts';
import { meshInTime, timeDomainBytes, timeDomainGrid } from './fdtd/prepare.ts';
import { timeStep } from './fdtd/stability.ts';
import { planSolve } from './plan.ts';

/** Builds the mesh and checks it, without solving. */
export function summarizeMesh(problem: Problem): MeshSummary {
  const plan = planSolve(reduceBySymmetry(problem));
  const diagnostics = [...plan.diagnostics];
  const grid = timeDomainGrid(plan);
  const { mesh, media } = meshInTime(plan, grid, diagnostics);
  attachLumpedPorts(mesh, plan.problem, diagnostics);
  const [x, y, z] = plan.lines;
  const widths = plan.lines.flatMap((lines) => lines.slice(1).map((at, n) => at - lines[n]));
  return {
    lines: { x, y, z },
    cells: grid.cells,
    smallestCell: widths.reduce((a, b) => Math.min(a, b)),
    largestCell: widths.reduce((a, b) => Math.max(a, b)),
    timeStep: timeStep(mesh, media),
    memoryBytes: timeDomainBytes(grid),
    diagnostics,
  };
}
