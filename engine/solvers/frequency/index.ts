// The finite integration technique in the frequency domain: one sparse factorisation serves all ports.
import { setImmediate } from 'node:timers/promises';
import { type Diagnostic, error, InputError } from '../../diagnostics.ts';
import { nodalField } from '../../fields/nodal.ts';
import { threadCount, withCrew } from '../../kernels/crew.ts';
import { Matrix } from '../../linalg/matrix.ts';
import { combination, dot, norm } from '../../linalg/vectors.ts';
import { Roughness } from '../../mesh/roughness.ts';
import { MU0 } from '../../model/constants.ts';
import { solvedFrequencies } from '../../model/problem.ts';
import type { FieldSet, Progress } from '../../network/result.ts';
import { networksOf, wavesOf } from '../../ports/waves.ts';
import type { Solver } from '../solver.ts';
import { estimateCost } from './cost.ts';
import { fastSweep } from './fast-sweep.ts';
import { frequencyGrid } from './layout.ts';
import { plainSweep } from './plain-sweep.ts';
import { directSolverFor, factorise, prepare } from './prepare.ts';
import type { Bench, Swept } from './sweep.ts';

/** Below this, starting threads takes longer than they save. */
const THREADED_FLOPS = 1e9;

/** The field when a wave of amplitude 1 enters each row in turn, and none enters the others. */
async function fieldsAt({ system, feeds }: Bench, swept: Swept, frequency: number): Promise<FieldSet> {
  const [solutions, loads] = [await swept.solutionsAt(frequency), feeds.loadsAt(frequency)];
  const { rows } = feeds;
  const response = Matrix.from(rows, rows, (row, column) => dot(loads[row], solutions[column]));
  const waves = feeds
    .readings(frequency, response)
    .map((readings) => wavesOf(feeds.ports, frequency, readings, 'waves'));
  const incoming = Matrix.from(rows, rows, (row, column) => waves[column].incoming[row]);
  const drives = incoming.solve(new Matrix(rows, rows).add(Matrix.identity(rows), [0, 2 * Math.PI * frequency * MU0]));
  const voltages = solutions.map((_, row) =>
    combination(
      solutions,
      solutions.map((_, n) => drives.get(n, row)),
    ),
  );
  return { frequency, byRow: voltages.map((e) => nodalField(system.mesh, system.edges, e)) };
}

/** Over the fields at a few frequencies across the sweep. */
async function roughnessOf({ system, frequencies }: Bench, swept: Swept): Promise<Roughness> {
  const roughness = new Roughness(system.mesh);
  const voltages = new Float64Array(system.numbers.length);
  for (const frequency of new Set(
    [0.1, 0.3, 0.5, 0.7, 1].map((part) => frequencies[Math.round(part * (frequencies.length - 1))]),
  )) {
    for (const solution of await swept.solutionsAt(frequency)) {
      const size = norm(solution);
      for (const part of [0, 1]) {
        system.edges.forEach((edge, n) => (voltages[edge] = solution[2 * n + part] / size));
        roughness.add(voltages);
      }
    }
  }
  return roughness;
}

export const solveInFrequency: Solver = (plan, { threads, signal, onProgress, fields }) => {
  const { problem } = plan;
  if (problem.solver.linear === 'iterative') {
    const message = 'This version has no iterative linear solver. Set solver.linear to "auto" or "direct".';
    throw new InputError(error('no-such-solver', message, { kind: 'solver' }));
  }
  const count = estimateCost(frequencyGrid(plan)).flops > THREADED_FLOPS ? threadCount(threads) : 0;
  return withCrew(count, signal, async (hands) => {
    const diagnostics: Diagnostic[] = [];
    const { system, feeds } = prepare(plan, diagnostics);
    const solver = directSolverFor(system, plan);
    const started = performance.now();
    let factorisations = 0;
    let latest: Progress = { stage: 'Factorising', fraction: 0 };
    const bench: Bench = {
      ...{ problem, system, feeds, solver },
      frequencies: solvedFrequencies(problem.sweep),
      factorise(frequency, waveNumberSquared) {
        factorisations++;
        const tell = (done: number) =>
          onProgress?.({ ...latest, preview: undefined, stage: `Factorising, ${Math.round(100 * done)}%` });
        return factorise(solver, hands, system.values(frequency, waveNumberSquared), tell);
      },
      async report(progress) {
        const seconds = (performance.now() - started) / 1000;
        onProgress?.((latest = { secondsLeft: seconds * (1 / progress.fraction - 1), ...progress }));
        await setImmediate();
        signal?.throwIfAborted();
      },
    };
    const swept = await (problem.solver.sweep === 'plain' ? plainSweep : fastSweep)(bench);
    const fieldSets: FieldSet[] = [];
    for (const frequency of fields ?? []) fieldSets.push(await fieldsAt(bench, swept, frequency));
    return {
      ...networksOf(feeds.ports, problem.sweep, (n) => feeds.readings(bench.frequencies[n], swept.responses[n])),
      ...(fields && { fields: fieldSets }),
      diagnostics: [...diagnostics, ...swept.diagnostics],
      lastChange: swept.error,
      roughness: problem.mesh.converge ? await roughnessOf(bench, swept) : undefined,
      started,
      statistics: {
        cells: system.mesh.grid.cells,
        steps: 0,
        steppingSeconds: 0,
        threads: count || 1,
        unknowns: system.size,
        factorisations,
      },
    };
  });
};
