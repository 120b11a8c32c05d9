// The probes of one excitation over time, and the waves that follow from them.
import { abs, add, type Complex, mul, polar, sub, ZERO } from '../../linalg/complex.ts';
import { valueAt } from '../../linalg/vectors.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { type Reading, type Waves, wavesOf } from '../../ports/waves.ts';
import type { Media } from './media.ts';
import type { Pulse } from './pulse.ts';
import { type Filter, fitFilter, NO_FILTER, spectra } from './spectrum.ts';
import type { TimePort } from './time-port.ts';

export interface Experiment {
  ports: TimePort[];
  pulse: Pulse;
  /** In seconds. */
  step: number;
  /** Whether voltages are half a step later than currents and the signal. */
  staggered: boolean;
  mesh: Mesh;
  media: Media;
}

/** Steps at this angle obey the grid's equations at exactly the wanted frequency. */
export const turnOf = (frequency: number, { step, staggered }: Experiment): number =>
  staggered ? 2 * Math.asin(Math.min(1, Math.PI * frequency * step)) : 2 * Math.PI * frequency * step;

/** The spectrum of each channel's samples that are still to come, at an angle for each sample. */
type Tail = (angle: number) => Complex[];

export class Recording {
  readonly drive: number;
  steps = 0;
  private readonly experiment: Experiment;
  /** Steps from one kept sample to the next. */
  readonly skip: number;
  private readonly signal: number[] = [];
  private readonly channels: number[][];
  /** The last two fits, newest first, each with the samples that it had. */
  private fits: { filter: Filter; length: number; tail?: Tail }[] = [];

  constructor(experiment: Experiment, drive: number) {
    [this.experiment, this.drive] = [experiment, drive];
    this.skip = Math.max(1, Math.floor(1 / (experiment.pulse.sampleRate * experiment.step)));
    this.channels = experiment.ports.flatMap(({ probes }) => probes.map(() => []));
  }

  /** The drive for the next steps. It acts with h, half a step before e. */
  nextSignal(count: number): number[] {
    const { pulse, step } = this.experiment;
    return Array.from({ length: count }, (_, n) => pulse.at((this.steps + n + 0.5) * step));
  }

  add(signal: number[], records: Float64Array): void {
    for (let n = 0; n < signal.length; n++, this.steps++) {
      if (this.steps % this.skip !== 0) continue;
      this.signal.push(signal[n]);
      this.channels.forEach((channel, index) => channel.push(records[(n * records.length) / signal.length + index]));
    }
  }

  /** Fits the ringing, so that `waves` includes what is still to come. */
  extrapolate(predict = true): void {
    const { pulse, step } = this.experiment;
    const filter = predict ? fitFilter(this.channels, Math.ceil(pulse.duration / step / this.skip)) : NO_FILTER;
    this.fits = [{ filter, length: this.signal.length }, ...this.fits.slice(0, 1)];
  }

  /** Takes what is still to come from a model instead. */
  continueWith(tail: Tail): void {
    this.fits = [{ filter: NO_FILTER, length: this.signal.length, tail }, ...this.fits.slice(0, 1)];
  }

  /** The part of all that the ports have seen that came in the last third of the time. */
  recentShare(): number {
    const from = Math.floor((2 * this.signal.length) / 3);
    const sum = (first: number) =>
      this.channels.reduce((total, channel) => channel.slice(first).reduce((s, value) => s + value ** 2, total), 0);
    return sum(from) / sum(0);
  }

  /** With `age` 1, as they were at the fit before the last. */
  waves(frequencies: number[], age = 0): Waves[] {
    return this.readings(frequencies, age).map((readings, n) =>
      wavesOf(this.experiment.ports, frequencies[n], readings, 'waves'),
    );
  }

  /** By frequency and port. */
  readings(frequencies: number[], age = 0): Reading[][] {
    const { filter, length, tail } = this.fits[age] ?? { filter: NO_FILTER };
    const { ports, staggered } = this.experiment;
    const turns = frequencies.map((frequency) => turnOf(frequency, this.experiment));
    const angles = turns.map((turn) => turn * this.skip);
    const [signal] = spectra([this.signal], NO_FILTER, angles);
    const channels = spectra(
      this.channels.map((channel) => channel.slice(0, length)),
      filter,
      angles,
    );
    return frequencies.map((frequency, n) => {
      const delay = polar(1, staggered ? -turns[n] / 2 : 0);
      const rest = tail?.(angles[n]).map((value) => mul(value, polar(1, -angles[n] * length)));
      let [channel, row] = [0, 0];
      return ports.map((port) => {
        const driven = this.drive >= row && this.drive < row + port.rows.length;
        row += port.rows.length;
        const values = port.probes.map(({ field }) => {
          const value = add(rest?.[channel] ?? ZERO, valueAt(channels[channel++], n));
          return field === 'e' ? mul(value, delay) : value;
        });
        return port.read({
          frequency,
          spectra: values,
          averaging: delay[0],
          signal: driven ? valueAt(signal, n) : undefined,
        });
      });
    });
  }
}

/** The largest change of any wave, as a part of the largest incoming one at its frequency. */
export function largestChange(before: Waves[], after: Waves[]): number {
  let largest = 0;
  after.forEach((waves, n) => {
    const size = Math.max(...waves.incoming.map(abs));
    for (const side of ['incoming', 'outgoing'] as const)
      waves[side].forEach((wave, row) => (largest = Math.max(largest, abs(sub(wave, before[n][side][row])) / size)));
  });
  return largest;
}
