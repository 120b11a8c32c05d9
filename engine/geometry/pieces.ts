// Any geometry as a union of pieces, each a solid or a sheet in one plane. The mesher works on their true surfaces.
import { AXES, type Axis, type Bounds, type Geometry, type Vec3 } from '../model/problem.ts';
import { boundsOf, common, meet, sheetNormal } from './bounds.ts';
import type { Faceted } from './faceted.ts';
import { bodiesOf } from './polyhedron.ts';
import { reliefOf } from './relief.ts';
import { parallelAxis, minus } from './vectors.ts';

export type Plain = Exclude<Geometry, { type: 'wire' | 'boolean' | 'polyhedron' }> | Faceted;

/** What lies in all of `keep` and in none of `cut`. */
export interface Carved {
  type: 'carved';
  keep: Piece[];
  cut: Piece[];
}

export type Primitive = Plain | Carved;

export interface Piece {
  shape: Primitive;
  bounds: Bounds;
  /** Of a sheet. */
  normal: Axis | undefined;
}

/** A plain shape whose surface may be part of a piece's. */
export interface Feature extends Piece {
  shape: Plain;
  hole: boolean;
}

const plainPiece = (shape: Plain): Piece =>
  shape.type === 'faceted'
    ? { shape, bounds: shape.bounds, normal: undefined }
    : { shape, bounds: boundsOf(shape), normal: sheetNormal(shape) };

/** Whether `other` has some of the piece's volume, or of a sheet's area, in its bounds. */
function reaches(piece: Piece, other: Piece): boolean {
  if (!meet(piece.bounds, other.bounds)) return false;
  const { min, max } = common(piece.bounds, other.bounds);
  return AXES.every((axis) => axis === piece.normal || min[axis] < max[axis]);
}

export function without(piece: Piece, cutters: Piece[]): Piece {
  const cut = cutters.filter((cutter) => reaches(piece, cutter));
  return cut.length === 0 ? piece : { ...piece, shape: { type: 'carved', keep: [piece], cut } };
}

const shared = (one: Piece, other: Piece): Piece[] =>
  reaches(one.normal === undefined ? other : one, one.normal === undefined ? one : other)
    ? [
        {
          shape: { type: 'carved', keep: [one, other], cut: [] },
          bounds: common(one.bounds, other.bounds),
          normal: one.normal ?? other.normal,
        },
      ]
    : [];

export function piecesOf(shape: Geometry): Piece[] {
  if (shape.type === 'wire') {
    const { points, radius } = shape;
    const legs = points.slice(1).map((end, n) => ({ type: 'cylinder' as const, start: points[n], end, radius }));
    const joints = points.slice(1, -1).map((center) => ({ type: 'sphere' as const, center, radius }));
    const long = legs.filter(({ start, end }) => AXES.some((axis) => start[axis] !== end[axis]));
    return [...long, ...joints].map(plainPiece);
  }
  if (shape.type === 'polyhedron') return bodiesOf(shape).map(plainPiece);
  if (shape.type !== 'boolean') return [plainPiece(shape)];
  const [first, ...others] = shape.operands.map(piecesOf);
  if (shape.operation === 'union') return [first, ...others].flat();
  if (shape.operation === 'intersect')
    return others.reduce((kept, next) => kept.flatMap((one) => next.flatMap((other) => shared(one, other))), first);
  const cutters = others.flat();
  return first.map((piece) => without(piece, cutters));
}

/** The axis along which a cylinder, a prism or a body of triangles has the same section, if that is one of the three. */
export function straightAxis(shape: Primitive): Axis | undefined {
  if (shape.type === 'cylinder') return parallelAxis(minus(shape.end, shape.start), 0);
  if (shape.type === 'faceted') return reliefOf(shape).straight;
  return shape.type === 'prism' ? shape.axis : undefined;
}

/** Shortened to a box, as far as that leaves the same kind of shape. */
function shortened(shape: Plain, box: Bounds): Plain {
  if (shape.type === 'box') return { type: 'box', ...common(shape, box) };
  if (shape.type !== 'prism') return shape;
  const clamp = (at: number) => Math.min(Math.max(at, box.min[shape.axis]), box.max[shape.axis]);
  return { ...shape, from: clamp(shape.from), to: clamp(shape.to) };
}

export function featuresOf(piece: Piece, within = piece.bounds, hole = false): Feature[] {
  const { shape, bounds } = piece;
  if (shape.type === 'carved') {
    return [
      ...shape.keep.flatMap((kept) => featuresOf(kept, within, hole)),
      ...shape.cut.filter((cut) => meet(cut.bounds, within)).flatMap((cut) => featuresOf(cut, within, !hole)),
    ];
  }
  if (bounds === within) return [{ shape, bounds, normal: piece.normal, hole }];
  if (!meet(bounds, within)) return [];
  const [inside, straight] = [common(bounds, within), straightAxis(shape)];
  const end = (side: 'min' | 'max') =>
    bounds[side].map((at, axis) => (shape.type === 'box' || axis === straight ? inside[side][axis] : at)) as Vec3;
  const normal = AXES.find((axis) => within.min[axis] === within.max[axis]);
  return [{ shape: shortened(shape, within), bounds: { min: end('min'), max: end('max') }, normal, hole }];
}
