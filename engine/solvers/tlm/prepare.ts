// Everything that TLM does before its first step. The port modes and the checks come from the common mesh.
import type { Diagnostic } from '../../diagnostics.ts';
import { MAX_MEMORY_BYTES } from '../../kernels/load.ts';
import { buildMesh } from '../../mesh/build.ts';
import type { Grid } from '../../mesh/grid.ts';
import type { MeshPlan } from '../../mesh/plan.ts';
import { solvable } from '../../model/problem.ts';
import { branchesOf } from '../../ports/elements.ts';
import { attachLumpedPorts } from '../../ports/lumped.ts';
import { findPortModes, inPortOrder } from '../../ports/open-ports.ts';
import { checkModes } from '../../ports/wave-checks.ts';
import { MESH_BYTES, refuseOverMemory } from '../memory.ts';
import { absorberFor, layerStretch } from '../pulsed/layers.ts';
import { Media } from '../pulsed/media.ts';
import { pulseFor } from '../pulsed/pulse.ts';
import type { Experiment } from '../pulsed/recording.ts';
import { lumpedTimePort, scaledWeights } from '../pulsed/time-port.ts';
import { blocksOf, gridOfBlock } from './blocks.ts';
import { admittanceOf, type Rational } from './loads.ts';
import { LinkMesh } from './network.ts';
import { tlmGrid } from './plan.ts';
import { linksAcross } from './gaps.ts';
import { waveLinkPort } from './wave-port.ts';
import type { Setting } from './program.ts';

/** The pulses and the coefficients of a cell. */
const NODE_BYTES = 90;

export function tlmBytes({ problem, lines }: MeshPlan, grid: Grid): number {
  const layers = grid.extensions.reduce((sum, { absorbing }, face) => sum + absorbing / grid.size[face >> 1], 0);
  return blocksOf(problem, lines).reduce(
    (sum, block) => sum + NODE_BYTES * gridOfBlock(block, lines).cells,
    (NODE_BYTES + 16 * layers) * grid.cells,
  );
}

export function refuseTooLarge(grid: Grid, plan: MeshPlan, bytes: number): void {
  refuseOverMemory(grid, plan, bytes, { limit: MAX_MEMORY_BYTES });
  refuseOverMemory(grid, plan, bytes + (MESH_BYTES + 10) * grid.nodes);
}

export function prepareTlm(plan: MeshPlan, report: Diagnostic[], grid = tlmGrid(plan)): Setting & Experiment {
  const { problem } = plan;
  const { sweep } = problem;
  refuseTooLarge(grid, plan, tlmBytes(plan, grid));
  const { mesh, diagnostics } = buildMesh(problem, grid);
  report.push(...diagnostics);
  const media = new Media(mesh, sweep, report);
  const [links, absorber] = [new LinkMesh(problem, mesh, media, report), absorberFor(mesh, media, sweep)];
  const bands = findPortModes(mesh, plan, { response: media, stretch: layerStretch(grid, absorber, links.step) });
  report.push(...bands.flatMap((band) => checkModes(band.extendTo(solvable(sweep.start, sweep), true), problem)));

  const loads = new Map<number, Rational[]>();
  const load = (link: number, admittance: Rational) => loads.set(link, [...(loads.get(link) ?? []), admittance]);
  const lumped = attachLumpedPorts(mesh, problem, report).map(({ port, inductance }) => {
    const { weights, shares } = linksAcross(links, port, 'port', problem);
    for (const [link, share] of shares) load(link, [[share], [port.impedance]]);
    return lumpedTimePort({ port, inductance, weights: scaledWeights(weights, -port.sign) });
  });
  for (const element of problem.elements ?? [])
    for (const [link, share] of linksAcross(links, element, 'element', problem).shares)
      for (const branch of branchesOf(element)) load(link, admittanceOf(branch, share));
  const ports = inPortOrder(
    problem,
    lumped,
    bands.map((band) => waveLinkPort(links, band, (sweep.start + sweep.stop) / 2)),
  );
  return {
    links,
    mesh,
    media,
    absorber,
    loads,
    ports,
    step: links.step,
    staggered: false,
    pulse: pulseFor(sweep),
    // Behind wave ports alone, what the layers reflect does not matter, and matched ones are always stable.
    layers: problem.solver.absorber ?? (problem.domain.walls.some(({ type }) => type === 'open') ? 'pml' : 'matched'),
    tones: 0,
    drives: ports.flatMap((port) => port.drives),
    probes: ports.flatMap((port) => port.probes),
  };
}
