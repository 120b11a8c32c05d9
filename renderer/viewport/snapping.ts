// The points of the model that the pointer catches on.
import { asPrism, boundsOf, centreOf, lift, meet } from '../../engine/geometry/bounds.ts';
import type { Faceted } from '../../engine/geometry/faceted.ts';
import { type Feature, featuresOf, piecesOf } from '../../engine/geometry/pieces.ts';
import { placed } from '../../engine/geometry/placement.ts';
import { sidesOf } from '../../engine/geometry/polygons.ts';
import { reliefOf } from '../../engine/geometry/relief.ts';
import { indices, tripleAt } from '../../engine/geometry/triangles.ts';
import {
  between,
  distance,
  dot,
  minus,
  parallelAxis,
  perpendiculars,
  plus,
  unit,
} from '../../engine/geometry/vectors.ts';
import type { Axis, Shape, Vec2, Vec3 } from '../../engine/model/problem.ts';
import { type Camera, pixelAt, rayAt, toScreen } from './camera.ts';
import type { Item } from './items.ts';
import { type Hit, throughBox } from './picking.ts';

export interface Snap {
  point: Vec3;
  kind: 'vertex' | 'midpoint' | 'centre';
  /** The name of the shape in the tree. */
  owner?: string;
}

const REACH_PIXELS = 9;
/** A body with more points is finely curved, and they mean nothing. */
const MOST_VERTICES = 200;
const all = (kind: Snap['kind'], points: Vec3[]): Snap[] => points.map((point) => ({ point, kind }));

const ring = (centre: Vec3, direction: Vec3, radius: number): Snap[] => [
  ...all('centre', [centre]),
  ...all(
    'vertex',
    perpendiculars(direction).flatMap((spoke) => [radius, -radius].map((by) => plus(centre, spoke, by))),
  ),
];

function snapsOfFacets(body: Faceted): Snap[] {
  const { faces, edges } = reliefOf(body);
  const count = body.points.length / 3;
  const vertices =
    count <= MOST_VERTICES
      ? indices(count).map((n) => tripleAt(body.points, n))
      : edges.flatMap(({ min, max }) => [min, max]);
  const centres = [body, ...faces].map(({ bounds }) => centreOf(bounds));
  return [...all('vertex', vertices), ...all('midpoint', edges.map(centreOf)), ...all('centre', centres)];
}

function snapsOfFeature({ shape, bounds }: Feature): Snap[] {
  if (shape.type === 'faceted') return snapsOfFacets(shape);
  if (shape.type === 'sphere') return all('centre', [shape.center]);
  if (shape.type === 'revolved')
    return shape.profile.flatMap(([radius, height]) =>
      ring(plus(shape.origin, shape.direction, height), shape.direction, radius),
    );
  if (shape.type === 'cylinder') {
    const direction = unit(minus(shape.end, shape.start));
    const axis = parallelAxis(direction);
    const ends =
      axis === undefined
        ? [shape.start, shape.end]
        : [bounds.min, bounds.max].map((end) => shape.start.with(axis, end[axis]) as Vec3);
    return ends.flatMap((end) => ring(end, direction, shape.radius));
  }
  const prism = shape.type === 'box' ? asPrism(shape) : shape;
  const at = (pair: Vec2, top: number): Vec3 =>
    prism.type === 'prism'
      ? lift(prism.axis, pair, top ? prism.to : prism.from)
      : placed(prism, [...pair, top * prism.height]);
  return sidesOf(prism.points).flatMap(([a, b], n) => [
    ...all('vertex', [at(a, 0), at(a, 1)]),
    ...all('midpoint', [between(at(a, 0), at(b, 0)), between(at(a, 1), at(b, 1)), between(at(a, 0), at(a, 1))]),
    ...all('centre', [between(at(a, 0), at(b, 1))]),
    ...all(
      'centre',
      n === 0 && prism.points.length === 4 ? [0, 1].map((top) => between(at(a, top), at(prism.points[2], top))) : [],
    ),
  ]);
}

const known = new WeakMap<Shape, Snap[]>();

function snapsOf({ shape, selects }: Item): Snap[] {
  if (!shape) return [];
  if (!known.has(shape)) {
    const own =
      shape.type === 'wire'
        ? all('vertex', shape.points)
        : piecesOf(shape)
            .flatMap((piece) => featuresOf(piece))
            .flatMap(snapsOfFeature);
    const { min, max } = boundsOf(shape);
    const slack = 1e-9 * distance(min, max);
    const room = { min: plus(min, [1, 1, 1], -slack), max: plus(max, [1, 1, 1], slack) };
    known.set(
      shape,
      own
        .filter(({ point }) => meet(room, { min: point, max: point }))
        .map((snap) => ({ ...snap, owner: selects.name })),
    );
  }
  return known.get(shape) ?? [];
}

/** The nearest point within reach of a pixel that `cover`, the surface under it, does not hide. */
export function snapAt(camera: Camera, pixel: Vec2, items: Item[], cover?: Hit): Snap | undefined {
  const ray = rayAt(camera, pixel);
  let best: { snap: Snap; score: number } | undefined;
  for (const item of items) {
    if (
      !item.instances.some(({ bounds }) =>
        throughBox(ray, bounds, 2 * REACH_PIXELS * pixelAt(camera, centreOf(bounds))),
      )
    )
      continue;
    for (const snap of snapsOf(item)) {
      const [x, y] = toScreen(camera, snap.point);
      const off = Math.hypot(x - pixel[0], y - pixel[1]);
      const hidden = cover && dot(minus(cover.point, snap.point), cover.normal) > 0.01 * pixelAt(camera, snap.point);
      // Of points behind one another, the front one wins.
      const score = off + dot(minus(snap.point, ray.origin), ray.direction) / camera.span / 10;
      if (off <= REACH_PIXELS && !hidden && score <= (best?.score ?? Infinity)) best = { snap, score };
    }
  }
  return best?.snap;
}

/** The plane of a face across an axis, from the true geometry and not from its triangles. */
export function faceOf({ item, point, normal }: Hit): { axis: Axis; at: number; sign: number } | undefined {
  const axis = parallelAxis(normal, 1e-4);
  if (axis === undefined) return undefined;
  const levels = snapsOf(item).map((snap) => snap.point[axis]);
  const at = levels.reduce((a, b) => (Math.abs(b - point[axis]) < Math.abs(a - point[axis]) ? b : a), Infinity);
  const size = distance(item.instances[0].bounds.min, item.instances[0].bounds.max);
  return { axis, at: Math.abs(at - point[axis]) < 1e-5 * size ? at : point[axis], sign: Math.sign(normal[axis]) };
}
