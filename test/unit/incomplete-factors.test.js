import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { abs, div, sub } from '../../engine/linalg/complex.ts';
import { incompleteLdl } from '../../engine/linalg/iterative/incomplete/ldl.ts';
import { multilevelSchur } from '../../engine/linalg/iterative/incomplete/multilevel-schur.ts';
import { partition } from '../../engine/linalg/iterative/incomplete/partition.ts';
import { qmr } from '../../engine/linalg/iterative/methods/index.ts';
import { Matrix } from '../../engine/linalg/matrix.ts';
import { buildSparse, multiply } from '../../engine/linalg/sparse/compressed.ts';
import { addTo, dot, norm, randomVectors } from '../../engine/linalg/vectors.ts';
import { fromDense, solve } from '../support/model-matrices.js';

const SEED = { seed: 12, numRuns: 150 };
const EXACT = { dropTolerance: 0, fill: Infinity };
const FULL_RANK = { ...EXACT, rank: Infinity };

const ldl = ({ matrix }, options) => incompleteLdl(matrix, options);
const BOTH = [
  ['incomplete LDLᵀ', ldl],
  ['multilevel Schur', multilevelSchur],
];

function image(map, x) {
  const [given, y] = [x.slice(), new Float64Array(x.length).fill(NaN)];
  map.apply(given, y);
  expect(given.every((value, at) => value === x[at])).toBe(true);
  return y;
}

function complexVectors(size) {
  const [a, b, c, d] = randomVectors(size, 4);
  return [addTo(a, b, [0, 1]), addTo(c, d, [0, 1])];
}

function denseOf(map, size) {
  const columns = Array.from({ length: size }, (_, n) =>
    image(map, new Float64Array(2 * size).fill(1, 2 * n, 2 * n + 1)),
  );
  return Matrix.from(size, size, (row, column) => columns[column].subarray(2 * row, 2 * row + 2));
}

const distance = (found, wanted) => norm(addTo(found.slice(), wanted, [-1, 0])) / norm(wanted);
const inverseOf = (dense) => dense.solve(Matrix.identity(dense.rows));
const isWellConditioned = (dense) => norm(dense.data) * norm(inverseOf(dense).data) < 1e4;
const realMatrix = (rows) => Matrix.from(rows.length, rows.length, (row, column) => [rows[row][column], 0]);
const pairsOf = (factors) => factors.partner.filter((offset) => offset === 1).length;

function missOf(map, matrix) {
  const [x] = complexVectors(matrix.rows);
  return distance(image(map, multiply(matrix, x)), x);
}

const alongLine = (matrix) => ({
  matrix,
  coordinates: new Int32Array(3 * matrix.rows).map((_, at) => (at % 3 ? 0 : at / 3)),
});

/** −Δ − k²·(1 − j·loss) in a box with zero walls, scaled to a unit diagonal. A wavelength is `cells` long. */
function helmholtzBox(sides, cells, loss, strengths = [1, 1, 1]) {
  const [size, square] = [sides[0] * sides[1] * sides[2], ((2 * Math.PI) / cells) ** 2];
  const diagonal = [2 * (strengths[0] + strengths[1] + strengths[2]) - square, square * loss];
  const [strides, coordinates] = [[1, sides[0], sides[0] * sides[1]], new Int32Array(3 * size)];
  const matrix = buildSparse(size, size, (row, sum) => {
    sum.add(row, 1, 0);
    strides.forEach((stride, axis) => {
      const place = (coordinates[3 * row + axis] = Math.floor(row / stride) % sides[axis]);
      const coupling = div([-strengths[axis], 0], diagonal);
      if (place > 0) sum.add(row - stride, ...coupling);
      if (place < sides[axis] - 1) sum.add(row + stride, ...coupling);
    });
  });
  return { matrix, coordinates };
}

/** Infinity if `most` steps do not reach the tolerance. */
function stepsWith({ matrix }, preconditioner, most = 1000) {
  const [b] = complexVectors(matrix.rows);
  const { steps, residual } = solve(qmr(), { matrix, b, symmetric: true, preconditioner }, { most });
  // The quasi-residual that stops the run may be short of the true one by this factor (Freund, 1992).
  return steps < most && residual <= Math.sqrt(steps + 1) * 1e-8 ? steps : Infinity;
}

/** Sparse and symmetric, real or complex. A diagonal of zeros or small values forces interchanges and 2×2 pivots. */
const symmetricMatrices = fc
  .record({
    size: fc.integer({ min: 1, max: 12 }),
    complex: fc.boolean(),
    diagonal: fc.constantFrom(0, 0.01, 1),
    entries: fc.array(fc.tuple(fc.boolean(), fc.integer({ min: -9, max: 9 }), fc.integer({ min: -9, max: 9 })), {
      minLength: 78,
      maxLength: 78,
    }),
  })
  .map(({ size, complex, diagonal, entries }) =>
    Matrix.from(size, size, (row, column) => {
      const [low, high] = [Math.min(row, column), Math.max(row, column)];
      const [present, re, im] = entries[(high * (high + 1)) / 2 + low];
      const weight = row === column ? diagonal : Number(present);
      return [weight * re, complex ? weight * im : 0];
    }),
  );

describe('incomplete LDLᵀ', () => {
  test('without dropping is the inverse that dense elimination finds', () => {
    let [pairs, interchanges] = [0, 0];
    fc.assert(
      fc.property(symmetricMatrices.filter(isWellConditioned), (dense) => {
        const factors = incompleteLdl(fromDense(dense), EXACT);
        expect(distance(denseOf(factors, dense.rows).data, inverseOf(dense).data)).toBeLessThan(1e-11);
        pairs += pairsOf(factors);
        if (factors.partner[0] === 0 && factors.order[0] !== 0) interchanges++;
      }),
      SEED,
    );
    expect(pairs).toBeGreaterThan(50);
    expect(interchanges).toBeGreaterThan(5);
  });

  // prettier-ignore
  test.each([
    ['a dominant diagonal', [[1, 1.5, 0], [1.5, 1, 0], [0, 0, 1]], 0, 0],
    ['a diagonal that is large enough beside the next column', [[1, 2, 0], [2, 1, 9], [0, 9, 1]], 0, 0],
    ['the other diagonal', [[1, 2, 0], [2, 9, 1], [0, 1, 1]], 1, 0],
    ['a 2×2 block', [[1, 0, 2], [0, 1, 1], [2, 1, 1]], 0, 1],
  ])('pivots on %s as Bunch and Kaufman do', (_, rows, first, partner) => {
    const matrix = fromDense(realMatrix(rows));
    const factors = incompleteLdl(matrix, EXACT);
    expect([factors.order[0], factors.partner[0]]).toEqual([first, partner]);
    expect(missOf(factors, matrix)).toBeLessThan(1e-14);
  });

  test('inverts a chain with a zero diagonal by 2×2 pivots alone', () => {
    const chain = Matrix.from(40, 40, (row, column) => (Math.abs(row - column) === 1 ? [0, 1] : [0, 0]));
    const factors = incompleteLdl(fromDense(chain));
    const wanted = Matrix.from(40, 40, (row, column) => {
      const [low, high] = [Math.min(row, column), Math.max(row, column)];
      return low % 2 === 0 && high % 2 === 1 ? [0, (-1) ** ((high - low + 1) / 2)] : [0, 0];
    });
    expect(pairsOf(factors)).toBe(20);
    expect(distance(denseOf(factors, 40).data, wanted.data)).toBeLessThan(1e-15);
  });

  test.each([0, 0.005])(
    'without dropping inverts an indefinite box with loss %f, outgrowing its first room',
    (loss) => {
      const { matrix } = helmholtzBox([8, 7, 6], 4, loss);
      const factors = incompleteLdl(matrix, EXACT);
      expect(pairsOf(factors)).toBeGreaterThan(0);
      expect(factors.starts.at(-1)).toBeGreaterThan(32 * matrix.rows);
      expect(missOf(factors, matrix)).toBeLessThan(1e-11);
    },
  );

  test('keeps the largest entries of a column that exceed the tolerance', () => {
    const sizes = fc.uniqueArray(fc.integer({ min: 1, max: 99 }), { minLength: 1, maxLength: 25 });
    fc.assert(
      fc.property(sizes, fc.nat(25), fc.nat(60), (values, fill, floor) => {
        const entry = (row, column) => (row === column ? 1 : row * column === 0 ? values[row + column - 1] / 1000 : 0);
        const arrow = Matrix.from(values.length + 1, values.length + 1, (row, column) => [entry(row, column), 0]);
        const { starts, rows } = incompleteLdl(fromDense(arrow), { fill, dropTolerance: (floor + 0.5) / 1000 });
        const descending = (list) => list.toSorted((a, b) => b - a);
        expect(descending([...rows.subarray(0, starts[1])].map((row) => values[row - 1]))).toEqual(
          descending(values.filter((value) => value > floor)).slice(0, fill),
        );
      }),
      SEED,
    );
  });

  test.each([
    [0, 329],
    [0.05, 521],
  ])('with loss %f holds at most %i bytes for each unknown', (loss, bytes) => {
    const { matrix } = helmholtzBox([12, 12, 12], 17, loss);
    const held = Object.values(incompleteLdl(matrix)).reduce((sum, array) => sum + (array?.byteLength ?? 0), 0);
    expect(held).toBeLessThanOrEqual(bytes * matrix.rows + 4);
  });

  test.each([0.05, -0.05, 0])('stays stable on a grid of eight cells to the wavelength with loss %f', (loss) => {
    const box = helmholtzBox([15, 14, 13], 8, loss);
    const factors = incompleteLdl(box.matrix);
    expect(missOf(factors, box.matrix)).toBeLessThan(1);
    expect(stepsWith(box, factors)).toBeLessThan(stepsWith(box));
  });
});

describe('multilevel Schur', () => {
  const box = helmholtzBox([7, 6, 5], 7, 0.05);

  test.each([2, 3, 5, 8])('leaves %i parts that do not touch', (parts) => {
    const { matrix, coordinates } = helmholtzBox([12, 11, 10], 20, 0);
    const { interior, border } = partition({ matrix, coordinates }, parts);
    expect(new Set([...interior, ...border]).size).toBe(matrix.rows);
    expect(interior.length + border.length).toBe(matrix.rows);
    const left = new Set(interior);
    let found = 0;
    for (const seed of left) {
      found++;
      for (const queue = [seed]; queue.length > 0;) {
        const row = queue.pop();
        if (left.delete(row)) queue.push(...matrix.indices.subarray(matrix.starts[row], matrix.starts[row + 1]));
      }
    }
    expect(found).toBe(parts);
  });

  test('cuts weak couplings, even if the interface is larger for it', () => {
    const layered = helmholtzBox([6, 6, 12], 20, 0, [1, 2, 100]);
    const { border } = partition(layered, 2);
    expect([...border].map((unknown) => layered.coordinates[3 * unknown])).toEqual(Array(6 * 12).fill(3));
  });

  test.each([
    [2, 1],
    [2, 2],
    [3, 3],
    [5, Infinity],
  ])('with %i parts and %f levels is exact at full rank only', (parts, levels) => {
    expect(missOf(multilevelSchur(box, { ...FULL_RANK, parts, levels }), box.matrix)).toBeLessThan(1e-10);
    expect(missOf(multilevelSchur(box, { ...EXACT, parts, levels, rank: 0 }), box.matrix)).toBeGreaterThan(1e-2);
  });

  test('is exact at full rank for any pattern and any coordinates', () => {
    const places = fc.array(fc.nat(3), { minLength: 36, maxLength: 36 });
    fc.assert(
      fc.property(symmetricMatrices, places, fc.integer({ min: 2, max: 4 }), (given, at, parts) => {
        // A dominant diagonal keeps every block regular.
        const dense = given.copy().add(Matrix.identity(given.rows), [0, 1 + 2 * norm(given.data)]);
        const placed = { matrix: fromDense(dense), coordinates: Int32Array.from(at.slice(0, 3 * dense.rows)) };
        const map = multilevelSchur(placed, { ...FULL_RANK, parts });
        expect(distance(denseOf(map, dense.rows).data, inverseOf(dense).data)).toBeLessThan(1e-13);
      }),
      SEED,
    );
  });

  test('corrects the slowest wave across the interface first', () => {
    // The sines along the interface are the eigenvectors of C⁻¹·H, and the lowest has the largest eigenvalue.
    const sheet = helmholtzBox([21, 4, 1], 10, 0.05, [1, 1, 0]);
    const map = multilevelSchur(sheet, { ...EXACT, levels: 1, rank: 1 });
    const [lowest, next] = [1, 2].map((order) => {
      const x = new Float64Array(2 * 84).map((_, at) => Math.sin((order * Math.PI * (Math.floor(at / 42) + 1)) / 5));
      return distance(image(map, multiply(sheet.matrix, x)), x);
    });
    expect(lowest).toBeLessThan(1e-12);
    expect(next).toBeGreaterThan(1e-2);
  });

  test('leaves the correction out if the Schur complement is singular', () => {
    // S = 1 − 0.28² − 0.96², which is zero but for rounding.
    const chain = realMatrix([
      [1, 0.28, 0],
      [0.28, 1, 0.96],
      [0, 0.96, 1],
    ]);
    const map = denseOf(multilevelSchur(alongLine(fromDense(chain))), 3);
    expect(
      distance(
        map.data,
        inverseOf(
          chain.copy().add(
            realMatrix([
              [0, 0, 0],
              [0, 1, 0],
              [0, 0, 0],
            ]),
          ),
        ).data,
      ),
    ).toBeLessThan(1e-14);
  });

  test('takes fewer steps at a higher rank', () => {
    const larger = helmholtzBox([11, 10, 9], 10, 0.05);
    const steps = [0, 4, 16, Infinity].map((rank) =>
      stepsWith(larger, multilevelSchur(larger, { ...EXACT, levels: 1, rank })),
    );
    expect(steps[0]).toBeLessThan(Infinity);
    for (let n = 1; n < steps.length; n++) expect(steps[n]).toBeLessThan(steps[n - 1]);
    expect(steps.at(-1)).toBe(1);
  });

  test.each([{ parts: 0 }, { parts: Infinity }, { levels: -1 }, { rank: 1.5 }, { rank: NaN }])(
    'refuses %o',
    (options) => {
      expect(() => multilevelSchur(box, options)).toThrow(RangeError);
    },
  );
});

describe.each(BOTH)('%s', (_, build) => {
  test('is symmetric and finite whatever is dropped, even if the matrix is singular', () => {
    const options = fc.record({ fill: fc.nat(4), dropTolerance: fc.constantFrom(0, 0.1, 0.5), rank: fc.nat(3) });
    fc.assert(
      fc.property(symmetricMatrices, options, (dense, given) => {
        const [map, uncorrected] = [given.rank, 0].map((rank) =>
          denseOf(build(alongLine(fromDense(dense)), { ...given, rank }), dense.rows),
        );
        // A correction can cancel most of the map, but not its rounding errors.
        const size = Math.max(norm(map.data), norm(uncorrected.data));
        expect(norm(map.transposed().add(map, [-1, 0]).data) / size).toBeLessThan(1e-10);
      }),
      SEED,
    );
  });

  test.each([17, 6])('is symmetric, not Hermitian, with %i cells to the wavelength', (cells) => {
    const box = helmholtzBox([11, 10, 9], cells, 0.1);
    const [map, [x, y]] = [build(box), complexVectors(box.matrix.rows)];
    const [forth, back] = [dot(x, image(map, y)), dot(y, image(map, x))];
    expect(abs(sub(forth, back))).toBeLessThan(1e-12 * abs(forth));
  });

  test('saves two thirds of the steps on an indefinite Helmholtz operator', () => {
    const [sides, cells] = [[20, 19, 18], 14];
    const lowest = sides.reduce((sum, side) => sum + 2 - 2 * Math.cos(Math.PI / (side + 1)), 0);
    expect(lowest).toBeLessThan(((2 * Math.PI) / cells) ** 2 / 2);
    const box = helmholtzBox(sides, cells, 0.02);
    const plain = stepsWith(box);
    expect(plain).toBeLessThan(Infinity);
    expect(stepsWith(box, build(box))).toBeLessThan(plain / 3);
  });

  test('takes a matrix with no rows', () => {
    expect(image(build(alongLine(fromDense(new Matrix(0, 0)))), new Float64Array(0))).toHaveLength(0);
  });

  test.each([1, 2, 3, 30])('inverts a diagonal matrix of size %i', (size) => {
    const values = Array.from({ length: size }, (_, n) => [n - 1, 2]);
    const map = build(alongLine(fromDense(Matrix.diagonal(values))));
    const wanted = Matrix.diagonal(values.map((value) => div([1, 0], value)));
    expect(distance(denseOf(map, size).data, wanted.data)).toBeLessThan(1e-15);
  });

  test.each([2, 3, 4])('inverts a full matrix of size %i with its defaults', (size) => {
    const dense = Matrix.from(size, size, (row, column) => (row === column ? [1, 0] : [0.3, 0.1 * (row + column)]));
    const map = build(alongLine(fromDense(dense)));
    expect(distance(denseOf(map, size).data, inverseOf(dense).data)).toBeLessThan(1e-14);
  });

  test.each([
    ['in one place', () => 0],
    ['side by side', (row) => Math.floor(row / 3) + 10 * (row % 3)],
    ['that overlap', (row) => Math.floor(row / 3)],
  ])('keeps apart three chains %s', (_, place) => {
    const dense = Matrix.from(24, 24, (row, column) =>
      row === column ? [1, 0] : Math.abs(row - column) === 3 ? [-0.55, 0.02 * (1 + (row % 3))] : [0, 0],
    );
    const coordinates = new Int32Array(3 * 24).map((_, at) => (at % 3 ? 0 : place(at / 3)));
    const map = build({ matrix: fromDense(dense), coordinates });
    expect(distance(denseOf(map, 24).data, inverseOf(dense).data)).toBeLessThan(1e-13);
  });

  test.each([{ dropTolerance: -1 }, { dropTolerance: NaN }, { fill: -1 }, { fill: 2.5 }])('refuses %o', (options) => {
    expect(() => build(helmholtzBox([3, 3, 3], 10, 0), options)).toThrow(RangeError);
  });
});
