// Lines and arcs in any order and direction, joined into loops.
import { bearing, extentOf, gap, type Path, sizeOf } from '../formats/artwork.ts';
import type { SourceFile } from '../formats/source-file.ts';
import { signedArea } from '../geometry/polygons.ts';
import type { Vec2 } from '../model/problem.ts';
import { quote } from '../model/suggest.ts';

/** As parts of the layer's size: ends that differ by rounding, and the widest gap that is closed. */
const [SAME, GAP] = [1e-6, 5e-4];

/** A path in one direction, with its own copy of the points. */
interface Way extends Path {
  back: Way;
  start: Joint;
}
interface Joint {
  at: Vec2;
  ways: Way[];
}

/** Finds joints near a point, in squares as wide as the reach. */
class Finder {
  private readonly squares = new Map<string, Joint[]>();
  private readonly reach: number;

  constructor(reach: number) {
    this.reach = reach;
  }

  private key([x, y]: Vec2, right = 0, up = 0): string {
    return `${Math.floor(x / this.reach) + right} ${Math.floor(y / this.reach) + up}`;
  }

  add(joint: Joint): Joint {
    const key = this.key(joint.at);
    if (!this.squares.get(key)?.push(joint)) this.squares.set(key, [joint]);
    return joint;
  }

  nearest(at: Vec2, fits: (joint: Joint) => boolean = () => true): Joint | undefined {
    let [best, least]: [Joint | undefined, number] = [undefined, this.reach];
    for (let n = 0; n < 9; n++) {
      for (const joint of this.squares.get(this.key(at, (n % 3) - 1, Math.floor(n / 3) - 1)) ?? [])
        if (gap(at, joint.at) <= least && fits(joint)) [best, least] = [joint, gap(at, joint.at)];
    }
    return best;
  }
}

function jointsOf(paths: Path[], reach: number): Joint[] {
  const [finder, joints] = [new Finder(reach), new Set<Joint>()];
  const jointAt = (at: Vec2) => finder.nearest(at) ?? finder.add({ at, ways: [] });
  const drawn = new Set<string>();
  const numbers = new Map<Joint, number>();
  for (const { points, line } of paths) {
    if (sizeOf(extentOf([points])) <= reach) continue;
    const ends = [points[0], points[points.length - 1]].map(jointAt);
    for (const end of ends) numbers.set(end, numbers.get(end) ?? numbers.size);
    // A line that is drawn twice counts once. Its ends and the mean of its inner points tell it.
    const inner = points.slice(1, -1);
    const mean = [0, 1].map((axis) => inner.reduce((sum, point) => sum + point[axis] / inner.length, 0));
    const key = `${ends.map((end) => numbers.get(end)).sort()} ${mean.map((at) => Math.round(at / reach))}`;
    if (drawn.has(key)) continue;
    drawn.add(key);
    const forth = { points: [...points], line, start: ends[0] } as Way;
    forth.back = { points: points.toReversed(), line, start: ends[1], back: forth };
    for (const way of [forth, forth.back]) {
      way.start.ways.push(way);
      joints.add(way.start);
    }
  }
  return [...joints];
}

/** Joins loose ends in pairs, and gives the lines of those. */
function closeGaps(joints: Joint[], reach: number): number[] {
  const [finder, lines] = [new Finder(reach), new Array<number>()];
  for (const joint of joints.filter(({ ways }) => ways.length === 1)) {
    const [way] = joint.ways;
    const other = finder.nearest(
      joint.at,
      ({ ways }) => ways.length === 1 && (ways[0] !== way.back || way.points.length > 2),
    );
    if (other) {
      way.start = other;
      other.ways.push(...joint.ways.splice(0));
      lines.push(way.line);
    } else finder.add(joint);
  }
  return lines;
}

/** Moves the ends onto one point, so that level and upright lines stay so. */
function meet({ at, ways }: Joint): void {
  const along = (axis: number) => ways.find(({ points }) => points[0][axis] === points[1][axis])?.points[0] ?? at;
  const point: Vec2 = [along(0)[0], along(1)[1]];
  for (const { points, back } of ways) points[0] = back.points[points.length - 1] = point;
}

/** Walks round every face with the face on the left, so the rim of each connected figure comes out clockwise. */
function facesOf(joints: Joint[]): Way[][] {
  const next = new Map<Way, Way>();
  for (const { ways } of joints) ways.forEach((way, n) => next.set(way.back, ways.at(n - 1) as Way));
  const faces: Way[][] = [];
  for (const first of next.keys()) {
    const face: Way[] = [];
    for (let way = first, after = next.get(way); after; way = after, after = next.get(way)) {
      face.push(way);
      next.delete(way);
    }
    faces.push(face);
  }
  return faces;
}

/** The rim of each figure that the paths enclose. The paths that are on none are named. */
export function joinPaths(paths: Path[], size: number, layer: string, source: SourceFile): Path[] {
  const joints = jointsOf(paths, SAME * size);
  for (const line of closeGaps(joints, GAP * size))
    source.warn('closed-gap', `on ${quote(layer)}, ends that nearly meet were joined.`, line);
  const unused = new Set(joints.flatMap(({ ways }) => ways));
  joints.forEach(meet);
  for (const { ways } of joints)
    ways.sort((a, b) => bearing(a.points[0], a.points[1]) - bearing(b.points[0], b.points[1]));

  // A path with the same face on both sides encloses nothing.
  const faceOf = new Map(facesOf(joints).flatMap((face) => face.map((way) => [way, face] as const)));
  for (const joint of joints) joint.ways = joint.ways.filter((way) => faceOf.get(way) !== faceOf.get(way.back));
  const loops = facesOf(joints).flatMap((face) => {
    const points = face.flatMap((way) => way.points.slice(1));
    if (signedArea(points) >= 0) return [];
    for (const way of face) for (const used of [way, way.back]) unused.delete(used);
    return [{ points, line: face[0].line }];
  });
  const remedy = 'Close them, or give them a width.';
  for (const { line } of unused)
    source.warn('open-loop', `on ${quote(layer)}, lines that are on no closed outline were left out. ${remedy}`, line);
  return loops;
}
