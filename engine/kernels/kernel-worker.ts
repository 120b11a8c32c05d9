// Calls kernels on shared memory for a `Hand`.
import { parentPort } from 'node:worker_threads';

export interface KernelCall {
  /** Sent with the first call on each memory. */
  target?: { module: WebAssembly.Module; memory: WebAssembly.Memory };
  name: string;
  values: number[];
}

let kernels: Record<string, (...values: number[]) => number>;

parentPort?.on('message', ({ target, name, values }: KernelCall) => {
  if (target) kernels = new WebAssembly.Instance(target.module, { env: { memory: target.memory } }).exports as never;
  parentPort?.postMessage(kernels[name](...values));
});
