import type { Diagnostic } from '../diagnostics.ts';
import { Scene } from '../geometry/scene.ts';
import type { Axis, Metal, Problem } from '../model/problem.ts';
import { checkConductors, checkGivenLines, checkSkinDepth } from './checks.ts';
import { correctSharpEdges } from './edge-correction.ts';
import { fillMesh } from './fill.ts';
import { type Grid, layer } from './grid.ts';
import { Mesh, metalFill } from './mesh.ts';
import { loadLossyMetal } from './skin.ts';

/** Metal walls, and the perfect conductor behind absorbing layers. A face with a wave port is left to the port. */
function closeWalls(mesh: Mesh, { domain }: Problem, wallMetals: Metal[], firstWallMetal: number): void {
  const { grid } = mesh;
  domain.walls.forEach((wall, face) => {
    if (wall.type === 'pmc') return;
    const axis = (face >> 1) as Axis;
    const fill = wall.type === 'metal' ? metalFill(firstWallMetal + wallMetals.indexOf(wall)) : mesh.pec;
    grid.forEachEdge(layer(grid.whole, axis, face % 2 ? grid.size[axis] - 1 : 0), (edge) => {
      // Where metal lies against the wall, the field meets that metal; elsewhere a perfect wall yields to a lossy one.
      if (mesh.fill[edge] >= 0 || mesh.fill[edge] === mesh.pec) mesh.fill[edge] = fill;
    });
  });
}

/** `problem` is that of the plan from which `grid` was made. */
export function buildMesh(problem: Problem, grid: Grid): { mesh: Mesh; diagnostics: Diagnostic[] } {
  const scene = Scene.of(problem);
  const wallMetals = problem.domain.walls.filter((wall) => wall.type === 'metal');
  const mesh = new Mesh(grid, [...scene.materials, ...wallMetals.map((metal) => ({ ...metal, thickness: undefined }))]);
  fillMesh(mesh, scene);
  const diagnostics = [
    ...checkConductors(mesh, scene),
    ...checkGivenLines(problem, scene),
    ...checkSkinDepth(problem, scene),
  ];
  closeWalls(mesh, problem, wallMetals, scene.materials.length);
  loadLossyMetal(mesh, scene, correctSharpEdges(mesh, scene));
  return { mesh, diagnostics };
}
