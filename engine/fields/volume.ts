// The whole field at one frequency, as the grid holds it. Arrays are by the keys of `Grid`, over the domain alone.
import type { Diagnostic } from '../diagnostics.ts';
import { Grid, NO_EXTENSION } from '../mesh/grid.ts';
import { AXES, type Axis, type Problem } from '../model/problem.ts';
import type { Wires } from './wires.ts';

export interface Volume {
  frequency: number;
  lines: number[][];
  /** The part of each edge that is outside metal, in metres. */
  lengths: Float32Array;
  /** The H on each face for a flux of one weber; 0 in metal. */
  reluctances: Float32Array;
  /** An edge loses G·|V|²/2, and a face on lossy metal R·|H|²/2. The ports' own resistors are left out. */
  conductances?: Float32Array;
  resistances?: Float32Array;
  /** For each excitation, the complex peak voltage of each edge: for 1 W incident, or 1 J in a resonance. */
  voltages: Float32Array[];
  /** For each excitation, the watts that do not leave through a port. */
  accepted: number[];
  /** From the wire solver: the currents themselves, of which the grid's field is only a picture. */
  wires?: Wires;
  /** What speaks against trusting it. */
  diagnostics?: Diagnostic[];
  /** If set, this is only the part above each of these planes, scaled as if it were all. */
  symmetry?: Problem['domain']['symmetry'];
}

export const VOLUME_ARRAYS = ['lengths', 'reluctances', 'conductances', 'resistances'] as const;

export const gridOf = ({ lines }: Pick<Volume, 'lines'>): Grid => new Grid(lines, Array(6).fill(NO_EXTENSION));

export const withOneRow = ({ voltages, accepted, wires, ...rest }: Volume, row: number): Volume => ({
  ...rest,
  voltages: [voltages[row]],
  accepted: [accepted[row]],
  ...(wires && { wires: { ...wires, rows: [wires.rows[row]] } }),
});

function mirrored(volume: Volume, axis: Axis, magnetic: boolean): Volume {
  const own = volume.lines[axis];
  const lines = volume.lines.with(axis, [
    ...own
      .slice(1)
      .map((at) => 2 * own[0] - at)
      .reverse(),
    ...own,
  ]);
  const [half, whole, middle] = [gridOf(volume), gridOf({ lines }), own.length - 1];
  /** `factor` gets whether a key runs along the axis, and its side of the plane: −1, 0 on it, or 1. */
  const spread = (values: Float32Array, kind: 'edges' | 'faces', factor: (along: boolean, side: number) => number) => {
    const width = values.length / half.nodes / 3;
    const all = new Float32Array(3 * width * whole.nodes);
    whole.forEach(whole.whole, (index, node) => {
      const base = half.node(index) - index[axis] * half.stride[axis];
      for (const a of AXES) {
        const place = index[axis] - middle + ((a === axis) === (kind === 'edges') ? 0.5 : 0);
        const from = 3 * (base + Math.floor(Math.abs(place)) * half.stride[axis]) + a;
        const by = factor(a === axis, Math.sign(place));
        for (let n = 0; n < width; n++) all[width * (3 * node + a) + n] = by * values[width * from + n];
      }
    });
    return all;
  };
  const doubled = (_: boolean, side: number) => (side === 0 ? 2 : 1);
  return {
    ...volume,
    lines,
    lengths: spread(volume.lengths, 'edges', () => 1),
    reluctances: spread(volume.reluctances, 'faces', () => 1),
    conductances: volume.conductances && spread(volume.conductances, 'edges', doubled),
    resistances: volume.resistances && spread(volume.resistances, 'faces', doubled),
    voltages: volume.voltages.map((e) =>
      spread(e, 'edges', (along, side) => (side < 0 && along === magnetic ? -Math.SQRT1_2 : Math.SQRT1_2)),
    ),
  };
}

/** The field of the whole structure. A sheet in an electric plane cannot be told from that plane, and is left out. */
export function unfolded(volume: Volume): Volume {
  const { symmetry = [] } = volume;
  const whole = AXES.reduce(
    (part, axis) => (symmetry[axis] ? mirrored(part, axis, symmetry[axis] === 'magnetic') : part),
    volume,
  );
  const grid = gridOf(whole);
  for (const axis of AXES.filter((a) => symmetry[a] === 'electric')) {
    const { low, high } = grid.whole;
    low[axis] = high[axis] = grid.size[axis] >> 1;
    const { lengths, reluctances } = whole;
    grid.forEachEdge({ low, high }, (edge, along, index) => {
      if (reluctances[edge - along + (3 - along - axis)] > 0) lengths[edge] = grid.widths[along][index[along]];
    });
  }
  return { ...whole, symmetry: undefined };
}
