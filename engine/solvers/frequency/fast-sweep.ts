// The adaptive sweep. Each step takes the model's residual at the frequency where S last changed most, solves for it
// with the latest factor, and adds the result to the model. With one factor that is block Krylov; a new factor is made
// at that frequency once the steps have cost as much as one. The last change of S is the error estimate.
import { error } from '../../diagnostics.ts';
import type { Matrix } from '../../linalg/matrix.ts';
import { waveNumber } from '../../model/constants.ts';
import type { Accuracy } from '../../model/problem.ts';
import { formatFrequency } from '../../model/units.ts';
import { networkOf } from '../../network/network.ts';
import { scattering } from '../../ports/waves.ts';
import { factorSeconds, stepSeconds } from './cost.ts';
import { ReducedModel } from './reduced-model.ts';
import type { Bench, Swept } from './sweep.ts';

const TOLERANCES: Record<Accuracy, number> = { draft: 1e-3, normal: 1e-4, high: 1e-5 };
const WATCHED = 41;
const MOST_STEPS = 80;
/** A little loss in the factor keeps its pivots from zero. The model itself has none added. */
const DAMPING = 0.01;

const gap = (one: Matrix, other?: Matrix): number =>
  other ? one.data.reduce((most, value, n) => Math.max(most, Math.abs(value - other.data[n])), 0) : Infinity;
const largestAt = (values: number[]): number =>
  values.reduce((best, value, n) => (value <= values[best] ? best : n), 0);

export async function fastSweep(bench: Bench): Promise<Swept> {
  const { problem, system, feeds, solver, frequencies } = bench;
  const tolerance = TOLERANCES[problem.mesh.accuracy];
  const model = new ReducedModel(system, feeds);
  const rows = feeds.ports.flatMap((port) => port.rows);
  const sOf = (frequency: number, response: Matrix) =>
    scattering(feeds.ports, frequency, feeds.readings(frequency, response), 'waves');
  const solutionsAt = (frequency: number) => model.expand(model.solve(frequency).weights);
  const last = frequencies.length - 1;
  let watched = [
    ...new Set(Array.from({ length: WATCHED }, (_, n) => frequencies[Math.round((n * last) / (WATCHED - 1))])),
  ];
  let known = new Map<number, Matrix>();
  const targets: number[] = [];
  let [target, budget, calm, fraction] = [frequencies[Math.ceil(0.6 * last)], 0, 0, 0.05];
  let settledOrder = 0;

  for (let step = 1; ; step++) {
    if (budget <= 0) {
      const at = Math.max(target, system.leastFrequency);
      await bench.factorise(at, [waveNumber(at) ** 2, -DAMPING * waveNumber(at) ** 2]);
      budget = factorSeconds(solver.analysis);
    }
    if (calm === 0) settledOrder = model.order;
    const corrections = system.residuals(target, feeds.loadsAt(target), solutionsAt(target));
    solver.solve(corrections);
    for (const correction of corrections) model.add(correction);
    budget -= stepSeconds(solver.analysis, rows.length, model.order);
    targets.push(target);

    const latest = watched.map((frequency) => sOf(frequency, model.solve(frequency).response));
    const changes = latest.map((s, n) => gap(s, known.get(watched[n])));
    const change = changes[largestAt(changes)];
    known = new Map(watched.map((frequency, n) => [frequency, latest[n]]));
    calm = change < tolerance ? calm + 1 : 0;
    // A model can be calm and still wrong far from where it was built, so the next step looks there.
    const remoteness = watched.map((frequency) =>
      Math.min(...targets.map((other) => Math.abs(Math.log(frequency / other)))),
    );
    target = watched[largestAt(calm > 0 || step === 1 ? remoteness : changes)];
    fraction = Math.max(fraction, Math.min(0.95, 0.3 + (0.6 * Math.log(change)) / Math.log(tolerance)) || 0);
    await bench.report({ stage: 'Fast sweep', fraction, preview: networkOf(watched, rows, (n) => latest[n]) });
    if (calm < 2 && step < MOST_STEPS) continue;

    // A narrow resonance can hide between the watched frequencies.
    const responses = frequencies.map((frequency) => model.solve(frequency).response);
    const errors = frequencies.map((f, n) => gap(sOf(f, responses[n]), sOf(f, model.solve(f, settledOrder).response)));
    const worst = largestAt(errors);
    const converged = errors[worst] < 2 * tolerance;
    if (converged || step >= MOST_STEPS) {
      const where = formatFrequency(frequencies[worst], problem.units.frequency, 4);
      const message = `Not converged: the fast sweep still changed S by ${errors[worst].toPrecision(2)} at ${where}. Narrow the sweep, or set solver.sweep to "plain".`;
      const diagnostics = converged ? [] : [error('not-converged', message, { kind: 'solver' })];
      return { responses, solutionsAt: async (frequency) => solutionsAt(frequency), error: errors[worst], diagnostics };
    }
    [target, calm] = [frequencies[worst], 0];
    watched = [...new Set([...watched, target])].sort((a, b) => a - b);
    known.set(target, sOf(target, responses[worst]));
  }
}
