import { readFileSync } from 'node:fs';
import { KRYLOV_METHODS, PRECONDITIONERS } from '../../engine/linalg/iterative/names.ts';
import { sweep } from '../support/projects.js';
import { iterate, loadedGuide } from './iterative.js';
import { table } from './table.js';

const MOST_MILLISECONDS = 8000;
const notch = JSON.parse(readFileSync(new URL('../../resources/examples/stub-notch-filter.sline', import.meta.url)));
const PROBLEMS = [loadedGuide(0.5), { ...notch, sweep: sweep(5, 5, 1), mesh: { accuracy: 'draft' } }];

async function timed(parts, route) {
  const signal = AbortSignal.timeout(MOST_MILLISECONDS);
  const result = await iterate(parts, route, { signal }).catch((fault) =>
    signal.aborted ? undefined : Promise.reject(fault),
  );
  if (!result?.trusted || result.diagnostics.some(({ code }) => code === 'method-replaced')) return '–';
  return (result.statistics.seconds - result.statistics.setupSeconds).toFixed(1);
}

export async function run() {
  for (const parts of PROBLEMS) console.log(`${(await iterate(parts)).statistics.unknowns} unknowns`);
  const row = table('Seconds, closed / open', ['Method   ', ...PRECONDITIONERS.map((name) => name.padEnd(9))]);
  for (const krylov of KRYLOV_METHODS) {
    const cells = [];
    for (const preconditioner of PRECONDITIONERS) {
      const times = [];
      for (const parts of PROBLEMS) times.push(await timed(parts, { krylov, preconditioner }));
      cells.push(times.join(' / '));
    }
    row([krylov, ...cells]);
  }
}
