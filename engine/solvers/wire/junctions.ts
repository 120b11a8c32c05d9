// Joins runs wherever they touch each other or a ground, and cuts them there.
import type { Space } from '../../fields/wires.ts';
import { alongAxis, between, cross, distance, dot, minus, norm, unit } from '../../geometry/vectors.ts';
import { AXES, type Vec3 } from '../../model/problem.ts';
import { quote } from '../../model/suggest.ts';
import { refuse, type Run } from './runs.ts';

export interface Joint {
  point: Vec3;
  grounded: boolean;
  links: Link[];
}

/** The part of a run from one joint to the next. */
export interface Link {
  run: Run;
  radius: number;
  ends: [Joint, Joint];
}

/** A place on a run, from 0 to 1. Cuts that are joined share a root. */
interface Cut {
  at: number;
  joint: Joint;
  /** Of joined cuts, the one that ranks highest stays in place: a wire that passes by, then a wire's end, then a gap. */
  rank: number;
  parent?: Cut;
}

/** Of a run's length: what rounding may leave between points that were meant to meet. */
const SLACK = 1e-6;

const rootOf = (cut: Cut): Cut => (cut.parent ? (cut.parent = rootOf(cut.parent)) : cut);
const lengthOf = ({ from, to }: Run): number => distance(from, to);
const directionOf = ({ from, to }: Run): Vec3 => unit(minus(to, from));
const clamp = (part: number): number => Math.min(1, Math.max(0, part));
/** How far the metal stands out from a point of the axis. A flat end adds nothing ahead of it. */
const reach = (run: Run, towards: Vec3): number => run.radius * norm(cross(directionOf(run), towards));

function join(one: Cut, other: Cut): void {
  const [low, high] = [rootOf(one), rootOf(other)].sort((a, b) => a.rank - b.rank);
  if (low !== high) low.parent = high;
}

/** The places on two runs that are nearest each other. */
function nearest(one: Run, other: Run): [number, number] {
  const [u, v, w] = [minus(one.to, one.from), minus(other.to, other.from), minus(one.from, other.from)];
  const [uu, uv, vv, uw, vw] = [dot(u, u), dot(u, v), dot(v, v), dot(u, w), dot(v, w)];
  const skew = uu * vv - uv * uv;
  const guess = skew > 1e-12 * uu * vv ? clamp((uv * vw - vv * uw) / skew) : 0;
  const second = clamp((uv * guess + vw) / vv);
  return [clamp((uv * second - uw) / uu), second];
}

function refuseOverlap(one: Run, other: Run): void {
  const [direction, length] = [directionOf(one), lengthOf(one)];
  if (norm(cross(direction, directionOf(other))) > 1e-3) return;
  const places = [other.from, other.to].map((point) => dot(minus(point, one.from), direction));
  const shared = Math.min(length, Math.max(...places)) - Math.max(0, Math.min(...places));
  if (shared > Math.min(one.radius, other.radius) + SLACK * length)
    refuse(
      other.owner,
      `it runs inside or along ${one.owner.kind} ${quote(one.owner.name)}`,
      'Let them meet end to end',
    );
}

function areApart(one: Run, other: Run, margin: number): boolean {
  return AXES.some(
    (a) =>
      Math.min(one.from[a], one.to[a]) - margin > Math.max(other.from[a], other.to[a]) ||
      Math.min(other.from[a], other.to[a]) - margin > Math.max(one.from[a], one.to[a]),
  );
}

function cutsOf(runs: Run[]): Cut[][] {
  const cutOf = (run: Run, at: number): Cut => ({
    at,
    joint: { point: between(run.from, run.to, at), grounded: false, links: [] },
    rank: run.gap !== undefined ? 0 : at % 1 ? 2 : 1,
  });
  const [cuts, lengths] = [runs.map((run) => [cutOf(run, 0), cutOf(run, 1)]), runs.map(lengthOf)];
  const cutAt = (n: number, at: number): Cut => {
    const [closest] = cuts[n].toSorted((a, b) => Math.abs(a.at - at) - Math.abs(b.at - at));
    if (Math.abs(closest.at - at) <= runs[n].radius / lengths[n] + SLACK) return closest;
    return cuts[n][cuts[n].push(cutOf(runs[n], at)) - 1];
  };
  runs.forEach((other, j) => {
    for (let i = 0; i < j; i++) {
      const [one, slack] = [runs[i], SLACK * Math.max(lengths[i], lengths[j])];
      if (areApart(one, other, one.radius + other.radius + slack)) continue;
      const sameShape = one.owner === other.owner;
      const [s, t] = nearest(one, other);
      const offset = minus(between(one.from, one.to, s), between(other.from, other.to, t));
      if (norm(offset) > reach(one, unit(offset)) + reach(other, unit(offset)) + slack) continue;
      refuseOverlap(one, other);
      if (sameShape && j === i + 1) join(cuts[i][1], cuts[j][0]);
      // Pieces that follow each other closely around a bend touch without making a junction.
      else if (!sameShape || other.along - one.along - lengths[i] > 4 * one.radius) join(cutAt(i, s), cutAt(j, t));
    }
  });
  return cuts.map((own) => own.sort((a, b) => a.at - b.at));
}

function ground({ run, ends }: Link, { mirrors }: Space): void {
  for (const { axis, at, facing, electric } of mirrors) {
    const touching = ends.filter(
      ({ point }) => facing * (point[axis] - at) <= reach(run, alongAxis(axis)) + SLACK * lengthOf(run),
    );
    if (touching.length === 2) refuse(run.owner, 'it lies in a wall', 'Lift it off by more than its radius');
    for (const joint of touching) {
      joint.point = joint.point.with(axis, at) as Vec3;
      joint.grounded ||= electric;
    }
  }
}

/** A gap needs a conductor at each end, and without a width it is as thick as the thinnest of them. */
function settleGap(link: Link): void {
  const { run, ends } = link;
  if (ends.some(({ links, grounded }) => links.length < 2 && !grounded))
    refuse(run.owner, 'one of its ends touches no wire and no ground', 'Move it to bridge two');
  link.radius ||= Math.min(...ends.flatMap(({ links }) => links.map((next) => next.run.radius || Infinity)));
  if (link.radius === Infinity) refuse(run.owner, 'it has no width and touches no wire', 'Give it a width');
}

export function linksOf(runs: Run[], space: Space): Link[] {
  const links = cutsOf(runs).flatMap((cuts, n) => {
    const [run, joints] = [runs[n], cuts.map((cut) => rootOf(cut).joint)];
    const own = joints.slice(1).flatMap((end, m): Link[] => {
      const start = joints[m];
      if (start === end || start.links.some(({ ends }) => ends.includes(end))) return [];
      const link: Link = { run, radius: run.radius, ends: [start, end] };
      for (const joint of link.ends) joint.links.push(link);
      return [link];
    });
    if (run.gap !== undefined && own.length !== 1)
      refuse(run.owner, 'a wire touches it between its ends, or shorts it', 'Leave it a gap of its own');
    return own;
  });
  for (const link of links) ground(link, space);
  for (const link of links) if (link.run.gap !== undefined) settleGap(link);
  return links;
}
