import { Worker, type WorkerOptions } from 'node:worker_threads';

/** The desktop package keeps what threads and other programs load beside its archive, which only Electron reads. */
export const unpacked = (file: URL): URL =>
  new URL(file.href.replace(/\/app\.asar(?=\/dist\/node\/[^/]+$)/, '$&.unpacked'));

/**
 * Starts the worker whose source is `NAME.ts` beside the module at `moduleUrl` (pass `import.meta.url`).
 * The build puts every module and every worker in one folder, the latter as `NAME.js`.
 */
export function startWorker(name: string, moduleUrl: string, options?: WorkerOptions): Worker {
  const file = new URL(`./${name}.${moduleUrl.endsWith('.ts') ? 'ts' : 'js'}`, moduleUrl);
  // The caller's flags, such as --input-type, may not suit a worker.
  return new Worker(unpacked(file), { execArgv: [], ...options });
}
