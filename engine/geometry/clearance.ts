import type { Axis, Vec3, Wall } from '../model/problem.ts';
import { conducts, type Scene } from './scene.ts';

export interface Run {
  /** Whether the run lies in or on metal. */
  metal: boolean;
  /** Infinite if nothing ends it within reach. */
  length: number;
}

/** How far metal, or the space free of it, goes on from a point on a metal surface. */
export function runFrom(scene: Scene, walls: Wall[], point: Vec3, axis: Axis, sign: number, reach: number): Run {
  const start = point[axis];
  const toWall = sign > 0 ? scene.domain.max[axis] - start : start - scene.domain.min[axis];
  const skin = 100 * scene.tiny;
  const limit = Math.min(reach, toWall);
  if (limit <= skin) return { metal: false, length: Infinity };
  const [from, to] = sign > 0 ? [start + skin, start + limit] : [start - limit, start - skin];
  const nearest = scene.metalAlong(axis, point, from, to).at(sign > 0 ? 0 : -1);
  const [enter, leave] = nearest
    ? [nearest.from, nearest.to].map((at) => Math.abs(at - start)).sort((a, b) => a - b)
    : [Infinity, Infinity];
  const wall = toWall <= reach ? walls[2 * axis + (sign > 0 ? 1 : 0)] : undefined;
  // A magnetic wall is a mirror: what reaches it goes on as far again.
  const mirrored = wall?.type === 'pmc' ? 2 * toWall : Infinity;
  if (enter <= 2 * skin) return { metal: true, length: leave < limit - skin ? leave : mirrored };

  let length = Math.min(enter, mirrored, conducts(wall) ? toWall : Infinity);
  for (const { normal, bounds } of scene.parts) {
    const distance = sign * (bounds.min[axis] - start);
    if (normal !== axis || distance <= skin || distance >= Math.min(length, limit)) continue;
    if (scene.metalAt(point.with(axis, bounds.min[axis]) as Vec3)) length = distance;
  }
  return { metal: false, length };
}
