// From the voltages and currents that a solver finds at the ports to the S-matrix.
import { add, type Complex, mul, scale, sub } from '../linalg/complex.ts';
import { Matrix } from '../linalg/matrix.ts';
import { solvable, solvedFrequencies, type Sweep, sweepFrequencies } from '../model/problem.ts';
import { type Network, networkOf, type NetworkPort, type PortLine } from '../network/network.ts';

/** For each row of a port, under one excitation. Currents flow into the structure. */
export interface Reading {
  voltages: Complex[];
  currents: Complex[];
}

export interface Waves {
  incoming: Complex[];
  outgoing: Complex[];
}

/** The part of a port that all solvers share: de-embedding and the reference of its waves. */
export interface PortReference {
  rows: NetworkPort[];
  /** Of a wave port's modes. The impedance is absent where no conductors carry one. */
  linesAt?(frequency: number): { gamma: Complex; impedance?: Complex; cell: number }[];
  waves(frequency: number, reading: Reading): Waves;
  /** On real impedances and without de-embedding. These always measure power, so the checks use them. */
  plainWaves(frequency: number, reading: Reading): Waves;
}

/** The reading beyond admittances that take some of the current. */
export const withShunts = ({ voltages, currents }: Reading, admittances: Complex[]): Reading => ({
  voltages,
  currents: currents.map((current, n) => sub(current, mul(admittances[n], voltages[n]))),
});

/** The waves of each row on its real reference impedance. */
export function splitWaves({ voltages, currents }: Reading, impedances: number[]): Waves {
  const part = (combine: typeof add) =>
    impedances.map((ohms, n) => scale(combine(voltages[n], scale(currents[n], ohms)), 0.5 / Math.sqrt(ohms)));
  return { incoming: part(add), outgoing: part(sub) };
}

/** The waves of all rows, from a reading for each port. */
export function wavesOf(
  ports: PortReference[],
  frequency: number,
  readings: Reading[],
  kind: 'waves' | 'plainWaves',
): Waves {
  const each = ports.map((port, n) => port[kind](frequency, readings[n]));
  return { incoming: each.flatMap(({ incoming }) => incoming), outgoing: each.flatMap(({ outgoing }) => outgoing) };
}

/** S = B·A⁻¹ from the readings under each excitation, which holds however well the ports absorb. */
export function scattering(
  ports: PortReference[],
  frequency: number,
  excitations: Reading[][],
  kind: 'waves' | 'plainWaves',
): Matrix {
  const { length } = excitations;
  const waves = excitations.map((readings) => wavesOf(ports, frequency, readings, kind));
  const gather = (side: keyof Waves) => Matrix.from(length, length, (row, column) => waves[column][side][row]);
  return gather('outgoing').over(gather('incoming'));
}

function linesOf({ rows, linesAt }: PortReference, frequencies: number[]): PortLine[] {
  const all = linesAt && frequencies.map(linesAt);
  return rows.map(({ terminal }, row) =>
    all && !terminal
      ? {
          cell: all[0][row].cell,
          gamma: all.flatMap((lines) => lines[row].gamma),
          ...(all[0][row].impedance && { impedance: all.flatMap((lines) => lines[row].impedance ?? []) }),
        }
      : {},
  );
}

/** The result, and its twin for the checks. `readingsAt` gives the readings by excitation and port. */
export function networksOf(
  ports: PortReference[],
  sweep: Sweep,
  readingsAt: (n: number) => Reading[][],
): { network: Network; plain: Network } {
  const frequencies = sweepFrequencies(sweep);
  const rows = ports.flatMap((port) => port.rows);
  const readings = frequencies.map((_, n) => readingsAt(n));
  const [network, plain] = (['waves', 'plainWaves'] as const).map((kind) =>
    networkOf(frequencies, rows, (n) => scattering(ports, solvable(frequencies[n], sweep), readings[n], kind)),
  );
  if (ports.some(({ linesAt }) => linesAt))
    network.lines = ports.flatMap((port) => linesOf(port, solvedFrequencies(sweep)));
  return { network, plain };
}
