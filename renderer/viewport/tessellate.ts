// Shapes as triangles, by Manifold. This is for the eye alone: the mesher uses the true surfaces.
import type { CrossSection, Manifold, ManifoldToplevel, Mat4 } from 'manifold-3d';
import { across, asPrism, centreOf, enclosing, lift, vec3 } from '../../engine/geometry/bounds.ts';
import type { Piece, Plain } from '../../engine/geometry/pieces.ts';
import { frameOf, place, type Placement, shift } from '../../engine/geometry/placement.ts';
import { alongAxis, distance, minus, perpendiculars, scaled, unit } from '../../engine/geometry/vectors.ts';
import type { Axis, Bounds, Vec2, Vec3 } from '../../engine/model/problem.ts';
import { rounded } from '../../engine/model/units.ts';
import { type Body, bodyOf } from './body.ts';

/** A body in its place. Here the axes of the placement also stretch it. */
export interface Instance extends Placement {
  body: Body;
  bounds: Bounds;
}

const ROUND = 36;
const stretched = (origin: Vec3, by: Vec3): Placement => ({
  origin,
  axes: [alongAxis(0, by[0]), alongAxis(1, by[1]), alongAxis(2, by[2])],
});

function rodFrame(start: Vec3, span: Vec3, radius: number): Placement {
  const [u, v] = perpendiculars(unit(span));
  return { origin: start, axes: [scaled(u, radius), scaled(v, radius), span] };
}

export class Tessellator {
  private readonly kit: ManifoldToplevel;
  private bodies = new Map<string, Body>();
  private garbage: { delete(): void }[] = [];
  /** Manifold's tolerances suit sizes near 1, so each shape is built about its centre, in units of its size. */
  private local = { centre: [0, 0, 0] as Vec3, size: 1 };

  constructor(kit: ManifoldToplevel) {
    this.kit = kit;
  }

  /** The union of pieces. Equal shapes in different places share one body. */
  instances(pieces: Piece[]): Instance[] {
    return [
      ...Map.groupBy(pieces, ({ normal, bounds }) =>
        normal === undefined ? '' : `${normal} ${bounds.min[normal]}`,
      ).values(),
    ].map((group) => {
      const bounds = group.length === 1 ? group[0].bounds : enclosing(group.map((piece) => piece.bounds));
      const [{ shape, normal }] = group;
      if (group.length === 1 && (shape.type === 'box' || shape.type === 'cylinder' || shape.type === 'sphere')) {
        const [standard, frame] = standardOf(shape, normal);
        return {
          ...frame,
          bounds,
          body: this.body(`${shape.type} ${normal}`, [standard], { centre: [0, 0, 0], size: 1 }),
        };
      }
      const [centre, size] = [centreOf(bounds), distance(bounds.min, bounds.max)];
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

  private body(key: string, pieces: Piece[], local: Tessellator['local']): Body {
    if (this.bodies.size > 5000) this.bodies = new Map();
    let body = this.bodies.get(key);
    if (body) return body;
    this.local = local;
    try {
      const [{ normal, bounds }] = pieces;
      body = normal === undefined ? this.solidBody(pieces) : this.sheetBody(pieces, normal, bounds.min[normal]);
    } finally {
      for (const item of this.garbage.splice(0)) item.delete();
    }
    this.bodies.set(key, body);
    return body;
  }

  private solidBody(pieces: Piece[]): Body {
    const { vertProperties, triVerts, numProp, numVert } = this.own(
      this.kit.Manifold.union(pieces.map((piece) => this.solid(piece))),
    ).getMesh();
    return bodyOf(
      Array.from({ length: numVert }, (_, n) => vec3((axis) => vertProperties[numProp * n + axis])),
      triVerts,
    );
  }

  private sheetBody(pieces: Piece[], normal: Axis, at: number): Body {
    const outlines = this.own(
      this.kit.CrossSection.union(pieces.map((piece) => this.section(piece, normal, at))),
    ).toPolygons();
    const triangles = outlines.length > 0 ? this.kit.triangulate(outlines).flat() : [];
    return bodyOf(
      outlines.flat().map((pair) => lift(normal, pair, 0)),
      triangles,
    );
  }

  private own<T extends { delete(): void }>(item: T): T {
    this.garbage.push(item);
    return item;
  }

  private outline(points: Vec2[]): CrossSection {
    return this.own(
      new this.kit.CrossSection([points.map(([u, v]): Vec2 => [u / this.local.size, v / this.local.size])], 'EvenOdd'),
    );
  }

  /** `unitSized` says that the solid is still to be scaled by the frame's axes. */
  private put(solid: Manifold, { axes, origin }: Placement, unitSized = false): Manifold {
    const { centre, size } = this.local;
    const columns = axes.flatMap((axis) => [...scaled(axis, unitSized ? 1 / size : 1), 0]);
    return this.own(this.own(solid).transform([...columns, ...scaled(minus(origin, centre), 1 / size), 1] as Mat4));
  }

  private solid({ shape }: Piece): Manifold {
    const { Manifold } = this.kit;
    const { size } = this.local;
    switch (shape.type) {
      case 'carved': {
        const [keep, cut] = [shape.keep, shape.cut].map((pieces) => pieces.map((piece) => this.solid(piece)));
        return this.own(Manifold.difference([this.own(Manifold.intersection(keep)), ...cut]));
      }
      case 'box': {
        // Corner by corner, so that faces that are equal in the model stay equal here.
        const [min, max] = [shape.min, shape.max].map((corner) => scaled(minus(corner, this.local.centre), 1 / size));
        return this.own(
          this.own(Manifold.cube(1)).warp((point) =>
            point.forEach((at, axis) => (point[axis] = (at ? max : min)[axis])),
          ),
        );
      }
      case 'sphere':
        return this.put(Manifold.sphere(1, ROUND), standardOf(shape)[1], true);
      case 'cylinder':
        return this.put(Manifold.cylinder(1, 1, 1, ROUND), standardOf(shape)[1], true);
      case 'prism':
        return this.put(this.outline(shape.points).extrude((shape.to - shape.from) / size), frameOf(shape));
      case 'tilted':
        return this.put(this.outline(shape.points).extrude(shape.height / size), shape);
      case 'revolved':
        return this.put(this.outline(shape.profile).revolve(ROUND), rodFrame(shape.origin, shape.direction, 1));
    }
  }

  private section(piece: Piece, normal: Axis, at: number): CrossSection {
    const { CrossSection } = this.kit;
    const { shape } = piece;
    const { centre, size } = this.local;
    const [u, v] = across(normal);
    if (shape.type === 'carved') {
      const [keep, cut] = [shape.keep, shape.cut].map((pieces) => pieces.map((one) => this.section(one, normal, at)));
      return this.own(CrossSection.difference([this.own(CrossSection.intersection(keep)), ...cut]));
    }
    const prism = shape.type === 'box' ? asPrism(shape, normal) : shape;
    if (prism.type === 'prism' && prism.axis === normal)
      return this.outline(prism.points.map(([a, b]) => [a - centre[u], b - centre[v]]));
    const rows = [u, v, normal];
    const upright = this.own(
      this.solid(piece).transform(
        [0, 1, 2, 3].flatMap((column) => [...rows, 3].map((row) => Number(row === column))) as Mat4,
      ),
    );
    // A solid that only touches the plane cuts the sheet too.
    return this.own(
      CrossSection.union([-1e-6, 1e-6].map((off) => this.own(upright.slice(off + (at - centre[normal]) / size)))),
    );
  }
}

/** The one shape of size 1 that all of a kind are stretched from, and how. */
function standardOf(shape: Plain & { type: 'box' | 'cylinder' | 'sphere' }, normal?: Axis): [Piece, Placement] {
  const bounds: Bounds = { min: [0, 0, 0], max: vec3((axis) => Number(axis !== normal)) };
  const piece = (standard: Plain): Piece => ({ shape: standard, bounds, normal });
  if (shape.type === 'box')
    return [
      piece({ type: 'box', ...bounds }),
      stretched(
        shape.min,
        vec3((axis) => shape.max[axis] - shape.min[axis] || 1),
      ),
    ];
  const { radius } = shape;
  return shape.type === 'sphere'
    ? [piece({ ...shape, center: [0, 0, 0], radius: 1 }), stretched(shape.center, [radius, radius, radius])]
    : [
        piece({ ...shape, start: [0, 0, 0], end: [0, 0, 1], radius: 1 }),
        rodFrame(shape.start, minus(shape.end, shape.start), radius),
      ];
}

function relative({ shape }: Piece, centre: Vec3): unknown {
  if (shape.type !== 'carved') return place(shape, shift(scaled(centre, -1)));
  return [shape.keep, shape.cut].map((pieces) => pieces.map((piece) => relative(piece, centre)));
}
