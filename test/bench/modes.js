import { portModes } from '../../dist/node/engine.js';
import { box, dielectric, evenLines, problemOf, sweep, wave } from '../support/projects.js';
import { isolated, seconds, table } from './table.js';

/** A pair of microstrip lines in a shield, on a lossy board. The time includes the mesh. */
export async function solvePort(cells, modes) {
  const lines = evenLines(0, 10, cells);
  const problem = problemOf({
    materials: { board: dielectric(4.4, { lossTangent: 0.02 }) },
    domain: { min: [0, 0, 0], max: [1, 10, 10] },
    shapes: [box('board', [0, 0, 0], [1, 10, 1]), box('pec', [0, 3, 1], [1, 4, 1]), box('pec', [0, 6, 1], [1, 7, 1])],
    ports: [wave('xMin', { modes })],
    sweep: sweep(1, 10),
    mesh: { lines: { y: lines, z: lines } },
  });
  const [{ ports }, time] = await seconds(() => portModes(problem));
  return { unknowns: ports[0].unknowns, time };
}

export function run() {
  const row = table('Port modes', ['Unknowns', 'Modes', 'Time (s)']);
  for (const [cells, modes] of [
    [100, 2],
    [100, 5],
    [200, 2],
  ]) {
    const { unknowns, time } = isolated(import.meta.url, 'solvePort', cells, modes);
    row([unknowns, modes, time.toFixed(2)]);
  }
}
