import { across } from '../geometry/bounds.ts';
import { stretchOf } from '../mesh/openings.ts';
import type { Section } from './section.ts';

/**
 * The separate conductors of a cross-section. Each is given as the voltages of the section's edges when it alone is
 * at one volt; the product of that with the edges' currents is its own. The last is the ground: the one with the
 * most of the port's outline. The others are in the order of their lowest points.
 */
export function conductorsOf({ mesh, opening, depth, edges, gradient }: Section): Float64Array[] {
  const { grid, fill } = mesh;
  const block = stretchOf(opening, depth);
  const parents = new Map<number, number>();
  const rootOf = (start: number): number => {
    let node = start;
    while (parents.has(node)) node = parents.get(node) as number;
    if (node !== start) parents.set(start, node);
    return node;
  };
  const endsOf = (edge: number) => [Math.floor(edge / 3) + grid.stride[edge % 3], Math.floor(edge / 3)];
  grid.forEachEdge(block, (edge) => {
    if (fill[edge] >= 0) return;
    const [one, other] = endsOf(edge).map(rootOf);
    if (one !== other) parents.set(Math.max(one, other), Math.min(one, other));
  });

  const found = new Map<number, { voltages: Float64Array; outline: number }>();
  edges.forEach((edge, n) =>
    endsOf(edge).forEach((node, end) => {
      if (gradient.links[2 * n + end] >= 0) return;
      const conductor = found.get(rootOf(node)) ?? { voltages: new Float64Array(2 * edges.length), outline: 0 };
      conductor.voltages[2 * n] -= gradient.signs[end];
      found.set(rootOf(node), conductor);
    }),
  );
  grid.forEach(block, (index, node) => {
    const conductor =
      across(opening.axis).some((a) => index[a] === block.low[a] || index[a] === block.high[a]) &&
      found.get(rootOf(node));
    if (conductor) conductor.outline++;
  });
  const all = [...found].sort(([a], [b]) => a - b).map(([, conductor]) => conductor);
  const ground = all.reduce((best, conductor) => (conductor.outline > best.outline ? conductor : best), all[0]);
  return [...all.filter((conductor) => conductor !== ground), ...(ground ? [ground] : [])].map(
    ({ voltages }) => voltages,
  );
}
