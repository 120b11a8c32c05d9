// The finite integration technique in the frequency domain: one sparse factorisation serves all ports.
import { setImmediate } from 'node:timers/promises';
import { type Diagnostic, error, InputError } from '../../diagnostics.ts';
import { Cutout, wattDrives } from '../../fields/capture.ts';
import { nodalField } from '../../fields/nodal.ts';
import type { Volume } from '../../fields/volume.ts';
import { threadCount, withCrew } from '../../kernels/crew.ts';
import { mul } from '../../linalg/complex.ts';
import { Matrix } from '../../linalg/matrix.ts';
import { combination, dot, norm, scaled } from '../../linalg/vectors.ts';
import type { MeshPlan } from '../../mesh/plan.ts';
import { Roughness } from '../../mesh/roughness.ts';
import { exactResponse } from '../../mesh/terms.ts';
import { MU0 } from '../../model/constants.ts';
import { solvedFrequencies } from '../../model/problem.ts';
import type { FieldSet, Progress } from '../../network/result.ts';
import { networksOf } from '../../ports/waves.ts';
import type { Solution, SolverOptions } from '../solver.ts';
import { estimateCost } from './cost.ts';
import { fastSweep } from './fast-sweep.ts';
import { frequencyGrid } from './layout.ts';
import { plainSweep } from './plain-sweep.ts';
import { directSolverFor, factorise, prepare } from './prepare.ts';
import type { Bench, Swept } from './sweep.ts';

/** Below this, starting threads takes longer than they save. */
const THREADED_FLOPS = 1e9;

/** For a watt into each row in turn, and nothing into the others. */
async function voltagesAt({ feeds }: Bench, swept: Swept, frequency: number) {
  const [solutions, loads] = [await swept.solutionsAt(frequency), feeds.loadsAt(frequency)];
  const response = Matrix.from(feeds.rows, feeds.rows, (row, column) => dot(loads[row], solutions[column]));
  const { mix, accepted } = wattDrives(feeds.ports, frequency, feeds.readings(frequency, response));
  const weight = (row: number, column: number) => mul(mix.get(row, column), [0, 2 * Math.PI * frequency * MU0]);
  return {
    accepted,
    voltages: solutions.map((_, column) =>
      combination(
        solutions,
        solutions.map((_, row) => weight(row, column)),
      ),
    ),
  };
}

async function fieldsAt(bench: Bench, swept: Swept, frequency: number): Promise<FieldSet> {
  const [{ mesh, edges }, { voltages }] = [bench.system, await voltagesAt(bench, swept, frequency)];
  return { frequency, byRow: voltages.map((e) => nodalField(mesh, edges, scaled(e, [Math.SQRT1_2, 0]))) };
}

async function volumesAt(bench: Bench, swept: Swept, frequencies: number[]): Promise<Volume[]> {
  const { mesh, edges } = bench.system;
  const [cutout, volumes] = [new Cutout(mesh), [] as Volume[]];
  for (const frequency of frequencies) {
    const { voltages, accepted } = await voltagesAt(bench, swept, frequency);
    volumes.push(
      cutout.volume(
        frequency,
        exactResponse(mesh.materials),
        voltages.map((e) => cutout.voltages(edges, e)),
        accepted,
      ),
    );
  }
  return volumes;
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

/** With `only`, that frequency is solved instead of the sweep. */
export function solveInFrequency(plan: MeshPlan, options: SolverOptions, only?: number): Promise<Solution> {
  const [{ problem }, { threads, signal, onProgress, fields, volumes = [] }] = [plan, options];
  const sweep = only ? { start: only, stop: only, points: 1 } : problem.sweep;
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
      frequencies: solvedFrequencies(sweep),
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
      ...networksOf(feeds.ports, sweep, (n) => feeds.readings(bench.frequencies[n], swept.responses[n])),
      ...(fields && { fields: fieldSets }),
      ...(volumes.length > 0 && { volumes: await volumesAt(bench, swept, volumes) }),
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
}
