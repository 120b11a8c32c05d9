// The factor on ε or μ in the cells that touch a sharp edge, at which a static patch around that edge holds the energy
// of the singular field. In statics the voltages on a cell's faces are differences of potentials at its corners. The
// mean of two opposite ones charges the whole node, and their difference only its links.
import { solveDefinite } from '../../linalg/cholesky.ts';

export const REACH = 5;
const SIDE = 2 * REACH + 1;

export interface Patch {
  /** The cells along +x, +y, −x and −y. Metal lies along +x, and fills the fourth quadrant if there are three media. */
  spokes: number[][];
  /** By quadrant: ε or μ. */
  media: number[];
  /** What a pair of links holds, in the same measure as a square cell's medium. */
  links: number;
  /** H has the potential r^ν·cos νθ, which is free on metal. That of E is the sine. */
  magnetic: boolean;
}

const running = (cells: number[]): number[] =>
  cells.map((_, n) => cells.slice(0, n + 1).reduce((sum, cell) => sum + cell));

export function edgeFactor({ spokes, media, links, magnetic }: Patch): number {
  const [x, y] = [0, 1].map((a) => [
    ...running(spokes[a + 2])
      .map((at) => -at)
      .reverse(),
    0,
    ...running(spokes[a]),
  ]);
  const nu = 2 / media.length;
  const [known, unknowns] = [new Map<number, number>(), new Map<number, number>()];
  /** The underside of a sheet has corners of its own. */
  function corner(i: number, j: number, quadrant: number): number {
    const under = quadrant === 3 && j === REACH && i > REACH;
    const id = i + SIDE * (under ? SIDE : j);
    const angle = under ? 2 * Math.PI : (Math.atan2(y[j], x[i]) + 2 * Math.PI) % (2 * Math.PI);
    const onMetal = i >= REACH && (j === REACH || (media.length === 3 && j < REACH));
    if (i % (SIDE - 1) && j % (SIDE - 1) && (magnetic || !onMetal)) unknowns.set(id, unknowns.get(id) ?? unknowns.size);
    else known.set(id, Math.hypot(x[i], y[j]) ** nu * (magnetic ? Math.cos : Math.sin)(nu * angle));
    return id;
  }
  const terms = Array.from({ length: (SIDE - 1) ** 2 }, (_, n) => [n % (SIDE - 1), Math.floor(n / (SIDE - 1))]).flatMap(
    ([i, j]) => {
      const quadrant = j >= REACH ? Number(i < REACH) : 2 + Number(i >= REACH);
      if (quadrant === media.length) return [];
      const corners = [0, 1, 2, 3].map((n) => corner(i + (n & 1), j + (n >> 1), quadrant));
      const [slender, near] = [
        (y[j + 1] - y[j]) / (x[i + 1] - x[i]),
        [i, j].every((at) => at === REACH || at === REACH - 1),
      ];
      return [
        { corners, near, signs: [-1, 1, -1, 1], weight: (media[quadrant] * slender) / 4 },
        { corners, near, signs: [-1, -1, 1, 1], weight: media[quadrant] / slender / 4 },
        { corners, near: false, signs: [1, -1, -1, 1], weight: links / 2 },
      ];
    },
  );
  let exact = 0;
  for (let n = 0; n < 200 * media.length; n++) {
    const [cos, sin] = [Math.cos, Math.sin].map((part) => part(((n + 0.5) * Math.PI) / 400));
    const reach = Math.min(x[cos > 0 ? SIDE - 1 : 0] / cos, y[sin > 0 ? SIDE - 1 : 0] / sin);
    exact += (media[Math.floor(n / 200)] * nu * Math.PI * reach ** (2 * nu)) / 800;
  }

  // Newton's method: the energy's slope is that of the scaled cells.
  const { size } = unknowns;
  let factor = 1;
  for (let round = 0; round < 3; round++) {
    const [matrix, load] = [new Float64Array(size * size), new Float64Array(size)];
    for (const { corners, near, signs, weight } of terms) {
      for (let n = 0; n < 16; n++) {
        const [row, column] = [unknowns.get(corners[n >> 2]), unknowns.get(corners[n & 3])];
        const value = (near ? factor : 1) * weight * signs[n >> 2] * signs[n & 3];
        if (row !== undefined && column !== undefined) matrix[row * size + column] += value;
        else if (row !== undefined) load[row] -= value * Number(known.get(corners[n & 3]));
      }
    }
    const [solved, energies] = [solveDefinite(matrix, load) as Float64Array, [0, 0]];
    for (const { corners, near, signs, weight } of terms)
      energies[Number(near)] +=
        weight *
        corners.reduce((sum, id, n) => sum + signs[n] * (known.get(id) ?? solved[Number(unknowns.get(id))]), 0) ** 2;
    factor = Math.max(0.3, Math.min(2, (exact - energies[0]) / energies[1]));
  }
  return factor;
}
