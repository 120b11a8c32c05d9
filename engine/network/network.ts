import { Matrix } from '../linalg/matrix.ts';

/** One row and column of S. */
export interface NetworkPort {
  name: string;
  /** The mode's number at a wave port, from 1. */
  mode?: number;
  /** The signal conductor's number instead, at a port with terminals. */
  terminal?: number;
  /** In ohms, or null where S refers to the mode itself, as after a waveguide calibration. */
  reference: number | null;
}

/** What is known of a row's line, as real and imaginary parts by frequency. */
export interface PortLine {
  /** α and β, in 1/m. */
  gamma?: number[];
  /** The line's own. S refers to it where the row has no `reference`. A hollow guide has none. */
  impedance?: number[];
  /** The length of the cells along it, which slows a wave a little. */
  cell?: number;
}

export interface Network {
  /** In hertz, ascending. */
  frequencies: number[];
  ports: NetworkPort[];
  /** Real and imaginary parts of S by frequency, row and column; see `entryIndex`. */
  s: Float64Array;
  /** By row, if any row has one. */
  lines?: PortLine[];
}

/** Where the real part of an entry is in `network.s`; the imaginary part follows it. All indices count from 0. */
export function entryIndex({ ports }: Pick<Network, 'ports'>, frequency: number, row: number, column: number): number {
  return 2 * ((frequency * ports.length + row) * ports.length + column);
}

export function entry(network: Network, frequency: number, row: number, column: number): [number, number] {
  const index = entryIndex(network, frequency, row, column);
  return [network.s[index], network.s[index + 1]];
}

/** S at one frequency, sharing the network's numbers. */
export function matrixAt(network: Network, frequency: number): Matrix {
  const { length } = network.ports;
  const from = entryIndex(network, frequency, 0, 0);
  return new Matrix(length, length, network.s.subarray(from, from + 2 * length * length));
}

export function networkOf(frequencies: number[], ports: NetworkPort[], matrix: (frequency: number) => Matrix): Network {
  const network = { frequencies, ports, s: new Float64Array(2 * frequencies.length * ports.length ** 2) };
  frequencies.forEach((_, n) => matrixAt(network, n).data.set(matrix(n).data));
  return network;
}
