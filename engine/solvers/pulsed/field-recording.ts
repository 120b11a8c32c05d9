// The whole field of each excitation at a few frequencies. The kernel sums it; this gives the weights.
import { Cutout, wattDrives } from '../../fields/capture.ts';
import type { Volume } from '../../fields/volume.ts';
import { abs, type Complex, mul, ONE, polar } from '../../linalg/complex.ts';
import type { Matrix } from '../../linalg/matrix.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { type Experiment, type Recording, turnOf } from './recording.ts';
import { MAX_CHUNK, type Probe, type Stepping } from './stepping.ts';
import { planTail } from './tail.ts';

const SPIES = 24;
/** Of the field's size. */
const TOLERANCE = 5e-3;
/** A field that has not settled with S is given up to this many times the steps. */
const PATIENCE = 3;

/** Single edges all over the domain, which tell how far the field has settled. */
export function spiesOn({ grid, fill }: Mesh): Probe[] {
  const { low, high } = grid.inner;
  const edges = new Set<number>();
  // Steps by irrational parts of each axis cover a box evenly.
  for (let n = 1; n < 1e5 && edges.size < SPIES; n++) {
    const [i, j, k] = [0.8191725, 0.6710436, 0.5497005].map(
      (part, a) => low[a] + Math.floor(((n * part) % 1) * (high[a] - low[a])),
    );
    const edge = 3 * grid.node([i, j, k]) + (n % 3);
    if (fill[edge] >= 0) edges.add(edge);
  }
  return [...edges].map((edge) => ({ field: 'e', weights: new Map([[edge, 1]]) }));
}

export class FieldRecording {
  steps = 0;
  /** By frequency, once finished. */
  spectra: Float32Array[] = [];
  error = Infinity;
  private readonly recording: Recording;
  private readonly turns: number[];
  /** The time of the field against that of the signal, in steps. */
  private readonly lag: number;
  private readonly stride: number;
  private readonly pulseSamples: number;
  private readonly spies: number[][];
  private tail = { from: Infinity, tapers: [] as Complex[][] };

  /** The spies are the last channels. */
  constructor(experiment: Experiment, recording: Recording, frequencies: number[], spies: number) {
    const { pulse, step } = experiment;
    this.lag = experiment.staggered ? 0.5 : -0.5;
    [this.recording, this.turns] = [recording, frequencies.map((frequency) => turnOf(frequency, experiment))];
    this.stride = Math.max(1, Math.floor(1 / ((pulse.highest + Math.max(...frequencies)) * step)));
    this.pulseSamples = Math.ceil(pulse.duration / step / this.stride);
    this.spies = Array.from({ length: spies }, () => []);
  }

  /** As `Stepping.advance`. The weights scale the sums as the ports' spectra are scaled. */
  async advance(stepper: Stepping, signal: number[]): Promise<Float64Array> {
    const { stride, turns, tail, spies } = this;
    const width = 1 + 2 * turns.length;
    const phasors = new Float32Array(width * signal.length);
    const sampled = signal.flatMap((_, n) => ((this.steps + n) % stride ? [] : [n]));
    for (const n of sampled) {
      const step = this.steps + n;
      const weights = turns.flatMap((turn, tone) =>
        mul(
          polar(stride / this.recording.skip, -turn * (step + this.lag)),
          tail.tapers[tone]?.[step / stride - tail.from] ?? ONE,
        ),
      );
      phasors.set([1, ...weights], width * n);
    }
    const records = await stepper.advance(signal, phasors);
    const channels = records.length / signal.length;
    for (const n of sampled) spies.forEach((spy, m) => spy.push(records[(n + 1) * channels - spies.length + m]));
    this.steps += signal.length;
    return records;
  }

  /** Steps on until the fields have settled too. The ports' recording is left as it is, so S does not depend on this. */
  async finish(stepper: Stepping, mostSteps: number): Promise<void> {
    const { spies, stride } = this;
    const limit = Math.min(mostSteps, PATIENCE * this.steps);
    const sampleUpTo = async (samples: number) => {
      for (let left; (left = (samples - 1) * stride + 1 - this.steps) > 0;)
        await this.advance(stepper, Array<number>(Math.min(left, MAX_CHUNK)).fill(0));
    };
    for (;;) {
      const { length } = spies[0];
      const { tapers, error } = planTail(
        spies,
        this.pulseSamples,
        this.turns.map((turn) => turn * stride),
        TOLERANCE,
      );
      this.error = error;
      if (error > TOLERANCE && 1.1 * this.steps < limit) {
        await sampleUpTo(Math.ceil(1.1 * length));
        continue;
      }
      this.tail = { from: length, tapers };
      await sampleUpTo(length + tapers[0].length);
      break;
    }
    this.spectra = this.turns.map((_, tone) => stepper.spectrum(tone));
  }
}

/** In place, since fields are large. */
function mixFields(fields: Float32Array[], mix: Matrix): Float32Array[] {
  const BLOCK = 8192;
  const copies = fields.map(() => new Float32Array(BLOCK));
  for (let from = 0; from < fields[0].length; from += BLOCK) {
    const parts = fields.map((field) => field.subarray(from, from + BLOCK));
    parts.forEach((part, n) => (copies[n].set(part), part.fill(0)));
    parts.forEach((part, column) =>
      copies.forEach((copy, row) => {
        const [re, im] = mix.get(row, column);
        if (abs([re, im]) < 1e-5 * abs(mix.get(column, column))) return;
        for (let at = 0; at < part.length; at += 2) {
          part[at] += re * copy[at] - im * copy[at + 1];
          part[at + 1] += re * copy[at + 1] + im * copy[at];
        }
      }),
    );
  }
  return fields;
}

export function volumesOf(
  setting: Experiment,
  recordings: Recording[],
  fields: FieldRecording[],
  frequencies: number[],
): Volume[] {
  const cutout = new Cutout(setting.mesh);
  const readings = recordings.map((recording) => recording.readings(frequencies));
  return frequencies.map((frequency, n) => {
    const { mix, accepted } = wattDrives(
      setting.ports,
      frequency,
      readings.map((column) => column[n]),
    );
    return cutout.volume(
      frequency,
      setting.media,
      mixFields(
        fields.map(({ spectra }) => spectra[n]),
        mix,
      ),
      accepted,
    );
  });
}
