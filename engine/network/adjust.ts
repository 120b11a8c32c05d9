// Renormalises S and moves its reference planes. On an impedance Z, V = √Z·(a + b) and I = (a − b)/√Z.
import { error, InputError } from '../diagnostics.ts';
import { add, type Complex, div, exp, log, mul, ONE, scale, sqrt, sub, ZERO } from '../linalg/complex.ts';
import { Matrix } from '../linalg/matrix.ts';
import { waveNumber } from '../model/constants.ts';
import { quote } from '../model/suggest.ts';
import { matrixAt, type Network, networkOf, type PortLine } from './network.ts';

export interface Adjustment {
  /** In ohms. */
  reference?: number;
  /** In metres, into the structure. A row without a line of its own moves along a matched air line. */
  shift?: number;
}

const pairAt = (values: number[] | undefined, n: number): Complex | undefined =>
  values && [values[2 * n], values[2 * n + 1]];

/** What a row of S refers to. Undefined for a hollow guide, which has no impedance. */
export function referenceAt({ ports, lines }: Network, row: number, n: number): Complex | undefined {
  const { reference } = ports[row];
  return reference === null ? pairAt(lines?.[row].impedance, n) : [reference, 0];
}

/** As the wave travelled on the grid, so that moving a plane also takes out the error that the line added. */
function solvedGamma({ gamma, cell }: PortLine = {}, n: number): Complex | undefined {
  const own = pairAt(gamma, n);
  if (!own || !cell) return own;
  const half = scale(own, cell / 2);
  return scale(log(add(half, sqrt(add(ONE, mul(half, half))))), 2 / cell);
}

/** The incoming and the outgoing wave on another impedance. */
function referred([a, b]: Complex[], from: Complex, to: Complex): Complex[] {
  const ratio = scale(div(sqrt(from), sqrt(to)), 0.5);
  const [voltage, current] = [mul(add(a, b), ratio), div(sub(a, b), scale(ratio, 4))];
  return [add(voltage, current), sub(voltage, current)];
}

function refuseImpossible(network: Network, { reference, shift }: Adjustment, row: number): void {
  const { name, mode, terminal } = network.ports[row];
  const refuse = (cause: string) => {
    throw new InputError(error('port-reference', `Port ${quote(name)} ${cause}`, { kind: 'port', name }));
  };
  if (shift && terminal) refuse('has terminals, which have no one line to move along. Use its "deembed" and solve.');
  if (shift && mode && !network.lines?.[row].gamma)
    refuse('cannot be moved, because this result does not hold its propagation constant. Solve again.');
  if (reference !== undefined && !referenceAt(network, row, 0))
    refuse('refers to a mode without a known impedance, so it cannot be renormalised. Leave its reference as it is.');
}

/** With one adjustment for each row. */
export function adjustNetwork(network: Network, adjustments: Adjustment[]): Network {
  if (adjustments.every(({ reference, shift }) => reference === undefined && !shift)) return network;
  adjustments.forEach((adjustment, row) => refuseImpossible(network, adjustment, row));
  const { frequencies, lines } = network;
  const ports = network.ports.map((port, row) => ({
    ...port,
    reference: adjustments[row].reference ?? port.reference,
  }));
  const adjusted = networkOf(frequencies, ports, (n) => {
    // Each row's new waves are those for a = 1 and for b = 1, combined.
    const maps = adjustments.map(({ reference, shift = 0 }, row) => {
      const old = referenceAt(network, row, n) ?? ONE;
      const own = (shift && pairAt(lines?.[row].impedance, n)) || old;
      const growth = exp(scale(solvedGamma(lines?.[row], n) ?? [0, waveNumber(frequencies[n])], shift));
      return [
        [ONE, ZERO],
        [ZERO, ONE],
      ].map((waves) => {
        const [a, b] = referred(waves, old, own);
        return referred([div(a, growth), mul(b, growth)], own, reference === undefined ? old : [reference, 0]);
      });
    });
    const s = matrixAt(network, n);
    const [incoming, outgoing] = [0, 1].map((side) =>
      Matrix.from(s.rows, s.rows, (row, column) =>
        add(row === column ? maps[row][0][side] : ZERO, mul(maps[row][1][side], s.get(row, column))),
      ),
    );
    return outgoing.over(incoming);
  });
  return { ...adjusted, ...(lines && { lines }) };
}

/** By the name of a port. */
export const adjustPorts = (network: Network, adjustments: [name: string, Adjustment][]): Network =>
  adjustNetwork(
    network,
    network.ports.map(({ name }) => adjustments.find(([port]) => port === name)?.[1] ?? {}),
  );

/** To one reference for all rows, or one for each. */
export function renormalise(network: Network, ohms: number[]): Network {
  const { length } = network.ports;
  if ((ohms.length !== 1 && ohms.length !== length) || !ohms.every((value) => value > 0 && value < Infinity))
    throw new InputError(error('range', `Give one positive reference in ohms, or one for each of the ${length} rows.`));
  return adjustNetwork(
    network,
    network.ports.map((_, row) => ({ reference: ohms[row] ?? ohms[0] })),
  );
}
