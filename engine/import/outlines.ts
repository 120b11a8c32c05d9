// Light outlines of parts seen from above, for a preview.
import {
  type Area,
  circle,
  convexHull,
  counterClockwise,
  extentOf,
  gap,
  type Loop,
  sizeOf,
} from '../formats/artwork.ts';
import { signedArea } from '../geometry/polygons.ts';
import type { Vec2 } from '../model/problem.ts';
import type { Planar } from './planar.ts';

const MOST_POINTS = 5000;
/** Detail below this part of the size is left out. */
const DETAIL = 1 / 500;
/** Merging more triangles would hold up the preview. */
const MERGED_TRIANGLES = 5000;

export function svgPath(area: Area): string {
  const detail = DETAIL * sizeOf(extentOf(area));
  const decimals = Math.min(20, Math.max(0, 1 - Math.floor(Math.log10(detail))));
  const loops = area.map((loop) => ({ loop, size: Math.abs(signedArea(loop)) })).sort((a, b) => b.size - a.size);
  let [path, points] = ['', 0];
  for (const { loop } of loops) {
    const kept: Loop = [loop[0]];
    // A long side is kept with both its ends, so that thin lines stay.
    for (const [n, point] of loop.entries())
      if (n > 0 && [kept[kept.length - 1], loop[(n + 1) % loop.length]].some((other) => gap(point, other) > detail))
        kept.push(point);
    if (kept.length < 3 || (points > 0 && points + kept.length > MOST_POINTS)) continue;
    points += kept.length;
    path += `M${kept.map((point) => point.map((at) => Number(at.toFixed(decimals))).join(' ')).join('L')}Z`;
  }
  return path;
}

/** The shadow of a solid, or of a large one the convex outline around it. */
export function shadowOf(positions: Float64Array, planar: Planar): Area {
  const at = (n: number): Vec2 => [positions[n], positions[n + 1]];
  if (positions.length <= 9 * MERGED_TRIANGLES) {
    const triangles = Array.from({ length: positions.length / 9 }, (_, n) =>
      [0, 3, 6].map((corner) => at(9 * n + corner)),
    );
    return planar.fill(triangles.map(counterClockwise), 'NonZero');
  }
  const extremes = circle([0, 0], 1).map(([x, y]) => {
    let [best, most] = [0, -Infinity];
    for (let n = 0; n < positions.length; n += 3) {
      const reach = x * positions[n] + y * positions[n + 1];
      if (reach > most) [best, most] = [n, reach];
    }
    return at(best);
  });
  return [convexHull(extremes)];
}
