// The outline of a path with a width.
import type { Vec2 } from '../model/problem.ts';
import { crossesItself, signedArea } from './polygons.ts';

/** The outlines whose union is the trace, and the hole of a closed one; or the number of a leg that is too short. */
export type TraceOutline = { outlines: Vec2[][]; hole?: Vec2[] } | { shortLeg: number };

/** The outline's points at one point of the path, on each side, and how much they shorten the legs there. */
interface Joint {
  sides: [Vec2[], Vec2[]];
  setback: Vec2;
}

const offset = ([u, v]: Vec2, [du, dv]: Vec2, left: number, ahead: number): Vec2 => [
  u - left * dv + ahead * du,
  v + left * du + ahead * dv,
];

/** At a right angle, `mitre` is the part of the corner's diagonal that is cut off. */
function jointAt(point: Vec2, before: Vec2, after: Vec2, width: number, mitre: number): Joint {
  const turn = Math.atan2(before[0] * after[1] - before[1] * after[0], before[0] * after[0] + before[1] * after[1]);
  const half = Math.abs(turn) / 2;
  const reach = (width / 2) * Math.tan(half);
  const cut = half < 1e-9 ? 0 : mitre * width * Math.min(2 * Math.tan(half), 2 / Math.sin(2 * half));
  const inward = (turn < 0 ? -width : width) / 2;
  const inner = [offset(point, before, inward, -reach)];
  const outer = [offset(point, before, -inward, reach - cut), offset(point, after, -inward, cut - reach)];
  if (cut === 0) outer.pop();
  return turn < 0
    ? { sides: [outer, inner], setback: [cut - reach, reach] }
    : { sides: [inner, outer], setback: [reach, cut - reach] };
}

const distinct = (points: Vec2[], slack: number): Vec2[] =>
  points.filter(([u, v], n) => n === 0 || Math.hypot(u - points[n - 1][0], v - points[n - 1][1]) > slack);

/** A path that ends where it starts is a ring. */
export function traceOutline(given: Vec2[], width: number, mitre: number): TraceOutline {
  const slack = 1e-9 * width;
  const path = distinct(given, slack);
  const spans = path.slice(1).map(([u, v], n): Vec2 => [u - path[n][0], v - path[n][1]]);
  if (spans.length === 0) return { shortLeg: 1 };
  const directions = spans.map(([u, v]): Vec2 => [u / Math.hypot(u, v), v / Math.hypot(u, v)]);
  const last = spans.length - 1;
  const closed = distinct([path[0], path[last + 1]], slack).length === 1;
  const joints = path.map((point, n) =>
    jointAt(
      point,
      directions[n - 1] ?? directions[closed ? last : 0],
      directions[n] ?? directions[closed ? 0 : last],
      width,
      mitre,
    ),
  );
  const short = spans.findIndex((span, n) =>
    [0, 1].some((side) => joints[n].setback[side] + joints[n + 1].setback[side] > Math.hypot(...span) + slack),
  );
  if (short >= 0) return { shortLeg: short + 1 };

  const [left, right] = [0, 1].map((side) =>
    distinct(
      joints.slice(closed ? 1 : 0).flatMap(({ sides }) => sides[side]),
      slack,
    ),
  );
  const [outline, hole] = closed
    ? [left, right].sort((a, b) => Math.abs(signedArea(b)) - Math.abs(signedArea(a)))
    : [[...left, ...right.toReversed()]];
  if (!crossesItself(outline) && !(hole && crossesItself(hole))) return { outlines: [outline], hole };
  // One outline would leave a hole wherever the path runs over itself. Each leg takes the bends at both its ends.
  return {
    outlines: spans.map((_, n) => {
      const [one, other] = [0, 1].map((side) => [...joints[n].sides[side], ...joints[n + 1].sides[side]]);
      return distinct([...one, ...other.reverse()], slack);
    }),
  };
}
