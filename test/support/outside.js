import { spawnSync } from 'node:child_process';

/** A Python that has the module, or undefined. */
export const pythonWith = (module) =>
  ['python3', '/usr/bin/python3', 'python'].find(
    (python) => spawnSync(python, ['-c', `import ${module}`]).status === 0,
  );

/** Skips the running test with a notice if the module is missing, unless skips are forbidden. */
export function needPython(module, skip) {
  const python = pythonWith(module);
  if (python) return python;
  const notice = `Python with ${module} is not installed`;
  if (process.env.SCATTERLINE_NO_SKIP) throw new Error(notice);
  console.warn(`Skipped: ${notice}.`);
  return skip(notice);
}
