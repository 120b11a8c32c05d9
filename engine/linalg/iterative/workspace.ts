// One WebAssembly memory that holds the matrices and vectors of an iterative solve, and the threads that work on it.
// It is a stack: `mark` frees all that came after.
import * as L from '../../kernels/assembly/krylov/layout.ts';
import type { Hand } from '../../kernels/crew.ts';
import { instantiate, kernelModule, MAX_MEMORY_BYTES, PAGE_BYTES, sharedMemory } from '../../kernels/load.ts';
import { Matrix } from '../matrix.ts';
import { OutOfRoom } from '../sparse/arena.ts';
import type { Sparse } from '../sparse/compressed.ts';
import type { Space, Vector } from './operator.ts';

interface Kernels {
  work(thread: number): void;
  share(others: number): void;
}

/** A sparse matrix in the workspace. */
export interface Loaded {
  rows: number;
  entries: number;
  words: number[];
}

/** y = α·u + β·v + γ·M·x. */
export interface Product {
  y: Vector;
  u?: [number, Vector];
  v?: [number, Vector];
  x: [number, Vector];
}

const ALIGNMENT = 64;
/** Multiplications below which a task is not worth sharing. */
const SHARED_WORK = 20_000;

export class Workspace {
  private readonly target = { module: kernelModule('krylov'), memory: sharedMemory(0) };
  private readonly kernels = instantiate<Kernels>(this.target.module, this.target.memory);
  private readonly words = new Uint32Array(this.target.memory.buffer, 0, L.MAILBOX_BYTES / 4);
  private readonly factors = new Float64Array(this.target.memory.buffer, L.FACTORS, 3);
  private readonly limit: number;
  private top = L.MAILBOX_BYTES;
  threads = 1;

  constructor(bytes = Infinity) {
    this.limit = Math.min(bytes, MAX_MEMORY_BYTES - PAGE_BYTES);
  }

  /** The calling thread works too. The hands serve until they are dismissed. */
  async hire(hands: Hand[]): Promise<this> {
    await Promise.all(hands.map((hand) => hand.call(this.target, 'work', 0)));
    hands.forEach((hand, n) => void hand.call(this.target, 'serve', n + 1).catch(() => {}));
    this.threads = hands.length + 1;
    return this;
  }

  mark(): () => void {
    const { top } = this;
    return () => void (this.top = top);
  }

  vector(size: number): Vector {
    return this.numbers(2 * size).fill(0);
  }

  load({ rows, starts, indices, re, im }: Sparse): Loaded {
    const [from, offsets, values] = [
      this.integers(rows + 1),
      this.integers(re.length),
      this.numbers((im ? 2 : 1) * re.length),
    ];
    from.set(starts);
    for (let at = 0; at < re.length; at++) offsets[at] = 16 * indices[at];
    if (!im) values.set(re);
    for (let at = 0; im && at < re.length; at++) {
      values[2 * at] = re[at];
      values[2 * at + 1] = im[at];
    }
    return { rows, entries: re.length, words: [from.byteOffset, offsets.byteOffset, values.byteOffset, Number(!!im)] };
  }

  /** Threads take the rows between `bounds`, which are even shares by default. */
  multiply(matrix: Loaded, { y, u, v, x }: Product, bounds?: number[], backward = false): void {
    this.factors.set([u?.[0] ?? 0, v?.[0] ?? 0, x[0]]);
    const addresses = [x[1], y, u?.[1], v?.[1]].map((vector) => vector?.byteOffset ?? 0);
    this.run(
      backward ? L.BACKWARD : L.FORWARD,
      [...matrix.words, ...addresses],
      bounds ?? this.shares(matrix.rows, matrix.entries),
    );
  }

  space(size: number): Space {
    // Some is kept back for the tables of a task.
    const room = () => Math.max(0, Math.floor((this.limit - this.top - 2 ** 22) / (16 * size + 2 * ALIGNMENT)));
    return {
      get room() {
        return room();
      },
      take: () => this.vector(size),
      mark: () => this.mark(),
      gram: (left, right, conjugate) => this.gram(size, left, right, conjugate ? -1 : 1),
      mix: (targets, sources, weights) => this.mix(size, targets, sources, weights),
    };
  }

  private gram(size: number, left: Vector[], right: Vector[], sign: number): Matrix {
    const [free, result] = [this.mark(), new Matrix(left.length, right.length)];
    const [bounds, stride] = [this.shares(size, size * result.data.length), 2 * result.data.length + 8];
    const sums = this.numbers(stride * (bounds.length - 1));
    this.run(L.GRAM, [this.table(left, right), left.length, right.length, sums.byteOffset, 8 * stride], bounds);
    for (let from = 0; from < sums.length; from += stride) {
      for (let n = 0, at = from; n < result.data.length; n += 2, at += 4) {
        result.data[n] += sums[at] - sign * sums[at + 1];
        result.data[n + 1] += sums[at + 2] + sign * sums[at + 3];
      }
    }
    free();
    return result;
  }

  private mix(size: number, targets: Vector[], sources: Vector[], weights: Matrix): void {
    const [free, bounds] = [this.mark(), this.shares(size, size * weights.data.length)];
    const [byTarget, stride] = [this.numbers(weights.data.length), 16 * L.CHUNK * targets.length];
    byTarget.set(weights.transposed().data);
    const scratch = this.allocate(stride * (bounds.length - 1));
    this.run(
      L.MIX,
      [this.table(targets, sources), targets.length, sources.length, scratch, stride, byTarget.byteOffset],
      bounds,
    );
    free();
  }

  private shares(rows: number, work: number): number[] {
    const parts = work < SHARED_WORK ? 1 : this.threads;
    return Array.from({ length: parts + 1 }, (_, n) => Math.round((rows * n) / parts));
  }

  private run(task: number, words: number[], bounds: number[]): void {
    this.words[L.TASK / 4] = task;
    this.words.set(words, L.WORDS / 4);
    for (let n = 0; n < this.threads; n++)
      this.words.set(n + 1 < bounds.length ? [bounds[n], bounds[n + 1]] : [0, 0], L.RANGES / 4 + 2 * n);
    if (bounds.length > 2) this.kernels.share(this.threads - 1);
    else this.kernels.work(0);
  }

  private table(...lists: Vector[][]): number {
    const addresses = lists.flat().map((vector) => {
      if (!(vector.buffer instanceof SharedArrayBuffer)) throw new TypeError('A vector lies outside the workspace.');
      return vector.byteOffset;
    });
    const table = this.integers(addresses.length);
    table.set(addresses);
    return table.byteOffset;
  }

  private numbers(count: number): Float64Array {
    const address = this.allocate(8 * count);
    return new Float64Array(this.target.memory.buffer, address, count);
  }

  private integers(count: number): Uint32Array {
    const address = this.allocate(4 * count);
    return new Uint32Array(this.target.memory.buffer, address, count);
  }

  /** With a spare line behind, which keeps vectors of round sizes off the same cache sets. */
  private allocate(bytes: number): number {
    const [{ top }, { memory }] = [this, this.target];
    const end = top + ALIGNMENT * (Math.ceil(bytes / ALIGNMENT) + 1);
    if (end > this.limit) throw new OutOfRoom();
    const missing = end - memory.buffer.byteLength;
    if (missing > 0)
      memory.grow(Math.ceil(Math.min(missing + top / 2, this.limit - memory.buffer.byteLength) / PAGE_BYTES));
    this.top = end;
    return top;
  }
}
