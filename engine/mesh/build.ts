import type { Diagnostic } from '../diagnostics.ts';
import { Scene } from '../geometry/scene.ts';
import type { Problem } from '../model/problem.ts';
import { checkConductors, checkGivenLines, checkSkinDepth } from './checks.ts';
import { correctSharpEdges } from './edge-correction.ts';
import { fillMesh } from './fill.ts';
import type { Grid } from './grid.ts';
import { Mesh } from './mesh.ts';
import { loadLossyMetal } from './skin.ts';
import { closeWalls } from './walls.ts';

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
  closeWalls(mesh, problem, (wall) => scene.materials.length + wallMetals.indexOf(wall));
  loadLossyMetal(mesh, scene, correctSharpEdges(mesh, scene));
  return { mesh, diagnostics };
}
