import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { add, polar, scale, ZERO } from '../../engine/linalg/complex.ts';
import { lanczos } from '../../engine/linalg/iterative/methods/lanczos.ts';
import {
  bicg,
  bicgstab,
  fgmres,
  fqmr,
  gmres,
  idr,
  iom,
  METHODS,
  qmr,
  tfqmr,
} from '../../engine/linalg/iterative/methods/index.ts';
import { Matrix } from '../../engine/linalg/matrix.ts';
import { eigenpairs } from '../../engine/linalg/schur.ts';
import { multiply } from '../../engine/linalg/sparse/compressed.ts';
import { addTo, combination, norm, randomVectors, scaled, valueAt } from '../../engine/linalg/vectors.ts';
import {
  bandedToeplitz,
  convectedCube,
  cyclic,
  fromDense,
  helmholtz,
  joubert,
  mapOf,
  radialFlow,
  realVector,
  solve,
} from '../support/model-matrices.js';
import { PlainSpace } from '../support/plain-space.js';

const NAMES = Object.keys(METHODS);

const distance = (x, exact) => norm(addTo(x.slice(), exact, [-1, 0])) / norm(exact);
const denseSolve = (dense, b) => dense.solve(new Matrix(dense.rows, 1, b)).data;
const fromColumns = (columns) =>
  Matrix.from(columns[0].length / 2, columns.length, (row, column) => valueAt(columns[column], row));
const mirrored = (dense) =>
  Matrix.from(dense.rows, dense.rows, (row, column) => dense.get(Math.min(row, column), Math.max(row, column)));

function exactSolution({ matrix, b }) {
  const unit = (n) => b.map((_, at) => Number(at === 2 * n));
  return denseSolve(fromColumns(Array.from({ length: matrix.rows }, (_, n) => multiply(matrix, unit(n)))), b);
}

function expectWithin(count, published, share) {
  expect(count).toBeGreaterThanOrEqual((1 - share) * published);
  expect(count).toBeLessThanOrEqual((1 + share) * published);
}

function expectSameHistory(actual, expected) {
  expect(actual).toHaveLength(expected.length);
  actual.forEach((value, n) => expect(value / expected[n]).toBeCloseTo(1, 6));
}

/** Diagonal entries of size 2 to 3 within `spread` radians, plus noise whose norm is about 1. */
function randomDense(size, seed, symmetric, spread = 2) {
  const noise = fc.sample(fc.noBias(fc.integer({ min: -1000, max: 1000 })), { seed, numRuns: 2 * size * size });
  const entries = new Matrix(
    size,
    size,
    Float64Array.from(noise, (value) => (6e-4 * value) / Math.sqrt(size)),
  );
  const diagonal = (row) => polar(2 + ((7 * row) % size) / size, (spread * row) / size);
  const dense = Matrix.from(size, size, (row, column) =>
    add(entries.get(row, column), row === column ? diagonal(row) : ZERO),
  );
  return symmetric ? mirrored(dense) : dense;
}

/** `preconditioning` is 'no', 'a symmetric' or 'a nonsymmetric'. */
function randomSystem({ size, seed }, symmetric, preconditioning = 'no') {
  const dense = randomDense(size, seed, symmetric);
  const b = randomDense(size, seed + 1, false).data.slice(0, 2 * size);
  const system = { dense, matrix: fromDense(dense), b, symmetric };
  if (preconditioning === 'no') return system;
  const mirror = preconditioning === 'a symmetric';
  const inverse = randomDense(size, seed + 2, mirror, -1.5);
  return { ...system, inverse, preconditioner: mapOf(fromDense(inverse), mirror) };
}

const draws = (min, max) => fc.record({ size: fc.integer({ min, max }), seed: fc.nat(1e6) });
const forDraws = (min, max, numRuns, check) => fc.assert(fc.property(draws(min, max), check), { numRuns });
const SAMPLE = { size: 24, seed: 1 };

describe('convection and diffusion in a cube (Schreuders, 2014, Tables 7.1 and 7.2)', () => {
  const cubes = { 100: convectedCube(100), 200: convectedCube(200) };

  test.each([
    [100, 71],
    [200, 93],
  ])('at speed %i full GMRES takes %i products', (speed, published) => {
    const { products, residual } = solve(gmres({ length: 100 }), cubes[speed]);
    expect(products).toBe(published);
    expect(residual).toBeLessThan(1e-8);
  });

  // The published shadows are real and random, and another draw moves a count by up to a fifth.
  test.each([
    [1, 100, 183],
    [2, 100, 124],
    [4, 100, 97],
    [8, 100, 84],
    [2, 200, 454],
    [4, 200, 171],
    [8, 200, 123],
  ])('IDR(%i) at speed %i takes about %i products', (count, speed, published) => {
    const { products, residual } = solve(idr({ shadows: randomVectors(20 ** 3, count) }), cubes[speed]);
    expectWithin(products, published, speed === 100 ? 0.1 : 0.2);
    expect(residual).toBeLessThan(1e-8);
  });

  test('complex shadows put IDR(4) between full GMRES and the published count', () => {
    const { products, residual } = solve(METHODS.idr, cubes[200]);
    expect(products).toBeGreaterThanOrEqual(93);
    expect(products).toBeLessThan(171);
    expect(residual).toBeLessThan(1e-8);
  });

  test('BiCG takes about 234 products at speed 200', () => {
    expectWithin(solve(bicg(), cubes[200]).products, 234, 0.1);
  });
});

describe('radial flow in a square (Vogel, 2000, Tables 6.1 to 6.3)', () => {
  const flows = { indefinite: radialFlow(-100, 10), convective: radialFlow(10, 1000) };
  const options = { tolerance: 1e-7, trace: true };

  test.each([
    ['indefinite', 151],
    ['convective', 265],
  ])('QMR solves the %s problem in about %i steps', (name, published) => {
    expectWithin(solve(qmr(), flows[name], options).steps, published, 0.1);
  });

  test.each([
    ['indefinite', 1e-1, 15],
    ['indefinite', 1e-2, 5],
    ['convective', 1e-1, 10],
    ['convective', 1e-2, 4],
  ])(
    'flexible QMR on the %s problem, with inner tolerance %f, needs at most a step more than %i',
    (name, tolerance, published) => {
      const method = fqmr({ inner: { tolerance, steps: 2000 } });
      expect(solve(method, flows[name], { ...options, most: published + 1 }).residual).toBeLessThan(1e-7);
    },
  );

  test('flexible QMR goes on gaining a digit or more a step', () => {
    expect(solve(METHODS.fqmr, flows.indefinite, { tolerance: 1e-11, most: 11, trace: true }).residual).toBeLessThan(
      1e-11,
    );
  });
});

describe('look-ahead (Gutknecht and Ressel, 2000)', () => {
  describe.each([
    ['QMR', qmr],
    ['BiCGStab', bicgstab],
  ])('%s', (_, method) => {
    test("breaks down in the second step of Joubert's example without it, and ends in the fourth with it", () => {
      const problem = joubert();
      const plain = solve(method({ shadow: problem.shadow, longestBlock: 1 }), problem);
      expect(plain.ending).toBe('breakdown');
      expect(plain.steps).toBeLessThanOrEqual(2);
      expect(plain.residual).toBeGreaterThan(0.1);
      expect(plain.residual).toBeLessThan(1);

      const cured = solve(method({ shadow: problem.shadow }), problem);
      expect(cured.steps).toBe(4);
      expect(distance(cured.x, realVector([1, 1, 1, 1]))).toBeLessThan(1e-13);
    });

    test('steps over a near breakdown without losing digits', () => {
      const shadow = realVector([1 + 1e-11, 1, 1, 1]);
      expect(solve(method({ shadow }), joubert(), { most: 4 }).residual).toBeLessThan(1e-13);
    });

    test('starts from a shadow that is orthogonal to b', () => {
      const problem = bandedToeplitz();
      expect(solve(method({ shadow: problem.shadow, longestBlock: 1 }), problem).ending).toBe('breakdown');
      const { x } = solve(method({ shadow: problem.shadow }), problem, { tolerance: 1e-10 });
      expect(distance(x, realVector(Array(400).fill(1)))).toBeLessThan(1e-8);
    });

    test.each([2, 3, 4])('solves a cyclic system of period %i with blocks of that length, and no shorter', (period) => {
      const problem = cyclic(period, 3);
      const run = (longestBlock) => solve(method({ shadow: problem.b, longestBlock }), problem);
      expect(run(period - 1).ending).toBe('breakdown');
      const { x, steps } = run(period);
      expect(steps).toBeLessThanOrEqual(3 * period);
      expect(distance(x, exactSolution(problem))).toBeLessThan(1e-8);
    });
  });

  test.each([
    ['BiCG', bicg],
    ['TFQMR', tfqmr],
  ])("%s has none, and reports the breakdown of Joubert's example", (_, method) => {
    const problem = joubert();
    const { ending, residual } = solve(method({ shadow: problem.shadow }), problem);
    expect(ending).toBe('breakdown');
    expect(residual).toBeLessThan(1);
  });

  test('symmetric QMR starts from bᵀ·M⁻¹·b = 0', () => {
    const { matrix } = helmholtz(4, 1, 0.1);
    const weights = Matrix.diagonal(Array.from({ length: 16 }, (_, n) => [n ? 1 : 4, 0]));
    const b = new Float64Array(32);
    b.set([1, 0, 0, 2]);
    const problem = { matrix, b, symmetric: true, preconditioner: mapOf(fromDense(weights), true) };
    expect(solve(qmr({ longestBlock: 1 }), problem).ending).toBe('breakdown');
    expect(distance(solve(qmr(), problem, { tolerance: 1e-11 }).x, exactSolution(problem))).toBeLessThan(1e-9);
  });
});

describe('residuals', () => {
  const STEPS = 8;
  const history = (method, problem, most = STEPS) => solve(method, problem, { tolerance: 0, most, trace: true });

  /** The unit Lanczos vectors, from A·P = V·H. */
  function lanczosBasis({ matrix, b, symmetric }) {
    const system = { space: new PlainSpace(matrix.rows), operator: mapOf(matrix, symmetric) };
    const basis = [scaled(b, [1 / norm(b), 0])];
    for (const { search, entries } of lanczos(system, b, norm(b), 4).take(STEPS)) {
      const known = combination(basis.slice(1 - entries.length), entries.slice(0, -1));
      basis.push(scaled(addTo(multiply(matrix, search), known, [-1, 0]), [1 / entries.at(-1)[0], 0]));
    }
    return basis;
  }

  function condition(columns) {
    const matrix = fromColumns(columns);
    const squares = eigenpairs(matrix.adjoint().times(matrix)).map(({ value }) => value[0]);
    return Math.sqrt(Math.max(...squares) / Math.min(...squares));
  }

  test.each([false, true])('QMR keeps the bounds of Freund (1992), symmetric: %s', (symmetric) => {
    const rounding = 1 + 1e-9;
    forDraws(12, 30, 20, (draw) => {
      const problem = randomSystem(draw, symmetric);
      const [least, quasi, basis] = [history(gmres(), problem), history(qmr(), problem), lanczosBasis(problem)];
      expect(quasi.steps).toBe(STEPS);
      for (const vector of basis) expect(norm(vector)).toBeCloseTo(1, 8);
      for (let n = 1; n <= STEPS; n++) {
        const [best, actual] = [least.residuals[n - 1], quasi.residuals[n - 1]];
        expect(best).toBeLessThanOrEqual(rounding * actual);
        expect(actual).toBeLessThanOrEqual(rounding * condition(basis.slice(0, n + 1)) * best);
        expect(actual).toBeLessThanOrEqual(rounding * Math.sqrt(n + 1) * quasi.estimates[n - 1]);
      }
    });
  });

  test.each(['tfqmr', 'fqmr'])('%s stays within √(n + 1) of its quasi-residual', (name) => {
    forDraws(12, 30, 10, (draw) => {
      const { residuals, estimates } = history({ tfqmr, fqmr }[name](), randomSystem(draw, false, 'a nonsymmetric'));
      expect(residuals).toHaveLength(STEPS);
      residuals.forEach((residual, n) => expect(residual).toBeLessThanOrEqual(Math.sqrt(n + 2) * estimates[n]));
    });
  });

  test.each(
    Object.entries({
      gmres: gmres({ length: 3 }),
      fgmres: fgmres({ length: 3 }),
      idr: idr(),
      bicgstab: bicgstab(),
      bicg: bicg(),
      iom: iom({ depth: 3 }),
    }),
  )('%s yields the true residual', (_, method) => {
    const { residuals, estimates } = history(method, randomSystem(SAMPLE, false, 'a nonsymmetric'));
    expectSameHistory(estimates, residuals);
  });

  test('GMRES minimises over the Krylov space, and full IOM and BiCG are its two projections', () => {
    forDraws(12, 30, 10, (draw) => {
      const problem = randomSystem(draw, false);
      const { dense, matrix, b } = problem;
      const powers = (of) => fromColumns([0, 1, 2, 3].reduce((list) => [...list, multiply(of, list.at(-1))], [b]));
      const basis = powers(matrix);
      const images = dense.times(basis);
      const cases = [
        [gmres(), images],
        [iom(), basis],
        [bicg(), powers(fromDense(dense.adjoint()))],
      ];
      for (const [method, tests] of cases) {
        const weights = denseSolve(tests.adjoint().times(images), tests.adjoint().times(fromColumns([b])).data);
        expect(distance(history(method, problem, 5).x, basis.times(new Matrix(5, 1, weights)).data)).toBeLessThan(1e-8);
      }
    });
  });

  test('every second step of IDR(1) is a step of BiCGStab (Gutknecht, 2010)', () => {
    const problem = randomSystem(SAMPLE, false);
    const { residuals } = history(idr({ shadows: 1 }), problem, 2 * STEPS);
    expectSameHistory(
      residuals.filter((_, n) => n % 2),
      history(bicgstab(), problem).residuals,
    );
  });

  test.each([false, true])(
    'with a fixed preconditioner the flexible methods are the plain ones, symmetric: %s',
    (symmetric) => {
      const problem = randomSystem(SAMPLE, symmetric, symmetric ? 'a symmetric' : 'a nonsymmetric');
      expectSameHistory(history(fqmr(), problem).residuals, history(qmr(), problem).residuals);
      expectSameHistory(history(fgmres(), problem).residuals, history(gmres(), problem).residuals);
    },
  );
});

describe.each(NAMES)('%s', (name) => {
  const method = METHODS[name];

  describe.each([
    ['nonsymmetric', false],
    ['symmetric', true],
  ])('on complex %s systems', (_, symmetric) => {
    test.each(['no', 'a symmetric', 'a nonsymmetric'])('agrees with a dense solve, with %s preconditioner', (kind) => {
      forDraws(1, 30, 8, (draw) => {
        const problem = randomSystem(draw, symmetric, kind);
        const before = problem.b.slice();
        const { x } = solve(method, problem, { tolerance: 1e-11, most: 200 });
        expect(distance(x, denseSolve(problem.dense, before))).toBeLessThan(1e-9);
        expect(problem.b).toEqual(before);
      });
    });
  });

  test('needs one step with the exact inverse as its preconditioner', () => {
    const problem = randomSystem(SAMPLE, false);
    const preconditioner = mapOf(fromDense(problem.dense.solve(Matrix.identity(SAMPLE.size))));
    expect(solve(method, { ...problem, preconditioner }, { most: 1 }).residual).toBeLessThan(1e-13);
  });

  test('does not depend on units', () => {
    const { dense, inverse, b } = randomSystem(SAMPLE, false, 'a nonsymmetric');
    const times = (matrix, factor) =>
      fromDense(Matrix.from(matrix.rows, matrix.rows, (row, column) => scale(matrix.get(row, column), factor)));
    const run = (ofMatrix, ofInverse, ofLoad) =>
      solve(method, {
        matrix: times(dense, ofMatrix),
        preconditioner: mapOf(times(inverse, ofInverse)),
        b: scaled(b, [ofLoad, 0]),
      }).estimates;
    const [large, small] = [2 ** 40, 2 ** -40];
    for (const factors of [
      [large, 1, small],
      [small, small, large],
      [1, large, large],
    ])
      expectSameHistory(run(...factors), run(1, 1, 1));
  });

  test('returns x = 0 for b = 0 without a product', () => {
    const [operator, x] = [mapOf(joubert().matrix), new Float64Array(8).fill(NaN)];
    const run = method({ space: new PlainSpace(4), operator }, new Float64Array(8), x);
    expect(run.next()).toEqual({ done: true, value: 'exhausted' });
    expect(x).toEqual(new Float64Array(8));
    expect(operator.products).toBe(0);
  });

  test('keeps the solution of a tiny system when it is never stopped', () => {
    for (const size of [1, 2, 3]) {
      const problem = randomSystem({ size, seed: size }, false);
      const { x, ending } = solve(method, problem, { tolerance: -1 });
      expect(ending).toBeDefined();
      expect(distance(x, denseSolve(problem.dense, problem.b))).toBeLessThan(1e-12);
    }
  });

  // Small whole numbers meet every kind of exact breakdown, and many of the matrices are singular.
  test('gives a finite x for any tiny system', () => {
    const numbers = (length) =>
      fc.array(fc.constantFrom(0, 0, 0, 0, 1, -1, 2), { minLength: length, maxLength: length });
    const systems = fc
      .integer({ min: 1, max: 4 })
      .chain((size) => fc.tuple(numbers(2 * size * size), numbers(2 * size), fc.boolean()));
    const check = ([entries, load, symmetric]) => {
      const dense = new Matrix(load.length / 2, load.length / 2, Float64Array.from(entries));
      const problem = { matrix: fromDense(symmetric ? mirrored(dense) : dense), b: Float64Array.from(load), symmetric };
      expect(solve(method, problem, { tolerance: -1, most: 100 }).x.every(Number.isFinite)).toBe(true);
    };
    const examples = [[[0, 0], [1, 0], true]];
    fc.assert(fc.property(systems, check), { numRuns: 60, examples });
  });
});

test.each([false, true])('QMR takes one product a step on a symmetric system, preconditioned: %s', (preconditioned) => {
  const cavity = helmholtz(12, 1.5, 0.05);
  const weights = fromDense(Matrix.diagonal(Array.from({ length: 144 }, (_, n) => [1 + (n % 3) / 10, n / 1000])));
  const preconditioner = preconditioned ? mapOf(weights, true) : undefined;
  const { x, steps, products } = solve(qmr(), { ...cavity, symmetric: true, preconditioner }, { tolerance: 1e-11 });
  expect(products).toBe(steps);
  if (preconditioner) expect(preconditioner.products).toBe(steps);
  expect(distance(x, exactSolution(cavity))).toBeLessThan(1e-9);

  const general = solve(qmr(), { ...cavity, preconditioner });
  expect(general.products).toBe(2 * general.steps);
});

describe('a preconditioner that changes with every call', () => {
  /** The inverses of three different perturbations of the matrix, in turn. */
  function varying({ dense, symmetric, ...problem }, seed) {
    const maps = [1, 2, 3].map((n) => {
      const near = dense.copy().add(randomDense(dense.rows, seed + n, symmetric, 6), polar(0.1, 2 * n));
      return mapOf(fromDense(near.solve(Matrix.identity(dense.rows))));
    });
    let calls = 0;
    const inTurn = (name) => (x, y) => maps[calls++ % 3][name](x, y);
    const applyTransposed = symmetric ? undefined : inTurn('applyTransposed');
    return { ...problem, symmetric, preconditioner: { apply: inTurn('apply'), applyTransposed } };
  }

  describe.each([
    ['GMRES', fgmres],
    ['QMR', fqmr],
  ])('flexible %s', (_, method) => {
    test.each([false, true])('converges, symmetric: %s', (symmetric) => {
      forDraws(10, 30, 15, (draw) => {
        const problem = randomSystem(draw, symmetric);
        const { x } = solve(method(), varying(problem, draw.seed), { tolerance: 1e-11, most: 60 });
        expect(distance(x, denseSolve(problem.dense, problem.b))).toBeLessThan(1e-9);
      });
    });
  });

  test('misleads plain GMRES', () => {
    expect(solve(gmres(), varying(randomSystem(SAMPLE, false), 1)).residual).toBeGreaterThan(1e-3);
  });
});

test('flexible GMRES outlives an inner solve that breaks down without progress', () => {
  expect(solve(METHODS.fgmres, cyclic(3, 1), { most: 3 }).residual).toBeLessThan(1e-13);
});

test('IOM stalls once its basis has lost its independence, unless it restarts', () => {
  const run = (patience) => solve(iom({ depth: 2, patience }), bandedToeplitz(), { most: 600 });
  expect(run(Infinity).residual).toBeGreaterThan(1e-6);
  expect(run(30).residual).toBeLessThan(1e-8);
});

test('BiCGStab gives up with a finite x when it grows in a null space', () => {
  const rows = [
    [-2, 0, 0, -1, 0],
    [-2, 0, 0, -2, -2],
    [0, 0, 0, 0, -2],
    [2, 0, 0, -1, -1],
    [0, 0, 0, 0, -2],
  ];
  const dense = Matrix.from(5, 5, (row, column) => [rows[row][column], 0]);
  dense.set(4, 3, [0, 2]);
  const { x, ending } = solve(bicgstab(), { matrix: fromDense(dense), b: realVector([2, 0, -1, 0, 0]) }, { most: 60 });
  expect(ending).toBe('breakdown');
  expect(x.every(Number.isFinite)).toBe(true);
});

test.each([
  ['qmr', 9],
  ['bicgstab', 8],
  ['gmres', 8],
  ['fgmres', 19],
])('%s makes do with room for %i vectors', (name, room) => {
  const problem = randomSystem(SAMPLE, false, 'a nonsymmetric');
  const space = new PlainSpace(SAMPLE.size, room);
  expect(solve(METHODS[name], problem, { space, tolerance: 1e-10 }).residual).toBeLessThan(1e-9);
});
