// Ports from one click.
import { across, boundsOf, centreOf, enclosing, vec3 } from '../../engine/geometry/bounds.ts';
import { runFrom } from '../../engine/geometry/clearance.ts';
import { piecesOf } from '../../engine/geometry/pieces.ts';
import { conducts, moved, Scene } from '../../engine/geometry/scene.ts';
import { spans as spansOf } from '../../engine/geometry/spans.ts';
import { distance, plus } from '../../engine/geometry/vectors.ts';
import {
  AXES,
  type Axis,
  AXIS_NAMES,
  type Bounds,
  FACE_NAMES,
  type Shape,
  type Vec3,
} from '../../engine/model/problem.ts';
import { resolution } from '../../engine/model/resolve-geometry.ts';
import { VACUUM } from '../../engine/model/resolve-materials.ts';
import type { Layout } from '../../engine/model/resolve.ts';
import type { Project, ProjectPort } from '../../engine/model/schema.ts';
import { quote } from '../../engine/model/suggest.ts';
import { rounded } from '../../engine/model/units.ts';
import { pointAt, valueAt } from './coordinates.ts';
import { freeName, portNames, refuse } from './selection.ts';

export function addPort(project: Project, port: ProjectPort): string {
  const names = portNames(project);
  const name = freeName(String(names.length + 1), names);
  (project.ports ??= []).push({ name, ...port });
  return name;
}

/** Whether a plane is a face of the domain, or will be once a wave port takes away its margin. */
export function isOutermost(project: Project, { problem }: Layout, face: number, at: number): boolean {
  const follows = project.domain.follow && project.domain.margins?.[FACE_NAMES[face]] === undefined;
  const box = follows ? enclosing(problem.shapes.map(boundsOf)) : problem.domain;
  return Math.abs(box[face % 2 ? 'max' : 'min'][face >> 1] - at) <= resolution(problem.domain);
}

/** Whether a shape has a wall on all four sides of its middle, just behind one of its faces. */
function hasBore(shape: Shape, face: number, at: number): boolean {
  const { min, max } = boundsOf(shape);
  const axis = (face >> 1) as Axis;
  const middle = centreOf({ min, max }).with(axis, at + (face % 2 ? -1e-6 : 1e-6) * (max[axis] - min[axis])) as Vec3;
  return piecesOf(shape).some((piece) => across(axis).every((a) => spansOf(piece.shape, a, middle).length >= 4));
}

/** On a face of the domain, or on the face of a shape that points the same way. A guide's port is as wide as it. */
export function wavePort(
  project: Project,
  layout: Layout,
  face: number,
  on?: { shape: Shape; at: number },
): ProjectPort {
  const port: ProjectPort = { type: 'wave', face: FACE_NAMES[face] };
  if (!on) return port;
  const { shape, at } = on;
  const owners = [layout.owners.get(shape.name) ?? ''];
  const inside = !isOutermost(project, layout, face, at);
  if (inside) port.position = valueAt(project, layout, owners, (face >> 1) as Axis, at);
  const tube =
    conducts(shape.material) &&
    (shape.type === 'revolved' ||
      (shape.type === 'boolean' && shape.operation === 'subtract') ||
      (shape.type === 'polyhedron' && hasBore(shape, face, at)));
  const bore = !conducts(shape.material) && conducts(layout.problem.background);
  if (!tube && !bore && !inside) return port;
  const { min, max } = boundsOf(shape);
  return { ...port, min: pointAt(project, layout, owners, min), max: pointAt(project, layout, owners, max) };
}

/** The end of the metal around `point` that is nearest along its length, as a box without extent along that. */
function endOf(shape: Shape, layout: Layout, point: Vec3): { end: Bounds; axis: Axis; sign: number; normal?: Axis } {
  const scene = Scene.of({ ...layout.problem, shapes: [shape], background: VACUUM });
  const extent = (axis: Axis, through: Vec3): [number, number] => {
    const runs = scene.metalAlong(axis, through, scene.domain.min[axis], scene.domain.max[axis]);
    const slack = 1e4 * scene.tiny;
    const run = runs.find(({ from, to }) => from - slack <= through[axis] && through[axis] <= to + slack);
    return run ? [run.from, run.to] : [through[axis], through[axis]];
  };
  const round =
    shape.type === 'cylinder' || shape.type === 'revolved' || (shape.type === 'wire' && shape.points.length === 2);
  const start = round ? centreOf(boundsOf(shape)) : point;
  const spans = AXES.map((axis) => extent(axis, start));
  const size = (axis: Axis) => spans[axis][1] - spans[axis][0];
  const nearness = (axis: Axis) => Math.min(...spans[axis].map((at) => Math.abs(at - point[axis])));
  const [normal, narrow, long] = AXES.toSorted((a, b) => size(a) - size(b));
  const axis = !round && size(long) < 1.5 * size(narrow) && nearness(narrow) < nearness(long) ? narrow : long;
  const sign = point[axis] - spans[axis][0] < spans[axis][1] - point[axis] ? -1 : 1;
  const tip = start.with(axis, spans[axis][sign > 0 ? 1 : 0]) as Vec3;
  if (round) return { end: { min: tip, max: tip }, axis, sign };
  const side = across(axis).find((a) => a !== normal) as Axis;
  const width = extent(side, moved(tip, axis, -100 * sign * scene.tiny));
  const corner = (n: number) => tip.with(side, width[n]).with(normal, spans[normal][n]) as Vec3;
  return { end: { min: corner(0), max: corner(1) }, axis, sign, normal };
}

/** From a strip's end to the nearest conductor below or above it, or failing that, ahead of it. */
export function lumpedPort(
  project: Project,
  layout: Layout,
  shape: Shape,
  click: { point: Vec3; normal: Vec3 },
): ProjectPort {
  const owner = layout.owners.get(shape.name) ?? '';
  const subject = { kind: 'shape', name: owner } as const;
  if (!conducts(shape.material))
    refuse(`Shape ${quote(owner)} is not metal. Click near the end of a strip or a pin.`, subject);
  // A click is found in single precision, so it may lie just off the metal.
  const box = boundsOf(shape);
  const within = plus(click.point, click.normal, -1e-6 * distance(box.min, box.max));
  const point = vec3((a) => Math.min(box.max[a], Math.max(box.min[a], within[a])));
  const { end, axis, sign, normal } = endOf(shape, layout, point);
  const { problem } = layout;
  const scene = Scene.of(problem);
  const reach = (along: Axis, way: number) => {
    const from = centreOf(end).with(along, end[way > 0 ? 'max' : 'min'][along]) as Vec3;
    const { metal, length } = runFrom(scene, problem.domain.walls, from, along, way, Infinity);
    const to = from[along] + way * length;
    // A magnetic wall counts as a mirror there, but it is no ground.
    const real = !metal && to >= problem.domain.min[along] - scene.tiny && to <= problem.domain.max[along] + scene.tiny;
    return real ? [{ along, way, length, from: from[along], to }] : [];
  };
  const beside = normal === undefined ? [] : [...reach(normal, -1), ...reach(normal, 1)];
  const [found] = [...beside.sort((a, b) => rounded(a.length) - rounded(b.length)), ...reach(axis, sign)];
  if (!found)
    refuse(
      `Shape ${quote(owner)} has no conductor below, above or beyond this end. Add a ground, or make a wall metal.`,
      subject,
    );
  const { along, way, from, to } = found;
  const [min, max] = [end.min.with(along, from), end.max.with(along, from)].map((corner) =>
    pointAt(project, layout, [owner], corner as Vec3),
  );
  const others = problem.shapes.filter((other) =>
    Object.values(boundsOf(other)).some((corner) => Math.abs(corner[along] - to) < 10 * scene.tiny),
  );
  const level = valueAt(
    project,
    layout,
    others.slice(0, 8).map(({ name }) => layout.owners.get(name) ?? ''),
    along,
    to,
  );
  (way < 0 ? min : max)[along] = level;
  return { type: 'lumped', min, max, direction: `${way < 0 ? '+' : '-'}${AXIS_NAMES[along]}`, impedance: 50 };
}
