// Steps one source until its spectra have settled. What still rings then is carried on by the fitted poles.
import { setImmediate } from 'node:timers/promises';
import { add, type Complex, div, mul, polar, ZERO } from '../../linalg/complex.ts';
import { availableMemory } from '../memory.ts';
import { type Filter, fitFilter, NO_FILTER, peakOf, spectra } from '../pulsed/spectrum.ts';
import { failUnstable } from '../scatter/reports.ts';
import type { Weights } from './blocks.ts';
import type { Newmark } from './newmark.ts';
import { angleOf, type Drive, Pulse } from './pulse.ts';

export interface Experiment {
  drive: Drive;
  /** The unknowns whose spectra are wanted. */
  watched: Int32Array;
  /** Quantities that must settle, each with one or more parts. */
  witnesses: Weights[][];
  /** The wave numbers at which they must. */
  ks: number[];
}

export interface Limits {
  tolerance: number;
  maxSteps?: number;
  /** In metres of light: how long a wave takes to cross the domain. */
  transit: number;
  signal?: AbortSignal;
  report(fraction: number): void;
}

export interface Outcome {
  steps: number;
  change: number;
  settled: boolean;
  /** By unknown, for a source of unit strength: complex, and zero unless it is among the first `count` watched. */
  fieldAt(k: number, count?: number): Float64Array;
}

/** Without `maxSteps`, a run ends after this many times its shortest length. */
const PATIENCE = 100;
const CHECK_EVERY = 0.15;
const LEAST_BETWEEN = 8;
/** A dip is judged beside this part of the sweep's largest value. */
const DIP = 0.1;
const RUNAWAY = 100;
/** In milliseconds. */
const BETWEEN_REPORTS = 100;

/** A few sums of many unknowns, with weights that follow no pattern of the mesh, so that every mode shows in them. */
export const mixturesOf = (unknowns: Int32Array): Weights[] =>
  [1, 2, 3, 4, 5, 6].map(
    (seed) => new Map([...unknowns].map((unknown, n) => [unknown, Math.sin(seed * (n + 1) ** 2)])),
  );

/** `before` and `after` hold, by witness and part, the spectrum for a unit source. */
function changeOf(before: Complex[][][], after: Complex[][][]): number {
  return after.reduce((worst, parts, witness) => {
    const sizes = parts[0].map((_, n) => Math.hypot(...parts.flatMap((part) => part[n])));
    const floor = DIP * sizes.reduce((a, b) => Math.max(a, b));
    return sizes.reduce((most, size, n) => {
      const moved = parts.flatMap((part, m) => part[n].map((value, i) => value - before[witness][m][n][i]));
      return Math.max(most, Math.hypot(...moved) / Math.max(floor, size) || 0);
    }, worst);
  }, 0);
}

/** The weight of each step in a spectrum whose tail the filter gives. */
function weightsOf({ lag, taps }: Filter, steps: number, angle: number): Complex[] {
  const sums: Complex[] = [];
  taps.forEach((tap, n) => sums.push(add(sums[n - 1] ?? ZERO, polar(tap, -angle * n * lag))));
  const last = sums.length - 1;
  return Array.from({ length: steps }, (_, n) =>
    mul(polar(1, -angle * n), div(sums[Math.min(last, Math.floor((steps - 1 - n) / lag))], sums[last])),
  );
}

export async function run(
  stepper: Newmark,
  size: number,
  { drive, watched, witnesses, ks }: Experiment,
  limits: Limits,
): Promise<Outcome> {
  const [pulse, { field, step }] = [new Pulse(drive, stepper.step), stepper];
  const least = pulse.length + limits.transit / step;
  const most = Math.min(limits.maxSteps ?? PATIENCE * least, availableMemory() / 2 / (4 * watched.length + 1));
  const readers = witnesses.map((parts) =>
    parts.map((weights) => ({
      unknowns: Int32Array.from(weights.keys()),
      weights: Float64Array.from(weights.values()),
      signal: [] as number[],
    })),
  );
  const [records, angles, pulses]: [Float32Array[], number[], Complex[]] = [
    [],
    ks.map((k) => angleOf(k, step)),
    ks.map((k) => pulse.at(k)),
  ];
  let [filter, peak, calm, change, reported] = [NO_FILTER, 0, 0, Infinity, -Infinity];
  let previous: Complex[][][] | undefined;

  stepper.reset();
  for (let check = pulse.length + LEAST_BETWEEN; calm < 2 && records.length < most;) {
    pulse.addTo(stepper.load, records.length);
    stepper.advance();
    const record = new Float32Array(watched.length);
    for (let n = 0; n < watched.length; n++) record[n] = field[watched[n]];
    const steps = records.push(record);
    for (const { unknowns, weights, signal } of readers.flat()) {
      let sum = 0;
      for (let n = 0; n < unknowns.length; n++) sum += weights[n] * field[unknowns[n]];
      signal.push(sum);
    }
    let largest = 0;
    for (let n = 0; n < field.length; n++) largest = Math.max(largest, Math.abs(field[n]));
    if (steps <= least) peak = Math.max(peak, largest);
    if (!(largest <= RUNAWAY * peak)) failUnstable(steps);
    if (performance.now() - reported > BETWEEN_REPORTS) {
      limits.report(steps / (steps + least));
      await setImmediate();
      reported = performance.now();
    }
    limits.signal?.throwIfAborted();
    if (steps < check) continue;

    check = steps + Math.max(LEAST_BETWEEN, CHECK_EVERY * steps);
    const signals = readers.map((parts) => parts.map(({ signal }) => signal));
    const alike = signals.flatMap((parts) => {
      const top = Math.max(...parts.map(peakOf));
      return top > 0 ? parts.map((signal) => signal.map((value) => value / top)) : [];
    });
    filter = alike.length > 0 ? fitFilter(alike, pulse.length) : NO_FILTER;
    const latest = signals.map((parts) =>
      spectra(parts, filter, angles).map((sums) => pulses.map((by, n) => div([sums[2 * n], sums[2 * n + 1]], by))),
    );
    [change, previous] = [previous ? changeOf(previous, latest) : Infinity, latest];
    calm = change < limits.tolerance && steps > least ? calm + 1 : 0;
  }

  const fieldAt = (k: number, count = watched.length) => {
    const [sums, all, unit] = [new Float64Array(2 * count), new Float64Array(2 * size), pulse.at(k)];
    weightsOf(filter, records.length, angleOf(k, step)).forEach((weight, n) => {
      const [[re, im], record] = [div(weight, unit), records[n]];
      for (let m = 0; m < count; m++) {
        sums[2 * m] += re * record[m];
        sums[2 * m + 1] += im * record[m];
      }
    });
    for (let m = 0; m < sums.length; m++) all[2 * watched[m >> 1] + (m % 2)] = sums[m];
    return all;
  };
  return { steps: records.length, change, settled: calm >= 2, fieldAt };
}

/** Of a complex field. */
export function weigh(weights: Weights, field: Float64Array): Complex {
  let [re, im] = [0, 0];
  for (const [unknown, weight] of weights) {
    re += weight * field[2 * unknown];
    im += weight * field[2 * unknown + 1];
  }
  return [re, im];
}
