// Other forms of a network: impedances, admittances, and differential and common modes.
import { error, InputError } from '../diagnostics.ts';
import { div, mul, ONE, sqrt } from '../linalg/complex.ts';
import { Matrix } from '../linalg/matrix.ts';
import { referenceAt } from './adjust.ts';
import { matrixAt, type Network, networkOf } from './network.ts';

/** Z in ohms or Y in siemens, in the place of S. A hollow guide's row is normalised to its mode. */
export const immittance = (network: Network, kind: 'Z' | 'Y'): Network =>
  networkOf(network.frequencies, network.ports, (n) => {
    const [s, sign] = [matrixAt(network, n), kind === 'Z' ? 1 : -1];
    const plain = Matrix.identity(s.rows)
      .add(s, [-sign, 0])
      .solve(Matrix.identity(s.rows).add(s, [sign, 0]));
    const roots = network.ports.map((_, row) => sqrt(referenceAt(network, row, n) ?? ONE));
    return Matrix.from(s.rows, s.rows, (row, column) =>
      (kind === 'Z' ? mul : div)(plain.get(row, column), mul(roots[row], roots[column])),
    );
  });

/** S from normalised Z, Y or hybrid values. A row's sign is 1 where they give its voltage, and −1 for its current. */
export function scatteringOf(values: Matrix, signs: number[]): Matrix {
  const unit = Matrix.identity(values.rows);
  const quotient = values
    .copy()
    .add(unit)
    .solve(values.copy().add(unit, [-1, 0]));
  return Matrix.diagonal(signs.map((sign) => [sign, 0])).times(quotient);
}

/** A differential or common mode of two rows, or a single row. Rows count from 0. */
export interface MixedRow {
  kind: 'D' | 'C' | 'S';
  rows: number[];
}

export const mixedName = ({ kind, rows }: MixedRow): string => `${kind}${rows.map((row) => row + 1)}`;
export const mixedReference = ({ kind }: MixedRow, ohms: number): number => ohms * { D: 2, C: 0.5, S: 1 }[kind];

/** From the waves of single rows to those of the modes. Its transpose leads back. */
export const mixing = (order: MixedRow[], size: number): Matrix =>
  Matrix.from(order.length, size, (mode, row) => {
    const { kind, rows } = order[mode];
    return [rows.includes(row) ? (kind === 'D' && row === rows[1] ? -1 : 1) / Math.sqrt(rows.length) : 0, 0];
  });

/** The differential modes of the pairs, then their common modes. Other rows stay matched. */
export function mixedMode(network: Network, pairs: number[][]): Network {
  const [{ ports }, all] = [network, pairs.flat()];
  const refuse = (message: string) => {
    throw new InputError(error('pairs', message));
  };
  if (all.length === 0 || new Set(all).size < all.length || all.some((row) => !ports[row]))
    refuse(`Mixed modes need pairs of different rows from 1 to ${ports.length}.`);
  for (const [one, other] of pairs)
    if (ports[one].reference !== ports[other].reference)
      refuse(`Rows ${one + 1} and ${other + 1} are a pair, but have different references. Renormalise one.`);
  const order = (['D', 'C'] as const).flatMap((kind) => pairs.map((rows): MixedRow => ({ kind, rows })));
  const [to, back] = [mixing(order, ports.length), mixing(order, ports.length).transposed()];
  const modes = order.map((mode) => {
    const { reference } = ports[mode.rows[0]];
    return { name: mixedName(mode), reference: reference && mixedReference(mode, reference) };
  });
  return networkOf(network.frequencies, modes, (n) => to.times(matrixAt(network, n)).times(back));
}
