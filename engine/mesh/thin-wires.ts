// Wires that are much thinner than a cell. Each becomes a line of metal edges. The grid gives such a
// line a radius of 0.14 cell diagonals (Peaceman); scaling the edges and faces around it gives it the true one.
import { type Diagnostic, warning } from '../diagnostics.ts';
import { across, boundsOf, centreOf, meet, vec3 } from '../geometry/bounds.ts';
import { runFrom } from '../geometry/clearance.ts';
import { conducts, Scene } from '../geometry/scene.ts';
import { LIGHT_SPEED } from '../model/constants.ts';
import { AXES, type Axis, type Bounds, type Problem, type Shape } from '../model/problem.ts';
import { quote } from '../model/suggest.ts';
import type { Resolution } from './accuracy.ts';
import { cellDemands } from './demands.ts';
import { type Mesh, metalFill } from './mesh.ts';
import { type Demand, Sizes } from './sizes.ts';
import { Spokes } from './spokes.ts';
import { pathLength, staircase } from './staircase.ts';

export type Wire = Shape & { type: 'wire' };

export const GRID_RADIUS = 0.14;
/** In radii: the smallest cell beside a thin wire. */
const LEAST_CELL = 3;
const CROWDED = 1.5;
/** In wavelengths. Stairs have the inductance of a slanted wire, but not its delay. */
const LONGEST_SLANTED = 1 / 8;
const CELLS_ALONG_SLANTED = 12;

export const thinWires = ({ shapes }: Pick<Problem, 'shapes'>): Wire[] =>
  shapes.filter((shape): shape is Wire => shape.type === 'wire' && shape.thin === true);

function legsOf({ points }: Wire): (Bounds & { axes: Axis[] })[] {
  return points.slice(1).map((end, n) => ({
    min: vec3((axis) => Math.min(points[n][axis], end[axis])),
    max: vec3((axis) => Math.max(points[n][axis], end[axis])),
    axes: AXES.filter((axis) => points[n][axis] !== end[axis]),
  }));
}

const isSlanted = (wire: Wire): boolean => legsOf(wire).some(({ axes }) => axes.length > 1);

/** Where a thin wire needs grid lines. The corners of a slanted one give way to its ends and to each other. */
export function wireLines(wire: Wire, axis: Axis): number[] {
  const all = wire.points.map((point) => point[axis]);
  if (!isSlanted(wire)) return all;
  const crowds = (kept: number[], at: number) => kept.some((other) => Math.abs(other - at) < LEAST_CELL * wire.radius);
  return [all[all.length - 1], ...all].reduce((kept: number[], at) => (crowds(kept, at) ? kept : [...kept, at]), []);
}

/** Cells that resolve the way from each leg to the nearest other metal. */
function clearances(wire: Wire, all: Wire[], problem: Problem, scene: Scene, { perFeature }: Resolution) {
  if (isSlanted(wire))
    return [
      { leg: boundsOf(wire), sides: AXES, cell: (2 * pathLength(wire.points)) / CELLS_ALONG_SLANTED / perFeature },
    ];
  return legsOf(wire).map((leg) => {
    const [sides, centre] = [across(leg.axes[0] ?? 0), centreOf(leg)];
    const runs = sides.flatMap((axis) =>
      [-1, 1].map((sign) => runFrom(scene, problem.domain.walls, centre, axis, sign, Infinity)),
    );
    const parallel = all.flatMap(legsOf).filter(({ axes }) => axes[0] === leg.axes[0]);
    const distances = parallel.map(
      ({ min }) => Math.hypot(...sides.map((axis) => min[axis] - centre[axis])) || Infinity,
    );
    return {
      leg,
      sides,
      cell:
        Math.min(...runs.map(({ length, metal }) => (metal ? Infinity : length)), ...distances) / (1.5 * perFeature),
    };
  });
}

/** Marks the wires that can be thin. The others are meshed as solids. */
export function markThinWires(problem: Problem, resolution: Resolution): Problem {
  const { shapes, sweep } = problem;
  const wavelength = LIGHT_SPEED / sweep.stop;
  const candidates = shapes.filter((shape, n): shape is Wire => {
    if (shape.type !== 'wire' || !conducts(shape.material)) return false;
    if (isSlanted(shape) && pathLength(shape.points) > LONGEST_SLANTED * wavelength) return false;
    const cuts = (later: Shape) =>
      !conducts(later.material) &&
      legsOf(shape).some((leg) => meet(boundsOf(later), { min: centreOf(leg), max: centreOf(leg) }));
    return meet(boundsOf(shape), problem.domain) && !shapes.slice(n + 1).some(cuts);
  });
  if (candidates.length === 0) return problem;
  const others = { ...problem, shapes: shapes.filter((shape) => !candidates.includes(shape as Wire)) };
  const scene = Scene.of(others);
  const sizes = cellDemands(others, scene, resolution).map((demands) => new Sizes(demands, resolution.growth));
  const isThin = (wire: Wire) =>
    clearances(wire, candidates, problem, scene, resolution).every(({ leg, sides, cell }) =>
      sides.every((axis) =>
        // As a solid, a slanted wire costs so many cells that a rougher thin one is the better choice.
        isSlanted(wire)
          ? sizes[axis].at(leg.min[axis]) >= CROWDED * wire.radius
          : Math.min(cell, sizes[axis].at(leg.min[axis])) >= LEAST_CELL * wire.radius,
      ),
    );
  return {
    ...problem,
    shapes: shapes.map((shape) =>
      candidates.includes(shape as Wire) && isThin(shape as Wire) ? { ...shape, thin: true } : shape,
    ),
  };
}

export function wireDemands(problem: Problem, scene: Scene, resolution: Resolution): Demand[][] {
  const demands: Demand[][] = [[], [], []];
  const wires = thinWires(problem);
  for (const wire of wires) {
    for (const { leg, sides, cell } of clearances(wire, wires, problem, scene, resolution)) {
      const size = Math.max(cell, LEAST_CELL * wire.radius);
      for (const axis of size < Infinity ? sides : [])
        demands[axis].push({
          from: leg.min[axis],
          to: leg.max[axis],
          cell: size,
          cause: `the wire ${quote(wire.name)}`,
        });
    }
  }
  return demands;
}

/** `losses` gets the factor on the conductor loss of each of the wires' edges. */
export function layWires(
  mesh: Mesh,
  problem: Problem,
  materialOf: (wire: Wire) => number,
  losses: Map<number, number>,
): Diagnostic[] {
  const { grid } = mesh;
  const around = new Spokes(mesh);
  const crowded = new Set<string>();
  for (const wire of thinWires(problem)) {
    const laid = isSlanted(wire) ? { ...wire, ...staircase(grid, wire.points, wire.radius) } : wire;
    const detour = pathLength(laid.points) / pathLength(wire.points);
    for (const leg of legsOf(laid).filter((one) => meet(one, problem.domain))) {
      grid.forEachEdge(grid.extended(grid.blockOf(leg)), (edge, axis, index) => {
        if (
          axis !== leg.axes[0] ||
          mesh.fill[edge] < 0 ||
          across(axis).some((a) => grid.lines[a][index[a]] !== leg.min[a])
        )
          return;
        mesh.fill[edge] = metalFill(materialOf(wire));
        // On a magnetic wall, the cells beyond are the mirror images of those inside.
        const cells = across(axis).map((a) => [
          grid.widths[a][index[a] - 1] || grid.widths[a][index[a]],
          grid.widths[a][index[a]] || grid.widths[a][index[a] - 1],
        ]);
        const duals = cells.map(([one, other]) => (one + other) / 2);
        const spokes = cells.flatMap((pair, n) => pair.map((length) => duals[1 - n] / length));
        const total = spokes.reduce((sum, weight) => sum + weight);
        if (Math.min(...cells.flat()) < CROWDED * wire.radius) crowded.add(wire.name);
        const factor =
          1 / Math.max(0.2, 1 + (total * Math.log((GRID_RADIUS * Math.hypot(...duals)) / laid.radius)) / (2 * Math.PI));
        for (const outward of across(axis))
          for (const sign of [-1, 1]) around.scale(axis, index, outward, sign, factor, factor);
        losses.set(
          edge,
          total ** 2 /
            spokes.reduce((sum, weight, n) => sum + weight ** 2 / duals[1 - (n >> 1)], 0) /
            (2 * Math.PI * wire.radius * detour),
        );
      });
    }
  }
  around.finish(0.1);
  return [...crowded].map((name) =>
    warning(
      'wire-crowded',
      `Shape ${quote(name)} is meshed as a thin wire, but grid lines pass through it, so its radius is not exact. Draw it as cylinders.`,
      { kind: 'shape', name },
    ),
  );
}
