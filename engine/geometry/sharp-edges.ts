// Finds the axis-parallel metal edges at which the field is singular.
import { AXES, type Axis, type Bounds, type Vec3 } from '../model/problem.ts';
import { across, common, meet, vec3 } from './bounds.ts';
import { type Feature, featuresOf } from './pieces.ts';
import { reliefOf } from './relief.ts';
import { BACKGROUND, moved, type Part, type Scene } from './scene.ts';

/** From `point` along `axis` up to `end`. */
export interface Line {
  axis: Axis;
  point: Vec3;
  end: number;
}

/**
 * The free sector around a metal edge. Spokes 0 to 3 point along +u, +v, −u and −v, with u and v the axes `across` the
 * edge, and quadrant n lies between spokes n and n + 1. The sector starts at spoke `first`.
 */
export interface Wedge {
  first: number;
  /** The material of each free quadrant in turn: three at a corner, four at the edge of a sheet. */
  quadrants: number[];
}

export const spoke = (axis: Axis, n: number): { axis: Axis; sign: number } => ({
  axis: across(axis)[n % 2],
  sign: n % 4 < 2 ? 1 : -1,
});

/** The boxes, flat ones included, whose edges are a part's axis-parallel edges. */
function facets({ shape, bounds }: Feature): Bounds[] {
  if (shape.type === 'box') return [bounds];
  if (shape.type === 'faceted') return reliefOf(shape).edges;
  if (shape.type !== 'prism') return [];
  const [u] = across(shape.axis);
  return shape.points.map((point, n) => {
    const next = shape.points[(n + 1) % shape.points.length];
    const end = point[0] === next[0] || point[1] === next[1] ? next : point;
    const corner = (pick: typeof Math.min, height: number) =>
      vec3((axis) => (axis === shape.axis ? height : pick(point[axis === u ? 0 : 1], end[axis === u ? 0 : 1])));
    return { min: corner(Math.min, shape.from), max: corner(Math.max, shape.to) };
  });
}

/** The bounds of a body of triangles say little about where it meets another shape, so its faces stand for it. */
function meetings(one: Feature, other: Feature): Bounds[] {
  const blocks = ({ shape, bounds }: Feature) =>
    shape.type === 'faceted' ? reliefOf(shape).faces.map((face) => face.bounds) : [bounds];
  const own = one.shape.type === 'faceted' ? [...facets(one), ...blocks(one)] : facets(one);
  const theirs =
    other.shape.type === 'faceted' ? blocks(other).filter((block) => meet(block, one.bounds)) : blocks(other);
  return theirs.flatMap((block) => own.filter((facet) => meet(facet, block)).map((facet) => common(facet, block)));
}

/** Whether a part's surface can be a metal surface: it is metal, or it cuts into some. */
export function shapesMetal(scene: Scene, part: Part): boolean {
  if (scene.conducts(part.material) || scene.conducts(BACKGROUND)) return true;
  const cuts = ({ bounds, normal }: Part) =>
    AXES.every((axis) =>
      axis === normal && axis === part.normal
        ? bounds.min[axis] === part.bounds.min[axis]
        : bounds.min[axis] < part.bounds.max[axis] && part.bounds.min[axis] < bounds.max[axis],
    );
  return scene.parts.slice(0, scene.parts.indexOf(part)).some((other) => scene.conducts(other.material) && cuts(other));
}

/** Lines that may be sharp metal edges: the shapes' own edges, and those left where one shape cuts another. */
export function candidateEdges(scene: Scene): Line[] {
  const parts = scene.parts
    .filter((part) => shapesMetal(scene, part))
    .flatMap((part) =>
      featuresOf(part).map((feature) => ({
        ...feature,
        cuts: part.shape.type === 'carved' || !scene.conducts(part.material),
      })),
    );
  const boxes = parts.flatMap(facets);
  for (const cutter of parts.filter(({ cuts }) => cuts)) {
    for (const other of parts.filter((part) => part !== cutter && meet(part.bounds, cutter.bounds))) {
      for (const box of [...meetings(cutter, other), ...meetings(other, cutter)]) boxes.push(box);
    }
  }
  const lines = new Map<string, Line>();
  for (const { min, max } of boxes.map((box) => common(box, scene.domain))) {
    if (AXES.some((axis) => min[axis] > max[axis])) continue;
    for (const axis of AXES.filter((a) => max[a] > min[a])) {
      const [u, v] = across(axis);
      for (let corner = 0; corner < 4; corner++) {
        const point = vec3((a) => ((a === u && corner & 1) || (a === v && corner & 2) ? max : min)[a]);
        lines.set(`${axis} ${point} ${max[axis]}`, { axis, point, end: max[axis] });
      }
    }
  }
  return [...lines.values()];
}

/** The sector around the line through `point`, if that is the edge of a sheet or a right-angled metal corner. */
export function wedgeAt(scene: Scene, axis: Axis, point: Vec3): Wedge | undefined {
  const step = (from: Vec3, n: number, distance: number) =>
    moved(from, spoke(axis, n).axis, spoke(axis, n).sign * distance * scene.tiny);
  const quadrants: number[] = [];
  for (let n = 0; n < 4; n++) {
    // Two probes a quadrant, so that a slanted face is not taken for a square corner.
    const [one, other] = [step(step(point, n, 20), n + 1, 2), step(step(point, n, 2), n + 1, 20)].map((p) =>
      scene.solidAt(p),
    );
    if (scene.conducts(one) !== scene.conducts(other)) return undefined;
    quadrants.push(one);
  }
  const closed = quadrants.map(
    (material, n) =>
      scene.conducts(material) ||
      scene.conducts(quadrants[(n + 3) % 4]) ||
      scene.conducts(scene.sheetAt(spoke(axis, n + 1).axis, step(point, n, 20))),
  );
  const first = closed.findIndex((shut, n) => shut && !closed[(n + 1) % 4] && !closed[(n + 2) % 4]);
  if (first < 0) return undefined;
  const count = closed[(first + 3) % 4] ? 3 : 4;
  return { first, quadrants: Array.from({ length: count }, (_, n) => quadrants[(first + n) % 4]) };
}
