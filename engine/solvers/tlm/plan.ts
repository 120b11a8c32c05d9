// Grid lines for TLM. Its dispersion is up to twice that of finite integration, and its time step falls with the
// smallest cell's area over the largest length, so it wants finer and more even cells.
import { error, InputError } from '../../diagnostics.ts';
import { finer, resolutionOf } from '../../mesh/accuracy.ts';
import { Grid } from '../../mesh/grid.ts';
import type { MeshPlan } from '../../mesh/plan.ts';
import type { Demand } from '../../mesh/sizes.ts';
import { thinWires } from '../../mesh/thin-wires.ts';
import { LIGHT_SPEED } from '../../model/constants.ts';
import { AXES, type Problem } from '../../model/problem.ts';
import { quote } from '../../model/suggest.ts';
import { timeDomainGrid } from '../fdtd/prepare.ts';
import { planSolve } from '../plan.ts';

const FINER = { perWavelength: 1.4, perFeature: 1.5, perRadius: 2 };

const MOST_ADDED = 8;

const widthsOf = (lines: number[][]): number[][] => lines.map((along) => along.slice(1).map((at, n) => at - along[n]));

/** The time step in empty space. An axis with one cell sets no limit. */
export function emptyStep(lines: number[][]): number {
  const widths = widthsOf(lines).filter(({ length }) => length > 1);
  const [least, most] = [Math.min, Math.max].map((pick) => widths.map((along) => pick(...along)));
  const slender = most.map(
    (length, n) => least.reduce((area, width, m) => (m === n ? area : area * width), 1) / length ** (widths.length - 2),
  );
  return Math.min(...slender) / 2 / LIGHT_SPEED;
}

/** The port's line may not grow past the widest cell inside, which would shorten the step. It gets more cells instead. */
export function tlmGrid(plan: MeshPlan): Grid {
  const widths = widthsOf(plan.lines);
  const extensions = timeDomainGrid(plan).extensions.map(({ cells, absorbing }, face) => {
    const widest = Math.max(...widths[face >> 1]);
    const lost = cells.reduce((sum, cell) => sum + Math.max(0, cell / widest - 1), 0);
    const more = Math.min(MOST_ADDED, Math.round(lost));
    return {
      cells: [...cells.map((cell) => Math.min(cell, widest)), ...Array<number>(more).fill(widest)],
      absorbing: absorbing + more,
    };
  });
  return new Grid(plan.lines, extensions);
}

function refuseUnsupported({ problem }: MeshPlan): void {
  const [wire] = thinWires(problem);
  if (wire)
    throw new InputError(
      error(
        'tlm-unsupported',
        `Shape ${quote(wire.name)} is a thin wire, which the tlm solver cannot model. Draw it as a box or a cylinder, or use another solver.`,
        { kind: 'shape', name: wire.name },
      ),
    );
  const inner = problem.ports.find((port) => port.type === 'wave' && port.position !== undefined);
  if (inner)
    throw new InputError(
      error(
        'tlm-unsupported',
        `Port ${quote(inner.name)} lies inside the domain, which the tlm solver cannot model. Move it to a face, or use another solver.`,
        { kind: 'port', name: inner.name },
      ),
    );
}

export function planTlm(problem: Problem, demands: Demand[][] = [[], [], []]): MeshPlan {
  const usual = resolutionOf(problem);
  const resolution = {
    ...finer(usual, FINER.perWavelength),
    perFeature: FINER.perFeature * usual.perFeature,
    perRadius: FINER.perRadius * usual.perRadius,
    absorbingLayers: usual.absorbingLayers + 2,
    // A strip with an odd number of cells across it is up to 0.6% too fast.
    even: true,
  };
  const { mesh, domain } = problem;
  const unblocked = { ...problem, mesh: { ...mesh, refinements: mesh.refinements.filter(({ block }) => !block) } };
  const first = planSolve(unblocked, demands, resolution);
  refuseUnsupported(first);
  const cost = ({ lines }: MeshPlan) =>
    lines.reduce((cells, { length }) => cells * (length + 2 * resolution.absorbingLayers), 1) / emptyStep(lines);
  const widest = Math.max(
    ...widthsOf(first.lines)
      .filter(({ length }) => length > 1)
      .flat(),
  );
  let best = first;
  // Smaller cells elsewhere can lengthen the step by more than they cost.
  for (let cell = 0.7 * widest; cell > 0.05 * widest; cell *= 0.7) {
    const capped = AXES.map((a) => [
      ...demands[a],
      { from: domain.min[a], to: domain.max[a], cell, cause: 'the even cells that TLM needs' },
    ]);
    const next = planSolve(unblocked, capped, resolution);
    if (!(cost(next) < cost(best))) break;
    best = next;
  }
  return { ...best, problem: { ...best.problem, mesh: { ...best.problem.mesh, refinements: mesh.refinements } } };
}
