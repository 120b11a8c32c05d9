// Which wires are much thinner than a cell, and what they ask of the grid. lay-wires.ts puts them into the mesh.
import { across, boundsOf, centreOf, meet, vec3 } from '../geometry/bounds.ts';
import { runFrom } from '../geometry/clearance.ts';
import { conducts, Scene } from '../geometry/scene.ts';
import { LIGHT_SPEED } from '../model/constants.ts';
import { AXES, type Axis, type Bounds, type Problem, type Shape, type Vec3 } from '../model/problem.ts';
import { quote } from '../model/suggest.ts';
import type { Resolution } from './accuracy.ts';
import { cellDemands } from './demands.ts';
import { type Demand, Sizes } from './sizes.ts';
import { pathLength } from './staircase.ts';

export type Wire = Shape & { type: 'wire' };

/** In radii: the smallest cell beside a thin wire. */
const LEAST_CELL = 3;
export const CROWDED = 1.5;
/** In wavelengths. Stairs have the inductance of a slanted wire, but not its delay. */
const LONGEST_SLANTED = 1 / 8;
const CELLS_ALONG_SLANTED = 12;

export const thinWires = ({ shapes }: Pick<Problem, 'shapes'>): Wire[] =>
  shapes.filter((shape): shape is Wire => shape.type === 'wire' && shape.thin === true);

export function legsOf({ points }: Wire): (Bounds & { axes: Axis[] })[] {
  return points.slice(1).map((end, n) => ({
    min: vec3((axis) => Math.min(points[n][axis], end[axis])),
    max: vec3((axis) => Math.max(points[n][axis], end[axis])),
    axes: AXES.filter((axis) => points[n][axis] !== end[axis]),
  }));
}

export const isSlanted = (wire: Wire): boolean => legsOf(wire).some(({ axes }) => axes.length > 1);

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

/** The stretches of a path that lie in a box. */
function pathsWithin(points: Vec3[], { min, max }: Bounds): Vec3[][] {
  const paths: Vec3[][] = [];
  // Rounding must not leave a crossing beside its wall.
  const crossing = (start: Vec3, end: Vec3, part: number) =>
    vec3((axis) => {
      const span = end[axis] - start[axis];
      return [min[axis], max[axis]].find((side) => (side - start[axis]) / span === part) ?? start[axis] + part * span;
    });
  points.slice(1).forEach((end, leg) => {
    const start = points[leg];
    let [enters, leaves] = [0, 1];
    for (const axis of AXES) {
      const span = end[axis] - start[axis];
      if (span === 0 && (start[axis] < min[axis] || start[axis] > max[axis])) return;
      if (span === 0) continue;
      const parts = [min, max].map((side) => (side[axis] - start[axis]) / span);
      [enters, leaves] = [Math.max(enters, Math.min(...parts)), Math.min(leaves, Math.max(...parts))];
    }
    if (enters >= leaves) return;
    const [from, to] = [
      enters > 0 ? crossing(start, end, enters) : start,
      leaves < 1 ? crossing(start, end, leaves) : end,
    ];
    const last = paths.at(-1);
    if (last?.at(-1) === from) last.push(to);
    else paths.push([from, to]);
  });
  return paths;
}

/** Stairs would lay what is beyond a wall along it, and count that in their radius, so a slanted wire ends there. */
const clipped = (wire: Wire, domain: Bounds): Wire[] =>
  isSlanted(wire) ? pathsWithin(wire.points, domain).map((points) => ({ ...wire, points })) : [wire];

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
  const pieces = new Map<Shape, Wire[]>(candidates.map((wire) => [wire, clipped(wire, problem.domain)]));
  const all = [...pieces.values()].flat();
  const isThin = (wire: Wire) =>
    clearances(wire, all, problem, scene, resolution).every(({ leg, sides, cell }) =>
      sides.every((axis) =>
        // As a solid, a slanted wire costs so many cells that a rougher thin one is the better choice.
        isSlanted(wire)
          ? sizes[axis].at(leg.min[axis]) >= CROWDED * wire.radius
          : Math.min(cell, sizes[axis].at(leg.min[axis])) >= LEAST_CELL * wire.radius,
      ),
    );
  return {
    ...problem,
    shapes: shapes.flatMap((shape): Shape[] => {
      const own = pieces.get(shape);
      return own?.length && own.every(isThin) ? own.map((piece) => ({ ...piece, thin: true })) : [shape];
    }),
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
