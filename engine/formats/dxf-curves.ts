// The curves of DXF as points, and polylines with a width as areas.
import type { Vec2 } from '../model/problem.ts';
import { arc, type Area, bearing, type Bend, bentPath, CHORD, counterClockwise, gap, mapped } from './artwork.ts';
import { polar, sweepBetween, TURN } from './artwork.ts';
import type { DxfRecord } from './dxf-records.ts';

/** The bulge is tan(sweep / 4) of the leg that starts here; the widths are those of that leg's two ends. */
export interface Vertex {
  at: Vec2;
  bulge: number;
  widths: Vec2;
}

interface Leg extends Vertex {
  to: Vec2;
  bend?: Bend;
}

const MAX_DEGREE = 11;
/** Corners that turn by more than this are cut off: their mitre would be a long spike. */
const SHARPEST_MITRE = 0.42 * TURN;

function legsOf(vertices: Vertex[], closed: boolean): Leg[] {
  return vertices.slice(0, closed ? undefined : -1).flatMap((vertex, n): Leg[] => {
    const [{ at, bulge }, to] = [vertex, vertices[(n + 1) % vertices.length].at];
    if (gap(at, to) === 0) return [];
    if (Math.abs(bulge) < 1e-6) return [{ ...vertex, to }];
    const sweep = 4 * Math.atan(bulge);
    const center = polar(at, gap(at, to) / 2 / Math.sin(sweep / 2), bearing(at, to) + TURN / 4 - sweep / 2);
    return [{ ...vertex, to, bend: { center, sweep } }];
  });
}

const pointsOf = ({ at, to, bend }: Leg): Vec2[] => (bend ? bentPath(at, to, bend) : [at, to]);

export const polylinePoints = (vertices: Vertex[], closed: boolean): Vec2[] =>
  legsOf(vertices, closed).flatMap((leg, n) => pointsOf(leg).slice(n === 0 ? 0 : 1));

const headingAt = ({ at, to, bend }: Leg, point: Vec2): number =>
  bend ? bearing(bend.center, point) + (Math.sign(bend.sweep) * TURN) / 4 : bearing(at, to);

function band(leg: Leg): Vec2[] {
  const points = pointsOf(leg);
  let run = 0;
  const runs = points.map((point, n) => (run += n && gap(points[n - 1], point)));
  const [first, last] = leg.widths;
  const side = (sign: number) =>
    points.map((point, n) => {
      const half = (first + ((last - first) * runs[n]) / run) / 2;
      const inward = leg.bend && sign * leg.bend.sweep > 0 ? gap(leg.bend.center, point) : Infinity;
      return polar(point, Math.min(half, inward), headingAt(leg, point) + (sign * TURN) / 4);
    });
  return [...side(-1), leg.to, ...side(1).reverse(), leg.at];
}

/** Fills the outside of the corner between two legs. */
function mitre(before: Leg, after: Leg): Vec2[] {
  const { at } = after;
  const heading = headingAt(before, at);
  const turned = sweepBetween(heading, headingAt(after, at) + TURN / 2) - TURN / 2;
  const outward = heading - (Math.sign(turned) * TURN) / 4;
  const [one, other] = [before.widths[1] / 2, after.widths[0] / 2];
  const pointed = one === other && Math.abs(turned) < SHARPEST_MITRE;
  const tip = pointed ? [polar(at, one / Math.cos(turned / 2), outward + turned / 2)] : [];
  return [at, polar(at, one, outward), ...tip, polar(at, other, outward + turned)];
}

/** With square ends and mitred corners. `thin` holds the legs that have no width. */
export function widePolyline(vertices: Vertex[], closed: boolean): { area: Area; thin: Vec2[][] } {
  const legs = legsOf(vertices, closed);
  const wide = ({ widths }: Leg) => widths[0] > 0 || widths[1] > 0;
  const corners = legs.flatMap((leg, n) => (n > 0 || closed ? [mitre(legs.at(n - 1) as Leg, leg)] : []));
  return {
    area: [...legs.filter(wide).map(band), ...corners].map(counterClockwise),
    thin: legs.filter((leg) => !wide(leg)).map(pointsOf),
  };
}

/** `major` leads from the centre to the end of that axis. A negative `ratio` runs clockwise. */
export const ellipsePoints = (center: Vec2, [x, y]: Vec2, ratio: number, start: number, sweep: number): Vec2[] =>
  arc([0, 0], 1, start, sweep).map((point) => mapped([x, y, -ratio * y, ratio * x, ...center], point));

/** A rational B-spline by de Boor's recurrence, in homogeneous coordinates. */
export function splinePoints(record: DxfRecord, degree: number, weights: number[]): Vec2[] {
  const knots = record.numbers(40);
  const controls = record.split(10).map((control, n) => {
    const weight = weights[n] ?? 1;
    return [...control.point(10).map((value) => value * weight), weight];
  });
  const sound =
    Number.isInteger(degree) &&
    degree >= 1 &&
    degree <= MAX_DEGREE &&
    knots.length === controls.length + degree + 1 &&
    knots.every((knot, n) => n === 0 || knot >= knots[n - 1]) &&
    weights.every((weight) => weight > 0);
  record.source.line = record.line;
  if (!sound) record.source.fail("the spline's degree, knots and weights do not fit its points. Make it a polyline.");

  const pointAt = (span: number, t: number): Vec2 => {
    const row = controls.slice(span - degree, span + 1);
    for (let level = 1; level <= degree; level++) {
      for (let n = degree; n >= level; n--) {
        const low = knots[span - degree + n];
        const part = (t - low) / (knots[span + 1 + n - level] - low);
        row[n] = row[n].map((value, axis) => (1 - part) * row[n - 1][axis] + part * value);
      }
    }
    const [x, y, weight] = row[degree];
    return [x / weight, y / weight];
  };
  const points: Vec2[] = [];
  for (let span = degree; span < controls.length; span++) {
    const [from, to] = [knots[span], knots[span + 1]];
    if (from === to) continue;
    const sample = (count: number) =>
      Array.from({ length: count + 1 }, (_, n) => pointAt(span, from + ((to - from) * n) / count));
    const rough = sample(2 * degree);
    const turns = rough.slice(2).map((point, n) => {
      const ahead = bearing(rough[n + 1], point) + TURN / 2;
      return Math.abs(sweepBetween(bearing(rough[n], rough[n + 1]), ahead) - TURN / 2);
    });
    const count = Math.max(1, Math.ceil((Math.max(...turns) * 2 * degree) / CHORD - 1e-6));
    record.source.spend(count);
    points.push(...sample(count).slice(points.length ? 1 : 0));
  }
  return points;
}
