// One closed body of triangles, with its cavities: where lines along the axes run inside it, and which boxes it cuts.
import type { Axis, Bounds, Vec2, Vec3 } from '../model/problem.ts';
import { across } from './bounds.ts';
import { Projection } from './projection.ts';
import { extentOf, indices, nextSide, type Triangles, tripleAt } from './triangles.ts';
import { between } from './vectors.ts';

/** The part of a convex outline on the `sign` side of a plane. */
function clipped(outline: Vec3[], axis: Axis, at: number, sign: number): Vec3[] {
  const kept: Vec3[] = [];
  outline.forEach((point, n) => {
    const next = outline[(n + 1) % outline.length];
    const here = sign * (point[axis] - at);
    const there = sign * (next[axis] - at);
    if (here >= 0) kept.push(point);
    if (here >= 0 !== there >= 0) kept.push(between(point, next, here / (here - there)));
  });
  return kept;
}

/** The mesher asks for the same line again for each cell along it. From this many triangles on, it pays to keep them. */
const MANY = 5000;

export class Faceted implements Triangles {
  readonly type = 'faceted';
  readonly points: Float64Array;
  readonly corners: Uint32Array;
  readonly bounds: Bounds;
  /** Equal for bodies that differ by a shift at most. */
  readonly form: string;
  private readonly views: Projection[] = [];
  private readonly lines = new Map<string, number[]>();
  /** The last row of boxes along x that was asked about, and the stretches of it that hold some surface. */
  private row?: { view: Projection; section: number[]; stretches: Vec2[] };

  constructor(surface: Triangles, form = '') {
    [this.points, this.corners, this.bounds, this.form] = [surface.points, surface.corners, extentOf(surface), form];
  }

  /** Ascending pairs of entry and exit. Inside is where more faces were entered than left. */
  spans(axis: Axis, point: Vec3): number[] {
    const [u, v] = across(axis);
    const { min, max } = this.bounds;
    if (point[u] < min[u] || point[u] > max[u] || point[v] < min[v] || point[v] > max[v]) return [];
    return this.corners.length < 3 * MANY
      ? this.trace(axis, point)
      : this.recall(`${axis} ${point[u]} ${point[v]}`, axis, point);
  }

  private recall(key: string, axis: Axis, point: Vec3): number[] {
    if (this.lines.size > this.corners.length / 3) this.lines.clear();
    let pairs = this.lines.get(key);
    if (!pairs) this.lines.set(key, (pairs = this.trace(axis, point)));
    return pairs;
  }

  private trace(axis: Axis, point: Vec3): number[] {
    const [u, v] = across(axis);
    const crossings: Vec2[] = [];
    (this.views[axis] ??= this.viewAlong(axis)).forEachAround(point[u], point[v], (triangle, turns) =>
      // x and z, in that order, are a left-handed pair about y.
      crossings.push([this.depth(triangle, axis, point), axis === 1 ? turns : -turns]),
    );
    crossings.sort((a, b) => a[0] - b[0]);
    const pairs: number[] = [];
    let entered = 0;
    crossings.forEach(([at, step], n) => {
      entered += step;
      if (crossings[n + 1]?.[0] !== at && entered > 0 === (pairs.length % 2 === 0)) pairs.push(at);
    });
    return pairs;
  }

  /** Whether the surface meets a box. Quick for boxes that follow one another along x. */
  cuts({ min, max }: Bounds): boolean {
    const section = [min[1], min[2], max[1], max[2]];
    if (!this.row?.section.every((at, n) => at === section[n])) {
      const view = this.row?.view ?? new Projection(this, 0, indices(this.corners.length / 3));
      this.row = { view, section, stretches: this.stretchesIn(view, section) };
    }
    return this.row.stretches.some(([from, to]) => from <= max[0] && to >= min[0]);
  }

  private stretchesIn(view: Projection, [lowY, lowZ, highY, highZ]: number[]): Vec2[] {
    const { points, corners } = this;
    const stretches: Vec2[] = [];
    const xOf = (side: number) => points[3 * corners[side]];
    const seen = new Set<number>();
    view.forEachNear(lowY, lowZ, highY, highZ, (triangle) => {
      const first = Math.min(xOf(3 * triangle), xOf(3 * triangle + 1), xOf(3 * triangle + 2));
      const last = Math.max(xOf(3 * triangle), xOf(3 * triangle + 1), xOf(3 * triangle + 2));
      if (stretches.some((known) => known[0] <= first && known[1] >= last) || seen.has(triangle)) return;
      seen.add(triangle);
      let outline = tripleAt(corners, triangle).map((point) => tripleAt(points, point));
      outline = clipped(clipped(outline, 1, lowY, 1), 1, highY, -1);
      outline = clipped(clipped(outline, 2, lowZ, 1), 2, highZ, -1);
      if (outline.length === 0) return;
      const along = outline.map(([x]) => x);
      const stretch: Vec2 = [Math.min(...along), Math.max(...along)];
      for (let n = stretches.length - 1; n >= 0; n--) {
        if (stretches[n][0] > stretch[1] || stretches[n][1] < stretch[0]) continue;
        const [[from, to]] = stretches.splice(n, 1);
        [stretch[0], stretch[1]] = [Math.min(from, stretch[0]), Math.max(to, stretch[1])];
      }
      stretches.push(stretch);
    });
    return stretches;
  }

  /** Without the triangles that are seen exactly edge-on, which no line crosses. */
  private viewAlong(axis: Axis): Projection {
    const { points, corners } = this;
    const [u, v] = across(axis);
    const level = (side: number, a: Axis) => points[3 * corners[side] + a] === points[3 * corners[nextSide(side)] + a];
    const edgeOn = (side: number) =>
      (level(side, u) && (level(side, v) || level(nextSide(side), u))) || (level(side, v) && level(nextSide(side), v));
    const seen = indices(corners.length / 3).filter((t) => !edgeOn(3 * t) && !edgeOn(3 * t + 1) && !edgeOn(3 * t + 2));
    return new Projection(this, axis, seen);
  }

  /** Where the line through a point meets a triangle; exact for one that lies across the axis. */
  private depth(triangle: number, axis: Axis, point: Vec3): number {
    const { points, corners } = this;
    const u = (axis + 1) % 3;
    const v = (axis + 2) % 3;
    const base = points[3 * corners[3 * triangle] + axis];
    let [sum, weights] = [0, 0];
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      const b = 3 * corners[nextSide(side)];
      const c = 3 * corners[nextSide(nextSide(side))];
      const weight = Math.abs(
        (points[b + u] - point[u]) * (points[c + v] - point[v]) -
          (points[b + v] - point[v]) * (points[c + u] - point[u]),
      );
      sum += weight * (points[3 * corners[side] + axis] - base);
      weights += weight;
    }
    return base + sum / (weights || 1);
  }
}
