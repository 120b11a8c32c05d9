import { spawnSync } from 'node:child_process';

/** A Python that has the module, or undefined. */
const pythonWith = (module) =>
  ['python3', '/usr/bin/python3', 'python'].find(
    (python) => spawnSync(python, ['-c', `import ${module}`]).status === 0,
  );

/** Skips the running test with a notice, unless skips are forbidden. */
function missing(what, skip) {
  const notice = `${what} is not installed`;
  if (process.env.SCATTERLINE_NO_SKIP) throw new Error(notice);
  console.warn(`Skipped: ${notice}.`);
  return skip(notice);
}

export const needPython = (module, skip) => pythonWith(module) ?? missing(`Python with ${module}`, skip);
export const needProgram = (name, skip) =>
  spawnSync(name, ['--version'], { timeout: 2000 }).error?.code !== 'ENOENT' ? name : missing(name, skip);
