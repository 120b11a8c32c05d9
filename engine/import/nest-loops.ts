// Which outlines are holes: those that lie inside another without touching it.
import { type Area, type Extent, extentOf, holds, type Loop, type Path, sizeOf } from '../formats/artwork.ts';
import { IMPORT_LIMITS, counted, type SourceFile } from '../formats/source-file.ts';
import { insidePolygon, sidesOf, signedArea } from '../geometry/polygons.ts';
import type { Vec2 } from '../model/problem.ts';
import { quote } from '../model/suggest.ts';
import { joinPaths } from './join-paths.ts';
import { hairlineOf, type Planar } from './planar.ts';

interface Outline extends Path {
  area: Area;
  extent: Extent;
  size: number;
  depth: number;
  holes: Area;
}

const areaOf = (area: Area): number => area.reduce((sum, loop) => sum + signedArea(loop), 0);

const widened = ({ min, max }: Extent, by: number): Extent => ({
  min: [min[0] - by, min[1] - by],
  max: [max[0] + by, max[1] + by],
});

function away([x, y]: Vec2, [a, b]: Vec2[]): number {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const part = Math.min(1, Math.max(0, ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(a[0] + part * dx - x, a[1] + part * dy - y);
}

const crosses = ([a, b]: Vec2[], [c, d]: Vec2[]): boolean => signedArea([a, b, c]) * signedArea([a, b, d]) < 0;
const reaches = (a: Vec2, b: Vec2, { min, max }: Extent): boolean =>
  Math.max(a[0], b[0]) >= min[0] &&
  Math.min(a[0], b[0]) <= max[0] &&
  Math.max(a[1], b[1]) >= min[1] &&
  Math.min(a[1], b[1]) <= max[1];

function touches(outer: Loop, inner: Outline, slack: number): boolean {
  const [near, sides] = [widened(inner.extent, slack), sidesOf(inner.points)];
  return outer.some((a, n) => {
    const b = outer[(n + 1) % outer.length];
    if (!reaches(a, b, near)) return false;
    const around = widened(extentOf([[a, b]]), slack);
    return sides.some(
      (side) =>
        reaches(side[0], side[1], around) &&
        (away(side[0], [a, b]) <= slack || away(a, side) <= slack || (crosses(side, [a, b]) && crosses([a, b], side))),
    );
  });
}

/** The area of a layer's closed loops and joined paths. Outlines that overlap or touch are merged. */
export function enclosedArea(
  { name, loops, paths }: { name: string; loops: Path[]; paths: Path[] },
  source: SourceFile,
  planar: Planar,
): Area {
  const drawn = [...loops, ...paths].map(({ points }) => points);
  const closed = [...loops, ...joinPaths(paths, sizeOf(extentOf(drawn)), name, source)];
  if (closed.length > IMPORT_LIMITS.loops)
    source.fail(
      `${quote(name)} has over ${counted(IMPORT_LIMITS.loops, 'outline')}, the limit. Export fewer.`,
      'too-large',
    );
  const slack = hairlineOf(drawn);
  const outlines = closed.flatMap((loop): Outline[] => {
    const area = planar.fill([loop.points], 'NonZero');
    if (area.length > 0) return [{ ...loop, area, extent: extentOf(area), size: areaOf(area), depth: 0, holes: [] }];
    source.warn('not-imported', `on ${quote(name)}, an outline without area was left out.`, loop.line);
    return [];
  });
  outlines.sort((a, b) => b.size - a.size);

  outlines.forEach((inner, n) => {
    const core = widened(inner.extent, -slack);
    // From the smallest outline around it outwards. Overlapping outlines of one depth all get the hole.
    for (let m = n - 1; m >= 0; m--) {
      const outer = outlines[m];
      if (!holds(outer.extent, core) || (inner.depth > 0 && outer.depth !== inner.depth - 1)) continue;
      // An outline that is drawn twice is no hole in itself.
      if (outer.size - inner.size <= slack * sizeOf(inner.extent)) continue;
      if (touches(outer.points, inner, slack)) {
        const rest = planar.paint([inner, outer].map(({ area }) => ({ dark: area === inner.area, area })));
        const message = `on ${quote(name)}, an outline inside another touches its edge, so it is no hole. If it is a notch, draw it as part of that edge.`;
        if (areaOf(rest) <= slack * sizeOf(inner.extent)) source.warn('touching-outline', message, inner.line);
      } else if (insidePolygon(outer.points, ...inner.points[0])) {
        inner.depth = outer.depth + 1;
        outer.holes.push(...inner.area);
      }
    }
  });
  return outlines
    .filter(({ depth }) => depth % 2 === 0)
    .flatMap(({ area, holes }) =>
      holes.length > 0
        ? planar.paint([
            { dark: true, area },
            { dark: false, area: holes },
          ])
        : area,
    );
}
