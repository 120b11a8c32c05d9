// Model order reduction. Once a short pulse is over, the rest of a run is the powers of one matrix applied to the state
// that it left. A Krylov model of that matrix, taken from one kept sample to the next, gives all that is still to come.
import { error, InputError, SolveError } from '../../diagnostics.ts';
import { MAX_MEMORY_BYTES } from '../../kernels/load.ts';
import { abs, arg, type Complex, polar } from '../../linalg/complex.ts';
import type { System } from '../../linalg/krylov-bases.ts';
import { type METHODS, Reduction } from '../../linalg/reduction.ts';
import { StatePool } from '../../linalg/state-pool.ts';
import type { Problem } from '../../model/problem.ts';
import { quote } from '../../model/suggest.ts';
import type { Waves } from '../../ports/waves.ts';
import { availableMemory } from '../memory.ts';
import type { Outcome, Schedule } from '../pulsed/excitation.ts';
import { largestChange, type Recording } from '../pulsed/recording.ts';
import { MAX_CHUNK, type Stepping } from '../pulsed/stepping.ts';
import type { Program } from './program.ts';
import { symmetryOf } from './state-space.ts';
import type { LinkStepper } from './stepper.ts';

export type Method = (typeof METHODS)[number];

const GROWTH = 1.08;
const CALM_CHECKS = 2;
const MOST_ORDER = 2000;
/** What two clusters that look ahead can need. */
const FEWEST_STATES = 60;
const SECOND_ORDER = 40;
/** A pole counts if it makes this part of the response at its own frequency. */
const SIGNIFICANT = 1e-2;

/** Lanczos's methods need the symmetry of the step, which losses with a memory and absorbing layers break. */
export function refuseIrreducible(problem: Problem, method: Method, fields: boolean): void {
  const { shapes, background, domain, elements, solver, mesh } = problem;
  const lossy = [background, ...shapes.map(({ material }) => material), ...domain.walls].find(
    (part) => part.type === 'metal' || (part.type === 'dielectric' && part.lossTangent + part.conductivity > 0),
  );
  const memory =
    (lossy && 'name' in lossy && `the loss of ${quote(lossy.name)}`) ||
    (elements && `the element ${quote(elements[0].name)}`) ||
    (domain.walls.some(({ type }) => type === 'open') && 'open walls') ||
    (solver.localSteps && 'local time steps');
  const cause = (mesh.converge && 'adaptive refinement') || (fields && 'fields') || (method !== 'arnoldi' && memory);
  if (cause)
    throw new InputError(
      error('tlm-unsupported', `The ${method} reduction cannot handle ${cause}. Leave out solver.reduction.`, {
        kind: 'solver',
      }),
    );
}

/** Selects the poles that lie between two angles and count there. None of them may grow. */
function isStable(model: Reduction, low: number, high: number): boolean {
  const size = (values: Complex[]) => Math.hypot(...values.flat());
  return model
    .polesNear(polar(1 + (high - low + high / 10) / 4, (low + high) / 2), SECOND_ORDER)
    .filter(({ pole }) => abs(pole) > 1 + 1e-6 && arg(pole) >= low && arg(pole) <= high)
    .every(({ pole, residues }) => size(residues) < SIGNIFICANT * (abs(pole) - 1) * size(model.response(arg(pole))));
}

export const reducing = (program: Program, method: Method) =>
  async function excite(
    stepping: Stepping,
    recording: Recording,
    schedule: Schedule,
    report: (waves?: Waves[]) => void,
  ): Promise<Outcome> {
    const [stepper, { skip }, { watched, checked, tolerance }] = [stepping as LinkStepper, recording, schedule];
    await stepper.start(recording.drive);
    for (let left = skip * Math.ceil(schedule.pulseSteps / skip); left > 0; left -= MAX_CHUNK) {
      const signal = recording.nextSignal(Math.min(left, MAX_CHUNK));
      recording.add(signal, await stepper.advance(signal));
    }
    if (FEWEST_STATES * stepper.state.byteLength > MAX_MEMORY_BYTES)
      throw new InputError(
        error('mesh-too-large', `The mesh is too large for the ${method} reduction. Leave out solver.reduction.`, {
          kind: 'solver',
        }),
      );
    const space = new StatePool(stepper.state.length);
    const apply: System['apply'] = async (x) => {
      stepper.state.set(x);
      let outputs: number[] | undefined;
      for (let left = skip; left > 0; left -= MAX_CHUNK) {
        const records = await stepper.advance(new Float32Array(Math.min(left, MAX_CHUNK)));
        outputs ??= [...records.subarray(0, program.setting.probes.length)];
      }
      recording.steps += skip;
      return { image: space.copy(stepper.state), outputs: outputs ?? [] };
    };
    const model = new Reduction(
      { space, start: stepper.state, apply, ...(method !== 'arnoldi' && symmetryOf(program, space, apply)) },
      method,
    );
    const most = Math.min(
      MOST_ORDER,
      method === 'arnoldi'
        ? Math.min(availableMemory() / 4, 0.8 * MAX_MEMORY_BYTES) / stepper.state.byteLength
        : Infinity,
    );
    let [calm, change, previous]: [number, number, Waves[] | undefined] = [0, Infinity, undefined];
    while (recording.steps < schedule.mostSteps && model.order < most && !model.ended) {
      await model.growTo(Math.max(4, Math.ceil(GROWTH * model.order) + 1));
      const { order } = model;
      recording.continueWith((angle) => model.response(angle, order));
      const waves = recording.waves(watched);
      change = previous ? largestChange(previous, waves) : Infinity;
      calm = change < tolerance ? calm + 1 : 0;
      report((previous = waves));
      // By then the pulse has reached every port.
      if (calm < CALM_CHECKS || 2 * recording.steps < schedule.leastSteps + schedule.pulseSteps) continue;
      change = largestChange(recording.waves(checked, 1), recording.waves(checked));
      const [low, high] = [watched[0], watched[watched.length - 1]].map(
        (frequency) => 2 * Math.PI * frequency * program.setting.links.step * skip,
      );
      if (change < tolerance && isStable(model, low, high)) return { settled: true, change };
    }
    if (model.order === 0)
      throw new SolveError(
        error('not-finite', `The ${method} reduction broke down at once. Leave out solver.reduction.`, {
          kind: 'solver',
        }),
      );
    return { settled: false, change };
  };
