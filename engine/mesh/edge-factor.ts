// The factor that makes a coarse grid hold the right energy around a sharp metal edge.
//
// Near the edge the potential is φ = r^ν·Θ(θ), zero on the metal. A small patch of the grid gets that potential on its
// rim. The factor multiplies the links that leave the edge, and is chosen so that the patch holds the exact energy.
import { solveDefinite } from '../linalg/cholesky.ts';

/** The free sector starts at spoke 0, which points along +u; spoke 1 points along +v. */
export interface Corner {
  /** The permittivity of each free quadrant: three at a right-angled corner, four at the edge of a sheet. */
  media: number[];
  /** The first `REACH` cell widths along each of the four spokes. */
  cells: number[][];
  /** Of a foil whose side faces quadrant `side`, which is 0 or 3. */
  foil?: { thickness: number; side: number };
}

/** Cells from the edge to the rim of the patch. */
export const REACH = 4;
const SIDE = 2 * REACH + 1;
/** A foil acts as a sheet that is wider by t·(FOIL + ln(h/t))/2π; the grid itself sees its thickness beyond one cell h. */
const FOIL = 1.1;
const QUARTER = Math.PI / 2;

/** Θ = a·cos νθ + b·sin νθ in each quadrant, with θ from the quadrant's start. The last entry is Θ beyond them. */
function angularParts(media: number[], nu: number): [number, number][] {
  const parts: [number, number][] = [[0, 1]];
  const [cos, sin] = [Math.cos(nu * QUARTER), Math.sin(nu * QUARTER)];
  media.forEach((medium, n) => {
    const [a, b] = parts[n];
    parts.push([a * cos + b * sin, ((b * cos - a * sin) * medium) / (media[n + 1] ?? medium)]);
  });
  return parts;
}

/** The lowest ν at which Θ returns to zero on the metal. 1 means that the field is not singular. */
function exponent(media: number[]): number {
  const positive = (nu: number) => angularParts(media, nu).every(([a], n) => n === 0 || a > 0);
  let [low, high] = [0, 1];
  for (let n = 0; n < 30; n++) {
    if (positive((low + high) / 2)) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return high;
}

/** ∫ ε|∇φ|² over the patch, whose spokes have the given lengths. */
function exactEnergy(media: number[], nu: number, lengths: number[]): number {
  // Over a triangle from the edge to a side at distance d, ∫ r^(2ν−2) dA = d/2ν · ∫ (d² + s²)^(ν−1) ds.
  const triangle = (distance: number, length: number) => {
    const [steps, end] = [32, Math.asinh(length / distance)];
    let sum = 0;
    for (let n = 0; n <= steps; n++)
      sum += (n % steps ? 2 + 2 * (n % 2) : 1) * Math.cosh((end * n) / steps) ** (2 * nu - 1);
    return (distance ** (2 * nu) * sum * end) / (3 * steps) / (2 * nu);
  };
  const parts = angularParts(media, nu);
  return media.reduce((sum, medium, n) => {
    const [one, other] = [lengths[n], lengths[(n + 1) % 4]];
    return (
      sum + medium * nu ** 2 * (parts[n][0] ** 2 + parts[n][1] ** 2) * (triangle(one, other) + triangle(other, one))
    );
  }, 0);
}

interface Link {
  nodes: [number, number];
  weight: number;
}

function patchLinks(media: number[], us: number[], vs: number[]): Link[] {
  const links: Link[] = [];
  for (let j = 0; j < SIDE - 1; j++) {
    for (let i = 0; i < SIDE - 1; i++) {
      const medium = media[j < REACH ? (i < REACH ? 2 : 3) : i < REACH ? 1 : 0];
      if (medium === undefined) continue;
      const [node, ratio] = [i + SIDE * j, (vs[j + 1] - vs[j]) / (us[i + 1] - us[i])];
      for (const from of [node, node + SIDE]) links.push({ nodes: [from, from + 1], weight: (medium * ratio) / 2 });
      for (const from of [node, node + 1]) links.push({ nodes: [from, from + SIDE], weight: medium / ratio / 2 });
    }
  }
  return links;
}

/** Relaxes the nodes listed in `unknowns`, and gives the energy in the links at the edge and in the rest. */
function relax(links: Link[], potential: number[], unknowns: Map<number, number>, factor: number): [number, number] {
  const { size } = unknowns;
  const atEdge = ({ nodes }: Link) => nodes.includes(REACH + SIDE * REACH);
  const [matrix, load] = [new Float64Array(size * size), new Float64Array(size)];
  for (const link of links) {
    const weight = link.weight * (atEdge(link) ? factor : 1);
    for (let end = 0; end < 2; end++) {
      const [row, column] = [unknowns.get(link.nodes[end]), unknowns.get(link.nodes[1 - end])];
      if (row === undefined) continue;
      matrix[row * size + row] += weight;
      if (column === undefined) load[row] += weight * potential[link.nodes[1 - end]];
      else matrix[row * size + column] -= weight;
    }
  }
  const solution = solveDefinite(matrix, load) as Float64Array;
  for (const [node, row] of unknowns) potential[node] = solution[row];
  const energy: [number, number] = [0, 0];
  for (const link of links)
    energy[atEdge(link) ? 0 : 1] += link.weight * (potential[link.nodes[0]] - potential[link.nodes[1]]) ** 2;
  return energy;
}

export function edgeFactor({ media, cells, foil }: Corner): number {
  const nu = exponent(media);
  if (nu === 1) return 1;
  const distances = cells.map((widths) =>
    widths.map((_, n) => widths.slice(0, n + 1).reduce((sum, width) => sum + width)),
  );
  const [us, vs] = [0, 1].map((n) => [...distances[n + 2].map((at) => -at).reverse(), 0, ...distances[n]]);
  const parts = angularParts(media, nu);
  const potential: number[] = [];
  const unknowns = new Map<number, number>();
  vs.forEach((v, j) =>
    us.forEach((u, i) => {
      const metal = u >= 0 && (v === 0 || (v < 0 && media.length === 3));
      const turns = (Math.atan2(v, u) / QUARTER + 4) % 4;
      const [a, b] = parts[Math.floor(turns)];
      const angle = nu * QUARTER * (turns % 1);
      potential.push(metal ? 0 : Math.hypot(u, v) ** nu * (a * Math.cos(angle) + b * Math.sin(angle)));
      if (!metal && i % (SIDE - 1) && j % (SIDE - 1)) unknowns.set(i + SIDE * j, unknowns.size);
    }),
  );

  let wanted = exactEnergy(
    media,
    nu,
    distances.map((spoke) => spoke[REACH - 1]),
  );
  if (foil) {
    const cell = Math.sqrt((cells[foil.side === 0 ? 1 : 3][0] * (cells[0][0] + cells[2][0])) / 2);
    const widening = (foil.thickness / (2 * Math.PI)) * Math.max(0, FOIL + Math.log(cell / foil.thickness));
    const [a, b] = parts[foil.side];
    wanted += media[foil.side] * (a * a + b * b) * QUARTER * widening * cell ** (2 * nu - 1);
  }
  // The energy is concave in the factor and its slope is the energy at the edge, so Newton's method closes in from below.
  const links = patchLinks(media, us, vs);
  let factor = 0.6;
  for (let n = 0; n < 3; n++) {
    const [atEdge, elsewhere] = relax(links, potential, unknowns, factor);
    factor = Math.min(2, Math.max(0.2, (wanted - elsewhere) / atEdge));
  }
  return factor;
}
