// Blocks: parts of the main grid whose cells are each divided by whole numbers.
import { error, InputError } from '../../diagnostics.ts';
import { type Block, Grid, NO_EXTENSION } from '../../mesh/grid.ts';
import { portsOnFace } from '../../mesh/openings.ts';
import { floorIndex } from '../../mesh/sizes.ts';
import { AXES, type Problem, type Vec3 } from '../../model/problem.ts';

export const MOST_RATIO = 9;

/** In the nodes of the domain's own lines. */
export interface FineBlock extends Block {
  ratios: Vec3;
}

const touch = (one: Block, other: Block): boolean =>
  AXES.every((a) => one.low[a] <= other.high[a] && other.low[a] <= one.high[a]);

/** Each is the cells that its refinement reaches into. Those that touch become one. */
export function blocksOf(problem: Problem, lines: number[][]): FineBlock[] {
  const blocks: FineBlock[] = [];
  for (const { min, max, maxCell } of problem.mesh.refinements.filter(({ block }) => block)) {
    const ranges = AXES.map((axis) => {
      const last = lines[axis].length - 1;
      // A flat region gets a cell on each side, so that its edges lie inside.
      const slack = (min[axis] === max[axis] ? -1e-7 : 1e-7) * (lines[axis][last] - lines[axis][0]);
      // Absorbing layers and wave ports stay on the main grid.
      const [before, after] = [2 * axis, 2 * axis + 1].map((face) =>
        Number(problem.domain.walls[face].type === 'open' || portsOnFace(problem, face).length > 0),
      );
      const [low, high] = [
        Math.max(before, floorIndex(lines[axis], min[axis] + slack)),
        Math.min(last - after, floorIndex(lines[axis], max[axis] - slack) + 1),
      ];
      const widest = Math.max(...lines[axis].slice(low + 1, high + 1).map((at, n) => at - lines[axis][low + n]));
      return [low, high, last === 1 ? 1 : Math.ceil(widest / maxCell[axis] - 1e-6)];
    });
    let [low, high, ratios] = [0, 1, 2].map((n) => ranges.map((range) => range[n]) as Vec3);
    if (AXES.some((a) => high[a] <= low[a]) || Math.max(...ratios) === 1) continue;
    if (Math.max(...ratios) > MOST_RATIO)
      throw new InputError(
        error(
          'block-ratio',
          `A block would divide its cells by ${Math.max(...ratios)}; the limit is ${MOST_RATIO}. Allow larger cells in it, or raise the accuracy.`,
          { kind: 'mesh' },
        ),
      );
    for (let n; (n = blocks.findIndex((other) => touch(other, { low, high }))) >= 0;) {
      const [other] = blocks.splice(n, 1);
      const each = (pick: typeof Math.min, one: Vec3, two: Vec3) => one.map((value, a) => pick(value, two[a])) as Vec3;
      [low, high, ratios] = [
        each(Math.min, low, other.low),
        each(Math.max, high, other.high),
        each(Math.max, ratios, other.ratios),
      ];
    }
    blocks.push({ low, high, ratios });
  }
  return blocks;
}

export const gridOfBlock = ({ low, high, ratios }: FineBlock, lines: number[][]): Grid =>
  new Grid(
    AXES.map((a) =>
      Array.from({ length: (high[a] - low[a]) * ratios[a] + 1 }, (_, n) => {
        const [coarse, part] = [low[a] + Math.floor(n / ratios[a]), (n % ratios[a]) / ratios[a]];
        return lines[a][coarse] + (part && part * (lines[a][coarse + 1] - lines[a][coarse]));
      }),
    ),
    Array(6).fill(NO_EXTENSION),
  );
