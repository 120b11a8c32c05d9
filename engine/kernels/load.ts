import { readFileSync } from 'node:fs';

export const PAGE_BYTES = 65536;
export const MAX_MEMORY_BYTES = 65536 * PAGE_BYTES;

// Two folders below the root both in the source tree (engine/kernels) and in the build (dist/node).
const folder = new URL('../../dist/kernels/', import.meta.url);
const compiled = new Map<string, WebAssembly.Module>();

/** The compiled kernels of `assembly/NAME`, with fused multiply-add where this runtime has it. */
export function kernelModule(name: string): WebAssembly.Module {
  let module = compiled.get(name);
  if (!module) {
    const relaxed = readFileSync(new URL(`${name}.relaxed.wasm`, folder));
    const bytes = WebAssembly.validate(relaxed) ? relaxed : readFileSync(new URL(`${name}.wasm`, folder));
    compiled.set(name, (module = new WebAssembly.Module(bytes)));
  }
  return module;
}

/** Zeroed memory that threads can share. Pages cost nothing until they are touched. */
export function sharedMemory(bytes: number): WebAssembly.Memory {
  const initial = Math.max(1, Math.ceil(bytes / PAGE_BYTES));
  return new WebAssembly.Memory({ initial, maximum: MAX_MEMORY_BYTES / PAGE_BYTES, shared: true });
}

/** Kernels have no static data and no allocator, so any number of instances can share one memory. */
export function instantiate<Kernels>(module: WebAssembly.Module, memory: WebAssembly.Memory): Kernels {
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Kernels;
}
