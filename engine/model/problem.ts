// A project resolved to plain SI numbers: all that the mesher and the solvers ever see. It is plain JSON data.
import type { Route } from '../linalg/iterative/names.ts';
import type { Network } from '../network/network.ts';

export type Axis = 0 | 1 | 2;
export type Vec2 = [number, number];
export type Vec3 = [number, number, number];

export const AXES = [0, 1, 2] as const;
export const AXIS_NAMES = ['x', 'y', 'z'] as const;
export type AxisName = (typeof AXIS_NAMES)[number];
export const axisOf = (name: AxisName): Axis => AXIS_NAMES.indexOf(name) as Axis;
/** The face at index `2 * axis + side`, with side 0 low and 1 high. */
export const FACE_NAMES = ['xMin', 'xMax', 'yMin', 'yMax', 'zMin', 'zMax'] as const;
export type FaceName = (typeof FACE_NAMES)[number];

export interface Bounds {
  min: Vec3;
  max: Vec3;
}

export interface Dielectric {
  type: 'dielectric';
  name: string;
  epsR: Vec3;
  muR: Vec3;
  lossTangent: number;
  conductivity: number;
  /** The frequency at which `epsR` and `lossTangent` hold. Without it they hold across the sweep. */
  at?: number;
}

export interface Metal {
  type: 'metal';
  name: string;
  conductivity: number;
  /** Of sheets. */
  thickness?: number;
  /** Root mean square. */
  roughness: number;
}

export interface Resistive {
  type: 'resistive';
  name: string;
  ohmsPerSquare: number;
}

export interface PerfectConductor {
  type: 'pec';
  name: string;
}

export type Material = Dielectric | Metal | Resistive | PerfectConductor;
export type Wall = PerfectConductor | Metal | { type: 'pmc' } | { type: 'open' };

export interface Prism {
  type: 'prism';
  axis: Axis;
  points: Vec2[];
  from: number;
  to: number;
}

/** Closed bodies of triangles. Their packed coordinates count in `scale` along `axes` from `origin`. */
export interface Polyhedron {
  type: 'polyhedron';
  mesh: string;
  scale: number;
  origin: Vec3;
  axes: [Vec3, Vec3, Vec3];
  /** Set by the mesher, by axis: pairs of where a flat face lies and where it is moved to. */
  moves?: Vec2[][];
}

/** Bounds are ordered: `min` ≤ `max`, and `from` ≤ `to`. */
export type Geometry =
  | ({ type: 'box' } & Bounds)
  | { type: 'cylinder'; start: Vec3; end: Vec3; radius: number }
  | { type: 'sphere'; center: Vec3; radius: number }
  | Prism
  | Polyhedron
  /** A prism on slanted axes: `points` are along the first two, and `height` along the third. */
  | { type: 'tilted'; origin: Vec3; axes: [Vec3, Vec3, Vec3]; points: Vec2[]; height: number }
  /** `profile` holds radii, and heights from `origin` along the unit `direction`. */
  | { type: 'revolved'; origin: Vec3; direction: Vec3; profile: Vec2[] }
  | { type: 'boolean'; operation: 'union' | 'subtract' | 'intersect'; operands: Geometry[] }
  | { type: 'wire'; points: Vec3[]; radius: number; /** Set by the mesher. */ thin?: true };

export type Shape = Geometry & { name: string; material: Material };

/** A line, sheet or box that bridges two conductors along `axis`. */
export interface Gap extends Bounds {
  name: string;
  axis: Axis;
}

/** A value that is absent is left out of the circuit. */
export interface Element extends Gap {
  type: 'series' | 'parallel';
  resistance?: number;
  inductance?: number;
  capacitance?: number;
}

export type Symmetry = 'electric' | 'magnetic';

export interface LumpedPort extends Gap {
  type: 'lumped';
  /** The direction along `axis` from the reference conductor to the signal conductor. */
  sign: 1 | -1;
  impedance: number;
  /** An inductance to take out of the result, or true for the port's own. */
  deembed?: number | true;
}

export interface WavePort {
  type: 'wave';
  name: string;
  face: FaceName;
  /** Along the face's axis, for a port inside the domain. It then has metal behind it, on the side of `face`. */
  position?: number;
  /** The rows of S. */
  modes: number;
  /** The numbers of the modes that take them, if not the first ones. */
  select?: number[];
  /** Whether the rows are the signal conductors, instead of the modes. */
  terminals?: true;
  impedance?: number;
  deembed: number;
  /** The part of the face that the port covers. Only the two axes across the face count. */
  region?: Bounds;
}

export type Port = LumpedPort | WavePort;

export interface Sweep {
  start: number;
  stop: number;
  points: number;
}

export type Accuracy = 'draft' | 'normal' | 'high';

/** A region, or the bounds of a named shape, inside which no cell is larger than `maxCell` along each axis. */
export interface Refinement extends Bounds {
  maxCell: Vec3;
  /** For TLM: the cells here are divided, instead of lines being added through the whole domain. */
  block?: true;
}

export interface MeshSettings {
  accuracy: Accuracy;
  refinements: Refinement[];
  /** An axis's exact grid lines, ascending, or null to have them placed automatically. */
  lines: [number[] | null, number[] | null, number[] | null];
  /** Coordinates closer than this are merged. Chosen from the cell size when absent. */
  snap?: number;
  /** Asks for refinement until S changes by less than this. */
  converge?: number;
  /** For each axis, the cells between its fixed lines. It holds the grid's topology steady while parameters move. */
  counts?: number[][];
}

export type SolverMethod = 'auto' | 'fdtd' | 'frequency' | 'tlm' | 'fetd' | 'wire';

export interface SolverSettings extends Partial<Route> {
  method: SolverMethod;
  /** The most time steps that one excitation may take. */
  maxSteps?: number;
  /** In the frequency domain; fast by default. */
  sweep?: 'fast' | 'plain';
  /** These three are for TLM. */
  absorber?: 'pml' | 'matched';
  localSteps?: boolean;
  reduction?: 'prediction' | 'none' | 'symmetric' | 'lanczos' | 'arnoldi';
  /** These two are for finite elements: `second` and `scattered` by default. */
  order?: 'first' | 'second';
  form?: 'scattered' | 'total';
  linear: 'auto' | 'direct' | 'iterative';
  /** These two and the route are for the iterative solver. */
  tolerance?: number;
  maxIterations?: number;
}

export interface Problem {
  name: string;
  /** The project's units, for messages and plots only. */
  units: { length: LengthUnit; frequency: FrequencyUnit };
  background: Material;
  /** `walls` are in the order of `FACE_NAMES`, and `symmetry` in that of the axes. */
  domain: Bounds & { walls: Wall[]; symmetry?: (Symmetry | null)[] };
  shapes: Shape[];
  ports: Port[];
  elements?: Element[];
  sweep: Sweep;
  mesh: MeshSettings;
  solver: SolverSettings;
  /** If set, the result is that of these blocks in a row. */
  chain?: Link[];
}

/** A `file` must be replaced by what it holds before solving. A line without an impedance continues its neighbour's. */
export type Link =
  | { type: 'problem'; name: string; problem: Problem }
  | { type: 'network'; name: string; network: Network; trusted: boolean }
  | { type: 'file'; file: string; set: Record<string, number>; solver?: SolverMethod }
  | { type: 'line'; length: number; impedance?: number; epsEff: number };

export type LengthUnit = 'm' | 'cm' | 'mm' | 'um' | 'nm' | 'in' | 'mil';
export type FrequencyUnit = 'Hz' | 'kHz' | 'MHz' | 'GHz' | 'THz';

export function sweepFrequencies({ start, stop, points }: Sweep): number[] {
  return Array.from({ length: points }, (_, n) => (n === 0 ? start : start + ((stop - start) * n) / (points - 1)));
}

/** DC stands for a frequency so low that nothing changes below it. */
export const solvable = (frequency: number, { stop }: Sweep): number => frequency || 1e-6 * stop;

export const solvedFrequencies = (sweep: Sweep): number[] =>
  sweepFrequencies(sweep).map((frequency) => solvable(frequency, sweep));

export const gapsOf = ({ ports, elements = [] }: Problem): { kind: 'port' | 'element'; gap: Gap }[] => [
  ...ports.flatMap((gap) => (gap.type === 'lumped' ? [{ kind: 'port' as const, gap }] : [])),
  ...elements.map((gap) => ({ kind: 'element' as const, gap })),
];

/** The rows of S. */
export const rowCount = ({ ports }: Pick<Problem, 'ports'>): number =>
  ports.reduce((rows, port) => rows + (port.type === 'wave' ? port.modes : 1), 0);
