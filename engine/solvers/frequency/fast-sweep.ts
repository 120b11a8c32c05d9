// The adaptive sweep. Each step takes the model's residual at the frequency where S last changed most, solves for it,
// and adds the result to the model. The last change of S is the error estimate.
import { error } from '../../diagnostics.ts';
import type { Matrix } from '../../linalg/matrix.ts';
import type { Accuracy } from '../../model/problem.ts';
import { formatFrequency } from '../../model/units.ts';
import { networkOf } from '../../network/network.ts';
import { scattering } from '../../ports/waves.ts';
import { notConverged } from './failures.ts';
import { ReducedModel } from './reduced-model.ts';
import type { Bench, Swept } from './sweep.ts';

const TOLERANCES: Record<Accuracy, number> = { draft: 1e-3, normal: 1e-4, high: 1e-5 };
const WATCHED = 41;
const MOST_STEPS = 80;
const MOST_FAILURES = 3;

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
  let [target, failures, calm, fraction] = [frequencies[Math.ceil(0.6 * last)], 0, 0, 0.05];
  let settledOrder = 0;

  for (let step = 1; ; step++) {
    if (calm === 0) settledOrder = model.order;
    const { vectors, failure } = await solver.correct(target, solutionsAt, model.order);
    for (const correction of vectors) model.add(correction);
    targets.push(target);

    const latest = watched.map((frequency) => sOf(frequency, model.solve(frequency).response));
    const changes = latest.map((s, n) => gap(s, known.get(watched[n])));
    const change = changes[largestAt(changes)];
    known = new Map(watched.map((frequency, n) => [frequency, latest[n]]));
    // A solve that failed changes little too.
    calm = change < tolerance && !failure ? calm + 1 : 0;
    const hopeless = failure && ++failures >= MOST_FAILURES;
    // A model can be calm and still wrong far from where it was built, so the next step looks there.
    const remoteness = watched.map((frequency) =>
      Math.min(...targets.map((other) => Math.abs(Math.log(frequency / other)))),
    );
    target = watched[largestAt(calm > 0 || step === 1 ? remoteness : changes)];
    fraction = Math.max(fraction, Math.min(0.95, 0.3 + (0.6 * Math.log(change)) / Math.log(tolerance)) || 0);
    await bench.report({ stage: 'Fast sweep', fraction, preview: networkOf(watched, rows, (n) => latest[n]) });
    if (calm < 2 && step < MOST_STEPS && !hopeless) continue;

    // A narrow resonance can hide between the watched frequencies.
    const responses = frequencies.map((frequency) => model.solve(frequency).response);
    const errors = frequencies.map((f, n) => gap(sOf(f, responses[n]), sOf(f, model.solve(f, settledOrder).response)));
    const worst = largestAt(errors);
    const converged = errors[worst] < 2 * tolerance && !failure;
    if (converged || hopeless || step >= MOST_STEPS) {
      const where = formatFrequency(frequencies[worst], problem.units.frequency, 4);
      const message = `Not converged: the fast sweep still changed S by ${errors[worst].toPrecision(2)} at ${where}. Narrow the sweep, or set solver.sweep to "plain".`;
      // One model serves the whole band, so a failed solve puts all of it in doubt.
      const fault = failure
        ? notConverged(bench, new Set(frequencies), failure)
        : error('not-converged', message, { kind: 'solver' });
      return {
        responses,
        solutionsAt: async (frequency) => solutionsAt(frequency),
        error: errors[worst],
        diagnostics: () => (converged ? [] : [fault]),
      };
    }
    [target, calm] = [frequencies[worst], 0];
    watched = [...new Set([...watched, target])].sort((a, b) => a - b);
    known.set(target, sOf(target, responses[worst]));
  }
}
