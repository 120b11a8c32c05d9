// Joins networks side to side, mode by mode.
import { error, InputError } from '../diagnostics.ts';
import { abs, add, type Complex, exp, scale, sub } from '../linalg/complex.ts';
import { Matrix } from '../linalg/matrix.ts';
import { adjustNetwork, referenceAt } from './adjust.ts';
import { entry, matrixAt, type Network, networkOf, type PortLine } from './network.ts';

/** The first `left` rows are one side, and the others the other. */
export interface Stage {
  network: Network;
  left: number;
}

/** Of the top frequency's γ: how far two lines may differ and still be the same guide on two meshes. */
const SAME_LINE = 0.03;

function refuse(cause: string): never {
  throw new InputError(error('chain', cause, { kind: 'chain' }));
}

const pairAt = (values: number[], n: number): Complex => [values[2 * n], values[2 * n + 1]];
const rowsOf = ({ network, left }: Stage, side: 'left' | 'right'): number[] =>
  network.ports.flatMap((_, row) => (row < left === (side === 'left') ? [row] : []));

export function picked(network: Network, rows: number[]): Network {
  const part = networkOf(
    network.frequencies,
    rows.map((row) => network.ports[row]),
    (n) => Matrix.from(rows.length, rows.length, (a, b) => entry(network, n, rows[a], rows[b])),
  );
  return { ...part, lines: rows.map((row) => network.lines?.[row] ?? {}) };
}

/** Between the points of a file, on the straight line. */
export function resampled(network: Network, frequencies: number[]): Network {
  const own = network.frequencies;
  if (frequencies[0] < own[0] * (1 - 1e-9) || frequencies[frequencies.length - 1] > own[own.length - 1] * (1 + 1e-9))
    refuse(`its data run from ${own[0]} to ${own[own.length - 1]} Hz, which is less than the sweep. Narrow the sweep.`);
  let below = 0;
  return networkOf(frequencies, network.ports, (n) => {
    while (below < own.length - 2 && own[below + 1] < frequencies[n]) below++;
    const part = (frequencies[n] - own[below]) / (own[below + 1] - own[below]) || 0;
    const [low, high] = [below, below + Number(part !== 0)].map((at) => matrixAt(network, at));
    return low.copy().add(low, [-part, 0]).add(high, [part, 0]);
  });
}

/** A uniform piece of the lines at one side of a stage. */
export function continued(stage: Stage, side: 'left' | 'right', length: number): Stage {
  const { ports, lines = [], frequencies } = picked(stage.network, rowsOf(stage, side));
  const gammas = lines.map(
    ({ gamma }) =>
      gamma ?? refuse('a line takes its modes from a wave port beside it, and there is none. Give it an impedance.'),
  );
  if (ports.length === 0) refuse('the block before it has one port only.');
  const own = ports.map((port) => ({ ...port, reference: null }));
  const network = networkOf(frequencies, [...own, ...own], (n) =>
    Matrix.from(2 * own.length, 2 * own.length, (row, column) =>
      Math.abs(row - column) === own.length ? exp(scale(pairAt(gammas[row % own.length], n), -length)) : [0, 0],
    ),
  );
  return { network: { ...network, lines: [...lines, ...lines] }, left: own.length };
}

function checkSameLine(one: PortLine = {}, other: PortLine = {}): void {
  const [a, b] = [one.gamma, other.gamma];
  if (!a || !b) return;
  const size = Math.max(...[0, a.length / 2 - 1].map((n) => abs(pairAt(a, n))));
  if (abs(sub(pairAt(a, a.length / 2 - 1), pairAt(b, a.length / 2 - 1))) > SAME_LINE * size)
    refuse('its modes are not those of the block before it. Give both ports the same cross-section, or an impedance.');
}

/** Rows that meet are put on one reference first. A hollow guide's mode is taken to be what a file's row refers to. */
export function cascade(first: Stage, second: Stage): Stage {
  const [out, into] = [rowsOf(first, 'right'), rowsOf(second, 'left')];
  if (out.length !== into.length)
    refuse(
      `it has ${into.length} rows of S on its first side, and the block before it ${out.length} on its last. Give both ports as many modes.`,
    );
  const common = out.map((row, n) => {
    const [a, b] = [first.network.ports[row].reference, second.network.ports[n].reference];
    const [known, other] = [referenceAt(first.network, row, 0), referenceAt(second.network, n, 0)];
    if (a === null && b === null) checkSameLine(first.network.lines?.[row], second.network.lines?.[n]);
    return known && other ? (a ?? b ?? abs(add(known, other)) / 2) : undefined;
  });
  const one = adjustNetwork(
    first.network,
    first.network.ports.map((_, row) => ({ reference: common[row - first.left] })),
  );
  const other = adjustNetwork(
    second.network,
    second.network.ports.map((_, row) => ({ reference: common[row] })),
  );
  const [left, right] = [rowsOf(first, 'left'), rowsOf(second, 'right')];
  const ends = [picked(one, left), picked(other, right)];
  const network = networkOf(
    one.frequencies,
    ends.flatMap(({ ports }) => ports),
    (n) => {
      const part = (of: Network, rows: number[], columns: number[]) =>
        Matrix.from(rows.length, columns.length, (a, b) => entry(of, n, rows[a], columns[b]));
      const [back, ahead] = [part(one, out, out), part(other, into, into)];
      const loop = (a: Matrix, b: Matrix) => Matrix.identity(out.length).add(a.times(b), [-1, 0]);
      const [forward, backward] = [
        loop(back, ahead).solve(part(one, out, left)),
        loop(ahead, back).solve(part(other, into, right)),
      ];
      const blocks = [
        [
          part(one, left, left).add(part(one, left, out).times(ahead).times(forward)),
          part(one, left, out).times(backward),
        ],
        [
          part(other, right, into).times(forward),
          part(other, right, right).add(part(other, right, into).times(back).times(backward)),
        ],
      ];
      const place = (at: number) => (at < left.length ? [0, at] : [1, at - left.length]);
      return Matrix.from(left.length + right.length, left.length + right.length, (row, column) =>
        blocks[place(row)[0]][place(column)[0]].get(place(row)[1], place(column)[1]),
      );
    },
  );
  return { network: { ...network, lines: ends.flatMap(({ lines = [] }) => lines) }, left: left.length };
}
