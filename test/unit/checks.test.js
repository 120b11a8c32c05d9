import { expect, test } from 'vitest';
import { checkNetwork, powerGain } from '../../engine/network/checks.ts';
import { largestDifference } from '../../engine/network/compare.ts';
import { networkOf } from '../../engine/network/network.ts';
import { matrixOf } from '../support/closed-forms.js';
import { codes } from '../support/projects.js';

const real = (rows) => matrixOf(rows.map((row) => row.map((value) => [value, 0])));
const checked = (rows) =>
  checkNetwork(
    networkOf(
      [2e9],
      rows.map(() => ({ name: 'a', reference: 50 })),
      () => real(rows),
    ),
    'GHz',
  );

test('the power gain is the square of the largest singular value', () => {
  expect(
    powerGain(
      real([
        [0.6, 0.6],
        [0.6, 0.6],
      ]),
    ),
  ).toBeCloseTo(1.44, 6);
  expect(
    powerGain(
      real([
        [0.6, 0.8],
        [0.8, -0.6],
      ]),
    ),
  ).toBeCloseTo(1, 6);
  expect(powerGain(real([[0]]))).toBe(0);
});

test('gain that only a combination of ports shows is still an error', () => {
  expect(
    checked([
      [0.6, 0.6],
      [0.6, 0.6],
    ]).diagnostics,
  ).toMatchObject([{ severity: 'error', message: expect.stringMatching(/2 GHz, 44.0%/) }]);
  expect(
    codes(
      checked([
        [0, 0.5],
        [0.9, 0],
      ]),
    ),
  ).toEqual(['not-reciprocal']);
  expect(
    codes(
      checked([
        [0.6, 0.8],
        [0.8, -0.6],
      ]),
    ),
  ).toEqual([]);
});

test('a value that is no number is the largest difference', () => {
  const of = (values) => networkOf([1, 2, 3], [{ name: 'a', reference: 50 }], (n) => real([[values[n]]]));
  expect(largestDifference(of([1, NaN, 0]), of([0, 0, 0]))).toMatchObject({ size: NaN, frequency: 2 });
});
