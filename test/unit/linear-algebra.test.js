import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withCrew } from '../../engine/kernels/crew.ts';
import { Arnoldi } from '../../engine/linalg/arnoldi.ts';
import { scale } from '../../engine/linalg/complex.ts';
import { Matrix } from '../../engine/linalg/matrix.ts';
import { eigenpairs } from '../../engine/linalg/schur.ts';
import { analyse } from '../../engine/linalg/sparse/analysis.ts';
import { DirectSolver } from '../../engine/linalg/sparse/direct.ts';
import { addTo, norm, product, randomVectors } from '../../engine/linalg/vectors.ts';
import { constant, lattice } from '../support/lattice.js';

const noisy = (size, re, im) => addTo(constant(size, re, im), randomVectors(size, 1)[0], [0.2 * re, 0.2 * im]);

/** The largest relative residual over some right-hand sides of an indefinite, slightly lossy system. */
async function residual(cells, { scramble, bankBytes, factorise = (solver, values) => solver.factorise(values) } = {}) {
  const { curl, normal, pattern } = lattice(cells);
  if (scramble) pattern.coordinates.reverse();
  const [weights, diagonal] = [noisy(curl.rows, 1, 0), noisy(curl.columns, -0.3, 0.01)];
  const solver = new DirectSolver(analyse(pattern), bankBytes);
  await factorise(solver, normal.values(weights, constant(curl.columns, 5, 0)));
  await factorise(solver, normal.values(weights, diagonal));
  const loads = randomVectors(pattern.size, 9);
  const solutions = loads.map((load) => load.slice());
  solver.solve(solutions);
  const image = (x) => addTo(curl.transposedTimes(product(weights, curl.times(x))), product(diagonal, x), [1, 0]);
  return Math.max(...solutions.map((x, n) => norm(addTo(image(x), loads[n], [-1, 0])) / norm(loads[n])));
}

test('the sparse factorisation solves any lattice, even with misleading coordinates or in many memories', async () => {
  const cells = fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 3, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(cells, fc.boolean(), fc.constantFrom(undefined, 2e5), async (counts, scramble, bankBytes) => {
      expect(await residual(counts, { scramble, bankBytes })).toBeLessThan(1e-10);
    }),
    { numRuns: 20 },
  );
});

test.each([1, 2, 3])('it does so on %i threads', (threads) =>
  withCrew(threads, undefined, async (hands) => {
    const factorise = (solver, values) => solver.factoriseWith(hands, values);
    expect(await residual([13, 12, 11], { factorise })).toBeLessThan(1e-10);
  }),
);

test('dense solves and eigenpairs satisfy their equations', () => {
  const entries = fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: 200, maxLength: 200, noBias: true });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 10 }), entries, (size, numbers) => {
      const a = new Matrix(
        size,
        size,
        Float64Array.from(numbers.slice(0, 2 * size * size), (value, n) => Math.sin(value + n * n)),
      );
      const identity = Matrix.identity(size);
      expect(norm(a.times(a.solve(identity)).add(identity, [-1, 0]).data)).toBeLessThan(1e-10);
      const pairs = eigenpairs(a);
      expect(pairs).toHaveLength(size);
      for (const { value, vector } of pairs) {
        const x = new Matrix(size, 1, Float64Array.from(vector().flat()));
        expect(norm(a.times(x).add(x, scale(value, -1)).data)).toBeLessThan(1e-11);
      }
    }),
  );
});

test('block Arnoldi finds a repeated eigenvalue each time', () => {
  const diagonal = new Float64Array(600).map((_, at) => (at % 2 ? 0 : 1 / Math.max(3, at / 2 + 1)));
  const arnoldi = new Arnoldi((vectors) => vectors.map((x) => product(diagonal, x)), randomVectors(300, 3));
  arnoldi.growTo(60);
  const pairs = arnoldi.pairs().slice(0, 5);
  expect(pairs.map(({ value }) => 1 / value[0])).toEqual([3, 3, 3, 4, 5].map((value) => expect.closeTo(value, 8)));
  expect(Math.max(...pairs.map((pair) => pair.error()))).toBeLessThan(1e-6);
});
