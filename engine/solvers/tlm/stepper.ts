// One set of TLM pulses in shared memory, and the threads that step it.
import { CACHE_LINE, MAX_THREADS, PROGRESS } from '../../kernels/assembly/stepping/layout.ts';
import * as L from '../../kernels/assembly/tlm/layout.ts';
import type { Hand } from '../../kernels/crew.ts';
import { kernelModule, sharedMemory } from '../../kernels/load.ts';
import { aligned, MAX_CHUNK, type Stepping, tiling } from '../pulsed/stepping.ts';
import { edgesFromCells } from './centres.ts';
import type { Program } from './program.ts';

/** The header, by place, and the bytes that it all takes. */
export function headerOf({ setting: { probes, tones }, frames, tables, states }: Program): {
  header: number[][];
  bytes: number;
} {
  let bytes = aligned(states[1]);
  const scratch = aligned(L.CENTRES * Math.max(...frames.map(({ groups }) => groups)));
  const sections = [
    [L.TABLES, tables.byteLength],
    [L.SIGNAL, 4 * MAX_CHUNK],
    [L.RECORDS, 8 * MAX_CHUNK * probes.length],
    [L.PHASORS, MAX_CHUNK * (4 + 8 * tones)],
    [L.SCRATCH, MAX_THREADS * scratch],
  ].map(([place, size]) => [place, (bytes += aligned(size)) - aligned(size)]);
  const counts = [
    [L.GRIDS, frames.length],
    [L.CHANNELS, probes.length],
    [L.TONES, tones],
    [L.SCRATCH_BYTES, scratch],
    [L.STATES, states[0]],
    [L.STATES_END, states[1]],
  ];
  return { header: [...sections, ...counts], bytes };
}

export function loaded(program: Program): { module: WebAssembly.Module; memory: WebAssembly.Memory } {
  const { header, bytes } = headerOf(program);
  const memory = sharedMemory(bytes);
  const words = new Uint32Array(memory.buffer);
  for (const [place, value] of header) words[place / 4] = value;
  words.set(program.tables, words[L.TABLES / 4] / 4);
  return { module: kernelModule('tlm'), memory };
}

export class LinkStepper implements Stepping {
  private readonly program: Program;
  private readonly hands: Hand[];
  private readonly target: ReturnType<typeof loaded>;
  private readonly words: Uint32Array;
  private readonly floats: Float32Array;

  constructor(program: Program, hands: Hand[]) {
    [this.program, this.hands, this.target] = [program, hands, loaded(program)];
    [this.words, this.floats] = [
      new Uint32Array(this.target.memory.buffer),
      new Float32Array(this.target.memory.buffer),
    ];
  }

  /** All that changes in a run. */
  get state(): Float32Array {
    return this.floats.subarray(this.program.states[0] / 4, this.program.states[1] / 4);
  }

  async start(drive: number): Promise<void> {
    this.words[L.DRIVE / 4] = drive;
    await this.hands[0].call(this.target, 'seed');
  }

  async advance(signal: ArrayLike<number>, phasors: ArrayLike<number> = []): Promise<Float64Array> {
    const { hands, target, words, floats } = this;
    floats.set(signal, words[L.SIGNAL / 4] / 4);
    floats.set(phasors, words[L.PHASORS / 4] / 4);
    const records = new Float64Array(words.buffer, words[L.RECORDS / 4], signal.length * words[L.CHANNELS / 4]).fill(0);
    words.fill(0, PROGRESS / 4, (PROGRESS + MAX_THREADS * CACHE_LINE) / 4);
    const { depth, bands } = tiling(this.program.frames[0], hands.length);
    await Promise.all(
      hands.map((hand, n) => hand.call(target, 'advance', signal.length, depth, bands, n, hands.length)),
    );
    return records;
  }

  energy(): Promise<number> {
    return this.hands[0].call(this.target, 'energy');
  }

  /** Half the sum of the four pulses that feed a field is close to that field. */
  voltages(): Float32Array {
    const { floats } = this;
    return edgesFromCells(this.program, this.program.frames[0].grid.whole, 1, (frame, index, n) => {
      const at = frame.fields + frame.offsetOf(index);
      const [one, other] = [at + ((n + 2) % 3) * L.LINKS, at + ((n + 1) % 3) * L.LINKS + L.VECTOR];
      return (floats[one / 4] + floats[(one + L.HIGH) / 4] + floats[other / 4] + floats[(other + L.HIGH) / 4]) / 2;
    });
  }

  spectrum(tone: number): Float32Array {
    const { floats, program } = this;
    return edgesFromCells(
      program,
      program.frames[0].grid.inner,
      2,
      (frame, index, n, part) =>
        floats[
          (frame.sums +
            frame.offsetOf(index, program.setting.tones * L.CENTRES) +
            tone * L.CENTRES +
            (3 * part + n) * L.VECTOR) /
            4
        ],
    );
  }
}
