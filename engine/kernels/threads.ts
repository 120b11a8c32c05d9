import { Worker, type WorkerOptions } from 'node:worker_threads';

/**
 * Starts the worker whose source is `NAME.ts` beside the module at `moduleUrl` (pass `import.meta.url`).
 * The build puts every module and every worker in one folder, the latter as `NAME.js`.
 */
export function startWorker(name: string, moduleUrl: string, options?: WorkerOptions): Worker {
  const file = new URL(`./${name}.${moduleUrl.endsWith('.ts') ? 'ts' : 'js'}`, moduleUrl);
  // The caller's flags, such as --input-type, may not suit a worker.
  return new Worker(file, { execArgv: [], ...options });
}
