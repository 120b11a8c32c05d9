// Places the grid lines. Nothing here is as large as the grid, so that one too large can be refused first.
import { type Diagnostic, error, InputError } from '../diagnostics.ts';
import { Scene } from '../geometry/scene.ts';
import { LIMITS } from '../model/limits.ts';
import { AXES, AXIS_NAMES, type Axis, type Problem } from '../model/problem.ts';
import { quote } from '../model/suggest.ts';
import { formatLength } from '../model/units.ts';
import { type Resolution, resolutionOf } from './accuracy.ts';
import { checkOutside } from './checks.ts';
import { cellDemands } from './demands.ts';
import { fixedLines, type Plane, planesOf } from './planes.ts';
import { type Demand, Sizes } from './sizes.ts';
import { applyMoves, collisions, mergeClose, moveOntoLines, unifyRounding } from './snap.ts';
import { markThinWires, thinWires, wireDemands } from './thin-wires.ts';

export interface MeshPlan {
  /** With its coordinates snapped. */
  problem: Problem;
  /** Inside the domain. */
  lines: number[][];
  /** By axis: the cells from each face of the model to the next. */
  counts: number[][];
  resolution: Resolution;
  /** What asks for the smallest cells, as a phrase. */
  finest: string;
  diagnostics: Diagnostic[];
  /** By wave port: the effective permittivities of its guided modes, where a coarser mesh has found them. */
  leads?: (number[] | undefined)[];
}

const smallest = (demands: Demand[]): Demand => demands.reduce((a, b) => (b.cell < a.cell ? b : a));
const ownerOf = ({ owner }: Plane): string =>
  owner.name === undefined ? 'the wall' : `the ${owner.kind} ${quote(owner.name)}`;

/** The ways to get a smaller mesh, for a message. */
export const meshRemedy = (finest: string): string =>
  `Its smallest cells come from ${finest}. Check the units, or use a lower top frequency, a smaller domain or draft accuracy.`;

function placeLines(
  planes: Plane[],
  axis: Axis,
  demands: Demand[],
  { growth, even }: Resolution,
  problem: Problem,
  firm: boolean,
) {
  const fixed = fixedLines(planes, axis, new Sizes(demands, growth), firm);
  const owners = new Map(planes.map((plane) => [plane.at, plane]));
  const narrow = fixed.slice(1).map((to, n): Demand => {
    const [from, plane] = [fixed[n], owners.get(to) as Plane];
    const distance = formatLength(to - from, problem.units.length, 3);
    // Twice the interval, so that grading does not halve the very cell that asks for it.
    return {
      from,
      to,
      cell: 2 * (to - from),
      cause: `faces ${distance} apart along ${AXIS_NAMES[axis]} at ${ownerOf(plane)}`,
    };
  });
  const sizes = new Sizes([...demands, ...narrow], growth);
  const finest = smallest([...demands, ...narrow.map((demand) => ({ ...demand, cell: demand.cell / 2 }))]);
  if (sizes.leastCells() > LIMITS.linesPerAxis) {
    const size = `${sizes.leastCells().toPrecision(2)} cells along ${AXIS_NAMES[axis]}; the limit is ${LIMITS.linesPerAxis}`;
    throw new InputError(
      error('mesh-too-large', `The mesh would have ${size}. ${meshRemedy(finest.cause)}`, { kind: 'mesh' }),
    );
  }
  const wanted = problem.mesh.counts?.[axis].length === fixed.length - 1 ? problem.mesh.counts[axis] : [];
  const parts = fixed.slice(1).map((to, n) => sizes.divide(fixed[n], to, even, wanted[n]));
  return { lines: [fixed[0], ...parts.flat()], counts: parts.map(({ length }) => length), finest };
}

function refuseCollisions(pairs: [Plane, Plane][], axis: Axis): void {
  if (pairs.length === 0) return;
  const [low, high] = pairs[0];
  const fault =
    low.bounds === high.bounds
      ? `flatten ${ownerOf(low)}`
      : `close the gap between ${ownerOf(low)} and ${ownerOf(high)}`;
  const message = `The given grid lines along ${AXIS_NAMES[axis]} would ${fault}. Add a line at each of its faces.`;
  throw new InputError(error('lines-too-coarse', message, high.owner));
}

/** `extra` holds further demands for each axis. */
export function planMesh(given: Problem, resolution = resolutionOf(given), extra: Demand[][] = [[], [], []]): MeshPlan {
  const unified = markThinWires(unifyRounding(given), resolution);
  const demandsOf = (problem: Problem, scene: Scene) => {
    const forWires = wireDemands(problem, scene, resolution);
    return cellDemands(problem, scene, resolution).map((demands, axis) => [...demands, ...forWires[axis]]);
  };
  const scene = Scene.of(unified);
  const diagnostics = checkOutside(given, [...scene.parts, ...thinWires(unified)]);

  let demands = demandsOf(unified, scene);
  let planes = planesOf(unified, scene);
  const moves = AXES.map((axis) => {
    const lines = given.mesh.lines[axis];
    if (!lines)
      return mergeClose(planes[axis], axis, new Sizes(demands[axis], resolution.growth), unified, diagnostics);
    const ontoLines = moveOntoLines(planes[axis], axis, lines, unified, diagnostics);
    refuseCollisions(collisions(planes[axis], axis, ontoLines, unified), axis);
    return ontoLines;
  });
  const problem = applyMoves(unified, moves);
  if (moves.some(({ size }) => size > 0)) {
    const snapped = Scene.of(problem);
    [demands, planes] = [demandsOf(problem, snapped), planesOf(problem, snapped)];
  }

  // Weighting a cut cell would let current through a thin insulator on a conducting dielectric.
  const firm = scene.materials.some((material) => material.type === 'dielectric' && material.conductivity > 0);
  const placed = AXES.map((axis) => {
    const lines = given.mesh.lines[axis];
    if (!lines) return placeLines(planes[axis], axis, [...demands[axis], ...extra[axis]], resolution, problem, firm);
    const cells = lines
      .slice(1)
      .map((to, n) => ({ from: lines[n], to, cell: to - lines[n], cause: 'the given grid lines' }));
    return { lines, counts: [], finest: smallest(cells) };
  });
  const finest = smallest(placed.map((axis) => axis.finest)).cause;
  return {
    problem,
    lines: placed.map(({ lines }) => lines),
    counts: placed.map(({ counts }) => counts),
    resolution,
    finest,
    diagnostics,
  };
}
