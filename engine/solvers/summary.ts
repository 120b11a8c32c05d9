import { planMesh } from '../mesh/plan.ts';
import type { Problem } from '../model/problem.ts';
import type { MeshSummary } from '../network/result.ts';
import { attachLumpedPorts } from '../ports/lumped.ts';
import { meshInTime, timeDomainBytes, timeDomainGrid } from './fdtd/prepare.ts';

/** Builds the mesh and checks it, without solving. */
export function summarizeMesh(problem: Problem): MeshSummary {
  const plan = planMesh(problem);
  const diagnostics = [...plan.diagnostics];
  const grid = timeDomainGrid(plan);
  const { mesh, step } = meshInTime(plan, grid, diagnostics);
  attachLumpedPorts(mesh, plan.problem, diagnostics);
  const [x, y, z] = plan.lines;
  const widths = plan.lines.flatMap((lines) => lines.slice(1).map((at, n) => at - lines[n]));
  return {
    lines: { x, y, z },
    cells: grid.cells,
    smallestCell: widths.reduce((a, b) => Math.min(a, b)),
    largestCell: widths.reduce((a, b) => Math.max(a, b)),
    timeStep: step,
    memoryBytes: timeDomainBytes(grid),
    diagnostics,
  };
}
