// Puts the surface impedance of lossy metal in series with the faces that touch it.
import type { Scene } from '../geometry/scene.ts';
import type { Bounds } from '../model/problem.ts';
import { metalShares, total } from './areas.ts';
import { faceBounds, sliceOf } from './cuts.ts';
import { cyclic } from './grid.ts';
import { type Mesh, metalOf } from './mesh.ts';

/** The most that a slanted surface's area exceeds its trace on a face times the face's dual length. */
const STEEPEST = 4;

function load(mesh: Mesh, face: number, material: number, length: number): void {
  if (mesh.materials[material]?.type !== 'metal') return;
  const { axis, index } = mesh.grid.locate(face);
  const loads = mesh.skin.get(face) ?? [];
  mesh.skin.set(face, [...loads, { material, squares: length / mesh.grid.duals[axis][index[axis]] }]);
}

/** The metal in a cut face closes the outline that its free edges leave open. */
function loadCutFace(mesh: Mesh, around: Scene, face: number, crowding: Map<number, number>): void {
  const { grid } = mesh;
  const { axis, index } = grid.locate(face);
  const [width, height] = cyclic(axis).map((a) => grid.widths[a][index[a]]);
  const edges = grid.edgesOf(face);
  const [bottom, right, top, left] = edges.map((edge) => mesh.free(edge));
  const spans = [Math.abs(top - bottom) * width, Math.abs(right - left) * height];
  // Where a flat end meets a curved wall the outline is a corner, and only the side that spans the face is curved.
  const whole = [Math.abs(top - bottom), Math.abs(right - left)].indexOf(1);
  const cornered =
    whole >= 0 &&
    Math.min(top, bottom) + Math.min(left, right) === 0 &&
    (mesh.cutFaces.get(face) ?? 0) * width * height > 0.9 * spans[0] * spans[1];
  const [trace, flat] = cornered ? [spans[whole], spans[1 - whole]] : [Math.hypot(...spans), 0];
  const rectangle = faceBounds(grid, axis, index);
  const scene = around.near(rectangle);
  const shares = (slice: Bounds) => metalShares(scene, slice, axis);
  const [largest] = [...shares(rectangle)].sort((a, b) => b[1] - a[1]);
  if (!largest || trace === 0) return;
  // How fast the metal's area changes along the normal gives the surface's slope. A step is the rim of a flat face.
  const step = 1e-4 * Math.min(width, height);
  const areaAt = (by: number) => total(shares(sliceOf(rectangle, axis, rectangle.min[axis] + by)));
  const [near, far] = [step / 4, step].map((by) => Math.abs(areaAt(by) - areaAt(-by)));
  const slope = far < 1.5 * near ? 0 : (far * width * height) / (2 * step * trace);
  const stretch = Math.min(STEEPEST, Math.hypot(1, slope));
  load(mesh, face, largest[0], (trace * stretch + flat) * Math.max(...edges.map((edge) => crowding.get(edge) ?? 1)));
}

/** `crowding` holds the factors on the loss at sharp edges. */
export function loadLossyMetal(mesh: Mesh, scene: Scene, crowding: Map<number, number>): void {
  const { grid, fill } = mesh;
  const lossy = mesh.materials.map(({ type }) => type === 'metal');
  if (!lossy.includes(true)) return;
  for (const face of mesh.cutFaces.keys()) loadCutFace(mesh, scene, face, crowding);
  for (let edge = 0; edge < fill.length; edge++) {
    if (fill[edge] >= 0 || !lossy[metalOf(fill[edge])]) continue;
    const { axis, index } = grid.locate(edge);
    const length = grid.widths[axis][index[axis]] * (crowding.get(edge) ?? 1);
    for (const face of grid.facesOf(edge)) {
      if (!mesh.cutFaces.has(face) && mesh.isOpen(face)) load(mesh, face, metalOf(fill[edge]), length);
    }
  }
}
