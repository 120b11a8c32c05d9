// Lumped ports and elements on the faces of cells.
import { across } from '../../geometry/bounds.ts';
import { layer } from '../../mesh/grid.ts';
import { AXES, type Axis, type Gap, gapsOf, type Problem, type Vec3 } from '../../model/problem.ts';
import { refuse } from '../../ports/refusals.ts';
import { type LinkMesh, linkOf } from './network.ts';

/** By link: the weights that give a gap's voltage, and each link's admittance if that of the whole is 1. */
export function linksAcross(mesh: LinkMesh, gap: Gap, kind: 'port' | 'element', problem: Problem) {
  const owner = { kind, name: gap.name };
  const spans = (test: (low: number, high: number, a: Axis) => boolean) =>
    mesh.regions.findLast(({ lattice: { grid } }) =>
      AXES.every((a) => test(grid.lines[a][0], grid.lines[a][grid.size[a] - 1], a)),
    );
  const region = spans((low, high, a) => low <= gap.min[a] && gap.max[a] <= high) ?? mesh.regions[0];
  if (region !== spans((low, high, a) => low <= gap.max[a] && gap.min[a] <= high))
    refuse(owner, 'tlm-unsupported', 'crosses the face of a block. Make the block larger or smaller.');
  const [{ lattice, offset }, { axis }] = [region, gap];
  const { grid } = lattice;
  const { low, high } = grid.blockOf(gap);
  const [normal, wide] = across(axis).sort((a, b) => high[a] - low[a] - (high[b] - low[b]));
  const ended = (index: Vec3, side: number) => {
    const at = index.with(axis, (side ? high : low)[axis]) as Vec3;
    const continued = gapsOf(problem).some(
      ({ gap: other }) =>
        other.axis === axis &&
        grid.nearest(side ? other.min : other.max)[axis] === at[axis] &&
        across(axis).every((a) => other.min[a] <= gap.max[a] && gap.min[a] <= other.max[a]),
    );
    return (
      continued ||
      grid.facesOf(3 * grid.node(at) + wide).some((face) => lattice.isShut(face) || lattice.faces[face] >= 0)
    );
  };
  const columns: { width: number; faces: number[] }[] = [];
  grid.forEach(layer({ low, high: high.with(wide, high[wide] - 1) as Vec3 }, axis, low[axis]), (index, node) => {
    const faces = Array.from(
      { length: high[axis] - low[axis] },
      (_, n) => 3 * (node + n * grid.stride[axis]) + normal,
    ).filter((face) => !lattice.isShut(face));
    const depth =
      low[normal] === high[normal]
        ? 1
        : (index[normal] > low[normal] ? grid.widths[normal][index[normal] - 1] : 0) +
          (index[normal] < high[normal] ? grid.widths[normal][index[normal]] : 0);
    if (faces.length > 0 && ended(index, 0) && ended(index, 1))
      columns.push({ width: depth * grid.widths[wide][index[wide]], faces });
  });
  if (columns.length === 0)
    refuse(
      owner,
      'tlm-unsupported',
      'has no width between flat conductors, which the tlm solver needs. Make it a sheet, or use another solver.',
    );
  const total = columns.reduce((sum, { width }) => sum + width, 0);
  const [weights, shares] = [new Map<number, number>(), new Map<number, number>()];
  for (const { width, faces } of columns) {
    const lengths = faces.map((face) => grid.widths[axis][grid.locate(face).index[axis]]);
    faces.forEach((face, n) => {
      weights.set(offset + linkOf(face, axis), width / total);
      shares.set(
        offset + linkOf(face, axis),
        ((width / total) * lengths.reduce((sum, length) => sum + length)) / lengths[n],
      );
    });
  }
  return { weights, shares };
}
