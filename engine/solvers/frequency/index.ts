// The finite integration technique in the frequency domain: one linear solve serves all ports.
import { setImmediate } from 'node:timers/promises';
import { type Diagnostic, InputError, note } from '../../diagnostics.ts';
import { Cutout, wattDrives } from '../../fields/capture.ts';
import { nodalField } from '../../fields/nodal.ts';
import type { Volume } from '../../fields/volume.ts';
import { threadCount, withCrew } from '../../kernels/crew.ts';
import { mul } from '../../linalg/complex.ts';
import { Workspace } from '../../linalg/iterative/workspace.ts';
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
import { estimateCost, isIterative, withIteration } from './cost.ts';
import { directSolves } from './direct.ts';
import { fastSweep } from './fast-sweep.ts';
import { iterativeSolves } from './iterative.ts';
import { frequencyGrid } from './layout.ts';
import { plainSweep } from './plain-sweep.ts';
import { directSolverFor, prepare } from './prepare.ts';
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

function sweepWith(plan: MeshPlan, options: SolverOptions, only?: number): Promise<Solution> {
  const [{ problem }, { threads, signal, onProgress, fields, volumes = [] }] = [plan, options];
  const [sweep, iterative] = [only ? { start: only, stop: only, points: 1 } : problem.sweep, isIterative(problem)];
  const count = estimateCost(frequencyGrid(plan)).flops > THREADED_FLOPS ? threadCount(threads) : 0;
  // The thread that runs the iterations does a share of each.
  return withCrew(iterative ? Math.max(0, count - 1) : count, signal, async (hands) => {
    const diagnostics: Diagnostic[] = [];
    const prepared = prepare(plan, diagnostics);
    const { system, feeds } = prepared;
    let latest: Progress = { stage: 'Solving', fraction: 0 };
    const tell = (detail: Partial<Progress>) => onProgress?.({ ...latest, preview: undefined, ...detail });
    const pause = () => setImmediate().then(() => signal?.throwIfAborted());
    const solver = iterative
      ? iterativeSolves(prepared, problem, await new Workspace().hire(hands), (detail) => (tell(detail), pause()))
      : directSolves(prepared, directSolverFor(system, plan), hands, (stage) => tell({ stage }));
    const started = performance.now();
    const bench: Bench = {
      problem,
      system,
      feeds,
      solver,
      frequencies: solvedFrequencies(sweep),
      report(progress) {
        const seconds = (performance.now() - started) / 1000;
        onProgress?.((latest = { secondsLeft: seconds * (1 / progress.fraction - 1), ...progress }));
        return pause();
      },
    };
    const swept = await (problem.solver.sweep === 'plain' ? plainSweep : fastSweep)(bench);
    const fieldSets: FieldSet[] = [];
    for (const frequency of fields ?? []) fieldSets.push(await fieldsAt(bench, swept, frequency));
    const kept = volumes.length > 0 && { volumes: await volumesAt(bench, swept, volumes) };
    const roughness = problem.mesh.converge ? await roughnessOf(bench, swept) : undefined;
    const summary = solver.summary();
    return {
      ...networksOf(feeds.ports, sweep, (n) => feeds.readings(bench.frequencies[n], swept.responses[n])),
      ...(fields && { fields: fieldSets }),
      ...kept,
      roughness,
      started,
      lastChange: swept.error,
      diagnostics: [...diagnostics, ...summary.diagnostics, ...swept.diagnostics()],
      statistics: {
        cells: system.mesh.grid.cells,
        steps: 0,
        steppingSeconds: 0,
        threads: 1,
        unknowns: system.size,
        ...summary.statistics,
      },
    };
  });
}

/** With `only`, that frequency is solved instead of the sweep. */
export async function solveInFrequency(plan: MeshPlan, options: SolverOptions, only?: number): Promise<Solution> {
  const { problem } = plan;
  try {
    return await sweepWith(plan, options, only);
  } catch (fault) {
    const tooLarge = fault instanceof InputError && fault.diagnostics[0].code === 'mesh-too-large';
    if (!tooLarge || problem.solver.linear !== 'auto' || isIterative(problem)) throw fault;
  }
  const solution = await sweepWith(withIteration(plan), options, only);
  const message = 'The factors of the direct solver would not fit in memory, so the iterative solver was used.';
  return { ...solution, diagnostics: [note('iterative-chosen', message, { kind: 'solver' }), ...solution.diagnostics] };
}
