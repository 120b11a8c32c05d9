// The finite integration technique in the time domain.
import type { Diagnostic } from '../../diagnostics.ts';
import { type Hand, threadCount, withCrew } from '../../kernels/crew.ts';
import { spiesOn } from '../pulsed/field-recording.ts';
import { runPulses } from '../pulsed/run.ts';
import type { Solver } from '../solver.ts';
import { prepare, refuseTooLarge } from './prepare.ts';
import { compile } from './program.ts';
import { sections, Stepper } from './stepper.ts';

export const solveInTime: Solver = (plan, options) =>
  withCrew(threadCount(options.threads), options.signal, (hands) => {
    const diagnostics: Diagnostic[] = [];
    const [experiment, tones] = [prepare(plan, diagnostics), options.volumes?.length ?? 0];
    const { grid } = experiment.mesh;
    const spies = tones > 0 ? spiesOn(experiment.mesh) : [];
    const program = compile({ ...experiment, probes: [...experiment.probes, ...spies], tones });
    const { bytes } = sections(program);
    refuseTooLarge(grid, plan, bytes);
    const stepper = (team: Hand[]) => new Stepper(program, team);
    return runPulses(
      plan,
      { experiment, cells: grid.cells, bytes, spies: spies.length, stepper, diagnostics },
      hands,
      options,
    );
  });
