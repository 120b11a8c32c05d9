// The modes of the wave ports, without a solve.
import { error, InputError } from '../diagnostics.ts';
import { modeVolume } from '../fields/mode-volume.ts';
import { nodalField } from '../fields/nodal.ts';
import type { Volume } from '../fields/volume.ts';
import { scale, sqrt } from '../linalg/complex.ts';
import { scaled } from '../linalg/vectors.ts';
import { wavePorts } from '../mesh/openings.ts';
import { planMesh } from '../mesh/plan.ts';
import { LIGHT_SPEED, waveNumber } from '../model/constants.ts';
import { AXES, type Problem, type Vec3 } from '../model/problem.ts';
import { impedanceRatio, reduceBySymmetry } from '../model/symmetry.ts';
import type { ModeReport, PortModes } from '../network/result.ts';
import { type ModeBand, modeNumbers } from '../ports/mode-band.ts';
import { edgesAt, findPortModes } from '../ports/open-ports.ts';
import { checkModes } from '../ports/wave-checks.ts';
import { frequencyGrid } from './frequency/layout.ts';
import { meshInFrequency } from './frequency/prepare.ts';
import { scout } from './scout.ts';
import type { SolveOptions } from './solver.ts';

export interface ModeOptions extends Pick<SolveOptions, 'threads' | 'signal'> {
  /** The top of the sweep by default. */
  frequency?: number;
  fields?: boolean;
  /** Gets the whole field of each port, with its modes as the excitations. */
  onVolume?: (volume: Volume) => void;
}

function describe(band: ModeBand, frequency: number, withFields: boolean, ratio: number): ModeReport[] {
  const { mesh, opening } = band.section;
  const { inner } = mesh.grid;
  const low = AXES.map((axis) => Math.max(opening.block.low[axis], inner.low[axis])) as Vec3;
  const high = AXES.map((axis) => Math.min(opening.block.high[axis], inner.high[axis])) as Vec3;
  const modes = band.modesAt(frequency);
  return band.linesAt(frequency).map(({ gamma, impedance }, n) => {
    // Rounding leaves a trace of the part that a lossless mode lacks.
    const [alpha, beta] = gamma.map((part) => (Math.abs(part) < 1e-10 * Math.hypot(...gamma) ? 0 : part));
    return {
      number: modeNumbers(opening.port)[n],
      alpha,
      beta,
      epsEff: (beta / waveNumber(frequency)) ** 2,
      cutoff: band.section.open && !modes[n].carrier ? null : band.cutoffOf(n),
      impedance: modes[n].carrier ? scale(impedance, 1 / ratio) : null,
      ...(withFields && {
        field: nodalField(mesh, edgesAt(band.section, 0), scaled(modes[n].e, sqrt(impedance)), { low, high }),
      }),
    };
  });
}

/** Modes are numbered at the top of the sweep and followed from there, also to a frequency outside it. */
export async function portModes(whole: Problem, options: ModeOptions = {}): Promise<PortModes> {
  const problem = reduceBySymmetry(whole);
  const { frequency = problem.sweep.stop, fields: withFields = false, threads, signal } = options;
  if (wavePorts(problem).length === 0)
    throw new InputError(
      error('no-ports', 'The project has no wave ports, so it has no port modes. Add one.', { kind: 'port' }),
    );
  if (!(frequency > 0 && frequency < 1e9 * LIGHT_SPEED))
    throw new InputError(error('range', 'The frequency of the modes must be positive and finite.', { kind: 'sweep' }));
  const { start, stop } = problem.sweep;
  const plan = planMesh({
    ...problem,
    sweep: { start: Math.min(start, frequency), stop: Math.max(stop, frequency), points: 2 },
  });
  const { mesh, physics, diagnostics } = meshInFrequency(plan, frequencyGrid(plan));
  const { leads } = await scout(plan, problem, { threads, signal });
  const bands = findPortModes(mesh, { problem: { ...plan.problem, sweep: problem.sweep }, leads }, physics).map(
    (band) => band.extendTo(frequency, false),
  );
  for (const band of bands) options.onVolume?.({ ...modeVolume(band, frequency), symmetry: whole.domain.symmetry });
  return {
    frequency,
    ports: bands.map((band) => {
      const { opening, edges, nodes } = band.section;
      return {
        name: opening.port.name,
        unknowns: edges.length + nodes.length,
        modes: describe(band, frequency, withFields, impedanceRatio(whole)),
      };
    }),
    diagnostics: [...plan.diagnostics, ...diagnostics, ...bands.flatMap((band) => checkModes(band, problem))],
  };
}
