// One row of the capacitance matrix, or the potential at a point, as the mean of random samples.
//
// The charge is the flux through the cover grown by half its gap. That surface may be shifted by up to half the gap
// along each axis, and the mean over all shifts turns the normal field into differences of potential along a line as
// long as the gap: Q = (area/gap)·⟨Σ ε·(V inner − V outer)⟩, summed over the dielectrics on that line. No gradient is
// estimated, so the samples are bounded however the dielectrics lie.
import { across, grown } from '../../geometry/bounds.ts';
import { spans } from '../../geometry/spans.ts';
import { EPS0 } from '../../model/constants.ts';
import { AXES, type Axis, type Problem, type Vec3 } from '../../model/problem.ts';
import { BoxTree } from './box-tree.ts';
import type { Conductors, Cover } from './conductors.ts';
import { Random } from './random.ts';
import { Space } from './space.ts';
import { Walker } from './walker.ts';

/** All that a thread needs. */
export interface WalkPlan {
  problem: Problem;
  conductors: Conductors;
  rows: (Cover | { point: Vec3 })[];
  skin: number;
  seed: number;
}

/** Sums and sums of squares, by conductor and then for the ground. */
export interface Tally {
  samples: number;
  walks: number;
  sums: number[];
  squares: number[];
  /** The largest size of a sample. */
  largest: number;
}

/** Where the walks of one sample start, and what each counts. */
type Starts = (random: Random) => { point: Vec3; weight: number }[];

const BATCH_WALKS = 2000;
const BATCH_SAMPLES = 200_000;

/** From `from` to `to` along a line: the steps of ε, which is 0 before and after. */
function steps(space: Space, through: Vec3, axis: Axis, from: number, to: number): ReturnType<Starts> {
  const at = (level: number) => through.with(axis, level) as Vec3;
  const bodies = space.tree.meeting({ min: at(from), max: at(to) });
  const crossings = bodies.flatMap(({ shape }) => spans(shape, axis, through)).filter((end) => from < end && end < to);
  const ends = [from, ...new Set(crossings.sort((a, b) => a - b)), to];
  const values = ends.slice(1).map((end, n) => space.solidAt(at((ends[n] + end) / 2), bodies)?.epsR ?? space.epsR);
  return ends
    .map((end, n) => ({ point: at(end), weight: (values[n] ?? 0) - (values[n - 1] ?? 0) }))
    .filter(({ weight }) => weight !== 0);
}

function fluxStarts(space: Space, { boxes, gap }: Cover): Starts {
  const shells = boxes.map((box, index) => ({ bounds: grown(box, gap / 2), index }));
  const tree = new BoxTree(shells);
  let area = 0;
  const running = shells.flatMap(({ bounds: { min, max } }) =>
    AXES.map(across).map(([u, v]) => (area += 2 * (max[u] - min[u]) * (max[v] - min[v]))),
  );
  return (random) => {
    const drawn = area * random.next();
    let pair = 0;
    for (let last = running.length - 1; pair < last;) {
      const middle = (pair + last) >> 1;
      if (running[middle] < drawn) pair = middle + 1;
      else last = middle;
    }
    const [{ bounds, index }, axis] = [shells[Math.floor(pair / 3)], (pair % 3) as Axis];
    const [end, outward] = random.next() < 0.5 ? (['min', -1] as const) : (['max', 1] as const);
    const point = bounds.min.map((low, a) => low + random.next() * (bounds.max[a] - low)) as Vec3;
    const level = (point[axis] = bounds[end][axis]);
    // A face inside another box is no part of the surface, and one that boxes share counts once.
    const hides = (other: (typeof shells)[0]) => other.bounds[end][axis] !== level || other.index < index;
    if (tree.meeting({ min: point, max: point }).some(hides)) return [];

    const { min, max } = space.bounds;
    for (const a of across(axis)) point[a] += gap * (random.next() - 0.5);
    const [from, to] = [Math.max(level - gap / 2, min[axis]), Math.min(level + gap / 2, max[axis])];
    if (from >= to || across(axis).some((a) => point[a] < min[a] || point[a] > max[a])) return [];
    const scale = (outward * EPS0 * area) / gap;
    return steps(space, point, axis, from, to).map((start) => ({ ...start, weight: scale * start.weight }));
  };
}

/** A batch depends on the seed, its row and its number alone. */
export function sampler({ problem, conductors, rows, skin, seed }: WalkPlan): (row: number, batch: number) => Tally {
  const space = new Space(problem);
  const walker = new Walker(space, conductors, skin);
  const starts = rows.map((row): Starts => ('point' in row ? () => [{ ...row, weight: 1 }] : fluxStarts(space, row)));
  const zeros = () => new Array<number>(conductors.names.length + 1).fill(0);
  return (row, batch) => {
    const [random, path] = [new Random().seed(seed, row, batch), new Random()];
    const tally = { samples: 0, walks: 0, sums: zeros(), squares: zeros(), largest: 0 };
    for (; tally.walks < BATCH_WALKS && tally.samples < BATCH_SAMPLES; tally.samples++) {
      const walks = starts[row](random);
      if (walks.length === 0) continue;
      const [sample, first, second] = [zeros(), random.whole(), random.whole()];
      // The walks of a sample take the same turns, so that they tend to end alike and cancel.
      for (const { point, weight } of walks) sample[walker.walk(point, path.seed(first, second, 0))] += weight;
      tally.walks += walks.length;
      sample.forEach((value, n) => {
        tally.sums[n] += value;
        tally.squares[n] += value * value;
        tally.largest = Math.max(tally.largest, Math.abs(value));
      });
    }
    return tally;
  };
}
