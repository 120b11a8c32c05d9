// The waves of a wave port, from the voltages and currents of its modes at its face.
import { abs, add, type Complex, div, exp, log, mul, ONE, scale, sqrt, sub } from '../linalg/complex.ts';
import { Matrix } from '../linalg/matrix.ts';
import { dot } from '../linalg/vectors.ts';
import { stretchOf } from '../mesh/openings.ts';
import type { NetworkPort } from '../network/network.ts';
import { type Line, type ModeBand, modeNumbers } from './mode-band.ts';
import { refusePort } from './refusals.ts';
import { type PortReference, type Reading, splitWaves, type Waves } from './waves.ts';

/** The width of the cell from `depth` to one more cell inward of a port. */
export function cellAt({ section: { mesh, opening } }: ModeBand, depth: number): number {
  return mesh.grid.widths[opening.axis][stretchOf(opening, depth, depth + 1).low[opening.axis]];
}

/** Splits with the impedance and the γ that the mode has on the grid, so that a plain line reflects nothing. */
function modeWaves(
  { gamma, impedance }: Line,
  voltage: Complex,
  current: Complex,
  cell: number,
  distance: number,
): Complex[] {
  const half = scale(gamma, cell / 2);
  const cosh = sqrt(add(ONE, mul(half, half)));
  const root = sqrt(div(impedance, cosh));
  const growth = exp(scale(log(add(half, cosh)), (2 * distance) / cell));
  const [v, i] = [div(voltage, scale(root, 2)), mul(current, scale(root, 0.5))];
  return [div(add(v, i), growth), mul(sub(v, i), growth)];
}

function rowsOf(band: ModeBand): NetworkPort[] {
  const { port } = band.section.opening;
  const { name, impedance, terminals } = port;
  const { modes } = band.samples[0];
  const refuse = (cause: string) => refusePort(port, 'port-reference', cause);
  const signals = Math.max(0, band.conductors.length - 1);
  if (impedance && !modes.some(({ carrier }) => carrier))
    refuse(
      'is a hollow or dielectric guide, which has no line impedance to renormalise from. Leave out "impedance" and "terminals".',
    );
  if (terminals && (signals !== modes.length || modes.some(({ carrier }) => !carrier)))
    refuse(
      `has ${signals} signal conductors, and "terminals" needs a mode on conductors for each. Set "modes" to ${signals}, and keep the port too small for other modes.`,
    );
  return modeNumbers(port).map((number, n) => ({
    name,
    ...(terminals ? { terminal: number } : { mode: number }),
    reference: impedance && modes[n].carrier ? impedance : null,
  }));
}

/** The conductors' currents are T times the modes', and their voltages T⁻ᵀ times, which keeps the power. */
function atTerminals({ voltages, currents }: Reading, transform: Matrix): Reading {
  const column = (values: Complex[]) => Matrix.from(values.length, 1, (row) => values[row]);
  const listed = (matrix: Matrix) => voltages.map((_, row) => matrix.get(row, 0));
  return {
    voltages: listed(transform.transposed().solve(column(voltages))),
    currents: listed(transform.times(column(currents))),
  };
}

export function waveReference(band: ModeBand, cell = cellAt(band, 0)): PortReference {
  const { deembed, terminals } = band.section.opening.port;
  const rows = rowsOf(band);
  const transforms = band.samples.map(
    ({ modes }) =>
      terminals && Matrix.from(rows.length, rows.length, (row, n) => dot(band.conductors[row], modes[n].j)),
  );
  const transformAt = (frequency: number) =>
    band
      .weightsAt(frequency)
      .reduce((sum, weight, n) => sum.add(transforms[n] as Matrix, [weight, 0]), new Matrix(rows.length, rows.length));

  return {
    rows,
    linesAt: (frequency) =>
      band
        .linesAt(frequency)
        .map(({ gamma, impedance }, n) => ({ gamma, cell, ...(band.samples[0].modes[n].carrier && { impedance }) })),
    plainWaves: (frequency, reading) =>
      splitWaves(
        reading,
        band.linesAt(frequency).map(({ impedance }) => abs(impedance)),
      ),
    waves(frequency, { voltages, currents }): Waves {
      const lines = band.linesAt(frequency);
      const own = lines.map((line, n) => modeWaves(line, voltages[n], currents[n], cell, deembed));
      const moved = {
        voltages: own.map(([a, b], n) => mul(add(a, b), sqrt(lines[n].impedance))),
        currents: own.map(([a, b], n) => div(sub(a, b), sqrt(lines[n].impedance))),
      };
      const referred = splitWaves(
        terminals ? atTerminals(moved, transformAt(frequency)) : moved,
        rows.map(({ reference }) => reference ?? 1),
      );
      const pick = (waves: Complex[], side: number) =>
        waves.map((wave, n) => (rows[n].reference === null ? own[n][side] : wave));
      return { incoming: pick(referred.incoming, 0), outgoing: pick(referred.outgoing, 1) };
    },
  };
}
