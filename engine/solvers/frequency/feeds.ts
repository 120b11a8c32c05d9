// The ports as the frequency domain drives them: by currents along a few fixed real patterns, the inputs.
import { type Complex, mul, ONE, scale, ZERO } from '../../linalg/complex.ts';
import { Matrix } from '../../linalg/matrix.ts';
import { MU0 } from '../../model/constants.ts';
import { shortedAdmittances, travel } from '../../ports/ladder.ts';
import { lumpedReference, type LumpedTerminal } from '../../ports/lumped.ts';
import type { ModeBand } from '../../ports/mode-band.ts';
import { cutLine, edgesAt } from '../../ports/open-ports.ts';
import { ProfileBasis } from '../../ports/profile-basis.ts';
import { cellAt, waveReference } from '../../ports/wave.ts';
import { type PortReference, type Reading, withShunts } from '../../ports/waves.ts';
import type { System } from './system.ts';

export interface Feed extends PortReference {
  /** Weights by edge. */
  inputs: Map<number, number>[];
  /** The current of each row as a combination of the inputs. The same combination gives its voltage. */
  mixAt(frequency: number): Complex[][];
  /** From the voltages and the impressed currents to the reading at the port. */
  read(frequency: number, driven: Reading): Reading;
}

export const lumpedFeed = (terminal: LumpedTerminal): Feed => ({
  ...lumpedReference(terminal),
  inputs: [terminal.weights],
  mixAt: () => [[ONE]],
  read: (_, driven) => withShunts(driven, [[1 / terminal.port.impedance, 0]]),
});

/**
 * A plain line is cut and driven at its far end, which keeps a lossless structure exactly so; the ladder leads back to
 * the face. A line that ends in absorbing layers is driven at the face, less the current that flows into them.
 */
export function waveFeed(band: ModeBand): Feed {
  const { section } = band;
  const { face, port } = section.opening;
  const { cells, complex } = section.mesh.grid.extensions[face];
  const inner = port.position !== undefined;
  const depth = inner ? 1 : complex ? 0 : 1 - cells.length;
  if (depth !== 0) cutLine(section, depth);
  const path = inner
    ? [scale(ONE, -cellAt(band, 0))]
    : cells
        .slice(0, -1)
        .reverse()
        .map((cell) => scale(ONE, cell));
  const basis = new ProfileBasis(band, 'j', 1e-8);
  const edges = edgesAt(section, depth);
  return {
    ...waveReference(band),
    inputs: basis.vectors.map((vector) => new Map(edges.map((edge, n) => [edge, vector[2 * n]]))),
    mixAt: (frequency) => basis.at(frequency),
    read(frequency, driven) {
      const lines = band.linesAt(frequency);
      if (inner || !complex) return travel(driven, lines, path);
      // Half of the face's own dual length lies inside.
      return withShunts(
        driven,
        shortedAdmittances(lines, complex.cells, complex.duals.with(0, scale(complex.duals[0], 0.5))),
      );
    },
  };
}

/** All the ports together. */
export class Feeds {
  readonly ports: Feed[];
  readonly rows: number;
  private readonly size: number;
  private readonly inputs: { at: number[]; weights: number[] }[];

  constructor(ports: Feed[], { size, numbers }: System) {
    [this.ports, this.size] = [ports, size];
    this.rows = ports.reduce((count, { rows }) => count + rows.length, 0);
    this.inputs = ports.flatMap(({ inputs }) =>
      inputs.map((input) => {
        const entries = [...input].filter(([edge]) => numbers[edge] >= 0);
        return { at: entries.map(([edge]) => numbers[edge]), weights: entries.map(([, weight]) => weight) };
      }),
    );
  }

  /** Inputs by rows. */
  mixAt(frequency: number): Matrix {
    const mix = new Matrix(this.inputs.length, this.rows);
    let [input, row] = [0, 0];
    for (const port of this.ports) {
      for (const weights of port.mixAt(frequency)) {
        weights.forEach((weight, n) => mix.set(input + n, row, weight));
        row++;
      }
      input += port.inputs.length;
    }
    return mix;
  }

  /** The right-hand side of each row, without the factor jωμ0. */
  loadsAt(frequency: number): Float64Array[] {
    const mix = this.mixAt(frequency);
    return Array.from({ length: this.rows }, (_, row) => {
      const load = new Float64Array(2 * this.size);
      this.inputs.forEach(({ at, weights }, input) => {
        const [re, im] = mix.get(input, row);
        at.forEach((unknown, n) => {
          load[2 * unknown] += re * weights[n];
          load[2 * unknown + 1] += im * weights[n];
        });
      });
      return load;
    });
  }

  /** The product of each input with a real vector. */
  project(vector: Float64Array): number[] {
    return this.inputs.map(({ at, weights }) => at.reduce((sum, unknown, n) => sum + weights[n] * vector[unknown], 0));
  }

  /** By excitation and port, from loadsᵀ·A⁻¹·loads. */
  readings(frequency: number, response: Matrix): Reading[][] {
    const factor: Complex = [0, 2 * Math.PI * frequency * MU0];
    return Array.from({ length: this.rows }, (_, driven) => {
      let next = 0;
      return this.ports.map((port) => {
        const rows = port.rows.map(() => next++);
        const voltages = rows.map((row) => mul(factor, response.get(row, driven)));
        return port.read(frequency, { voltages, currents: rows.map((row) => (row === driven ? ONE : ZERO)) });
      });
    });
  }
}
