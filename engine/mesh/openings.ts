// Where wave ports open the walls of the domain.
import { error, InputError } from '../diagnostics.ts';
import { across } from '../geometry/bounds.ts';
import { type Axis, FACE_NAMES, type Problem, type Vec3, type Wall, type WavePort } from '../model/problem.ts';
import { quote } from '../model/suggest.ts';
import type { Block, Grid } from './grid.ts';
import { nearestIndex } from './sizes.ts';

export interface Opening {
  port: WavePort;
  face: number;
  axis: Axis;
  /** The direction along the axis that leads into the structure. */
  inward: 1 | -1;
  /** The port's nodes, all in one layer. */
  block: Block;
  /** The same without the sides that are to be metal. */
  clear: Block;
}

export const wavePorts = ({ ports }: Problem): WavePort[] => ports.filter((port) => port.type === 'wave');
export const faceOf = (port: WavePort): number => FACE_NAMES.indexOf(port.face);
export const portsOnFace = (problem: Problem, face: number): WavePort[] =>
  wavePorts(problem).filter((port) => port.position === undefined && faceOf(port) === face);

const reaches = ({ region }: WavePort, { domain }: Problem, axis: Axis, side: number): boolean =>
  !region || (side ? region.max[axis] >= domain.max[axis] : region.min[axis] <= domain.min[axis]);

const fillsFace = (port: WavePort, problem: Problem): boolean =>
  across((faceOf(port) >> 1) as Axis).every(
    (axis) => reaches(port, problem, axis, 0) && reaches(port, problem, axis, 1),
  );

/** A face that a port fills has no wall left. To the lines at other faces it is metal. */
export function wallAt(problem: Problem, face: number): Wall {
  const wall = problem.domain.walls[face];
  const ports = portsOnFace(problem, face);
  if (ports.some((port) => fillsFace(port, problem)))
    return wall.type === 'metal' ? wall : { type: 'pec', name: 'pec' };
  if (wall.type !== 'pmc' || ports.length === 0) return wall;
  const message = `Port ${quote(ports[0].name)} covers only part of the magnetic wall ${ports[0].face}. Let it fill the face, or make that wall pec or open.`;
  throw new InputError(error('port-region', message, { kind: 'port', name: ports[0].name }));
}

/** Whether the line of a port lies in open space on some side. */
export const isOpenLine = (port: WavePort, problem: Problem): boolean =>
  across((faceOf(port) >> 1) as Axis).some((axis) =>
    [0, 1].some((side) => reaches(port, problem, axis, side) && wallAt(problem, 2 * axis + side).type === 'open'),
  );

export function openingOf(port: WavePort, problem: Problem, grid: Grid): Opening {
  const face = faceOf(port);
  const axis = (face >> 1) as Axis;
  const block = grid.blockOf(port.region ?? problem.domain);
  const clear: Block = { low: [0, 0, 0], high: [0, 0, 0] };
  (['low', 'high'] as const).forEach((end, side) => {
    for (const a of across(axis)) {
      const wall = reaches(port, problem, a, side) ? wallAt(problem, 2 * a + side).type : 'rim';
      if (wall !== 'rim') block[end][a] = (wall === 'open' ? grid.whole : grid.inner)[end][a];
      clear[end][a] = block[end][a] + (wall === 'pmc' ? 0 : side ? -1 : 1);
    }
    block[end][axis] =
      port.position === undefined
        ? grid.inner[face % 2 ? 'high' : 'low'][axis]
        : nearestIndex(grid.lines[axis], port.position);
  });
  return { port, face, axis, inward: face % 2 ? -1 : 1, block, clear };
}

/** Whether an edge, at any layer, lies inside the metal outline of a port. */
export function isWithin({ axis, block, clear }: Opening, along: Axis, index: Vec3): boolean {
  return across(axis).every((a) =>
    a === along
      ? index[a] >= block.low[a] && index[a] < block.high[a]
      : index[a] >= clear.low[a] && index[a] <= clear.high[a],
  );
}

/** A port's nodes in the layers from `from` to `to` cells inward of it. */
export function stretchOf({ axis, inward, block }: Opening, from: number, to = from): Block {
  const ends = [from, to].map((cells) => block.low[axis] + inward * cells);
  return {
    low: block.low.with(axis, Math.min(...ends)) as Vec3,
    high: block.high.with(axis, Math.max(...ends)) as Vec3,
  };
}
