// One set of fields in shared memory, and the threads that step it.
import * as L from '../../kernels/assembly/stepping/layout.ts';
import type { Hand } from '../../kernels/crew.ts';
import { kernelModule, sharedMemory } from '../../kernels/load.ts';
import { aligned, MAX_CHUNK, type Stepping, tiling } from '../pulsed/stepping.ts';
import { type Frame, offsetInRow } from './frame.ts';
import type { Program } from './program.ts';

const sumBytes = ({ window }: Frame, tones: number): number => window[1] * window[3] * window[5] * tones * L.GROUP;

/** Where each section of a program's memory starts, by its place in the header. */
export function sections({ frame, tables, stateBytes, counts, ahead }: Program): {
  starts: Map<number, number>;
  bytes: number;
} {
  const sizes = [
    ...[...tables].map(([place, table]) => [place, table.byteLength]),
    [L.STATES, stateBytes],
    [L.SIGNAL, 4 * (MAX_CHUNK * (counts.get(L.SIGNAL_STRIDE) ?? 1) + ahead)],
    [L.RECORDS, 8 * MAX_CHUNK * (counts.get(L.CHANNELS) ?? 0)],
    [L.PHASORS, MAX_CHUNK * (4 + 8 * (counts.get(L.TONES) ?? 0))],
    [L.SUMS, sumBytes(frame, counts.get(L.TONES) ?? 0)],
  ];
  let bytes = aligned(frame.end);
  return { starts: new Map(sizes.map(([place, size]) => [place, (bytes += aligned(size)) - aligned(size)])), bytes };
}

export class Stepper implements Stepping {
  private readonly frame: Frame;
  private readonly stateBytes: number;
  private readonly hands: Hand[];
  private readonly target: { module: WebAssembly.Module; memory: WebAssembly.Memory };
  private readonly words: Uint32Array;
  private used = false;

  constructor(program: Program, hands: Hand[]) {
    const { starts, bytes } = sections(program);
    [this.frame, this.stateBytes, this.hands] = [program.frame, program.stateBytes, hands];
    this.target = { module: kernelModule('stepping'), memory: sharedMemory(bytes) };
    this.words = new Uint32Array(this.target.memory.buffer);
    for (const [place, value] of [...program.counts, ...starts]) this.words[place / 4] = value;
    for (const [place, table] of program.tables) this.words.set(table, this.header(place) / 4);
  }

  async start(drive: number): Promise<void> {
    this.words[L.DRIVE / 4] = drive;
    this.words.fill(0, this.header(L.STATES) / 4, (this.header(L.STATES) + this.stateBytes) / 4);
    // Fresh memory is zero already.
    await this.hands[0].call(this.target, 'seed', this.used ? this.sums().byteLength : 0);
    this.used = true;
  }

  async advance(
    signal: ArrayLike<number>,
    phasors: ArrayLike<number> = [],
    steps = signal.length,
  ): Promise<Float64Array> {
    const { hands, target } = this;
    const { buffer } = target.memory;
    new Float32Array(buffer, this.header(L.SIGNAL)).set(signal);
    new Float32Array(buffer, this.header(L.PHASORS)).set(phasors);
    const records = new Float64Array(buffer, this.header(L.RECORDS), steps * this.header(L.CHANNELS)).fill(0);
    this.words.fill(0, L.PROGRESS / 4, (L.PROGRESS + L.MAX_THREADS * L.CACHE_LINE) / 4);
    const { depth, bands } = tiling(this.frame, hands.length);
    await Promise.all(hands.map((hand, n) => hand.call(target, 'advance', steps, depth, bands, n, hands.length)));
    return records;
  }

  energy(): Promise<number> {
    return this.hands[0].call(this.target, 'energy');
  }

  /** Gives the function that reads the present e of a few edges. */
  reader(edges: number[]): (into: Float32Array) => void {
    const places = Uint32Array.from(edges, (edge) => this.frame.place(edge, 'e').address / 4);
    const stored = new Float32Array(this.target.memory.buffer);
    return (into) => {
      for (let n = 0; n < places.length; n++) into[n] = stored[places[n]];
    };
  }

  voltages(): Float32Array {
    const { grid, axes, size, fields, rowBytes } = this.frame;
    const [stored, voltages] = [new Float32Array(this.target.memory.buffer), new Float32Array(3 * grid.nodes)];
    grid.forEach(grid.whole, (index, node) => {
      const row = fields + (index[axes[1]] + index[axes[2]] * size[1]) * rowBytes;
      for (let n = 0; n < 3; n++) voltages[3 * node + axes[n]] = stored[(row + offsetInRow(index[axes[0]], n)) / 4];
    });
    return voltages;
  }

  spectrum(tone: number): Float32Array {
    const { grid, axes, window } = this.frame;
    const [{ low, high }, sums] = [grid.inner, this.sums()];
    const size = high.map((last, axis) => last - low[axis] + 1);
    const [first, second, third] = axes.map((axis) => 6 * [1, size[0], size[0] * size[1]][axis]);
    const [x, y, z] = axes.map((axis) => 2 * axis);
    const group = (this.header(L.TONES) * L.GROUP) / 4;
    const values = new Float32Array(6 * size[0] * size[1] * size[2]);
    for (let row = 0; row < window[3] * window[5]; row++) {
      const from = (row * window[1] - window[0]) * group + (tone * L.GROUP) / 4;
      let to = (row % window[3]) * second + Math.floor(row / window[3]) * third;
      for (let i = low[axes[0]], last = high[axes[0]]; i <= last; i++, to += first) {
        const at = from + (i >> 2) * group + (i & 3);
        values[to + x] = sums[at];
        values[to + y] = sums[at + 4];
        values[to + z] = sums[at + 8];
        values[to + x + 1] = sums[at + 12];
        values[to + y + 1] = sums[at + 16];
        values[to + z + 1] = sums[at + 20];
      }
    }
    return values;
  }

  private sums(): Float32Array {
    return new Float32Array(
      this.target.memory.buffer,
      this.header(L.SUMS),
      sumBytes(this.frame, this.header(L.TONES)) / 4,
    );
  }

  private header(place: number): number {
    return this.words[place / 4];
  }
}
