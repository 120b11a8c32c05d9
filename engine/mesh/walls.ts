// Makes metal of the walls, of the far side of absorbing layers, and of what surrounds the lines of wave ports.
import { type Axis, type Metal, type Problem, type Vec3 } from '../model/problem.ts';
import { type Block, layer } from './grid.ts';
import { type Mesh, metalFill } from './mesh.ts';
import { isWithin, openingOf, portsOnFace, stretchOf, wallAt, wavePorts } from './openings.ts';

export function closeWalls(mesh: Mesh, problem: Problem, materialOf: (wall: Metal) => number): void {
  const { grid } = mesh;
  const close = (block: Block, fill: number, spared?: (axis: Axis, index: Vec3) => boolean) =>
    grid.forEachEdge(block, (edge, axis, index) => {
      // Where metal lies against the wall, the field meets that metal; elsewhere a perfect wall yields to a lossy one.
      if ((mesh.fill[edge] >= 0 || mesh.fill[edge] === mesh.pec) && !spared?.(axis, index)) mesh.fill[edge] = fill;
    });

  for (let face = 0; face < 6; face++) {
    const wall = wallAt(problem, face);
    if (wall.type === 'pmc') continue;
    const axis = (face >> 1) as Axis;
    const outermost = layer(grid.whole, axis, face % 2 ? grid.size[axis] - 1 : 0);
    const fill = wall.type === 'metal' ? metalFill(materialOf(wall)) : mesh.pec;
    const openings = portsOnFace(problem, face).map((port) => openingOf(port, problem, grid));
    close(outermost, openings.length ? mesh.pec : fill);
    if (openings.length === 0) continue;
    const spared = (along: Axis, index: Vec3) => openings.some((opening) => isWithin(opening, along, index));
    const depth = grid.extensions[face].cells.length;
    const everywhere = { ...openings[0], block: layer(grid.whole, axis, openings[0].block.low[axis]) };
    for (const opening of wall.type === 'open' ? openings : [everywhere])
      close(stretchOf(opening, -depth, 0), fill, spared);
  }

  for (const port of wavePorts(problem).filter(({ position }) => position !== undefined)) {
    const opening = openingOf(port, problem, grid);
    close(stretchOf(opening, 0, 2), mesh.pec, (along, index) => isWithin(opening, along, index));
  }
}
