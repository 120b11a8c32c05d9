// Moves coordinates that are almost equal onto each other, so that they leave no sliver of a cell.
import { type Diagnostic, note, warning } from '../diagnostics.ts';
import { across, vec3 } from '../geometry/bounds.ts';
import { bodiesOf } from '../geometry/polyhedron.ts';
import { reliefOf } from '../geometry/relief.ts';
import { conducts } from '../geometry/scene.ts';
import {
  AXES,
  AXIS_NAMES,
  type Axis,
  type Bounds,
  type Geometry,
  type Polyhedron,
  type Port,
  type Problem,
  type Shape,
  type Vec2,
  type Vec3,
} from '../model/problem.ts';
import { quote } from '../model/suggest.ts';
import { formatLength } from '../model/units.ts';
import { MERGE } from './accuracy.ts';
import { isFoil, type Plane } from './planes.ts';
import { floorIndex, nearestIndex, type Sizes } from './sizes.ts';

export type Moves = Map<number, number>;

/** Only the flat faces move: the other points of a polyhedron place no grid line. */
function mapFaces(shape: Polyhedron, map: (at: number, axis: Axis) => number): Polyhedron {
  const bodies = bodiesOf({ ...shape, moves: undefined });
  const moves = AXES.map((axis) => {
    const earlier = new Map(shape.moves?.[axis]);
    const levels = bodies.flatMap((body) =>
      body.type === 'box' ? [body.min[axis], body.max[axis]] : reliefOf(body).levels[axis],
    );
    return [...new Set(levels)]
      .map((at): Vec2 => [at, map(earlier.get(at) ?? at, axis)])
      .filter(([at, to]) => at !== to);
  });
  return { ...shape, moves: moves.some(({ length }) => length > 0) ? moves : undefined };
}

function mapCoordinates(problem: Problem, map: (at: number, axis: Axis) => number): Problem {
  const point = (p: Vec3) => vec3((axis) => map(p[axis], axis));
  const box = ({ min, max }: Bounds) => ({ min: point(min), max: point(max) });
  const geometry = (old: Geometry): Geometry => {
    if (old.type === 'box') return { ...old, ...box(old) };
    if (old.type === 'cylinder') return { ...old, start: point(old.start), end: point(old.end) };
    if (old.type === 'wire') return { ...old, points: old.points.map(point) };
    if (old.type === 'boolean') return { ...old, operands: old.operands.map(geometry) };
    if (old.type === 'polyhedron') return mapFaces(old, map);
    if (old.type === 'revolved') {
      const axis = AXES.find((a) => old.direction[a] === 1);
      return axis === undefined ? old : { ...old, profile: old.profile.map(([r, h]) => [r, map(h, axis)]) };
    }
    if (old.type !== 'prism') return old;
    const [u, v] = across(old.axis);
    const points = old.points.map(([a, b]): Vec2 => [map(a, u), map(b, v)]);
    return { ...old, points, from: map(old.from, old.axis), to: map(old.to, old.axis) };
  };
  const port = (old: Port): Port =>
    old.type === 'lumped' ? { ...old, ...box(old) } : { ...old, ...(old.region && { region: box(old.region) }) };
  return {
    ...problem,
    shapes: problem.shapes.map((old) => geometry(old) as Shape),
    ports: problem.ports.map(port),
    elements: problem.elements?.map((old) => ({ ...old, ...box(old) })),
  };
}

export const applyMoves = (problem: Problem, moves: Moves[]): Problem =>
  mapCoordinates(problem, (at, axis) => moves[axis].get(at) ?? at);

/** Unifies coordinates that differ by rounding alone, such as a sum and the same length typed out. */
export function unifyRounding(problem: Problem): Problem {
  const { min, max } = problem.domain;
  const tolerance = 1e-8 * Math.max(...AXES.map((axis) => max[axis] - min[axis]));
  const seen = AXES.map((axis) => [...(problem.mesh.lines[axis] ?? [min[axis], max[axis]])]);
  return mapCoordinates(problem, (at, axis) => {
    const n = nearestIndex(seen[axis], at);
    if (Math.abs(seen[axis][n] - at) <= tolerance) return seen[axis][n];
    seen[axis].splice(seen[axis][n] < at ? n + 1 : n, 0, at);
    return at;
  });
}

/** Whether merging `low` and `high` would flatten an object or close a gap between conductors. */
function mustStayApart(low: Plane, high: Plane, axis: Axis, { domain }: Problem): boolean {
  if (low.bounds === high.bounds) return true;
  const faces = (plane: Plane, side: 0 | 1) =>
    plane.kind === 'wall'
      ? conducts(domain.walls[2 * axis + 1 - side])
      : plane.conducts && (plane.kind === 'sheet' || plane.at !== plane.bounds[side ? 'min' : 'max'][axis]);
  const overlap = across(axis).every(
    (a) => low.bounds.min[a] <= high.bounds.max[a] && high.bounds.min[a] <= low.bounds.max[a],
  );
  const opposed = low.face?.body === high.face?.body && low.face?.sign !== high.face?.sign;
  return overlap && (opposed || (faces(low, 1) && faces(high, 0)));
}

function describeMove({ at, owner }: Plane, to: number, axis: Axis, { units }: Problem): string {
  const [from, onto] = [at, to].map((position) => formatLength(position, units.length));
  return `${owner.kind[0].toUpperCase()}${owner.kind.slice(1)} ${quote(owner.name ?? '')}: ${AXIS_NAMES[axis]} = ${from} was moved to ${onto}`;
}

/** Merges faces of metal and ports that lie within a small part of a cell, or within the project's `snap`. */
export function mergeClose(all: Plane[], axis: Axis, sizes: Sizes, problem: Problem, report: Diagnostic[]): Moves {
  const byPosition = new Map<number, Plane[]>();
  for (const plane of all.filter(({ kind }) => kind !== 'centre')) {
    byPosition
      .set(plane.at, byPosition.get(plane.at) ?? [])
      .get(plane.at)
      ?.push(plane);
  }
  const groups: Plane[][] = [];
  for (const [at, planes] of [...byPosition].sort(([a], [b]) => a - b)) {
    const group = groups.at(-1);
    const close = group && at - group[0].at <= (problem.mesh.snap ?? MERGE * sizes.at(at));
    if (close && !group.some((low) => planes.some((high) => mustStayApart(low, high, axis, problem))))
      group.push(...planes);
    else groups.push([...planes]);
  }
  const moves: Moves = new Map();
  const rank = (plane: Plane) =>
    plane.kind === 'wall' ? 0 : plane.kind === 'dielectric' ? 1 : isFoil(plane, axis, sizes) ? 3 : 2;
  const middle = (problem.domain.min[axis] + problem.domain.max[axis]) / 2;
  for (const group of groups) {
    // Of equals, the one nearer the middle stays, so that a symmetric model stays symmetric.
    const [{ at: target }] = group.toSorted(
      (a, b) => rank(a) - rank(b) || Math.abs(a.at - middle) - Math.abs(b.at - middle),
    );
    for (const plane of group.filter(({ at }) => at !== target)) {
      if (moves.has(plane.at)) continue;
      moves.set(plane.at, target);
      const message = `${describeMove(plane, target, axis, problem)}, to avoid a sliver of a cell. Lower mesh.snap to keep them apart.`;
      report.push(note('merged', message, plane.owner));
    }
  }
  return moves;
}

/** With lines given by the user, sheets and ports must move onto them; other faces do if they nearly are. */
export function moveOntoLines(
  planes: Plane[],
  axis: Axis,
  lines: number[],
  problem: Problem,
  report: Diagnostic[],
): Moves {
  const moves: Moves = new Map();
  const nearest = (at: number) => lines[nearestIndex(lines, at)];
  for (const plane of planes) {
    const { at, kind, bounds } = plane;
    const below = Math.min(floorIndex(lines, at), lines.length - 2);
    const close = Math.abs(nearest(at) - at) <= (problem.mesh.snap ?? MERGE * (lines[below + 1] - lines[below]));
    const flattens = bounds.min[axis] < bounds.max[axis] && nearest(bounds.min[axis]) === nearest(bounds.max[axis]);
    const wanted = kind === 'sheet' || kind === 'port' || (kind === 'metal' && close && !flattens);
    if (nearest(at) === at || moves.has(at) || !wanted) continue;
    moves.set(at, nearest(at));
    const message = `${describeMove(plane, nearest(at), axis, problem)}, the nearest of the given grid lines. Add a line there to keep it in place.`;
    report.push((close ? note : warning)('moved-to-line', message, plane.owner));
  }
  return moves;
}

/** Pairs of planes that `moves` puts together although they must stay apart. */
export function collisions(planes: Plane[], axis: Axis, moves: Moves, problem: Problem): [Plane, Plane][] {
  const target = ({ at }: Plane) => moves.get(at) ?? at;
  return planes
    .filter(({ at }) => moves.has(at))
    .flatMap((one) =>
      planes
        .filter((other) => other.at !== one.at && target(other) === target(one) && other.kind !== 'centre')
        .map((other): [Plane, Plane] => (one.at < other.at ? [one, other] : [other, one])),
    )
    .filter(([low, high]) => mustStayApart(low, high, axis, problem));
}
