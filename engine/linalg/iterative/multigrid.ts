// Algebraic multigrid: a V-cycle with one Gauss-Seidel sweep down and one back up, which keeps it symmetric, and the
// direct solver on the coarsest level.
import { analyse } from '../sparse/analysis.ts';
import { buildSparse, type Placed, type Sparse, transposed } from '../sparse/compressed.ts';
import { DirectSolver } from '../sparse/direct.ts';
import { reciprocal } from '../vectors.ts';
import { coarsen } from './aggregation.ts';
import { arranged, type Arrangement, carry, gathered } from './arrange.ts';
import type { LinearMap } from './operator.ts';
import { type Assembled, type Prepared, scaledSystem } from './prepared.ts';
import { Triangles } from './triangles.ts';
import type { Workspace } from './workspace.ts';

/** Waves are lost on a level that is too coarse, so the last one is as large as is quick to factorise. */
const coarsest = (finest: number): number => Math.max(4000, finest / 40);

function exactInverse({ matrix: { rows: size, starts, indices, re, im }, coordinates }: Placed): LinearMap {
  const [rows, columns, values]: number[][] = [[], [], []];
  for (let row = 0; row < size; row++) {
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      if (indices[at] > row) continue;
      rows.push(row);
      columns.push(indices[at]);
      values.push(re[at], im ? im[at] : 0);
    }
  }
  const solver = new DirectSolver(
    analyse({ size, rows: Int32Array.from(rows), columns: Int32Array.from(columns), coordinates }),
  );
  solver.factorise(Float64Array.from(values));
  return {
    apply(x, y) {
      y.set(x);
      solver.solve([y]);
    },
  };
}

function rearranged({ matrix, coordinates, kinds, smooth }: Assembled, arrangement: Arrangement): Assembled {
  const { order, factors } = arrangement;
  return {
    matrix: arranged(matrix, arrangement, 'whole'),
    coordinates: gathered(coordinates, order),
    kinds: kinds.map((_, n) => kinds[order[n]]),
    smooth: carry({ ...arrangement, factors: reciprocal(factors) }, 'in', smooth),
  };
}

/** An interpolation from unknowns that have since been scaled and reordered. */
function fromArranged(spread: Sparse, { places, factors }: Arrangement): Sparse {
  const { rows, columns, starts, indices, re, im } = spread;
  return buildSparse(
    rows,
    columns,
    (row, sum) => {
      for (let at = starts[row]; at < starts[row + 1]; at++) {
        const [byRe, byIm, imaginary] = [factors[2 * indices[at]], factors[2 * indices[at] + 1], im ? im[at] : 0];
        sum.add(places[indices[at]], byRe * re[at] - byIm * imaginary, byRe * imaginary + byIm * re[at]);
      }
    },
    8,
  );
}

function sweeps(workspace: Workspace, triangles: Triangles, spread: Sparse, inner?: LinearMap): LinearMap {
  const [up, down] = [workspace.load(spread), workspace.load(transposed(spread))];
  const [rest, coarseB, coarseX] = [spread.rows, spread.columns, spread.columns].map((size) => workspace.vector(size));
  return {
    apply(b, y) {
      triangles.forward(1, y, [1, b]);
      workspace.multiply(triangles.upper, { y: rest, x: [-1, y] });
      workspace.multiply(down, { y: coarseB, x: [1, rest] });
      inner?.apply(coarseB, coarseX);
      workspace.multiply(up, { y, u: [1, y], x: [1, coarseX] });
      workspace.multiply(triangles.lower, { y: rest, u: [1, b], x: [-1, y] });
      triangles.backward(1, y, [1, rest]);
    },
  };
}

function cycle(workspace: Workspace, triangles: Triangles, level: Assembled, limit: number): LinearMap {
  const { spread, coarse } = coarsen(rearranged(level, triangles.arrangement));
  if (coarse.matrix.rows <= limit)
    return sweeps(workspace, triangles, spread, spread.columns ? exactInverse(coarse) : undefined);
  const next = new Triangles(workspace, coarse);
  return sweeps(workspace, triangles, fromArranged(spread, next.arrangement), cycle(workspace, next, coarse, limit));
}

export function multigrid(workspace: Workspace, assembled: Assembled): Prepared {
  const triangles = new Triangles(workspace, assembled);
  return scaledSystem(workspace, triangles, cycle(workspace, triangles, assembled, coarsest(assembled.matrix.rows)));
}
