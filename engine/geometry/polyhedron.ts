// The bodies of a polyhedron in their place. Unpacking and indexing take long, so recent ones are kept.
import { AXES, type Bounds, type Polyhedron } from '../model/problem.ts';
import { Faceted } from './faceted.ts';
import { SOLID_LIMITS, unpackBodies } from './packed-triangles.ts';
import { insideOut, type Triangles } from './triangles.ts';
import { cross, dot } from './vectors.ts';

export type Body = Faceted | ({ type: 'box' } & Bounds);

/** Forgets what was used longest ago, once it holds more triangles than a project may. */
class Recent<T> {
  private readonly kept = new Map<string, { value: T; triangles: number }>();
  private triangles = 0;

  get(key: string, make: () => { value: T; triangles: number }): T {
    let entry = this.kept.get(key);
    if (!entry) this.triangles += (entry = make()).triangles;
    this.kept.delete(key);
    this.kept.set(key, entry);
    if (this.triangles <= SOLID_LIMITS.allTriangles) return entry.value;
    for (const [old, { triangles }] of this.kept) {
      this.kept.delete(old);
      if ((this.triangles -= triangles) <= SOLID_LIMITS.allTriangles) break;
    }
    return entry.value;
  }
}

export interface Unpacked {
  id: number;
  bodies: Triangles[];
  triangles: number;
}

/** What an entry costs however few triangles it has. */
const LEAST_WEIGHT = 50;
const [sources, copies] = [new Recent<Unpacked>(), new Recent<Body[]>()];
let lastId = 0;

/** Without bodies if the text is damaged. */
export const unpacked = (mesh: string): Unpacked =>
  sources.get(mesh, () => {
    const bodies = unpackBodies(mesh) ?? [];
    const triangles = bodies.reduce((sum, { corners }) => sum + corners.length / 3, 0);
    return {
      value: { id: ++lastId, bodies, triangles },
      triangles: Math.max(triangles, mesh.length / 40, LEAST_WEIGHT),
    };
  });

function placedSurface({ points, corners }: Triangles, { scale, axes, origin, moves }: Polyhedron): Triangles {
  const placed = new Float64Array(points.length);
  for (const axis of AXES) {
    const [x, y, z] = axes.map((direction) => scale * direction[axis]);
    const moved = moves && new Map(moves[axis]);
    for (let at = 0; at < points.length; at += 3) {
      const value = x * points[at] + y * points[at + 1] + z * points[at + 2] + origin[axis];
      placed[at + axis] = moved?.get(value) ?? value;
    }
  }
  const surface = { points: placed, corners };
  return dot(cross(axes[0], axes[1]), axes[2]) < 0 ? insideOut(surface) : surface;
}

/** Whether every triangle lies in a face of the bounds. */
function fillsBounds({ points, corners, bounds }: Faceted): boolean {
  for (let side = 0; side < corners.length; side += 3) {
    const onFace = AXES.some((axis) =>
      [bounds.min, bounds.max].some((end) =>
        [0, 1, 2].every((n) => points[3 * corners[side + n] + axis] === end[axis]),
      ),
    );
    if (!onFace) return false;
  }
  return true;
}

/** A body that is a box along the axes takes that form, which meshes quickest. */
export function bodiesOf(shape: Polyhedron): Body[] {
  const { id, bodies, triangles } = unpacked(shape.mesh);
  const form = JSON.stringify([id, shape.scale, shape.axes, shape.moves]);
  return copies.get(`${form} ${shape.origin}`, () => ({
    value: bodies.map((surface, n) => {
      const body = new Faceted(placedSurface(surface, shape), `${form} ${n}`);
      return fillsBounds(body) ? { type: 'box', ...body.bounds } : body;
    }),
    triangles: Math.max(triangles, LEAST_WEIGHT),
  }));
}
