// Gustavsen and Semlyen's vector fitting, in its relaxed form. Frequencies are in units of the top one.
import { add, type Complex, conj, div, mul, ONE, scale, sub } from '../linalg/complex.ts';
import { leastSquares, triangulate } from '../linalg/least-squares.ts';
import { Matrix } from '../linalg/matrix.ts';
import { eigenpairs } from '../linalg/schur.ts';

const ROUNDS = 6;
/** Keeps a pole off the axis, where a circuit would ring for ever. */
const LEAST_DAMPING = 1e-8;

/** The functions that real weights combine at jω: one for a real pole, two for a pole with its conjugate, and 1. */
export function basisAt(poles: Complex[], omega: number): Complex[] {
  const parts = poles.flatMap((pole) => {
    const [own, other] = [pole, conj(pole)].map((at) => div(ONE, sub([0, omega], at)));
    return pole[1] === 0 ? [own] : [add(own, other), mul([0, 1], sub(own, other))];
  });
  return [...parts, ONE];
}

export const basisColumns = (poles: Complex[], omegas: number[]): Float64Array[] => {
  const rows = omegas.map((omega) => basisAt(poles, omega));
  return rows[0].map((_, n) => Float64Array.from(rows.flatMap((row) => row[n])));
};

/** x′ = A·x + b·u gives the basis functions as its states. */
export function stateSpace(poles: Complex[]): { a: [row: number, column: number, value: number][]; b: number[] } {
  const [a, b]: [[number, number, number][], number[]] = [[], []];
  for (const [re, im] of poles) {
    const n = b.length;
    a.push([n, n, re]);
    if (im !== 0) a.push([n, n + 1, im], [n + 1, n, -im], [n + 1, n + 1, re]);
    b.push(...(im === 0 ? [1] : [2, 0]));
  }
  return { a, b };
}

/** Fits σ·f and σ on the old poles. The zeros of σ are better ones. */
function relocated(poles: Complex[], omegas: number[], responses: Float64Array[]): Complex[] {
  const basis = basisColumns(poles, omegas);
  const count = basis.length;
  const blocks = responses.map((values) => {
    const weighted = basis.map((column) =>
      column.map((value, at) =>
        at % 2
          ? -value * values[at - 1] - column[at - 1] * values[at]
          : column[at + 1] * values[at + 1] - value * values[at],
      ),
    );
    return triangulate([...basis.map((column) => column.slice()), ...weighted]).slice(count);
  });
  // The mean real part of σ is held at 1.
  const weight =
    Math.sqrt(responses.reduce((sum, values) => values.reduce((own, value) => own + value ** 2, sum), 0)) /
    omegas.length;
  const columns = basis.map((column, n) =>
    Float64Array.from([
      ...blocks.flatMap((block) => [...block[n].subarray(count, 2 * count)]),
      weight * column.reduce((sum, value, at) => (at % 2 ? sum : sum + value), 0),
    ]),
  );
  const sigma = leastSquares(columns, new Float64Array(columns[0].length).fill(weight * omegas.length, -1));
  const [{ a, b }, constant] = [stateSpace(poles), Math.abs(sigma[count - 1]) > 1e-8 ? sigma[count - 1] : 1e-8];
  const matrix = Matrix.from(b.length, b.length, (row, column) => [(-b[row] * sigma[column]) / constant, 0]);
  for (const [row, column, value] of a) matrix.set(row, column, add(matrix.get(row, column), [value, 0]));
  if (!matrix.data.every(Number.isFinite)) return poles;
  return eigenpairs(matrix).flatMap(({ value: [re, im] }): Complex[] => {
    const [stable, real] = [-Math.max(LEAST_DAMPING, Math.abs(re)), Math.abs(im) < 1e-7 * Math.abs(re)];
    return real || im > 0 ? [[stable, real ? 0 : im]] : [];
  });
}

/** Stable poles that all `responses`, each a complex vector over `omegas`, share. Of a pair, only the upper is listed. */
export function fitPoles(omegas: number[], responses: Float64Array[], pairs: number): Complex[] {
  const [low, high] = [omegas[0], omegas[omegas.length - 1]];
  let poles = Array.from({ length: pairs }, (_, n) => scale([-0.01, 1], low + ((n + 0.5) * (high - low)) / pairs));
  for (let round = 0; round < ROUNDS; round++) poles = relocated(poles, omegas, responses);
  return poles;
}
