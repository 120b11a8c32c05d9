// One factorisation at each frequency.
import { error } from '../../diagnostics.ts';
import { ONE } from '../../linalg/complex.ts';
import { Matrix } from '../../linalg/matrix.ts';
import { addTo, dot, norm } from '../../linalg/vectors.ts';
import { formatFrequency } from '../../model/units.ts';
import { networkOf } from '../../network/network.ts';
import { scattering } from '../../ports/waves.ts';
import type { Bench, Swept } from './sweep.ts';

const REFINED = 1e-9;
const ACCEPTED = 1e-5;
const MOST_REFINEMENTS = 12;

/** The factor has no pivoting, so the solution is refined. `doubt` is the size of the last correction. */
async function solveAt(bench: Bench, frequency: number) {
  const { system, feeds, solver } = bench;
  await bench.factorise(frequency);
  const loads = feeds.loadsAt(frequency);
  const solutions = loads.map((load) => load.slice());
  solver.solve(solutions);
  let doubt = Infinity;
  for (let n = 0; n < MOST_REFINEMENTS && doubt > REFINED; n++) {
    const corrections = system.residuals(frequency, loads, solutions);
    solver.solve(corrections);
    doubt = Math.max(
      ...corrections.map((correction, row) => norm(correction) / norm(addTo(solutions[row], correction, ONE))),
    );
  }
  return {
    solutions,
    doubt,
    response: Matrix.from(loads.length, loads.length, (row, column) => dot(loads[row], solutions[column])),
  };
}

export async function plainSweep(bench: Bench): Promise<Swept> {
  const { frequencies, feeds, problem } = bench;
  const started = performance.now();
  const [responses, doubts, matrices]: [Matrix[], number[], Matrix[]] = [[], [], []];
  const rows = feeds.ports.flatMap((port) => port.rows);
  const unknown = Matrix.from(rows.length, rows.length, () => [NaN, NaN]);
  for (const frequency of frequencies) {
    const { response, doubt } = await solveAt(bench, frequency);
    doubts.push(doubt);
    matrices.push(scattering(feeds.ports, frequency, feeds.readings(frequency, response), 'waves'));
    const fraction = responses.push(response) / frequencies.length;
    const secondsLeft = ((performance.now() - started) / 1000) * (1 / fraction - 1);
    const due = responses.length % Math.ceil(frequencies.length / 200) === 0;
    const preview = due ? networkOf(frequencies, rows, (n) => matrices[n] ?? unknown) : undefined;
    await bench.report({ stage: 'Sweeping', fraction, secondsLeft, preview });
  }
  const failed = frequencies
    .filter((_, n) => !(doubts[n] < ACCEPTED))
    .map((f) => formatFrequency(f, problem.units.frequency, 4));
  const message = `The linear solve did not converge at ${failed.length} frequencies, from ${failed[0]} to ${failed.at(-1)}. Use the fast sweep, which reaches lower frequencies.`;
  return {
    responses,
    solutionsAt: async (frequency) => (await solveAt(bench, frequency)).solutions,
    error: doubts.reduce((a, b) => Math.max(a, b)),
    diagnostics: failed.length ? [error('not-converged', message, { kind: 'solver' })] : [],
  };
}
