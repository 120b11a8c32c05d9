// Steps one excitation until its waves, with the ringing extrapolated, have stopped changing.
import { error, SolveError } from '../../diagnostics.ts';
import type { Roughness } from '../../mesh/roughness.ts';
import type { Waves } from '../../ports/waves.ts';
import type { FieldRecording } from './field-recording.ts';
import { largestChange, type Recording } from './recording.ts';
import { MAX_CHUNK, type Stepping } from './stepping.ts';

export interface Schedule {
  /** The frequencies at which the waves are watched, and those at which they must have settled in the end. */
  watched: number[];
  checked: number[];
  pulseSteps: number;
  /** By then the pulse has crossed the domain and come back. */
  leastSteps: number;
  mostSteps: number;
  /** Keeps reports coming on a large grid. */
  longestChunk: number;
  tolerance: number;
  /** Without prediction, the run waits for the ringing to die. */
  predicts: boolean;
}

export interface Outcome {
  settled: boolean;
  /** The last change of the waves. */
  change: number;
}

/** The waves are compared whenever the run has grown by this part. */
const CHECK_EVERY = 0.08;
const CALM_CHECKS = 2;
/** Energy that grows by this factor after the pulse is an instability. */
const RUNAWAY = 30;

/**
 * Quiet ports prove nothing while the pulse is still on its way down a long line. So the energy must be gone, or be
 * showing at the ports. Some never does, such as that of a guide at cutoff, hence the limit on the wait.
 */
function energyIsAccountedFor(recording: Recording, left: number, { leastSteps }: Schedule): boolean {
  return left < 1e-4 || recording.recentShare() > 1e-3 * left || recording.steps > 20 * leastSteps;
}

export async function excite(
  stepper: Stepping,
  recording: Recording,
  schedule: Schedule,
  report: (waves?: Waves[]) => void,
  { roughness, field }: { roughness?: Roughness; field?: FieldRecording } = {},
): Promise<Outcome> {
  const { watched, pulseSteps, leastSteps, mostSteps, tolerance } = schedule;
  let [peak, calm, change] = [0, 0, Infinity];
  let previous: Waves[] | undefined;
  await stepper.start(recording.drive);
  while (recording.steps < mostSteps) {
    const stride = Math.ceil(Math.max(CHECK_EVERY * recording.steps, pulseSteps / 6));
    const check = Math.min(mostSteps, recording.steps + stride);
    while (recording.steps < check) {
      const signal = recording.nextSignal(Math.min(check - recording.steps, schedule.longestChunk, MAX_CHUNK));
      recording.add(signal, await (field ? field.advance(stepper, signal) : stepper.advance(signal)));
      report();
    }
    const energy = await stepper.energy();
    if (recording.steps - stride < pulseSteps) peak = Math.max(peak, energy);
    if (!(energy <= RUNAWAY * peak && Number.isFinite(peak))) {
      const message = `The fields grew without bound after ${recording.steps} steps, so the run was stopped. Move open walls further from the structure, or use the frequency solver.`;
      throw new SolveError(error('unstable', message, { kind: 'solver' }));
    }
    roughness?.add(stepper.voltages());
    if (recording.steps < pulseSteps) continue;

    recording.extrapolate(schedule.predicts);
    const waves = recording.waves(watched);
    change = previous ? largestChange(previous, waves) : Infinity;
    calm = change < tolerance ? calm + 1 : 0;
    report((previous = waves));
    if (calm < CALM_CHECKS || recording.steps < leastSteps || !energyIsAccountedFor(recording, energy / peak, schedule))
      continue;
    // A narrow resonance can hide between the watched frequencies.
    change = largestChange(recording.waves(schedule.checked, 1), recording.waves(schedule.checked));
    if (change < tolerance) return { settled: true, change };
  }
  return { settled: false, change };
}
