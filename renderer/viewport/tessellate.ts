// The bodies that the view draws. Equal shapes in different places share one.
import type { ManifoldToplevel } from 'manifold-3d';
import type { Piece } from '../../engine/geometry/pieces.ts';
import { place, type Placement, shift } from '../../engine/geometry/placement.ts';
import { layersOf, type Local, standardOf, stretched, Tessellation } from '../../engine/geometry/tessellation.ts';
import { minus, scaled } from '../../engine/geometry/vectors.ts';
import type { Bounds, Vec3 } from '../../engine/model/problem.ts';
import { rounded } from '../../engine/model/units.ts';
import { type Body, bodyOf } from './body.ts';

/** A body in its place. Here the axes of the placement also stretch it. */
export interface Instance extends Placement {
  body: Body;
  bounds: Bounds;
}

const ROUND = 36;
const KEPT = { bodies: 5000, triangles: 4e6 };

export class Tessellator {
  private readonly tessellation: Tessellation;
  private bodies = new Map<string, Body>();
  private triangles = 0;

  constructor(kit: ManifoldToplevel) {
    this.tessellation = new Tessellation(kit, ROUND);
  }

  /** The union of pieces. */
  instances(pieces: Piece[]): Instance[] {
    return layersOf(pieces).map(({ pieces: group, bounds, centre, size }) => {
      const [{ shape, normal }] = group;
      if (group.length === 1 && (shape.type === 'box' || shape.type === 'cylinder' || shape.type === 'sphere')) {
        const [standard, frame] = standardOf(shape, normal);
        return {
          ...frame,
          bounds,
          body: this.body(`${shape.type} ${normal}`, [standard], { centre: [0, 0, 0], size: 1 }),
        };
      }
      const coarse = (_: string, item: unknown) =>
        typeof item === 'number' ? Math.round((1e7 * item) / rounded(size, 3)) : item;
      const key =
        JSON.stringify(
          group.map((piece) => relative(piece, centre)),
          coarse,
        ) + rounded(size, 7);
      return { ...stretched(centre, [size, size, size]), bounds, body: this.body(key, group, { centre, size }) };
    });
  }

  private body(key: string, pieces: Piece[], local: Local): Body {
    let body = this.bodies.get(key);
    if (body) return body;
    if (this.bodies.size > KEPT.bodies || this.triangles > KEPT.triangles)
      [this.bodies, this.triangles] = [new Map(), 0];
    body = bodyOf(this.tessellation.of(pieces, local));
    this.bodies.set(key, body);
    this.triangles += body.positions.length / 9;
    return body;
  }
}

function relative({ shape }: Piece, centre: Vec3): unknown {
  if (shape.type === 'faceted') return [shape.form, minus(shape.bounds.min, centre)];
  if (shape.type !== 'carved') return place(shape, shift(scaled(centre, -1)));
  return [shape.keep, shape.cut].map((pieces) => pieces.map((piece) => relative(piece, centre)));
}
