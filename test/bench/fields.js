import { readFileSync } from 'node:fs';
import { parseProject, resolveProject, solve } from '../../dist/node/engine.js';
import { box, lumped, project, sweep, walls } from '../support/projects.js';
import { table } from './table.js';
import { median } from './window.js';

/** The hardest kind: a short run on an even grid, where a period takes the fewest steps. */
const EVEN = project({
  domain: { min: [0, 0, 0], max: [200, 200, 200], boundaries: walls('open') },
  shapes: [76, 108].map((z) => box('pec', [92, 100, z], [108, 100, z + 24])),
  ports: [lumped([92, 100, 100], [108, 100, 108])],
  sweep: sweep(2, 6),
});
const CASES = [
  ['patch-antenna', 'high'],
  ['branch-line-coupler', 'normal'],
  ['stub-notch-filter', 'high'],
  ['waveguide-post-filter', 'high'],
  ['a dipole in much air', 'normal', EVEN],
];

export async function run() {
  const heads = ['Example'.padEnd(21), 'Accuracy', 'Cells  ', 'Without (s)', 'With (s)', 'Slower', 'More steps'];
  const row = table('The time domain with fields at three frequencies, median of 5', heads);
  for (const [name, accuracy, given] of CASES) {
    const model = given ?? parseProject(readFileSync(`resources/examples/${name}.sline`));
    const problem = resolveProject(model, { method: 'fdtd', accuracy });
    const runs = [[], []];
    for (let n = 0; n < 10; n++) runs[n % 2].push((await solve(problem, { volumes: n % 2 ? 'usual' : [] })).statistics);
    const [seconds, steps] = ['seconds', 'steps'].map((key) => runs.map((all) => median(all.map((one) => one[key]))));
    const more = ([without, kept]) => `${(100 * (kept / without - 1)).toFixed(0)}%`;
    row([
      name,
      accuracy,
      runs[0][0].cells.toLocaleString('en-US'),
      ...seconds.map((time) => time.toFixed(2)),
      more(seconds),
      more(steps),
    ]);
  }
}
