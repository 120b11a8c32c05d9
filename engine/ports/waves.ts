// From the voltages and currents that a solver finds at the ports to the S-matrix.
import { add, type Complex, scale, sub } from '../linalg/complex.ts';
import { Matrix } from '../linalg/matrix.ts';
import type { NetworkPort } from '../network/network.ts';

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
  waves(frequency: number, reading: Reading): Waves;
}

/** The waves of each row on its real reference impedance. */
export function splitWaves({ voltages, currents }: Reading, impedances: number[]): Waves {
  const part = (combine: typeof add) =>
    impedances.map((ohms, n) => scale(combine(voltages[n], scale(currents[n], ohms)), 0.5 / Math.sqrt(ohms)));
  return { incoming: part(add), outgoing: part(sub) };
}

export const joinWaves = (ports: Waves[]): Waves => ({
  incoming: ports.flatMap(({ incoming }) => incoming),
  outgoing: ports.flatMap(({ outgoing }) => outgoing),
});

/** S = B·A⁻¹ from the waves under each excitation, which holds however well the ports absorb. */
export function scattering(excitations: Waves[]): Matrix {
  const { length } = excitations;
  const gather = (kind: keyof Waves) => Matrix.from(length, length, (row, column) => excitations[column][kind][row]);
  return gather('outgoing').over(gather('incoming'));
}
