// A wave port on the faces of cells, where voltage and current are known at the same place and time. The modes'
// profiles come from the edges of those faces.
import { abs, div, ONE, scale, sqrt } from '../../linalg/complex.ts';
import { interleave } from '../../linalg/real-vectors.ts';
import { analyse } from '../../linalg/sparse/analysis.ts';
import { DirectSolver } from '../../linalg/sparse/direct.ts';
import { Incidence, Normal } from '../../linalg/sparse/incidence.ts';
import { addTo, dot, norm, product } from '../../linalg/vectors.ts';
import { cyclic } from '../../mesh/grid.ts';
import { weighted } from '../../ports/ladder.ts';
import type { ModeBand } from '../../ports/mode-band.ts';
import { edgesAt } from '../../ports/open-ports.ts';
import { ProfileBasis } from '../../ports/profile-basis.ts';
import { waveReference } from '../../ports/wave.ts';
import type { Probe } from '../pulsed/stepping.ts';
import type { TimePort } from '../pulsed/time-port.ts';
import type { Lattice } from './lattice.ts';
import { type LinkMesh, linkOf } from './network.ts';

const PROFILE_TOLERANCE = 3e-4;

/** The links of a port's plane, and the way to them from the edges of its section. */
class Plane {
  readonly links: number[];
  /** From the section's edges to the links, each link by its two edges. */
  private readonly mean: Incidence;
  private readonly shares: Float64Array[];
  private readonly gradients: { links: Incidence; edges: Incidence };
  private readonly weights: Float64Array;
  private readonly solver?: DirectSolver;

  constructor(lattice: Lattice, { section }: ModeBand) {
    const [{ grid }, { axis }, edges] = [lattice, section.opening, edgesAt(section, 0)];
    const [numbers, sideOf] = [
      new Map(edges.map((edge, n) => [edge, n])),
      (along: number) => cyclic(axis)[Number(along === cyclic(axis)[0])],
    ];
    const faces = edges.flatMap((edge) =>
      grid.facesOf(edge).filter((face) => face % 3 === axis && !lattice.isShut(face)),
    );
    const parts = [...new Set(faces)].flatMap((face) =>
      cyclic(axis).map((along) => ({ face, along, side: sideOf(along), ...grid.locate(face) })),
    );
    this.links = parts.map(({ face, along }) => linkOf(face, along));
    const rims = parts.flatMap(({ face, along, side }) =>
      [0, 1].map((far) => numbers.get(face - axis + along + 3 * far * grid.stride[side]) ?? -1),
    );
    this.mean = new Incidence(edges.length, [0.5, 0.5], Int32Array.from(rims));
    this.shares = [
      interleave(parts.map(({ side, index }) => grid.widths[side][index[side]])),
      interleave(edges.map((edge) => 1 / grid.duals[sideOf(edge % 3)][grid.locate(edge).index[sideOf(edge % 3)]])),
    ];
    this.weights = interleave(
      parts.map(({ along, side, index }) => grid.widths[side][index[side]] / grid.widths[along][index[along]]),
    );

    const nodes = new Map<number, number>();
    const onMetal = (node: number) =>
      grid
        .facesOf(3 * node + axis)
        .some((face) => lattice.isShut(face) || lattice.isShut(face - 3 * grid.stride[axis]));
    const numberOf = (node: number) => (onMetal(node) ? -1 : (nodes.get(node) ?? nodes.set(node, nodes.size).size - 1));
    const corners = parts.flatMap(({ face, along, side }) =>
      [0, 1, 2, 3].map((n) =>
        numberOf((face - axis) / 3 + (n & 1) * grid.stride[along] + (n >> 1) * grid.stride[side]),
      ),
    );
    const ends = edges.flatMap((edge) =>
      [0, grid.stride[edge % 3]].map((by) => nodes.get(Math.floor(edge / 3) + by) ?? -1),
    );
    this.gradients = {
      links: new Incidence(nodes.size, [-0.5, 0.5, -0.5, 0.5], Int32Array.from(corners)),
      edges: new Incidence(nodes.size, [-1, 1], Int32Array.from(ends)),
    };
    if (nodes.size === 0) return;
    const normal = new Normal(this.gradients.links);
    const coordinates = Int32Array.from([...nodes.keys()].flatMap((node) => grid.indexOf(node).map((n) => 2 * n)));
    this.solver = new DirectSolver(
      analyse({ size: nodes.size, rows: normal.rows, columns: normal.columns, coordinates }),
    );
    this.solver.factorise(normal.values(this.weights, interleave(Array<number>(nodes.size).fill(1e-11))));
  }

  voltages(e: Float64Array): Float64Array {
    return this.mean.times(e);
  }

  /** They get the divergence that they had on the edges. Otherwise they would pile up charge, and measure its field. */
  currents(j: Float64Array): Float64Array {
    const { links, edges } = this.gradients;
    const spread = product(this.shares[0], this.mean.times(product(this.shares[1], j)));
    const potential = addTo(links.transposedTimes(spread), edges.transposedTimes(j), [-1, 0]);
    this.solver?.solve([potential]);
    return addTo(spread, product(this.weights, links.times(potential)), [-1, 0]);
  }
}

export function waveLinkPort({ regions: [{ lattice }] }: LinkMesh, band: ModeBand, centre: number): TimePort {
  const [{ grid }, { axis, inward }, plane] = [lattice, band.section.opening, new Plane(lattice, band)];
  const onLinks = (vector: Float64Array, by: number, depth = 0) =>
    new Map(plane.links.map((link, n) => [link + 6 * depth * inward * grid.stride[axis], by * vector[2 * n]]));
  const [voltages, currents] = (['j', 'e'] as const).map((field) => new ProfileBasis(band, field, PROFILE_TOLERANCE));
  const modes = band.modesAt(centre);
  const roots = band.linesAt(centre).map(({ impedance }) => Math.sqrt(abs(impedance)));
  const [perVolt, perAmpere] = [norm(modes[0].j) / roots[0], norm(modes[0].e) * roots[0]];
  // Averaging changes a profile's power a little. Between conductors it keeps the voltage, and so the measured current.
  const sizes = modes.map(({ e, j, carrier }) => {
    const power = div(dot(plane.voltages(e), plane.currents(j)), dot(e, j));
    return carrier ? [power, ONE] : [sqrt(power), sqrt(power)];
  });
  const probes = [
    ...voltages.vectors.map((vector): Probe => ({ field: 'e', weights: onLinks(plane.currents(vector), perVolt) })),
    ...currents.vectors.map((vector): Probe => ({
      field: 'h',
      weights: onLinks(plane.voltages(vector), inward * perAmpere),
    })),
  ];
  return {
    // A face has no length, so its waves need no correction for a cell.
    ...waveReference(band, 1e-6 * grid.widths[axis][0]),
    probes,
    // The node also has waves that change sign from face to face. Three planes of current cancel those.
    drives: modes.map(
      ({ j }, n) =>
        new Map([1, 2, 1].flatMap((part, depth) => [...onLinks(plane.currents(j), part / 4 / roots[n], -1 - depth)])),
    ),
    read: ({ frequency, spectra }) => ({
      voltages: voltages.at(frequency).map((parts, n) => div(weighted(parts, spectra), scale(sizes[n][0], perVolt))),
      currents: currents
        .at(frequency)
        .map((parts, n) => div(weighted(parts, spectra.slice(voltages.vectors.length)), scale(sizes[n][1], perAmpere))),
    }),
  };
}
