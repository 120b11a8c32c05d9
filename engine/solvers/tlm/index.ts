// The transmission-line matrix method, with the symmetrical condensed node.
import { type Diagnostic, SolveError, warning } from '../../diagnostics.ts';
import { type Hand, threadCount, withCrew } from '../../kernels/crew.ts';
import { METHODS } from '../../linalg/reduction.ts';
import { Grid } from '../../mesh/grid.ts';
import type { Axis } from '../../model/problem.ts';
import { spiesOn } from '../pulsed/field-recording.ts';
import { shortPulseFor } from '../pulsed/pulse.ts';
import { runPulses } from '../pulsed/run.ts';
import type { Probe } from '../pulsed/stepping.ts';
import type { Solver } from '../solver.ts';
import { linkOf } from './network.ts';
import { tlmGrid } from './plan.ts';
import { prepareTlm, refuseTooLarge } from './prepare.ts';
import { compile, type Setting } from './program.ts';
import { reducing, refuseIrreducible } from './reduce.ts';
import { headerOf, LinkStepper } from './stepper.ts';

/** Each on a face beside the edge that the other method would watch. */
const spiesFor = ({ mesh }: Setting): Probe[] =>
  spiesOn(mesh).map(({ weights }) => {
    const [edge] = weights.keys();
    const beside = [1, 2].map((turn) => edge - (edge % 3) + ((edge + turn) % 3));
    return { field: 'e', weights: new Map(beside.map((face) => [linkOf(face, (edge % 3) as Axis), 1])) };
  });

/** Layers have no symmetric form, so a port's line ends in a plain load instead. S does not depend on what that reflects. */
const withoutLayers = (grid: Grid, lines: number[][]): Grid =>
  new Grid(
    lines,
    grid.extensions.map(({ cells }) => ({ cells: cells.slice(0, 8), absorbing: 0 })),
  );

export const solveByTlm: Solver = (plan, options) =>
  withCrew(threadCount(options.threads), options.signal, async (hands) => {
    const [{ problem }, tones, diagnostics] = [plan, options.volumes?.length ?? 0, [] as Diagnostic[]];
    const method = METHODS.find((name) => name === problem.solver.reduction);
    if (method) refuseIrreducible(problem, method, tones > 0);
    const [plain, grid] = [method && method !== 'arnoldi', tlmGrid(plan)];
    const experiment = prepareTlm(plan, diagnostics, plain ? withoutLayers(grid, plan.lines) : grid);
    if (method) experiment.pulse = shortPulseFor(problem.sweep);
    const spies = tones > 0 ? spiesFor(experiment) : [];
    function run(layers: Setting['layers']) {
      const program = compile({ ...experiment, layers, tones, probes: [...experiment.probes, ...spies] });
      const [{ bytes }, { cells, regions }] = [headerOf(program), experiment.links];
      refuseTooLarge(experiment.mesh.grid, plan, bytes);
      const model = { experiment, cells, bytes, spies: spies.length, alone: regions.length > 1, diagnostics };
      const stepper = (team: Hand[]) => new LinkStepper(program, team);
      return runPulses(plan, { ...model, stepper, excite: method && reducing(program, method) }, hands, options);
    }
    const layers = plain ? 'none' : experiment.layers;
    try {
      return await run(layers);
    } catch (fault) {
      if (!(fault instanceof SolveError) || fault.diagnostics[0].code !== 'unstable' || layers !== 'pml') throw fault;
      diagnostics.push(
        warning(
          'layers-replaced',
          'The perfectly matched layers became unstable, so matched layers were used. Those reflect more: move open walls further out to be sure.',
          { kind: 'solver' },
        ),
      );
      return run('matched');
    }
  });
