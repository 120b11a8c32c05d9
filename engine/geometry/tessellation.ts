// Shapes as triangles, by Manifold, for the eye and for export. The mesher uses the true surfaces.
import type { CrossSection, Manifold, ManifoldToplevel, Mat4 } from 'manifold-3d';
import { AXES, type Axis, type Bounds, type Vec2, type Vec3 } from '../model/problem.ts';
import { across, asPrism, centreOf, enclosing, lift, vec3 } from './bounds.ts';
import type { Faceted } from './faceted.ts';
import type { Piece, Plain } from './pieces.ts';
import { frameOf, type Placement } from './placement.ts';
import type { Triangles } from './triangles.ts';
import { alongAxis, distance, minus, perpendiculars, scaled, unit } from './vectors.ts';

/** Manifold's tolerances suit sizes near 1, so each shape is built about its centre, in units of its size. */
export interface Local {
  centre: Vec3;
  size: number;
}

export const stretched = (origin: Vec3, by: Vec3): Placement => ({
  origin,
  axes: [alongAxis(0, by[0]), alongAxis(1, by[1]), alongAxis(2, by[2])],
});

function rodFrame(start: Vec3, span: Vec3, radius: number): Placement {
  const [u, v] = perpendiculars(unit(span));
  return { origin: start, axes: [scaled(u, radius), scaled(v, radius), span] };
}

/** The solids among some pieces, and the sheets of each plane. */
export function layersOf(pieces: Piece[]): (Local & { pieces: Piece[]; bounds: Bounds })[] {
  const layers = new Map<string, Piece[]>();
  for (const piece of pieces) {
    const key = piece.normal === undefined ? '' : `${piece.normal} ${piece.bounds.min[piece.normal]}`;
    if (!layers.get(key)?.push(piece)) layers.set(key, [piece]);
  }
  return [...layers.values()].map((group) => {
    const bounds = group.length === 1 ? group[0].bounds : enclosing(group.map((piece) => piece.bounds));
    return { pieces: group, bounds, centre: centreOf(bounds), size: distance(bounds.min, bounds.max) };
  });
}

export class Tessellation {
  private readonly kit: ManifoldToplevel;
  private readonly round: number;
  private readonly garbage: { delete(): void }[] = [];
  private local: Local = { centre: [0, 0, 0], size: 1 };

  /** `round` is the number of corners of a circle. */
  constructor(kit: ManifoldToplevel, round: number) {
    [this.kit, this.round] = [kit, round];
  }

  /** The union of the pieces of one layer, in `local` coordinates. */
  of(pieces: Piece[], local: Local): Triangles {
    this.local = local;
    const [{ shape, normal, bounds }] = pieces;
    if (pieces.length === 1 && shape.type === 'faceted')
      return { points: this.toLocal(shape.points), corners: shape.corners };
    try {
      return normal === undefined ? this.ofSolids(pieces) : this.ofSheets(pieces, normal, bounds.min[normal]);
    } finally {
      for (const item of this.garbage.splice(0)) item.delete();
    }
  }

  private ofSolids(pieces: Piece[]): Triangles {
    const whole = this.own(this.kit.Manifold.union(pieces.map((piece) => this.solid(piece))));
    const { vertProperties, triVerts } = whole.getMesh();
    // The mesh comes in single precision. Only a warp sees the exact coordinates.
    const originals = AXES.map(() => new Map<number, number>());
    this.own(whole.warpBatch((all) => all.forEach((value, at) => originals[at % 3].set(Math.fround(value), value))));
    const points = Float64Array.from(vertProperties, (value, at) => originals[at % 3].get(value) ?? value);
    return { points, corners: triVerts };
  }

  private ofSheets(pieces: Piece[], normal: Axis, at: number): Triangles {
    const outlines = this.own(
      this.kit.CrossSection.union(pieces.map((piece) => this.section(piece, normal, at))),
    ).toPolygons();
    return {
      points: Float64Array.from(outlines.flat().flatMap((pair) => lift(normal, pair, 0))),
      corners: Uint32Array.from(outlines.length > 0 ? this.kit.triangulate(outlines).flat() : []),
    };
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
        return this.put(Manifold.sphere(1, this.round), standardOf(shape)[1], true);
      case 'cylinder':
        return this.put(Manifold.cylinder(1, 1, 1, this.round), standardOf(shape)[1], true);
      case 'faceted':
        return this.faceted(shape);
      case 'prism':
        return this.put(this.outline(shape.points).extrude((shape.to - shape.from) / size), frameOf(shape));
      case 'tilted':
        return this.put(this.outline(shape.points).extrude(shape.height / size), shape);
      case 'revolved':
        return this.put(this.outline(shape.profile).revolve(this.round), rodFrame(shape.origin, shape.direction, 1));
    }
  }

  /** Manifold takes single precision, so the exact coordinates are put back: faces that are level stay so. */
  private faceted({ points, corners }: Faceted): Manifold {
    const exact = this.toLocal(points);
    const vertProperties = Float32Array.from(exact);
    const originals = AXES.map(() => new Map<number, number>());
    exact.forEach((value, at) => originals[at % 3].set(vertProperties[at], value));
    const rough = this.own(new this.kit.Manifold(new this.kit.Mesh({ numProp: 3, vertProperties, triVerts: corners })));
    return this.own(
      rough.warpBatch((all) => all.forEach((value, at) => (all[at] = originals[at % 3].get(value) ?? value))),
    );
  }

  private toLocal(points: Float64Array): Float64Array {
    return points.map((value, at) => (value - this.local.centre[at % 3]) * (1 / this.local.size));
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
export function standardOf(shape: Plain & { type: 'box' | 'cylinder' | 'sphere' }, normal?: Axis): [Piece, Placement] {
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
