// The grid edges by which a lumped port or element bridges two conductors.
import { type Diagnostic, warning } from '../diagnostics.ts';
import { across } from '../geometry/bounds.ts';
import { layer } from '../mesh/grid.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { AXES, AXIS_NAMES, type Gap, gapsOf, type Problem, type Vec3 } from '../model/problem.ts';
import { formatLength } from '../model/units.ts';
import { refuseShorted, refuseUnconnected, titleOf } from './refusals.ts';

export interface Bridge {
  columns: Column[];
  /** By edge: the voltage across the gap is Σ weight·e, the mean across its width. */
  weights: Map<number, number>;
  /** By edge: its admittance, if the whole has an admittance of 1. */
  shares: Map<number, number>;
}

/** One line of edges from end to end of the gap. */
export interface Column {
  edges: number[];
  /** Of each edge, outside metal. */
  lengths: number[];
  width: number;
  touches: [boolean, boolean];
}

function touchesConductor(mesh: Mesh, index: Vec3): boolean {
  const { grid } = mesh;
  const node = grid.node(index);
  const conducting = (edge: number) => mesh.free(edge) < 1 || mesh.conductances.has(edge);
  return AXES.some(
    (axis) =>
      (index[axis] < grid.size[axis] - 1 && conducting(3 * node + axis)) ||
      (index[axis] > 0 && conducting(3 * (node - grid.stride[axis]) + axis)),
  );
}

function columnsOf(mesh: Mesh, gap: Gap, others: Gap[]): Column[] {
  const { grid } = mesh;
  const { axis } = gap;
  const block = grid.blockOf(gap);
  const { low, high } = block;
  const columns: Column[] = [];
  grid.forEach(layer(block, axis, low[axis]), (index, node) => {
    const [one, other] = across(axis).map((a) =>
      low[a] === high[a]
        ? 1
        : (index[a] > low[a] ? grid.widths[a][index[a] - 1] : 0) + (index[a] < high[a] ? grid.widths[a][index[a]] : 0),
    );
    const edges = Array.from({ length: high[axis] - low[axis] }, (_, n) => 3 * (node + n * grid.stride[axis]) + axis);
    const lengths = edges.map((edge, n) => mesh.free(edge) * grid.widths[axis][low[axis] + n]);
    const touches = [low, high].map((end, side) => {
      const at = index.with(axis, end[axis]) as Vec3;
      // Ports and elements may follow one another without metal in between.
      const continued = (other: Gap) => {
        const block = grid.blockOf(other);
        return (
          other.axis === axis &&
          block[side ? 'low' : 'high'][axis] === at[axis] &&
          AXES.every((a) => at[a] >= block.low[a] && at[a] <= block.high[a])
        );
      };
      return touchesConductor(mesh, at) || others.some(continued);
    });
    columns.push({ edges, lengths, width: one * other, touches: [touches[0], touches[1]] });
  });
  return columns;
}

export function bridge(mesh: Mesh, gap: Gap, kind: 'port' | 'element', problem: Problem, report: Diagnostic[]): Bridge {
  const owner = { kind, name: gap.name };
  const all = columnsOf(
    mesh,
    gap,
    gapsOf(problem).map((other) => other.gap),
  );
  if (all.some(({ lengths }) => lengths.every((length) => length === 0))) refuseShorted(owner);
  const columns = all.filter(({ touches }) => touches[0] && touches[1]);
  if (columns.length === 0) {
    const loose = [gap.min, gap.max].filter((_, end) => !all.some(({ touches }) => touches[end]));
    const where = loose
      .map((end) => `${AXIS_NAMES[gap.axis]} = ${formatLength(end[gap.axis], problem.units.length)}`)
      .join(' or ');
    refuseUnconnected(
      owner,
      where ? `touches no conductor at ${where}` : 'has no conductors facing each other at its ends',
    );
  }
  if (columns.length < all.length)
    report.push(
      warning(
        `${kind}-overhangs`,
        `${titleOf(owner)} is wider than its conductors; only the part between them is used. Narrow it to their width.`,
        owner,
      ),
    );
  const width = columns.reduce((sum, column) => sum + column.width, 0);
  const [weights, shares] = [new Map<number, number>(), new Map<number, number>()];
  for (const column of columns) {
    const [share, length] = [column.width / width, column.lengths.reduce((sum, part) => sum + part)];
    column.edges.forEach((edge, n) => {
      if (column.lengths[n] === 0) return;
      weights.set(edge, share);
      shares.set(edge, (share * length) / column.lengths[n]);
    });
  }
  return { columns, weights, shares };
}
