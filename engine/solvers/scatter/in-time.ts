// Plane waves and dipole sources in the time domain. Each runs until the echo, the loss and the probes have settled.
import type { Diagnostic } from '../../diagnostics.ts';
import { threadCount, withCrew } from '../../kernels/crew.ts';
import { add, type Complex, polar, ZERO } from '../../linalg/complex.ts';
import { finer, resolutionOf } from '../../mesh/accuracy.ts';
import { outerCell } from '../../mesh/grid.ts';
import { type MeshPlan, planMesh } from '../../mesh/plan.ts';
import { type Accuracy, sweepFrequencies, type Vec3 } from '../../model/problem.ts';
import type { LitProblem } from '../../model/sources.ts';
import { quote } from '../../model/suggest.ts';
import type { Response, Scattering } from '../../network/scattering.ts';
import { prepare, refuseTooLarge } from '../fdtd/prepare.ts';
import { compile } from '../fdtd/program.ts';
import { sections, Stepper } from '../fdtd/stepper.ts';
import { refuseOverMemory } from '../memory.ts';
import { type Pulse, pulseFor, transitTime } from '../pulsed/pulse.ts';
import { MAX_CHUNK } from '../pulsed/stepping.ts';
import { Experiment, type Reading, STRIDE } from './experiment.ts';
import type { LitOptions } from './index.ts';
import { failUnstable, verdictOn } from './reports.ts';
import { SHELLS } from './shell.ts';

const TOLERANCES: Record<Accuracy, number> = { draft: 1e-2, normal: 3e-3, high: 1e-3 };
/** Without `maxSteps`, a run ends after this many times its shortest length. */
const PATIENCE = 100;
const CHECK_EVERY = 0.15;
const CELLS_PER_THREAD = 8000;
/** A dip is judged beside this part of the sweep's largest value. */
const DIP = 0.1;
/** In widths of the pulse. A sharper end rings trapped modes, which the sampling folds into a weak echo. */
const REACH = 4.2;
/** A cross-section goes as the square of a dielectric's volume, so its surface needs finer cells than S does. */
const FOR_DIELECTRICS = 1.4;
const RUNAWAY = 30;

/** The running Fourier sums of the watched edges and of the signal. */
class Spectra {
  readonly voltages: Float64Array[];
  signals: Complex[];
  private readonly frequencies: number[];

  constructor(frequencies: number[], edges: number) {
    this.frequencies = frequencies;
    [this.voltages, this.signals] = [frequencies.map(() => new Float64Array(2 * edges)), frequencies.map(() => ZERO)];
  }

  add(time: number, values: Float32Array, signal: number): void {
    this.frequencies.forEach((frequency, m) => {
      const [[re, im], sums] = [polar(1, -2 * Math.PI * frequency * time), this.voltages[m]];
      for (let n = 0; n < values.length; n++) {
        sums[2 * n] += re * values[n];
        sums[2 * n + 1] += im * values[n];
      }
      this.signals[m] = add(this.signals[m], [signal * re, signal * im]);
    });
  }
}

function changeOf(before: Reading[], after: Reading[]): number {
  const picks = [({ echo = [] }: Reading) => echo, ...after[0].probes.map((_, n) => (one: Reading) => one.probes[n])];
  const changes = picks.flatMap((pick) => {
    const sizes = after.map((one) => Math.hypot(...pick(one)));
    const floor = DIP * Math.max(...sizes);
    return after.map(
      (one, n) =>
        Math.hypot(...pick(one).map((value, m) => value - pick(before[n])[m])) / Math.max(floor, sizes[n]) || 0,
    );
  });
  return Math.max(
    ...changes,
    ...after.map(({ absorbed, power }, n) => Math.abs(absorbed - before[n].absorbed) / power || 0),
  );
}

/** With room for the shells inside the absorbing layers. */
function padded(plan: MeshPlan, open: boolean[]): MeshPlan {
  const beyond = (face: number, from: number) =>
    Array.from(
      { length: open[face] ? SHELLS : 0 },
      (_, n) => from + (face % 2 ? 1 : -1) * (n + 1) * outerCell(plan.lines, face),
    );
  const lines = plan.lines.map((own, a) => [
    ...beyond(2 * a, own[0]).reverse(),
    ...own,
    ...beyond(2 * a + 1, own[own.length - 1]),
  ]);
  const [min, max] = [0, -1].map((end) => lines.map((along) => along.at(end)) as Vec3);
  return { ...plan, lines, problem: { ...plan.problem, domain: { ...plan.problem.domain, min, max } } };
}

interface Run {
  problem: LitProblem;
  experiment: Experiment;
  stepper: Stepper;
  pulse: Pulse;
  step: number;
  report(fraction: number): void;
}

async function excite({ problem, experiment, stepper, pulse, step, report }: Run, frequencies: number[]) {
  const [{ edges, spread }, { sweep, solver, mesh }] = [experiment, problem];
  const [spectra, values, read] = [
    new Spectra(frequencies, edges.length),
    new Float32Array(edges.length),
    stepper.reader(edges),
  ];
  const skip = Math.max(1, Math.min(MAX_CHUNK, Math.floor(1 / (pulse.sampleRate * step))));
  const driven = (pulse.duration + spread) / step;
  const least = driven + transitTime(problem) / step;
  const signal = new Float32Array(STRIDE * Math.ceil(skip + spread / step + 1));
  const at = (time: number) => (time < 0 ? 0 : pulse.at(time));
  const readings = () =>
    frequencies
      .slice(0, sweep.points)
      .map((frequency, n) => experiment.read(frequency, spectra.voltages[n], spectra.signals[n]));
  let [steps, peak, calm, change, previous]: [number, number, number, number, Reading[]?] = [0, 0, 0, Infinity];

  await stepper.start(0);
  for (const most = solver.maxSteps ?? PATIENCE * least; calm < 2 && steps < most;) {
    for (const check = Math.min(most, steps + Math.max(CHECK_EVERY * steps, driven / 6)); steps < check;) {
      // The signal acts half a step before e. The latest source reads it from its start.
      for (let n = 0; steps < driven + skip + 1 && n < signal.length; n++)
        signal[n] = at((steps + 0.5 + n / STRIDE) * step - spread);
      await stepper.advance(signal, [], skip);
      read(values);
      spectra.add((steps += skip) * step, values, at(steps * step));
      report(steps / (steps + least));
    }
    const energy = await stepper.energy();
    if (steps < 1.4 * driven) peak = Math.max(peak, energy);
    if (!(energy <= RUNAWAY * peak && Number.isFinite(peak))) failUnstable(steps);
    if (steps < driven) continue;
    const latest = readings();
    [change, previous] = [previous ? changeOf(previous, latest) : Infinity, latest];
    calm = change < TOLERANCES[mesh.accuracy] && steps > least ? calm + 1 : 0;
  }
  return { spectra, steps, change, settled: calm >= 2, readings: previous ?? readings() };
}

export const illuminateInTime = (
  problem: LitProblem,
  open: boolean[],
  { farFields = [], ...options }: LitOptions,
): Promise<Scattering> =>
  withCrew(threadCount(options.threads), options.signal, async (hands) => {
    const [begun, frequencies] = [performance.now(), sweepFrequencies(problem.sweep)];
    const filled = problem.shapes.some(({ material }) => material.type === 'dielectric');
    const plan = padded(planMesh(problem, finer(resolutionOf(problem), filled ? FOR_DIELECTRICS : 1)), open);
    const diagnostics: Diagnostic[] = [...plan.diagnostics];
    const setting = prepare(plan, diagnostics);
    const [{ grid }, { step }, { start, stop }] = [setting.mesh, setting, problem.sweep];
    // A pulse with a DC part would leave charge behind.
    const pulse = pulseFor({ ...problem.sweep, start: Math.max(start, stop / 50) }, REACH);
    const team = hands.slice(0, Math.max(1, Math.floor(grid.cells / CELLS_PER_THREAD)));
    const [responses, started]: [Response[], number] = [[], performance.now()];
    let steps = 0;
    for (const [number, source] of problem.sources.entries()) {
      const experiment = new Experiment(problem, source, setting, open);
      const program = compile({ ...setting, ...experiment.drive, probes: [] });
      refuseTooLarge(grid, plan, sections(program).bytes);
      refuseOverMemory(grid, plan, 16 * experiment.edges.length * (frequencies.length + farFields.length));
      const report = (part: number) =>
        options.onProgress?.({ stage: `Source ${source.name}`, fraction: (number + part) / problem.sources.length });
      const run = await excite({ problem, experiment, pulse, step, report, stepper: new Stepper(program, team) }, [
        ...frequencies,
        ...farFields,
      ]);
      steps += run.steps;
      diagnostics.push(...verdictOn(run, quote(source.name), { kind: 'source', name: source.name }));
      const [voltages, signals] = [
        run.spectra.voltages.slice(frequencies.length),
        run.spectra.signals.slice(frequencies.length),
      ];
      responses.push({
        source: source.name,
        ...(source.type === 'plane' && { monostatic: run.readings.map(({ echo = [] }) => Math.hypot(...echo) ** 2) }),
        absorbed: run.readings.map(({ absorbed }) => absorbed),
        probes: (problem.probes ?? []).map(({ name }, n) => ({
          name,
          e: run.readings.flatMap(({ probes }) => probes[n]),
        })),
        farFields: farFields.map((frequency, n) => experiment.farField(frequency, voltages[n], signals[n])),
      });
    }
    const [seconds, setupSeconds] = [(performance.now() - begun) / 1000, (started - begun) / 1000];
    return {
      solver: 'fdtd',
      frequencies,
      responses,
      diagnostics,
      trusted: diagnostics.every(({ severity }) => severity !== 'error'),
      statistics: {
        cells: grid.cells,
        steps,
        seconds,
        setupSeconds,
        steppingSeconds: seconds - setupSeconds,
        threads: team.length,
      },
    };
  });
