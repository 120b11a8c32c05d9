// A WebAssembly memory for the multifrontal kernels: the fronts' descriptors, then blocks that come and go.
import * as L from '../../kernels/assembly/frontal/layout.ts';
import { instantiate, kernelModule, MAX_MEMORY_BYTES, PAGE_BYTES, sharedMemory } from '../../kernels/load.ts';
import type { Analysis } from './analysis.ts';

interface Kernels {
  factorise(first: number, last: number, thread: number, threads: number): void;
  substitute(first: number, last: number, x: number, stride: number, count: number, work: number, back: number): void;
}

export class OutOfRoom extends Error {}

const ALIGNMENT = 64;

export class Arena {
  readonly target = { module: kernelModule('frontal'), memory: sharedMemory(0) };
  readonly kernels = instantiate<Kernels>(this.target.module, this.target.memory);
  /** The blocks in use, by address. */
  private readonly blocks: { start: number; end: number }[] = [];
  private readonly header: Uint32Array;

  constructor({ fronts, entryStarts }: Analysis) {
    const descriptors = L.FRONTS + fronts.length * L.FRONT;
    const bytes = fronts.reduce((sum, { updates }) => sum + 8 * updates.length, descriptors);
    this.allocate(bytes);
    this.header = new Uint32Array(this.buffer, 0, bytes / 4);
    let next = descriptors / 4;
    fronts.forEach(({ first, end, updates, parentRows, children }, n) => {
      this.describe(n, L.FIRST_PIVOT, first);
      this.describe(n, L.PIVOTS, end - first);
      this.describe(n, L.UPDATES, updates.length);
      this.describe(n, L.FIRST_ENTRY, entryStarts[n]);
      this.describe(n, L.LAST_ENTRY, entryStarts[n + 1]);
      this.describe(n, L.UNKNOWNS, 4 * next);
      this.header.set(updates, next);
      this.describe(n, L.PARENT_ROWS, 4 * (next += updates.length));
      this.header.set(parentRows, next);
      next += updates.length;
      children.forEach((child, m) =>
        this.describe(m ? children[m - 1] : n, m ? L.SIBLING : L.FIRST_CHILD, L.FRONTS + child * L.FRONT),
      );
    });
  }

  get buffer(): ArrayBuffer {
    return this.target.memory.buffer;
  }

  describe(front: number, field: number, value: number): void {
    this.header[(L.FRONTS + front * L.FRONT + field) / 4] = value;
  }

  setHeader(field: number, value: number): void {
    this.header[field / 4] = value;
  }

  /** Takes the first gap that is large enough. */
  allocate(bytes: number): number {
    const size = ALIGNMENT * Math.max(1, Math.ceil(bytes / ALIGNMENT));
    const { blocks } = this;
    let at = 0;
    while (at < blocks.length && blocks[at].start - (blocks[at - 1]?.end ?? 0) < size) at++;
    const start = blocks[at - 1]?.end ?? 0;
    if (start + size >= MAX_MEMORY_BYTES) throw new OutOfRoom('The fronts do not fit in one memory.');
    const missing = start + size - this.buffer.byteLength;
    if (missing > 0) this.target.memory.grow(Math.ceil(missing / PAGE_BYTES));
    blocks.splice(at, 0, { start, end: start + size });
    return start;
  }

  free(address: number): void {
    this.blocks.splice(
      this.blocks.findIndex(({ start }) => start === address),
      1,
    );
  }

  /** 64-bit views copy several times faster than bytes do on shared memory. */
  numbers(address: number, bytes: number): Float64Array {
    return new Float64Array(this.buffer, address, bytes / 8);
  }
}
