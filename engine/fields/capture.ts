// Takes from a mesh what is needed to make sense of its voltages later.
import { abs, add, type Complex, div, ONE, scale, ZERO } from '../linalg/complex.ts';
import { Matrix } from '../linalg/matrix.ts';
import { type Block, cyclic, type Grid } from '../mesh/grid.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Response } from '../mesh/terms.ts';
import { EPS0, MU0 } from '../model/constants.ts';
import { AXES, type Dielectric } from '../model/problem.ts';
import { type PortReference, type Reading, wavesOf } from '../ports/waves.ts';
import { gridOf, type Volume } from './volume.ts';

/** A block of a mesh, as a grid of its own. */
export class Cutout {
  readonly grid: Grid;
  private readonly mesh: Mesh;
  private readonly block: Block;
  private readonly lengths: Float32Array;
  private readonly reluctances: Float32Array;

  constructor(mesh: Mesh, block: Block = mesh.grid.inner) {
    [this.mesh, this.block] = [mesh, block];
    const { fill, faceExcess, grid } = mesh;
    this.grid = gridOf({ lines: AXES.map((axis) => grid.lines[axis].slice(block.low[axis], block.high[axis] + 1)) });
    const [lengths, reluctances] = [0, 1].map(() => new Float32Array(3 * this.grid.nodes));
    [this.lengths, this.reluctances] = [lengths, reluctances];
    const { widths } = this.grid;
    for (const axis of AXES) {
      const [[u, v], [a, b, c, d]] = [cyclic(axis), grid.edgesOf(axis)];
      this.eachNode((index, own, theirs) => {
        if (fill[theirs + axis] >= 0) lengths[own + axis] = widths[axis][index[axis]];
        const area = widths[u][index[u]] * widths[v][index[v]];
        if (area > 0 && (fill[theirs + a] & fill[theirs + b] & fill[theirs + c] & fill[theirs + d]) >= 0)
          reluctances[own + axis] = (1 + faceExcess[theirs + axis]) / (MU0 * area);
      });
    }
    for (const [edge, part] of mesh.cutEdges) this.at(edge, (key) => (lengths[key] *= part));
  }

  /** Calls `visit` with the key here of an edge or a face of the mesh, if it lies in the block. */
  at(key: number, visit: (key: number) => void): void {
    const [{ axis, index }, { low, high }] = [this.mesh.grid.locate(key), this.block];
    for (let a = 0; a < 3; a++) {
      if (index[a] < low[a] || index[a] > high[a]) return;
      index[a] -= low[a];
    }
    visit(3 * this.grid.node(index) + axis);
  }

  /** From a complex vector over some edges of the mesh. */
  voltages(edges: number[], values: Float64Array): Float32Array {
    const all = new Float32Array(6 * this.grid.nodes);
    edges.forEach((edge, n) =>
      this.at(edge, (key) => {
        all[2 * key] = values[2 * n];
        all[2 * key + 1] = values[2 * n + 1];
      }),
    );
    return all;
  }

  volume(frequency: number, response: Response, voltages: Float32Array[], accepted: number[] = []): Volume {
    const { lengths, reluctances } = this;
    return {
      frequency,
      lines: this.grid.lines,
      lengths,
      reluctances,
      voltages,
      accepted,
      conductances: this.conductances(frequency, response),
      resistances: this.resistances(frequency, response),
    };
  }

  /** With the first key of each node, here and in the mesh. */
  private eachNode(visit: (index: number[], own: number, theirs: number) => void): void {
    const { grid } = this.mesh;
    const first = grid.node(this.block.low);
    this.grid.forEach(this.grid.whole, (index, node) => visit(index, 3 * node, 3 * (first + grid.node(index))));
  }

  private conductances(frequency: number, response: Response): Float32Array | undefined {
    const { fill, edgeExcess, blends, materials, branches, conductances, standIns } = this.mesh;
    const omega = 2 * Math.PI * frequency;
    const pure = materials.map((material, n) =>
      AXES.map((axis) => {
        const { type, epsR, lossTangent, conductivity } = material as Dielectric;
        if (type !== 'dielectric') return 0;
        return conductivity - (lossTangent && omega * EPS0 * epsR[axis] * response.polarisation(n, frequency)[1]);
      }),
    );
    const sheets = [...conductances].filter(([edge, all]) => all - (standIns.get(edge) ?? 0) > 1e-9 * all);
    const lossy = pure.flat().some(Boolean);
    if (!lossy && sheets.length + branches.length === 0) return undefined;
    const { grid, lengths } = this;
    const all = new Float32Array(lengths.length);
    for (const axis of lossy ? AXES : []) {
      const [u, v] = cyclic(axis);
      const [along, first, second] = [grid.widths[axis], grid.duals[u], grid.duals[v]];
      const table = Float64Array.from(blends, (blend) =>
        blend.materials.reduce((sum, material, n) => sum + blend.weights[n] * pure[material][axis], 0),
      );
      this.eachNode((index, own, theirs) => {
        const conductivity = lengths[own + axis] > 0 ? table[fill[theirs + axis]] : 0;
        if (conductivity > 0)
          all[own + axis] =
            (conductivity * (1 + edgeExcess[theirs + axis]) * first[index[u]] * second[index[v]]) / along[index[axis]];
      });
    }
    for (const [edge, value] of sheets) this.at(edge, (key) => (all[key] += value - (standIns.get(edge) ?? 0)));
    for (const { resistance, inductance, elastance, shares } of branches) {
      const [real] = div(ONE, [resistance, omega * inductance - elastance / omega]);
      for (const [edge, share] of shares) this.at(edge, (key) => (all[key] += share * real));
    }
    return all;
  }

  private resistances(frequency: number, response: Response): Float32Array | undefined {
    const { skin, grid, faceExcess, materials } = this.mesh;
    if (skin.size === 0) return undefined;
    const surfaces = materials.map(({ type }, n) => (type === 'metal' ? response.surface(n, frequency) : ZERO));
    const all = new Float32Array(this.lengths.length);
    for (const [face, loads] of skin) {
      const { axis, index } = grid.locate(face);
      const inductance = loads.reduce(
        (sum: Complex, { material, squares }) => add(sum, scale(surfaces[material], squares)),
        ZERO,
      );
      const shielding = abs(add(ONE, scale(inductance, ((1 + faceExcess[face]) * grid.faceShape(axis, index)) / MU0)));
      const dual = grid.duals[axis][index[axis]];
      const here = this.grid.duals[axis][index[axis] - this.block.low[axis]];
      this.at(face, (key) => (all[key] = (-2 * Math.PI * frequency * inductance[1] * dual * here) / shielding ** 2));
    }
    return all;
  }
}

/**
 * From the readings under each of a solver's excitations: by column, the mix of those that sends 1 W into one row and
 * nothing into the others, and the watts that then stay.
 */
export function wattDrives(
  ports: PortReference[],
  frequency: number,
  readings: Reading[][],
): { mix: Matrix; accepted: number[] } {
  const { length } = readings;
  const gather = (kind: 'waves' | 'plainWaves', side: 'incoming' | 'outgoing') => {
    const waves = readings.map((reading) => wavesOf(ports, frequency, reading, kind)[side]);
    return Matrix.from(length, length, (row, column) => waves[column][row]);
  };
  const mix = gather('waves', 'incoming').solve(Matrix.diagonal(readings.map(() => [Math.SQRT2, 0])));
  const [into, out] = (['incoming', 'outgoing'] as const).map((side) => {
    const waves = gather('plainWaves', side).times(mix);
    return waves.adjoint().times(waves);
  });
  return { mix, accepted: readings.map((_, row) => (into.get(row, row)[0] - out.get(row, row)[0]) / 2) };
}
