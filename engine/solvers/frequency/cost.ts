// What the linear solvers cost. The rates are those of a modest two-core machine; only their ratios steer anything,
// and they are fixed so that a result does not depend on the machine or on its load.
import { frontFlops } from '../../linalg/sparse/analysis.ts';
import type { Grid } from '../../mesh/grid.ts';
import type { MeshPlan } from '../../mesh/plan.ts';
import { type Problem, rowCount } from '../../model/problem.ts';

export interface Cost {
  size: number;
  flops: number;
  factorBytes: number;
}

export const factorSeconds = ({ size, flops }: Cost): number => flops / 3e10 + 3e-6 * size;

export const stepSeconds = ({ size, factorBytes }: Cost, rows: number, order: number): number =>
  (factorBytes * (1 + 0.3 * rows)) / 4e9 + 2e-8 * size * rows * (order + 10);

/** The factor and its work memory, the matrix with its tables, and a reduced model. */
export const solverBytes = ({ size, factorBytes }: Cost): number => 1.6 * factorBytes + 2500 * size;

/** Nested dissection of a grid without metal inside, from its size alone. */
export function estimateCost({ size }: Pick<Grid, 'size'>): Cost {
  const known = new Map<string, Cost>();
  /** `cuts` counts the box's faces across each axis that are separators. A cut holds two unknowns a cell. */
  const costOf = (cells: number[], cuts: number[]): Cost => {
    const across = (axis: number) => {
      const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
      return cells[u] * Math.max(0, cells[v] - 1) + cells[v] * Math.max(0, cells[u] - 1);
    };
    const axis = cells.indexOf(Math.max(...cells));
    if (cells[axis] < 2) return { size: 0, flops: 0, factorBytes: 0 };
    const key = `${cells} ${cuts}`;
    if (!known.has(key)) {
      const [pivots, updates] = [across(axis), cuts.reduce((sum, count, a) => sum + count * across(a), 0)];
      const halves = [Math.floor(cells[axis] / 2), Math.ceil(cells[axis] / 2)].map((length, side) =>
        costOf(cells.with(axis, length), cuts.with(axis, cuts[axis] > side ? 2 : 1)),
      );
      const total = (name: keyof Cost, own: number) => own + halves[0][name] + halves[1][name];
      known.set(key, {
        size: total('size', pivots),
        flops: total('flops', frontFlops(pivots, updates)),
        factorBytes: total('factorBytes', 16 * pivots * (pivots / 2 + updates)),
      });
    }
    return known.get(key) as Cost;
  };
  const cells = size.map((nodes) => nodes - 1);
  const edges = cells.reduce((sum, count, a) => sum + count * (cells[(a + 1) % 3] - 1) * (cells[(a + 2) % 3] - 1), 0);
  return { ...costOf(cells, [0, 0, 0]), size: edges };
}

/** Naming a method or a preconditioner asks for it too. */
export const isIterative = ({ solver: { linear, krylov, preconditioner } }: Problem): boolean =>
  linear === 'iterative' || (linear === 'auto' && (krylov ?? preconditioner) !== undefined);

export const withIteration = ({ problem, ...plan }: MeshPlan): MeshPlan => ({
  ...plan,
  problem: { ...problem, solver: { ...problem.solver, linear: 'iterative' } },
});

/** The matrices, the vectors of each row of S, and for a fast sweep its model. */
export const iterativeBytes = (size: number, problem: Problem): number =>
  size * (500 + rowCount(problem) * (problem.solver.sweep === 'plain' ? 200 : 500));

/** The iterations grow with the cells across the grid, and absorbing layers multiply them. */
export function iterativeSeconds(grid: Grid, problem: Problem): number {
  const { sweep, points } = { ...problem.sweep, ...problem.solver };
  const solves = sweep === 'plain' ? points : Math.min(points, 10);
  const iterations = Math.max(...grid.size) * (grid.extensions.some(({ absorbing }) => absorbing) ? 6 : 1);
  return solves * estimateCost(grid).size * (5e-6 + 2.5e-8 * iterations * rowCount(problem));
}
