import type { Diagnostic } from '../diagnostics.ts';
import { Scene } from '../geometry/scene.ts';
import type { Material, Problem } from '../model/problem.ts';
import { checkConductors, checkGivenLines, checkSkinDepth } from './checks.ts';
import { correctSharpEdges } from './edge-correction.ts';
import { fillMesh } from './fill.ts';
import type { Grid } from './grid.ts';
import { layWires } from './lay-wires.ts';
import { Mesh } from './mesh.ts';
import { loadLossyMetal } from './skin.ts';
import { correctSlantedEdges } from './slant-correction.ts';
import { thinWires } from './thin-wires.ts';
import { closeWalls } from './walls.ts';

/** `problem` is that of the plan from which `grid` was made. */
export function buildMesh(problem: Problem, grid: Grid): { mesh: Mesh; diagnostics: Diagnostic[] } {
  const scene = Scene.of(problem);
  // Walls and thin wires are no part of the scene, so their metals follow its materials.
  const metals = [
    ...problem.domain.walls.filter((wall) => wall.type === 'metal'),
    ...thinWires(problem).map(({ material }) => material),
  ];
  const materialOf = (metal: Material) => scene.materials.length + metals.indexOf(metal);
  const mesh = new Mesh(grid, [...scene.materials, ...metals.map((metal) => ({ ...metal, thickness: undefined }))]);
  fillMesh(mesh, scene);
  const diagnostics = [
    ...checkConductors(mesh, scene),
    ...checkGivenLines(problem, scene),
    ...checkSkinDepth(
      problem,
      Scene.of({ ...problem, shapes: problem.shapes.map((shape) => ({ ...shape, thin: undefined })) }),
    ),
  ];
  closeWalls(mesh, problem, materialOf);
  const losses = correctSharpEdges(mesh, scene, problem.domain.walls);
  correctSlantedEdges(mesh, scene, losses);
  diagnostics.push(...layWires(mesh, problem, ({ material }) => materialOf(material), losses));
  loadLossyMetal(mesh, scene, losses);
  return { mesh, diagnostics };
}
