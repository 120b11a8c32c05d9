// The cross-section of a port's line. With e the voltages of its edges and j the currents that they carry inward,
//
//   −∂e/∂z = jη0·(k·r⁻¹ − G·mz⁻¹·Gᵀ/k)·j        −∂j/∂z = j/η0·(k·m − Cᵀ·rz·C/k)·e
//
// G and C are the gradient and the curl in the plane. m and r belong to its edges, mz to its nodes and rz to its
// faces; they are the grid's permittances and reluctances for a unit length of line.
import { across } from '../geometry/bounds.ts';
import { type Complex, div, mul, scale, sub } from '../linalg/complex.ts';
import { Incidence } from '../linalg/sparse/incidence.ts';
import { dot, product, quadratic, reciprocal } from '../linalg/vectors.ts';
import { curlOf } from '../mesh/curl.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { type Opening, stretchOf } from '../mesh/openings.ts';
import { type Stretch, stretchFactors } from '../mesh/stretch.ts';
import { electricTerms, magneticTerms, type Response, sumTerms, type Term } from '../mesh/terms.ts';
import { ETA0, waveNumber } from '../model/constants.ts';
import type { Dielectric } from '../model/problem.ts';
import { refractiveIndex } from '../model/response.ts';

/** How a solver sees materials and absorbing layers. */
export interface Physics {
  response: Response;
  stretch: Stretch;
}

export type Medium = Record<'m' | 'r' | 'mz' | 'rz', Float64Array>;

/** The fields of a mode, as complex vectors over the section's edges. */
export interface Profile {
  e: Float64Array;
  j: Float64Array;
}

/** Below this wave number times the smallest cell, rounding would drown the equations. The fields are static there. */
const LEAST_PHASE = 1e-5;

export class Section {
  readonly mesh: Mesh;
  readonly opening: Opening;
  /** The layer that it is read from, in cells inward of the port. */
  readonly depth: number;
  /** Keys in the mesh. A node stands for the edge that leaves it along the line. */
  readonly edges: number[] = [];
  readonly nodes: number[] = [];
  readonly faces: number[] = [];
  readonly gradient: Incidence;
  readonly curl: Incidence;
  /** Whether an edge lies in absorbing layers. */
  readonly absorbing: boolean[];
  readonly open: boolean;
  readonly leastWaveNumber: number;
  private readonly stretch: Stretch;
  private readonly parts: [keyof Medium, number[], 'edges' | 'faces', Term[]][];
  private readonly dielectrics: Dielectric[];

  constructor(mesh: Mesh, opening: Opening, { response, stretch }: Physics, typical: number) {
    const { grid, fill } = mesh;
    const { axis } = opening;
    [this.mesh, this.opening, this.stretch] = [mesh, opening, stretch];
    this.depth = opening.port.position === undefined ? -1 : 1;
    const block = stretchOf(opening, this.depth);
    const sides = across(axis);
    // The cell toward the port is plain line whichever way the port faces.
    const shift = opening.inward * this.depth > 0 ? -3 * grid.stride[axis] : 0;
    grid.forEachEdge(block, (edge) => fill[edge] >= 0 && this.edges.push(edge));
    grid.forEach(block, (index, node) => {
      if (fill[3 * node + axis + shift] >= 0) this.nodes.push(3 * node + axis + shift);
      if (sides.every((a) => index[a] < block.high[a]) && mesh.isOpen(3 * node + axis))
        this.faces.push(3 * node + axis);
    });
    const numbers = new Map([...this.edges.entries(), ...this.nodes.entries()].map(([n, key]) => [key, n]));
    const numberOf = (key: number) => numbers.get(key) ?? -1;
    this.curl = curlOf(grid, this.faces, this.edges.length, numberOf);
    const ends = this.edges.flatMap((edge) =>
      [3 * grid.stride[edge % 3], 0].map((by) => numberOf(edge - (edge % 3) + by + axis + shift)),
    );
    this.gradient = new Incidence(this.nodes.length, [1, -1], Int32Array.from(ends));

    const layer = block.low[axis];
    const [dual, width] = [grid.duals[axis][layer], grid.widths[axis][shift ? layer - 1 : layer]];
    const walls = this.edges.map((edge) => this.faceBeside(edge) + shift);
    this.parts = [
      ['m', this.edges, 'edges', electricTerms(mesh, this.edges, response, 1 / dual)],
      ['mz', this.nodes, 'edges', electricTerms(mesh, this.nodes, response, width)],
      ['r', walls, 'faces', magneticTerms(mesh, walls, response, typical, width)],
      ['rz', this.faces, 'faces', magneticTerms(mesh, this.faces, response, typical, 1 / dual)],
    ];
    const materials = new Set(
      [...new Set(this.edges.map((edge) => fill[edge]))].flatMap((blend) => mesh.blends[blend].materials),
    );
    this.dielectrics = [...materials].map((material) => mesh.materials[material] as Dielectric);
    this.absorbing = this.edges.map((edge) => {
      const { axis: along, index } = grid.locate(edge);
      return sides.some((a) => index[a] < grid.inner.low[a] || index[a] + (a === along ? 1 : 0) > grid.inner.high[a]);
    });
    this.open = this.absorbing.includes(true);
    this.leastWaveNumber =
      LEAST_PHASE / Math.min(...sides.flatMap((a) => [...grid.widths[a].subarray(block.low[a], block.high[a])]));
  }

  /** The face between an edge and its like in the next layer up the axis. */
  faceBeside(edge: number): number {
    return edge - (edge % 3) + (3 - (edge % 3) - this.opening.axis);
  }

  /** Whether one material fills it. */
  get uniform(): boolean {
    return new Set(this.dielectrics.map(({ name }) => name)).size === 1;
  }

  /** Of the slowest material. */
  largestIndex(frequency: number): number {
    return Math.max(...this.dielectrics.map((material) => refractiveIndex(material, frequency)));
  }

  medium(frequency: number): Medium {
    const values = this.parts.map(([name, keys, kind, terms]) => {
      const plain = sumTerms(terms, keys.length, (term) => term.factor(frequency));
      if (!this.open) return [name, plain];
      const stretch = (...where: [0 | 1 | 2, number]) => this.stretch(...where, frequency);
      return [name, product(plain, stretchFactors(this.mesh.grid, keys, kind, stretch, across(this.opening.axis)))];
    });
    return Object.fromEntries(values);
  }

  /**
   * The series impedance and shunt admittance of a unit length, for the voltage and current that multiply a profile
   * with eᵀj = 1. Both are stationary, so an error in the profile enters squared. `cutoff` is a wave number.
   */
  line(
    { e, j }: Profile,
    medium: Medium,
    frequency: number,
    conducted: boolean,
  ): { z: Complex; y: Complex; cutoff: number } {
    const k = waveNumber(frequency);
    const [inductance, capacitance] = [quadratic(reciprocal(medium.r), j), quadratic(medium.m, e)];
    // On conductors, the fields along the line fall with k², and a profile from the floor has too much of them.
    const fade = conducted ? Math.min(1, k / this.leastWaveNumber) ** 4 : 1;
    const charge = scale(quadratic(reciprocal(medium.mz), this.gradient.transposedTimes(j)), fade);
    const flux = scale(quadratic(medium.rz, this.curl.times(e)), fade);
    const overlap = dot(e, j);
    return {
      z: mul([0, ETA0], sub(scale(inductance, k), scale(charge, 1 / k))),
      y: div(mul([0, 1 / ETA0], sub(scale(capacitance, k), scale(flux, 1 / k))), mul(overlap, overlap)),
      cutoff: conducted ? 0 : Math.sqrt(Math.max(0, div(charge, inductance)[0], div(flux, capacitance)[0])),
    };
  }
}
