// Joins everything of one look into one layer, so that a thousand shapes cost a few calls to the graphics card.
import { minus, unit } from '../../engine/geometry/vectors.ts';
import type { Vec3 } from '../../engine/model/problem.ts';
import type { Body } from './body.ts';
import type { Item, Look } from './items.ts';
import type { Layer } from './layer.ts';
import type { Instance } from './tessellate.ts';

/** Without `origin`, the vectors are directions. */
export function joined(instances: Instance[], part: keyof Body, origin?: Vec3): Float32Array {
  const all = new Float32Array(instances.reduce((count, { body }) => count + body[part].length, 0));
  let to = 0;
  for (const { body, axes, origin: own } of instances) {
    const source = body[part];
    const [[xx, xy, xz], [yx, yy, yz], [zx, zy, zz]] = origin ? axes : axes.map(unit);
    const [dx, dy, dz] = origin ? minus(own, origin) : [0, 0, 0];
    for (let at = 0; at < source.length; at += 3) {
      const x = source[at];
      const y = source[at + 1];
      const z = source[at + 2];
      all[to++] = xx * x + yx * y + zx * z + dx;
      all[to++] = xy * x + yy * y + zy * z + dy;
      all[to++] = xz * x + yz * y + zz * z + dz;
    }
  }
  return all;
}

const darker = (colour: string): string =>
  colour.replace(/\w\w/g, (part) =>
    Math.round(0.6 * parseInt(part, 16))
      .toString(16)
      .padStart(2, '0'),
  );

export const surfaceLayer = (instances: Instance[], look: Look, origin: Vec3): Layer => ({
  ...look,
  positions: joined(instances, 'positions', origin),
  normals: joined(instances, 'normals'),
  cut: 'open',
});

export const edgeLayer = (instances: Instance[], colour: string, origin: Vec3): Layer => ({
  positions: joined(instances, 'edges', origin),
  lines: true,
  colour,
  cut: 'open',
});

const same = (one: Instance, other?: Instance): boolean =>
  one.body === other?.body &&
  one.origin.every((at, a) => at === other.origin[a] && one.axes[a].every((part, b) => part === other.axes[a][b]));

/** A look's instances are split into runs of this many, so that editing one rebuilds little. */
const RUN = 64;

export class Batches {
  private kept = new Map<string, { instances: Instance[]; surface: Layer; edges: Layer }>();

  layers(items: Item[], origin: Vec3): { surface: Layer; edges: Layer }[] {
    const before = this.kept;
    this.kept = new Map();
    [...Map.groupBy(items, ({ colour, opacity, rank }) => `${colour} ${opacity} ${rank}`)].forEach(
      ([look, group], order) => {
        const [{ colour, opacity, rank, shape }] = group;
        const all = group.flatMap(({ instances }) => instances);
        for (let from = 0; from < all.length; from += RUN) {
          const [key, instances] = [`${look} ${order} ${origin} ${from}`, all.slice(from, from + RUN)];
          const old = before.get(key);
          if (old?.instances.length === instances.length && instances.every((one, n) => same(one, old.instances[n]))) {
            this.kept.set(key, old);
            continue;
          }
          // Of two materials in one plane, the later one shows.
          const surface = surfaceLayer(instances, { colour, opacity, rank: rank - Math.min(order, 7) / 8 }, origin);
          if (shape && opacity === 1 && rank > 4) surface.cut = 'capped';
          this.kept.set(key, { instances, surface, edges: edgeLayer(instances, darker(colour), origin) });
        }
      },
    );
    return [...this.kept.values()];
  }
}
