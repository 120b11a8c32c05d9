import { availableParallelism } from 'node:os';
import { solve } from '../../dist/node/engine.js';
import { box, dielectric, evenLines, lumped, problemOf, sweep, walls } from '../support/projects.js';
import { openEmsSpeed } from './open-ems.js';
import { isolated, table } from './table.js';

/** The sweep is so low that the pulse outlasts the steps, and the run never ends early. */
export async function stepBox(size, open, steps, threads, method = 'fdtd') {
  const [lines, middle] = [evenLines(0, size, size), size / 2];
  const plate = (z) => box('pec', [middle - 4, middle - 4, z], [middle + 4, middle + 4, z]);
  const problem = problemOf({
    materials: { board: dielectric(2.2) },
    domain: { min: [0, 0, 0], max: [size, size, size], boundaries: walls(open ? 'open' : 'pec') },
    shapes: [box('board', [0, 0, 0], [size, size, size / 4]), plate(middle), plate(middle + 1)],
    ports: [lumped([middle, middle, middle], [middle + 1, middle, middle + 1])],
    sweep: sweep(0.01, 0.2),
    mesh: { lines: { x: lines, y: lines, z: lines } },
    solver: { method, maxSteps: steps },
  });
  return (await solve(problem, { threads })).statistics;
}

export function run() {
  const heads = ['Cells', 'Walls ', 'Threads', 'Million cells/s', 'openEMS', 'Set-up (s)', 'Bytes a cell'];
  const row = table('Time stepping', heads);
  for (const [size, steps] of [
    [64, 3000],
    [128, 600],
    [256, 96],
  ]) {
    for (const open of [false, true]) {
      for (const threads of new Set([1, availableParallelism()])) {
        const { cells, steppingSeconds, setupSeconds, bytes } = isolated(
          import.meta.url,
          'stepBox',
          size,
          open,
          steps,
          threads,
        );
        const speed = Math.round((cells * steps) / steppingSeconds / 1e6);
        const theirs = openEmsSpeed(size, open, steps, threads)?.toFixed(0) ?? 'absent';
        row([
          `${size}³`,
          open ? 'open' : 'closed',
          threads,
          speed,
          theirs,
          setupSeconds.toFixed(2),
          Math.round(bytes / cells),
        ]);
      }
    }
  }
}
