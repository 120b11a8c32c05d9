// What is under the pointer.
import { placed, unturned } from '../../engine/geometry/placement.ts';
import { cross, dot, minus, perpendiculars, plus, unit } from '../../engine/geometry/vectors.ts';
import { AXES, type Bounds, type Vec3 } from '../../engine/model/problem.ts';
import type { Ray } from './camera.ts';
import type { Item } from './items.ts';
import type { Section } from './layer.ts';
import type { Instance } from './tessellate.ts';

export interface Hit {
  item: Item;
  along: number;
  point: Vec3;
  /** Towards the viewer. */
  normal: Vec3;
}

/** Where a ray enters and leaves a box grown by `margin`, with the face that it enters by. */
export function throughBox({ origin, direction, from }: Ray, { min, max }: Bounds, margin = 0) {
  let [enter, leave, face] = [-Infinity, Infinity, 0];
  for (const axis of AXES) {
    const low = (min[axis] - margin - origin[axis]) / direction[axis];
    const high = (max[axis] + margin - origin[axis]) / direction[axis];
    if (Math.min(low, high) > enter) [enter, face] = [Math.min(low, high), 2 * axis + Number(high < low)];
    if (Math.max(low, high) < leave) leave = Math.max(low, high);
  }
  return enter <= leave && leave >= from ? { enter, leave, face } : undefined;
}

function crossings({ origin, direction, from }: Ray, instance: Instance): Omit<Hit, 'item'>[] {
  const { positions } = instance.body;
  const corner = (at: number) => placed(instance, [positions[at], positions[at + 1], positions[at + 2]]);
  const found = [];
  // Most triangles lie wholly to one side of one of two planes through the ray, which is quick to see.
  const planes = perpendiculars(unit(direction)).map((side) => ({
    normal: unturned(instance, side),
    offset: dot(side, minus(instance.origin, origin)),
  }));
  const above = ({ normal, offset }: (typeof planes)[0], at: number) =>
    Math.sign(normal[0] * positions[at] + normal[1] * positions[at + 1] + normal[2] * positions[at + 2] + offset);
  const beside = (plane: (typeof planes)[0], at: number) =>
    Math.abs(above(plane, at) + above(plane, at + 3) + above(plane, at + 6)) === 3;
  for (let at = 0; at < positions.length; at += 9) {
    if (beside(planes[0], at) || beside(planes[1], at)) continue;
    const [a, b, c] = [minus(corner(at), origin), minus(corner(at + 3), origin), minus(corner(at + 6), origin)];
    const sides = [dot(direction, cross(a, b)), dot(direction, cross(b, c)), dot(direction, cross(c, a))];
    if (Math.min(...sides) < 0 === Math.max(...sides) > 0) continue;
    const normal = unit(cross(minus(b, a), minus(c, a)));
    const slope = dot(normal, direction);
    const along = dot(normal, a) / slope;
    if (Math.abs(slope) > 1e-9 && along > from)
      found.push({ along, point: plus(origin, direction, along), normal: plus([0, 0, 0], normal, -Math.sign(slope)) });
  }
  return found;
}

/** Nearest first. Within `pixel`, which is a length, the surface that is drawn on top comes first. */
export function hitsOf(ray: Ray, items: Item[], pixel: number, section?: Section): Hit[] {
  const order = ({ along, item }: Hit) => along + (item.rank * pixel) / 100;
  return items
    .flatMap((item) =>
      item.instances
        .filter(({ bounds }) => throughBox(ray, bounds, pixel))
        .flatMap((instance) => crossings(ray, instance).map((hit) => ({ ...hit, item }))),
    )
    .filter(({ point }) => !section || section.sign * (point[section.axis] - section.at) <= 0)
    .sort((a, b) => order(a) - order(b));
}

/** What is seen through a dielectric is what the user means. */
export const meant = (hits: Hit[]): Hit | undefined => hits.find(({ item }) => item.opacity > 0.5) ?? hits.at(0);
