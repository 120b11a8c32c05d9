// Long single-precision vectors of one length, in a memory of their own so that SIMD kernels can work on them.
import { instantiate, kernelModule, PAGE_BYTES, sharedMemory } from '../kernels/load.ts';
import type { Space, State } from './krylov-bases.ts';

interface Kernels {
  dot(a: number, b: number, bytes: number): number;
  subtract(y: number, weight: number, x: number, bytes: number): void;
  scale(y: number, factor: number, bytes: number): void;
  weigh(y: number, weights: number, bytes: number): void;
}

export class StatePool implements Space {
  private readonly memory = sharedMemory(0);
  private readonly kernels = instantiate<Kernels>(kernelModule('states'), this.memory);
  private readonly spare: State[] = [];
  private readonly bytes: number;
  private end = 0;

  constructor(length: number) {
    this.bytes = 32 * Math.ceil(length / 8);
  }

  copy(values: State): State {
    const copy = this.spare.pop() ?? this.allocate(values.length);
    copy.set(values);
    return copy;
  }

  release(x: State): void {
    this.spare.push(x);
  }

  dot(a: State, b: State): number {
    return this.kernels.dot(a.byteOffset, b.byteOffset, this.bytes);
  }

  subtract(y: State, weight: number, x: State): void {
    this.kernels.subtract(y.byteOffset, weight, x.byteOffset, this.bytes);
  }

  scale(y: State, factor: number): void {
    this.kernels.scale(y.byteOffset, factor, this.bytes);
  }

  /** Multiplies entry by entry, in place. */
  weigh(y: State, weights: State): State {
    this.kernels.weigh(y.byteOffset, weights.byteOffset, this.bytes);
    return y;
  }

  private allocate(length: number): State {
    this.end += this.bytes;
    this.memory.grow(Math.max(0, Math.ceil((this.end - this.memory.buffer.byteLength) / PAGE_BYTES)));
    return new Float32Array(this.memory.buffer, this.end - this.bytes, length);
  }
}
