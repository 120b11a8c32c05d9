import { availableParallelism } from 'node:os';
import { withCrew } from '../../engine/kernels/crew.ts';
import { analyse } from '../../engine/linalg/sparse/analysis.ts';
import { DirectSolver } from '../../engine/linalg/sparse/direct.ts';
import { addTo, norm, product, randomVectors } from '../../engine/linalg/vectors.ts';
import { constant, lattice } from '../support/lattice.js';
import { isolated, seconds, table } from './table.js';

export async function factoriseBox(cells, threads) {
  const { curl, normal, pattern } = lattice(cells);
  const diagonal = constant(curl.columns, -0.05, 0.001);
  const [analysis, ordering] = await seconds(() => analyse(pattern));
  const solver = new DirectSolver(analysis);
  const values = normal.values(constant(curl.rows, 1, 0), diagonal);
  const [, factorising] = await seconds(() =>
    withCrew(threads, undefined, (hands) => solver.factoriseWith(hands, values)),
  );
  const [load] = randomVectors(pattern.size, 1);
  const x = load.slice();
  const [, solving] = await seconds(() => solver.solve([x]));
  const image = addTo(curl.transposedTimes(curl.times(x)), product(diagonal, x), [1, 0]);
  const residual = norm(addTo(image, load, [-1, 0])) / norm(load);
  return { size: pattern.size, flops: analysis.flops, ordering, factorising, solving, residual };
}

export function run() {
  const heads = [
    'Cells   ',
    'Unknowns',
    'Threads',
    'Ordering (s)',
    'Factorising (s)',
    'GFLOP/s a core',
    'One solve (s)',
    'Memory (GB)',
    'Residual',
  ];
  const row = table('Sparse factorisation', heads);
  for (const [cells, threads] of [
    [[80, 80, 10], 1],
    [[80, 80, 10], availableParallelism()],
    [[40, 40, 40], availableParallelism()],
  ]) {
    const { size, flops, ordering, factorising, solving, bytes, residual } = isolated(
      import.meta.url,
      'factoriseBox',
      cells,
      threads,
    );
    const figures = [ordering, factorising, flops / factorising / threads / 1e9, solving, bytes / 1e9];
    row([cells.join('×'), size, threads, ...figures.map((figure) => figure.toPrecision(3)), residual.toExponential(0)]);
  }
}
