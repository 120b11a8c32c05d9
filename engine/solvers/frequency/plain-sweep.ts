// One linear solve at each frequency.
import { add } from '../../linalg/complex.ts';
import { Matrix } from '../../linalg/matrix.ts';
import { dot } from '../../linalg/vectors.ts';
import { networkOf } from '../../network/network.ts';
import { scattering } from '../../ports/waves.ts';
import { isIterative } from './cost.ts';
import { notConverged } from './failures.ts';
import type { Bench, Solved, Swept } from './sweep.ts';

/** With the residuals' share added, the error of the response is of second order in that of the solutions. */
function responseOf({ system, feeds, problem }: Bench, frequency: number, solutions: Float64Array[]): Matrix {
  const loads = feeds.loadsAt(frequency);
  const rests = isIterative(problem) && system.residuals(frequency, loads, solutions);
  return Matrix.from(loads.length, loads.length, (row, column) =>
    add(dot(loads[row], solutions[column]), rests ? dot(solutions[row], rests[column]) : [0, 0]),
  );
}

export async function plainSweep(bench: Bench): Promise<Swept> {
  const { frequencies, feeds, solver } = bench;
  const started = performance.now();
  const [responses, doubts, matrices]: [Matrix[], number[], Matrix[]] = [[], [], []];
  const rows = feeds.ports.flatMap((port) => port.rows);
  const unknown = Matrix.from(rows.length, rows.length, () => [NaN, NaN]);
  const failed = new Set<number>();
  let failure: Solved['failure'];
  async function solveAt(frequency: number) {
    const solved = await solver.solveAt(frequency);
    if (solved.failure) failed.add(frequency);
    failure ??= solved.failure;
    return solved;
  }
  for (const frequency of frequencies) {
    const { vectors, doubt } = await solveAt(frequency);
    const response = responseOf(bench, frequency, vectors);
    doubts.push(doubt);
    matrices.push(scattering(feeds.ports, frequency, feeds.readings(frequency, response), 'waves'));
    const fraction = responses.push(response) / frequencies.length;
    const secondsLeft = ((performance.now() - started) / 1000) * (1 / fraction - 1);
    const due = responses.length % Math.ceil(frequencies.length / 200) === 0;
    const preview = due ? networkOf(frequencies, rows, (n) => matrices[n] ?? unknown) : undefined;
    await bench.report({ stage: 'Sweeping', fraction, secondsLeft, preview });
  }
  return {
    responses,
    solutionsAt: async (frequency) => (await solveAt(frequency)).vectors,
    error: doubts.reduce((a, b) => Math.max(a, b)),
    diagnostics: () => (failure ? [notConverged(bench, failed, failure)] : []),
  };
}
