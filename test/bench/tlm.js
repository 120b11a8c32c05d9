import { availableParallelism } from 'node:os';
import { solve } from '../../dist/node/engine.js';
import { largestDifference } from '../../engine/network/compare.ts';
import { dielectricFilter, irisFilter } from '../support/filters.js';
import { box, dielectric, evenLines, problemOf, sweep, wave } from '../support/projects.js';
import { openEmsSpeed } from './open-ems.js';
import { isolated, table } from './table.js';

const count = (number) => number.toLocaleString('en-US');

function stepping() {
  const row = table('TLM stepping', ['Cells', 'Walls ', 'Million nodes/s', 'openEMS', 'Ratio', 'Bytes a cell']);
  const threads = availableParallelism();
  for (const [size, open, steps] of [
    [64, false, 2000],
    [128, false, 400],
    [64, true, 1000],
  ]) {
    const module = new URL('./stepping.js', import.meta.url).href;
    const { cells, steppingSeconds, bytes } = isolated(module, 'stepBox', size, open, steps, threads, 'tlm');
    const [speed, theirs] = [(cells * steps) / steppingSeconds / 1e6, openEmsSpeed(size, open, steps, threads)];
    const beside = theirs ? [theirs.toFixed(0), (speed / theirs).toFixed(2)] : ['absent', ''];
    row([`${size}³`, open ? 'open' : 'closed', speed.toFixed(0), ...beside, Math.round(bytes / cells)]);
  }
}

/** The second of two runs, so that compiling does not count. */
async function timed(parts, solver) {
  const problem = problemOf({ ...parts, solver: { method: 'tlm', ...solver } });
  const first = await solve(problem);
  return first.statistics.steppingSeconds < 5 ? solve(problem) : first;
}

async function reduction() {
  const heads = ['Filter    ', 'Cells ', 'Reduction ', 'Steps  ', 'Time (s)', 'Faster', 'Change of S'];
  const row = table('Model order reduction', heads);
  const iris = { ...irisFilter, mesh: { lines: { y: evenLines(0, 9.525, 10) } } };
  for (const [name, parts] of Object.entries({ dielectric: dielectricFilter, iris })) {
    let plain;
    for (const method of ['none', 'prediction', 'symmetric', 'arnoldi']) {
      const result = await timed(parts, { reduction: method });
      const { cells, steps, steppingSeconds } = result.statistics;
      const gain = (plain ??= result).statistics.steppingSeconds / steppingSeconds;
      const change = largestDifference(result.network, plain.network).size.toFixed(4);
      row([name, count(cells), method, count(steps), steppingSeconds.toFixed(2), gain.toFixed(1), change]);
    }
  }
}

/** A ceramic post across a guide. The exact answer is that of the frequency solver on a flat mesh of 1/16 mm. */
async function blocks() {
  const row = table('Block meshing', ['Mesh                    ', 'Cells  ', 'Time (s)', 'Faster', 'Error of S']);
  const lines = (ratio, high = 8 * ratio) => ({
    x: evenLines(0, 24, 24 * ratio),
    y: evenLines(0, 8, high),
    z: evenLines(0, 30, 30 * ratio),
  });
  const post = (mesh) => ({
    materials: { ceramic: dielectric(80) },
    domain: { min: [0, 0, 0], max: [24, 8, 30] },
    shapes: [box('ceramic', [11, 0, 14], [13, 8, 16])],
    ports: [wave('zMin'), wave('zMax')],
    sweep: sweep(8, 11, 31),
    mesh,
  });
  const exact = await solve(problemOf(post({ lines: lines(16, 1) }), { method: 'frequency' }));
  const block = { lines: lines(1), refinements: [{ min: [9, 0, 12], max: [15, 8, 18], maxCell: 0.26, block: true }] };
  let fine;
  for (const [name, mesh, solver] of [
    ['1/3 mm', { lines: lines(3) }],
    ['1 mm', { lines: lines(1) }],
    ['1 mm with a 1/4 mm block', block],
    ['The same, local steps', block, { localSteps: true }],
  ]) {
    const { statistics, network } = await timed(post(mesh), solver);
    const time = statistics.steppingSeconds;
    const error = largestDifference(network, exact.network).size;
    row([name, count(statistics.cells), time.toFixed(2), ((fine ??= time) / time).toFixed(1), error.toFixed(4)]);
  }
}

export async function run() {
  stepping();
  await reduction();
  await blocks();
}
