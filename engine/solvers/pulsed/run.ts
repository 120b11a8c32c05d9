// Runs the excitations of a method in the time domain. Each gives a column of S.
import { type Diagnostic, error } from '../../diagnostics.ts';
import type { Hand } from '../../kernels/crew.ts';
import type { MeshPlan } from '../../mesh/plan.ts';
import { Roughness } from '../../mesh/roughness.ts';
import { type Accuracy, type Problem, solvedFrequencies } from '../../model/problem.ts';
import { quote } from '../../model/suggest.ts';
import type { NetworkPort } from '../../network/network.ts';
import { networksOf } from '../../ports/waves.ts';
import type { Column, Solution, SolverOptions } from '../solver.ts';
import { excite, type Outcome, type Schedule } from './excitation.ts';
import { FieldRecording, volumesOf } from './field-recording.ts';
import { Monitor } from './monitor.ts';
import { transitTime } from './pulse.ts';
import { type Experiment, Recording } from './recording.ts';
import type { Stepping } from './stepping.ts';

export interface Model {
  experiment: Experiment;
  cells: number;
  /** Of one stepper. */
  bytes: number;
  /** How many probes follow those of the ports, to watch the fields settle. */
  spies: number;
  /** Whether an excitation can use one thread only. */
  alone?: boolean;
  stepper(team: Hand[]): Stepping;
  /** Replaces stepping until the waves have settled. */
  excite?: typeof excite;
  diagnostics: Diagnostic[];
}

const TOLERANCES: Record<Accuracy, number> = { draft: 3e-3, normal: 7e-4, high: 2e-4 };
/** A structure that radiates has no power balance to keep, so its tolerance stays just well under the mesh's error. */
const OPEN_NORMAL_TOLERANCE = 2e-3;
const MOST_WATCHED = 61;
const MOST_CHECKED = 10_001;
/** Without `maxSteps`, a run ends after this many times its shortest length. */
const PATIENCE = 400;
const CELLS_PER_THREAD = 8000;
/** Up to this size, each excitation can afford its own fields. */
const SMALL_BYTES = 100e6;

function scheduleFor(problem: Problem, { pulse, step }: Experiment, cells: number): Schedule {
  const { sweep, solver, mesh } = problem;
  const leastSteps = Math.ceil((pulse.duration + 2 * transitTime(problem)) / step);
  return {
    watched: solvedFrequencies({ ...sweep, points: Math.min(sweep.points, MOST_WATCHED) }),
    checked: solvedFrequencies({ ...sweep, points: Math.min(sweep.points, MOST_CHECKED) }),
    pulseSteps: Math.ceil(pulse.duration / step),
    leastSteps,
    mostSteps: solver.maxSteps ?? (solver.reduction === 'none' ? 10 : 1) * PATIENCE * leastSteps,
    predicts: solver.reduction !== 'none',
    longestChunk: Math.max(96, 16 * Math.round(3e7 / cells)),
    tolerance:
      mesh.accuracy === 'normal' && problem.domain.walls.some(({ type }) => type === 'open')
        ? OPEN_NORMAL_TOLERANCE
        : TOLERANCES[mesh.accuracy],
  };
}

/** Separate excitations never wait for each other, so small grids get a team each where that keeps all threads busy. */
function formTeams(hands: Hand[], excitations: number, cells: number, bytes: number): Hand[][] {
  const useful = Math.max(1, Math.floor(cells / CELLS_PER_THREAD));
  const rounds = (teams: number) => Math.ceil(excitations / teams) / Math.min(useful, Math.floor(hands.length / teams));
  let count = 1;
  for (let teams = 2; teams <= Math.min(excitations, hands.length) && bytes < SMALL_BYTES; teams++) {
    if (rounds(teams) <= rounds(count)) count = teams;
  }
  const size = Math.min(useful, Math.floor(hands.length / count));
  return Array.from({ length: count }, (_, n) => hands.slice(n * size, (n + 1) * size));
}

function notSettled({ name }: NetworkPort, { steps }: Recording, { change }: Outcome): Diagnostic {
  const state = Number.isFinite(change) ? `S still changed by ${change.toPrecision(2)}` : 'the pulse had hardly passed';
  const message = `Not converged: with port ${quote(name)} excited, ${state} at the limit of ${steps} time steps. Raise solver.maxSteps, or use the frequency solver.`;
  return error('not-converged', message, { kind: 'port', name });
}

export async function runPulses(
  plan: MeshPlan,
  model: Model,
  hands: Hand[],
  options: SolverOptions,
): Promise<Solution> {
  const [{ experiment, cells, bytes, spies }, { onProgress, volumes: tones = [], only }] = [model, options];
  const rows = experiment.ports.flatMap((port) => port.rows);
  const schedule = scheduleFor(plan.problem, experiment, cells);
  const count = only ? 1 : rows.length;
  const teams = model.alone
    ? hands.slice(0, bytes < SMALL_BYTES ? count : 1).map((hand) => [hand])
    : formTeams(hands, count, cells, bytes);
  const steppers = options.columns ? [] : teams.map(model.stepper);

  const started = performance.now();
  const monitor = new Monitor(rows, schedule, onProgress);
  const recordings = rows.map((_, drive) => new Recording(experiment, drive));
  const fields = tones.length > 0 ? recordings.map((one) => new FieldRecording(experiment, one, tones, spies)) : [];
  const roughness = plan.problem.mesh.converge ? new Roughness(experiment.mesh) : undefined;
  const waiting = (only ? [recordings[only.row]] : recordings).values();
  const outcomes: Outcome[] = [];
  const ends = await Promise.allSettled(
    steppers.map(async (stepper) => {
      for (const recording of waiting) {
        const { drive } = recording;
        outcomes[drive] = await (model.excite ?? excite)(
          stepper,
          recording,
          schedule,
          (waves) => monitor.update(drive, recording.steps, waves),
          { roughness, field: fields[drive] },
        );
        await fields[drive]?.finish(stepper, schedule.mostSteps);
        monitor.finish(drive);
      }
    }),
  );
  // A caller may go on with the same threads, so all of them must have stopped.
  for (const end of ends) if (end.status === 'rejected') throw end.reason;
  const steppingSeconds = (performance.now() - started) / 1000;

  const { sweep } = plan.problem;
  const columnOf = (n: number): Column => ({
    readings: recordings[n].readings(solvedFrequencies(sweep)),
    steps: (fields[n] ?? recordings[n]).steps,
    change: outcomes[n].change,
    diagnostics: [
      ...model.diagnostics,
      ...(outcomes[n].settled ? [] : [notSettled(rows[n], recordings[n], outcomes[n])]),
    ],
  });
  only?.take(columnOf(only.row));
  const columns = options.columns ?? rows.map((_, n) => columnOf(n));
  const diagnostics = [
    ...new Map(columns.flatMap((column) => column.diagnostics).map((one) => [one.message, one])).values(),
  ];
  return {
    ...networksOf(experiment.ports, sweep, (n) => columns.map(({ readings }) => readings[n])),
    ...(tones.length > 0 && {
      volumes: volumesOf(experiment, recordings, fields, tones),
      fieldError: Math.max(...fields.map((field) => field.error)),
    }),
    lastChange: Math.max(...columns.map(({ change }) => change)),
    diagnostics,
    started,
    roughness,
    statistics: {
      cells,
      steps: columns.reduce((sum, { steps }) => sum + steps, 0),
      steppingSeconds,
      threads: teams.flat().length,
    },
  };
}
