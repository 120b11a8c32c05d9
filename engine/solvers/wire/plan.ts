// Divides the wires into segments, which get shorter towards the places where charge gathers.
import type { Segment, Space } from '../../fields/wires.ts';
import { boundsAround } from '../../geometry/bounds.ts';
import { between, distance, dot, minus, unit } from '../../geometry/vectors.ts';
import { type Accuracy, AXES, type Metal, type Problem, type Vec3 } from '../../model/problem.ts';
import { type Basis, basesOf } from './bases.ts';
import { type Joint, type Link, linksOf } from './junctions.ts';
import { refuse, refuseCount, runsOf, shortestWave, spaceOf } from './runs.ts';

const PER_WAVELENGTH: Record<Accuracy, number> = { draft: 24, normal: 48, high: 96 };
/** However low the frequency, a model is divided as if this many times its size were a wavelength. */
const SIZE_AS_WAVE = 4;
/** The segments at a free end or a gap, and at a corner or a junction, against the usual ones. */
const FINEST = { end: 1 / 16, corner: 1 / 3 };
/** What a segment gains in length for its distance from those places. */
const GROWTH = 0.8;
/** In radii. The thin-wire kernel cannot resolve less. */
const SHORTEST = 2;
/** The cosine of the least turn that counts as a corner. */
const CORNER = 0.8;

export interface WireSegment extends Segment {
  metal?: Metal;
  gap?: number;
}

export interface WirePlan {
  problem: Problem;
  space: Space;
  segments: WireSegment[];
  bases: Basis[];
}

const lengthOf = ({ ends }: Link): number => distance(ends[0].point, ends[1].point);

function sizeAt(joint: Joint, usual: number): number {
  const { links, grounded, point } = joint;
  const gaps = links.filter(({ run }) => run.gap !== undefined);
  if (gaps.length > 0) return Math.max(FINEST.end * usual, Math.min(...gaps.map(lengthOf)) / 2);
  if (links.length === 1 && !grounded) return FINEST.end * usual;
  const ways = links.map(({ ends }) => unit(minus(ends[Number(ends[0] === joint)].point, point)));
  return ways.length === 2 && -dot(ways[0], ways[1]) > CORNER ? usual : FINEST.corner * usual;
}

/** The ends of a link's segments, which each hold an equal share of ∫ ds / size. */
function divide(link: Link, usual: number, { mesh }: Problem): Vec3[] {
  const [length, [from, to]] = [lengthOf(link), link.ends.map(({ point }) => point)];
  const [first, last] = link.ends.map((joint) => sizeAt(joint, usual));
  const size = (along: number) => {
    const point = between(from, to, along / length);
    const asked = mesh.refinements
      .filter(({ min, max }) => AXES.every((a) => min[a] <= point[a] && point[a] <= max[a]))
      .flatMap(({ maxCell }) => AXES.map((a) => (maxCell[a] * length) / Math.abs(to[a] - from[a])));
    const graded = Math.min(first + GROWTH * along, last + GROWTH * (length - along));
    return Math.max(SHORTEST * link.radius, Math.min(usual, graded, ...asked));
  };
  const [places, counts] = [[0], [0]];
  for (let along = 0, count = 0; along < length;) {
    const next = Math.min(length, along + size(along) / 8);
    count += (next - along) / size((along + next) / 2);
    refuseCount(count);
    places.push((along = next));
    counts.push(count);
  }
  const total = counts[counts.length - 1];
  const pieces = Math.max(1, Math.ceil(total - 0.25));
  let step = 0;
  const inner = Array.from({ length: pieces - 1 }, (_, n) => {
    const wanted = (total * (n + 1)) / pieces;
    while (counts[step + 1] < wanted) step++;
    const part = (wanted - counts[step]) / (counts[step + 1] - counts[step]);
    return between(from, to, (places[step] + part * (places[step + 1] - places[step])) / length);
  });
  return [from, ...inner, to];
}

/** Throws an `InputError` for what the method cannot model. `fineness` divides the segments' lengths. */
export function planWires(problem: Problem, fineness = 1): WirePlan {
  const space = spaceOf(problem);
  const runs = runsOf(problem, space);
  if (problem.shapes.length === 0) refuse({ kind: 'domain' }, 'it holds no wires', 'Draw some');
  const links = linksOf(runs, space);
  const { min, max } = boundsAround(runs.flatMap(({ from, to }) => [from, to]));
  const wave = Math.min(shortestWave(problem, space), SIZE_AS_WAVE * distance(min, max));
  const usual = wave / PER_WAVELENGTH[problem.mesh.accuracy] / fineness;
  const segments: WireSegment[] = [];
  for (const link of links) {
    const [points, { metal, gap }] = [divide(link, usual, problem), link.run];
    points.slice(1).forEach((to, n) => segments.push({ from: points[n], to, radius: link.radius, metal, gap }));
    refuseCount(segments.length);
  }
  const grounded = links.flatMap(({ ends }) => ends.flatMap(({ point, grounded }) => (grounded ? [point] : [])));
  return { problem, space, segments, bases: basesOf(segments, new Set(grounded)) };
}
