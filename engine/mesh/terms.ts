// The permittances and reluctances of a mesh at any frequency, as sums of fixed weights times a factor of frequency.
// They are divided by ε0 and multiplied by μ0, which leaves lengths and their inverses.
import { abs, add, type Complex, div, ONE, scale } from '../linalg/complex.ts';
import { EPS0, MU0 } from '../model/constants.ts';
import type { Dielectric, Material, Metal } from '../model/problem.ts';
import { polarisation, surfaceImpedance } from '../model/response.ts';
import type { Branch, Mesh } from './mesh.ts';

/** How the materials, by their index, vary with frequency. */
export interface Response {
  /** The permittivity over its nominal value, without the conductivity's part. */
  polarisation(material: number, frequency: number): Complex;
  /** The surface impedance over jω. */
  surface(material: number, frequency: number): Complex;
}

export interface Term {
  /** Places in the list of edges or faces. */
  at: number[];
  weights: number[];
  factor(frequency: number): Complex;
}

/** Lossy metal divides a reluctance by 1 + ρ·Zs/jω. That is interpolated between values of ρ this far apart. */
const SKIN_RATIO = 1.08;

export const exactResponse = (materials: Material[]): Response => ({
  polarisation(index, frequency) {
    const material = materials[index] as Dielectric;
    return scale(polarisation(material, 0, frequency), 1 / material.epsR[0]);
  },
  surface: (index, frequency) =>
    div(surfaceImpedance(materials[index] as Metal, frequency), [0, 2 * Math.PI * frequency]),
});

class Collector {
  readonly terms = new Map<unknown, Term>();

  add(name: unknown, factor: Term['factor'], at: number, weight: number): void {
    let term = this.terms.get(name);
    if (!term) this.terms.set(name, (term = { at: [], weights: [], factor }));
    term.at.push(at);
    term.weights.push(weight);
  }
}

const constant = () => ONE;
const conduction = (frequency: number): Complex => [0, -1 / (2 * Math.PI * frequency * EPS0)];

const admittance =
  ({ resistance, inductance, elastance }: Branch) =>
  (frequency: number) => {
    const omega = 2 * Math.PI * frequency;
    return div(conduction(frequency), [resistance, omega * inductance - elastance / omega]);
  };

/** `size` scales each weight, for values per unit length. */
export function electricTerms(mesh: Mesh, edges: ArrayLike<number>, response: Response, size = 1): Term[] {
  const collector = new Collector();
  const branchesAt = new Map<number, Branch[]>();
  for (const branch of mesh.branches)
    for (const edge of branch.shares.keys()) branchesAt.set(edge, [...(branchesAt.get(edge) ?? []), branch]);
  for (let at = 0; at < edges.length; at++) {
    const edge = edges[at];
    const { axis, index } = mesh.grid.locate(edge);
    const shape = (1 + mesh.edgeExcess[edge]) * mesh.grid.edgeShape(axis, index);
    const { materials, weights } = mesh.blends[mesh.fill[edge]];
    let conductance = mesh.conductances.get(edge) ?? 0;
    materials.forEach((number, n) => {
      const { epsR, lossTangent, conductivity } = mesh.materials[number] as Dielectric;
      const weight = size * shape * weights[n] * epsR[axis];
      if (lossTangent === 0) collector.add('constant', constant, at, weight);
      else collector.add(number, (frequency) => response.polarisation(number, frequency), at, weight);
      conductance += shape * weights[n] * conductivity;
    });
    if (conductance > 0) collector.add('conduction', conduction, at, size * conductance);
    for (const branch of branchesAt.get(edge) ?? [])
      collector.add(branch, admittance(branch), at, size * (branch.shares.get(edge) ?? 0));
  }
  return [...collector.terms.values()];
}

/** Where a face touches two metals, the first stands for both, as they compare at the `typical` frequency. */
export function magneticTerms(
  mesh: Mesh,
  faces: ArrayLike<number>,
  response: Response,
  typical: number,
  size = 1,
): Term[] {
  const collector = new Collector();
  const impedance = (material: number) => abs(response.surface(material, typical));
  for (let at = 0; at < faces.length; at++) {
    const { axis, index } = mesh.grid.locate(faces[at]);
    const reluctance = (1 + mesh.faceExcess[faces[at]]) * mesh.grid.faceShape(axis, index);
    const loads = mesh.skin.get(faces[at]);
    if (!loads) {
      collector.add('constant', constant, at, size * reluctance);
      continue;
    }
    const [{ material }] = loads;
    const squares = loads.reduce(
      (sum, load) =>
        sum + load.squares * (load.material === material ? 1 : impedance(load.material) / impedance(material)),
      0,
    );
    const rho = (squares * reluctance) / MU0;
    const below = Math.floor(Math.log(rho) / Math.log(SKIN_RATIO));
    const upper = (rho / SKIN_RATIO ** below - 1) / (SKIN_RATIO - 1);
    [1 - upper, upper].forEach((share, n) => {
      const factor = (frequency: number) =>
        div(ONE, add(ONE, scale(response.surface(material, frequency), SKIN_RATIO ** (below + n))));
      collector.add(`${material} ${below + n}`, factor, at, size * reluctance * share);
    });
  }
  return [...collector.terms.values()];
}

/** The sum of the terms, each with the factor that `factorOf` gives it, as a complex vector. */
export function sumTerms(terms: Term[], length: number, factorOf: (term: Term) => Complex): Float64Array {
  const sums = new Float64Array(2 * length);
  for (const term of terms) {
    const { at, weights } = term;
    const [re, im] = factorOf(term);
    for (let n = 0; n < at.length; n++) {
      sums[2 * at[n]] += re * weights[n];
      sums[2 * at[n] + 1] += im * weights[n];
    }
  }
  return sums;
}
