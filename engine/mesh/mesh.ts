// The material values of a grid, shared by every solver:
//
//   permittance of an edge   ε0 · Σ weight·εr(material) · (1 + edgeExcess) · grid.edgeShape
//   reluctance of a face     (1 + faceExcess) · grid.faceShape / μ0
//
// The dense arrays are zero in plain background, where their pages then cost no memory.
import type { Material } from '../model/problem.ts';
import type { Grid } from './grid.ts';

/** The dielectrics around an edge. */
export interface Blend {
  materials: number[];
  weights: number[];
}

/** Lossy metal along a face: in series with the face's inductance lies `squares` times the surface impedance. */
export interface SkinLoad {
  material: number;
  squares: number;
}

/** A resistor, an inductor and a capacitor in series. `shares` gives each edge's admittance over that of the whole. */
export interface Branch {
  resistance: number;
  inductance: number;
  /** The inverse of the capacitance. */
  elastance: number;
  shares: Map<number, number>;
}

export const metalFill = (material: number): number => -1 - material;
export const metalOf = (fill: number): number => -1 - fill;

export class Mesh {
  readonly grid: Grid;
  readonly materials: Material[];
  /** By edge: an index into `blends`, or negative for metal. The keys past the last line count as metal. */
  readonly fill: Int32Array;
  /** The first entries are the pure materials, at their own indices. */
  readonly blends: Blend[];
  readonly edgeExcess: Float32Array;
  readonly faceExcess: Float32Array;
  /** The part outside metal of each edge and face that metal cuts. The excesses already hold it. */
  readonly cutEdges = new Map<number, number>();
  readonly cutFaces = new Map<number, number>();
  /** In siemens, by edge: resistive sheets and the resistors of ports. */
  readonly conductances = new Map<number, number>();
  /** The part of those that stands in for a port or a branch, and so is no loss of a material. */
  readonly standIns = new Map<number, number>();
  readonly branches: Branch[] = [];
  readonly skin = new Map<number, SkinLoad[]>();
  /** The fill of plain perfect conductor. */
  readonly pec: number;
  private readonly blendIndices = new Map<string, number>();

  constructor(grid: Grid, materials: Material[]) {
    this.grid = grid;
    this.materials = [...materials, { type: 'pec', name: 'pec' }];
    this.pec = metalFill(materials.length);
    this.blends = this.materials.map((_, material) => ({ materials: [material], weights: [1] }));
    this.fill = new Int32Array(3 * grid.nodes);
    this.edgeExcess = new Float32Array(3 * grid.nodes);
    this.faceExcess = new Float32Array(3 * grid.nodes);
  }

  /** The fill for the given weight of each material. */
  blend(weights: Map<number, number>): number {
    const materials = [...weights.keys()].sort((a, b) => a - b);
    if (materials.length === 1) return materials[0];
    const rounded = materials.map((material) => Math.fround(weights.get(material) ?? 0));
    const key = `${materials} ${rounded}`;
    let index = this.blendIndices.get(key);
    if (index === undefined)
      this.blendIndices.set(key, (index = this.blends.push({ materials, weights: rounded }) - 1));
    return index;
  }

  /** The part of an edge outside metal. */
  free(edge: number): number {
    return this.fill[edge] < 0 ? 0 : (this.cutEdges.get(edge) ?? 1);
  }

  /** Whether any field can pass through a face. */
  isOpen(face: number): boolean {
    return this.grid.edgesOf(face).some((edge) => this.fill[edge] >= 0);
  }

  addStandIn(edge: number, conductance: number): void {
    for (const totals of [this.conductances, this.standIns]) accumulate(totals, edge, conductance);
  }

  scaleEdge(edge: number, factor: number): void {
    this.edgeExcess[edge] = (1 + this.edgeExcess[edge]) * factor - 1;
  }

  scaleFace(face: number, factor: number): void {
    this.faceExcess[face] = (1 + this.faceExcess[face]) * factor - 1;
  }
}

export function accumulate<Key>(totals: Map<Key, number>, key: Key, amount: number): void {
  totals.set(key, (totals.get(key) ?? 0) + amount);
}
