// Exact S-parameters of cascaded lines, in SI units, and distances from them.
import { abs, add, div, exp, mul, ONE, scale, sqrt, sub, ZERO } from '../../engine/linalg/complex.ts';
import { Matrix } from '../../engine/linalg/matrix.ts';
import { ETA0, LIGHT_SPEED } from '../../engine/model/constants.ts';
import { entry, matrixAt } from '../../engine/network/network.ts';

export const waveNumber = (frequency) => (2 * Math.PI * frequency) / LIGHT_SPEED;
export const matrixOf = (rows) => Matrix.from(rows.length, rows[0].length, (row, column) => rows[row][column]);

/** γ of a mode with the given cutoff wave number, in a medium of complex permittivity. */
export const propagation = (frequency, epsR = ONE, cutoff = 0) =>
  sqrt(sub([cutoff ** 2, 0], scale(epsR, waveNumber(frequency) ** 2)));

/** Chain matrices. */
export function line(impedance, gamma, length) {
  const [up, down] = [exp(scale(gamma, length)), exp(scale(gamma, -length))];
  const [cosh, sinh] = [scale(add(up, down), 0.5), scale(sub(up, down), 0.5)];
  return matrixOf([
    [cosh, mul(sinh, impedance)],
    [div(sinh, impedance), cosh],
  ]);
}
export const series = (impedance) =>
  matrixOf([
    [ONE, impedance],
    [ZERO, ONE],
  ]);
export const shunt = (admittance) =>
  matrixOf([
    [ONE, ZERO],
    [admittance, ONE],
  ]);

/** A TEM line that has `ohms` when empty. */
export const temLine = (frequency, ohms, length, epsR = ONE) =>
  line(div([ohms, 0], sqrt(epsR)), propagation(frequency, epsR), length);

export function cascade(sections, first = [50, 0], second = first) {
  const chain = sections.reduce((product, section) => product.times(section));
  const [a, b, c, d] = [
    mul(chain.get(0, 0), second),
    chain.get(0, 1),
    mul(chain.get(1, 0), mul(first, second)),
    mul(chain.get(1, 1), first),
  ];
  const total = add(add(a, b), add(c, d));
  const through = div(scale(mul(sqrt(first), sqrt(second)), 2), total);
  return matrixOf([
    [div(sub(add(a, b), add(c, d)), total), through],
    [through, div(sub(add(b, d), add(a, c)), total)],
  ]);
}

/** The largest |ΔS| from `exact(frequency, n)`, or the largest difference of magnitudes. */
export function distance(network, exact, magnitudes = false) {
  const gap = (a, b) => (magnitudes ? Math.abs(abs(a) - abs(b)) : abs(sub(a, b)));
  const gaps = network.frequencies.flatMap((frequency, n) => {
    const [got, wanted] = [matrixAt(network, n), exact(frequency, n)];
    return network.ports.flatMap((_, row) =>
      network.ports.map((_, column) => gap(got.get(row, column), wanted.get(row, column))),
    );
  });
  return Math.max(...gaps);
}

export const difference = (one, other, magnitudes) =>
  distance(one.network, (_, n) => matrixAt(other.network, n), magnitudes);

/** What the first port sees at the frequency of index `n`, in ohms. */
export function impedanceOf({ network }, n = 0) {
  const s = entry(network, n, 0, 0);
  return scale(div(add(ONE, s), sub(ONE, s)), network.ports[0].reference);
}

/** How far SᴴS is from the identity. */
export const powerError = ({ network }) =>
  Math.max(
    ...network.frequencies.flatMap((_, n) => {
      const s = matrixAt(network, n);
      return [...s.adjoint().times(s).add(Matrix.identity(s.rows), [-1, 0]).data.map(Math.abs)];
    }),
  );

export const WR90_CUTOFF = Math.PI / 0.02286;

/** The wave impedance of TE10 in WR-90, and a length of that guide. */
export const te10Impedance = (frequency, epsR = ONE) =>
  div([0, waveNumber(frequency) * ETA0], propagation(frequency, epsR, WR90_CUTOFF));
export const wr90 = (frequency, length, epsR = ONE) =>
  line(te10Impedance(frequency, epsR), propagation(frequency, epsR, WR90_CUTOFF), length);

/** K(k′)/K(k), by the arithmetic-geometric mean. */
function ellipticRatio(k) {
  const mean = (a, b) => (Math.abs(a - b) < 1e-15 ? a : mean((a + b) / 2, Math.sqrt(a * b)));
  return mean(1, Math.sqrt(1 - k * k)) / mean(1, k);
}

/** Cohn's impedances of thin strips in air, with lengths in units of the planes' spacing. */
export const striplineImpedance = (width) => (ETA0 / 4) * ellipticRatio(Math.tanh((Math.PI * width) / 2));
export function coupledImpedances(width, gap) {
  const [inner, outer] = [width, width + gap].map((length) => Math.tanh((Math.PI * length) / 2));
  return { even: (ETA0 / 4) * ellipticRatio(inner * outer), odd: (ETA0 / 4) * ellipticRatio(inner / outer) };
}

/** The zero of a function that changes its sign once between `low` and `high`. */
export function zeroOf(rising, low, high) {
  const middle = (low + high) / 2;
  if (middle === low || middle === high) return middle;
  return rising(middle) * rising(low) > 0 ? zeroOf(rising, middle, high) : zeroOf(rising, low, middle);
}

export const relativeError = (got, wanted) => Math.abs(got / wanted - 1);
