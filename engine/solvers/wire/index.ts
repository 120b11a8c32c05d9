// The thin-wire moment method.
import { setImmediate } from 'node:timers/promises';
import type { Volume } from '../../fields/volume.ts';
import { add, scale, sub } from '../../linalg/complex.ts';
import { addScaled, type Matrix } from '../../linalg/matrix.ts';
import { LIGHT_SPEED } from '../../model/constants.ts';
import { type Accuracy, type LumpedPort, solvedFrequencies } from '../../model/problem.ts';
import type { Network } from '../../network/network.ts';
import { lumpedReference } from '../../ports/lumped.ts';
import { networksOf, type PortReference, type Reading } from '../../ports/waves.ts';
import { wattDrives } from '../../fields/capture.ts';
import type { Solution, SolverOptions } from '../solver.ts';
import { volumeOf } from './near-field.ts';
import type { WirePlan, WireSegment } from './plan.ts';
import { expectedSolves } from './summary.ts';
import { fastSweep } from './sweep.ts';
import { type Pause, WireSystem } from './system.ts';

const TOLERANCES: Record<Accuracy, number> = { draft: 1e-4, normal: 1e-6, high: 1e-7 };
/** In milliseconds. */
const BETWEEN_REPORTS = 100;

/** A port's own inductance is the partial inductance of the piece of wire that it is. */
function referencesOf({ problem, segments, space }: WirePlan, lengths: number[]): PortReference[] {
  return (problem.ports as LumpedPort[]).map((port, n) => {
    const slim = lengths[n] / (segments.find(({ gap }) => gap === n) as WireSegment).radius;
    const shape = Math.asinh(slim) - Math.hypot(1, 1 / slim) + 1 / slim;
    const own = (space.impedance * space.index * lengths[n] * shape) / (2 * Math.PI * LIGHT_SPEED);
    return lumpedReference({ port, inductance: port.deembed === true ? own : (port.deembed ?? 0) });
  });
}

/** By excitation and port, for waves of 1. */
const readingsOf = (s: Matrix, ports: LumpedPort[]): Reading[][] =>
  ports.map((_, column) =>
    ports.map(({ impedance }, row) => {
      const [incoming, outgoing, root] = [
        [Number(row === column), 0] as const,
        s.get(row, column),
        Math.sqrt(impedance),
      ];
      return { voltages: [scale(add(incoming, outgoing), root)], currents: [scale(sub(incoming, outgoing), 1 / root)] };
    }),
  );

/** Solves one frequency after another, and reports how far that has come. */
class Bench {
  readonly system: WireSystem;
  readonly references: PortReference[];
  solves = 0;
  preview?: () => Network;
  private readonly plan: WirePlan;
  private readonly options: SolverOptions;
  private readonly expected: number;
  private reported = -Infinity;

  constructor(plan: WirePlan, options: SolverOptions, sweeps: number) {
    [this.plan, this.options, this.system] = [plan, options, new WireSystem(plan)];
    this.references = referencesOf(plan, this.system.gapLengths);
    this.expected = sweeps + (options.volumes?.length ?? 0);
  }

  async solve(frequency: number, stage = 'Sweep', share = 1) {
    const found = await this.system.solve(frequency, this.pause(stage, share));
    this.solves += share;
    return found;
  }

  async volume(frequency: number): Promise<Volume> {
    const { problem, space, segments } = this.plan;
    const { s, weights } = await this.solve(frequency, 'Fields', 0.5);
    const { mix, accepted } = wattDrives(this.references, frequency, readingsOf(s, problem.ports as LumpedPort[]));
    const rows = weights.map((_, row) => {
      const mixed = new Float64Array(weights[0].length);
      weights.forEach((own, n) => addScaled(mixed, 0, own, 0, own.length, ...scale(mix.get(n, row), Math.SQRT1_2)));
      return this.system.currentsOf(mixed, frequency);
    });
    const wires = { space, segments: segments.map(({ from, to, radius }) => ({ from, to, radius })), rows };
    const volume = await volumeOf(wires, problem.domain, frequency, accepted, this.pause('Fields', 0.5));
    this.solves += 0.5;
    return volume;
  }

  private pause(stage: string, share: number): Pause {
    return async (part) => {
      const { onProgress, signal } = this.options;
      if (performance.now() - this.reported > BETWEEN_REPORTS) {
        // A sweep may need more solves than expected, so the last of the way is only ever approached.
        const done = (this.solves + share * part) / this.expected;
        const fraction = done < 0.8 ? done : 1 - 0.04 / (done - 0.6);
        onProgress?.({ stage, fraction, ...(this.preview && { preview: this.preview() }) });
        await setImmediate();
        this.reported = performance.now();
      }
      signal?.throwIfAborted();
    };
  }
}

export async function solveWires(plan: WirePlan, options: SolverOptions): Promise<Solution> {
  const { sweep, solver, mesh, ports } = plan.problem;
  const bench = new Bench(plan, options, expectedSolves(plan));
  const [started, frequencies] = [performance.now(), solvedFrequencies(sweep)];
  const networks = (s: Matrix[]) => networksOf(bench.references, sweep, (n) => readingsOf(s[n], ports as LumpedPort[]));
  const solve = async (frequency: number) => (await bench.solve(frequency)).s;
  const show = (s: Matrix[]) => {
    let network: Network | undefined;
    bench.preview = () => (network ??= networks(s).network);
  };
  let swept = { s: [] as Matrix[], change: 0 };
  if (solver.sweep === 'plain') for (const frequency of frequencies) swept.s.push(await solve(frequency));
  else swept = await fastSweep({ frequencies, tolerance: TOLERANCES[mesh.accuracy], solve, show });
  const volumes: Volume[] = [];
  for (const frequency of options.volumes ?? []) volumes.push(await bench.volume(frequency));
  return {
    ...networks(swept.s),
    lastChange: swept.change,
    diagnostics: [],
    started,
    ...(volumes.length > 0 && { volumes }),
    statistics: {
      cells: plan.segments.length,
      unknowns: plan.bases.length,
      factorisations: bench.solves,
      steps: 0,
      steppingSeconds: 0,
      threads: 1,
    },
  };
}
