import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withCrew } from '../../engine/kernels/crew.ts';
import { blockQmr } from '../../engine/linalg/iterative/block-qmr.ts';
import { KRYLOV_METHODS, PRECONDITIONERS } from '../../engine/linalg/iterative/names.ts';
import { IterativeSolver } from '../../engine/linalg/iterative/solver.ts';
import { Workspace } from '../../engine/linalg/iterative/workspace.ts';
import { Matrix } from '../../engine/linalg/matrix.ts';
import { buildSparse, multiply } from '../../engine/linalg/sparse/compressed.ts';
import { addTo, combination, norm, randomVectors } from '../../engine/linalg/vectors.ts';
import { fromDense, helmholtz, mapOf } from '../support/model-matrices.js';
import { PlainSpace } from '../support/plain-space.js';

const gap = (one, other) => norm(addTo(one.slice(), other, [-1, 0]));
const missOf = (matrix, b, x) => gap(b, multiply(matrix, x)) / norm(b);

function solveBlock(matrix, b) {
  const [space, operator] = [new PlainSpace(matrix.rows), mapOf(matrix, true)];
  const x = b.map(() => space.take());
  for (const { residuals } of blockQmr({ space, operator }, b, x))
    if (Math.max(...residuals) < 1e-10 || operator.products > 5000) break;
  return { products: operator.products, misses: b.map((each, n) => missOf(matrix, each, x[n])) };
}

/** The unknowns lie on a square. */
async function drive(matrix, loads, settings, { workspace = new Workspace(), fallbacks } = {}) {
  const [{ rows }, side] = [matrix, Math.ceil(Math.sqrt(matrix.rows))];
  const assembled = {
    matrix,
    coordinates: new Int32Array(3 * rows).map(
      (_, at) => 2 * [(at / 3) % side, at / 3 / side, 0].map(Math.floor)[at % 3],
    ),
    kinds: new Uint8Array(rows),
    smooth: new Float64Array(2 * rows).map((_, at) => 1 - (at % 2)),
  };
  const unknowns = loads.map((b) => ({
    solution: new Float64Array(b.length),
    residualOf: (x) => addTo(b.slice(), multiply(matrix, x), [-1, 0]),
    size: norm(b),
    error: 1,
  }));
  const solver = new IterativeSolver(workspace, { tolerance: 1e-9, ...settings }, fallbacks);
  const setbacks = await solver.solve({ assemble: () => assembled, load: (b) => b }, unknowns);
  return { solver, setbacks, miss: Math.max(...unknowns.map(({ solution }, n) => missOf(matrix, loads[n], solution))) };
}

test('the kernels do the algebra of plain loops', () => {
  const few = fc.integer({ min: 1, max: 7 });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 700 }), few, few, fc.boolean(), (size, left, right, conjugate) => {
      const [space, plain] = [new Workspace().space(size), new PlainSpace(size)];
      const theirs = randomVectors(size, left + right);
      const ours = theirs.map((vector) => addTo(space.take(), vector, [1, 0]));
      const [got, wanted] = [
        [space, ours],
        [plain, theirs],
      ].map(([each, vectors]) => {
        const products = each.gram(vectors.slice(0, left), vectors.slice(left), conjugate);
        each.mix(vectors.slice(0, right), vectors.slice(0, left), products);
        return [products.data, ...vectors];
      });
      got.forEach((vector, n) => expect(gap(vector, wanted[n])).toBeLessThan(1e-12 * norm(wanted[n])));
    }),
    { numRuns: 30 },
  );
});

test('block QMR needs fewer products than single solves', () => {
  const { matrix } = helmholtz(24, 2, 0.05);
  const b = randomVectors(matrix.rows, 6);
  const together = solveBlock(matrix, b);
  expect(Math.max(...together.misses)).toBeLessThan(1e-8);
  expect(together.products).toBeLessThan(0.6 * b.reduce((sum, each) => sum + solveBlock(matrix, [each]).products, 0));
});

test('a repeated right-hand side, and one that the Krylov space comes to hold, are deflated', () => {
  const { matrix } = helmholtz(16, 1, 0.05);
  const [one, two] = randomVectors(matrix.rows, 2);
  const pair = solveBlock(matrix, [one, two]);
  const sum = combination(
    [one, two],
    [
      [0.5, 0],
      [0, 0.5],
    ],
  );
  for (const b of [
    [one, one, two, sum],
    [one, multiply(matrix, one), two],
  ]) {
    const { products, misses } = solveBlock(matrix, b);
    expect(Math.max(...misses)).toBeLessThan(1e-8);
    expect(products).toBeLessThan(1.1 * pair.products);
  }
});

test.each(PRECONDITIONERS)('every method solves a lossy wave problem with %s', async (preconditioner) => {
  const { matrix } = helmholtz(14, 1, 0.5);
  for (const krylov of KRYLOV_METHODS) {
    const { miss, solver } = await drive(matrix, randomVectors(matrix.rows, 2), { krylov, preconditioner });
    expect([krylov, miss < 1e-9, solver.abandoned]).toEqual([krylov, true, []]);
  }
});

test.each(['ssor', 'multigrid'])('%s sweeps on three threads', (preconditioner) =>
  withCrew(2, undefined, async (hands) => {
    const [{ matrix }, workspace] = [helmholtz(160, 1, 0.5), await new Workspace().hire(hands)];
    const { miss, solver } = await drive(matrix, randomVectors(matrix.rows, 2), { preconditioner }, { workspace });
    expect([miss < 1e-9, solver.abandoned]).toEqual([true, []]);
  }),
);

test('after a breakdown another method takes over, and keeps the next solves', async () => {
  // bᵀ·b is zero, which ends the symmetric Lanczos process at once.
  const matrix = fromDense(Matrix.from(2, 2, (row, column) => [row === column ? 1 : 0.25, 0]));
  const route = { krylov: 'block-qmr', preconditioner: 'jacobi' };
  const fallbacks = [{ krylov: 'gmres', preconditioner: 'jacobi' }];
  const { miss, solver, setbacks } = await drive(matrix, [Float64Array.of(1, 0, 0, 1)], route, { fallbacks });
  expect(miss).toBeLessThan(1e-9);
  expect([setbacks, solver.abandoned, solver.route]).toEqual([[], [{ route, outcome: 'breakdown' }], fallbacks[0]]);
});

test('a system without a solution fails on every route', async () => {
  const matrix = buildSparse(2, 2, (_, sum) => [0, 1].forEach((column) => sum.add(column, 1, 0)));
  const { setbacks, miss } = await drive(matrix, [Float64Array.of(1, 0, 0, 0)], { preconditioner: 'jacobi' });
  expect(setbacks).toHaveLength(4);
  expect(miss).toBeGreaterThan(0.7);
});

test('where room is short, the blocks get narrower', async () => {
  const { matrix } = helmholtz(60, 1, 0.5);
  const workspace = new Workspace(2 ** 22 + 1e6);
  const { miss, solver } = await drive(matrix, randomVectors(matrix.rows, 8), {}, { workspace });
  expect(miss).toBeLessThan(1e-9);
  expect(solver.products / solver.iterations).toBeLessThanOrEqual(4);
});
