// Gives every edge and face its material.
import { across } from '../geometry/bounds.ts';
import { NO_SHEET, type Scene } from '../geometry/scene.ts';
import { AXES, type Axis, type Vec3 } from '../model/problem.ts';
import { areaShares } from './areas.ts';
import { cutEdge, cutFace, cutPermeability, edgeBounds, sliceOf } from './cuts.ts';
import { cyclic, type Grid, layer } from './grid.ts';
import { accumulate, type Mesh, metalFill } from './mesh.ts';
import { MIXED, paintCells, paintSheets } from './paint.ts';
import { nearestIndex } from './sizes.ts';

/** The shapes near the row of nodes along x at (j, k). */
function rowScene(scene: Scene, { lines }: Grid, j: number, k: number): Scene {
  const around = (axis: Axis, n: number, step: number) => lines[axis][n + step] ?? lines[axis][n];
  return scene.near({
    min: [-Infinity, around(1, j, -1), around(2, k, -1)],
    max: [Infinity, around(1, j, 1), around(2, k, 1)],
  });
}

/** Fills the edges along one axis from the four cells around each, and collects the faces that metal may cut. */
function fillEdges(mesh: Mesh, scene: Scene, cells: Int16Array, axis: Axis, suspects: Set<number>): void {
  const { grid, fill } = mesh;
  const [u, v] = cyclic(axis);
  const { size, stride, widths } = grid;
  const pure = mesh.materials.map((_, material) => (scene.conducts(material) ? metalFill(material) : material));
  // Offsets from a node to the cells before and after it. At the outside both are the one cell there is.
  const before = AXES.map((a) => Int32Array.from(widths[a], (_, n) => (a !== axis && n > 0 ? -stride[a] : 0)));
  const after = AXES.map((a) =>
    Int32Array.from(widths[a], (_, n) => (a !== axis && n === size[a] - 1 ? -stride[a] : 0)),
  );
  const [beforeU, afterU, beforeV, afterV] = [before[u], after[u], before[v], after[v]];
  const index: Vec3 = [0, 0, 0];
  let near: Scene | undefined;
  let last = { around: [NaN], shareU: NaN, shareV: NaN, fill: 0 };

  const share = (a: Axis) => widths[a][index[a]] / 2 / grid.duals[a][index[a]];
  const fillMixed = (edge: number, around: number[]) => {
    const metal = around.find((material) => material !== MIXED && pure[material] < 0);
    if (metal !== undefined) fill[edge] = pure[metal];
    else if (!around.includes(MIXED)) {
      // A share counts only where the materials differ across it, so a flat interface keeps one blend.
      const shareU = around[0] === around[1] && around[2] === around[3] ? 0.5 : share(u);
      const shareV = around[0] === around[2] && around[1] === around[3] ? 0.5 : share(v);
      if (
        shareU !== last.shareU ||
        shareV !== last.shareV ||
        around.some((material, n) => material !== last.around[n])
      ) {
        const weights = new Map<number, number>();
        around.forEach((material, n) =>
          accumulate(weights, material, (n & 1 ? shareU : 1 - shareU) * (n & 2 ? shareV : 1 - shareV)),
        );
        last = { around, shareU, shareV, fill: mesh.blend(weights) };
      }
      fill[edge] = last.fill;
    } else {
      cutEdge(mesh, (near ??= rowScene(scene, grid, index[1], index[2])), axis, index);
      if (mesh.free(edge) < 1) for (const face of grid.facesOf(edge)) suspects.add(face);
    }
  };

  for (let k = 0, node = 0; k < size[2]; k++) {
    for (let j = 0; j < size[1]; j++) {
      [index[1], index[2], near] = [j, k, undefined];
      for (let i = 0; i < size[0]; i++, node++) {
        index[0] = i;
        if (index[axis] === size[axis] - 1) {
          fill[3 * node + axis] = mesh.pec;
          continue;
        }
        const low = node + beforeV[index[v]];
        const high = node + afterV[index[v]];
        const a = cells[low + beforeU[index[u]]];
        const b = cells[low + afterU[index[u]]];
        const c = cells[high + beforeU[index[u]]];
        const d = cells[high + afterU[index[u]]];
        if (a !== b || a !== c || a !== d || a === MIXED) fillMixed(3 * node + axis, [a, b, c, d]);
        else if (pure[a] !== 0) fill[3 * node + axis] = pure[a];
      }
    }
  }
}

/** Adds the resistive sheets that cover an edge's share of a plane. */
function addFilm(mesh: Mesh, around: Scene, normal: Axis, at: number, edge: number): void {
  const { axis, index } = mesh.grid.locate(edge);
  const rectangle = sliceOf(edgeBounds(mesh.grid, axis, index), normal, at);
  const scene = around.near(rectangle);
  const side = 3 - axis - normal;
  const squares = mesh.grid.widths[axis][index[axis]] / mesh.grid.duals[side][index[side]];
  const free = mesh.free(edge);
  for (const [sheet, share] of areaShares(scene, rectangle, normal, (...ray) => scene.sheets(normal, ...ray))) {
    const material = mesh.materials[sheet];
    if (material?.type !== 'resistive') continue;
    accumulate(mesh.conductances, edge, Math.min(1, share / free) / (material.ohmsPerSquare * squares * free));
  }
}

function fillSheets(mesh: Mesh, scene: Scene, normal: Axis, at: number, suspects: Set<number>): void {
  const { grid, fill } = mesh;
  const sheetAt = paintSheets(scene, grid, normal, at);
  const plane = layer(grid.whole, normal, nearestIndex(grid.lines[normal], at));
  const near = scene.near(sliceOf(scene.domain, normal, at));
  const hasFilm = near.parts.some(({ material }) => mesh.materials[material].type === 'resistive');
  const cell: Vec3 = [0, 0, 0];
  grid.forEachEdge(plane, (edge, axis, index) => {
    if (fill[edge] < 0) return;
    const side = 3 - axis - normal;
    cell[axis] = index[axis];
    cell[side] = Math.max(0, index[side] - 1);
    const one = sheetAt(cell);
    cell[side] = Math.min(index[side], grid.size[side] - 2);
    const other = sheetAt(cell);
    if (one === NO_SHEET && other === NO_SHEET) return;
    if (scene.conducts(one) || scene.conducts(other)) fill[edge] = metalFill(scene.conducts(one) ? one : other);
    else if (one === MIXED || other === MIXED) {
      cutEdge(mesh, near, axis, index);
      if (mesh.free(edge) < 1) for (const face of grid.facesOf(edge)) suspects.add(face);
    }
    if (hasFilm && fill[edge] >= 0) addFilm(mesh, near, normal, at, edge);
  });
}

/** The two cells on either side of a face lie in series along its flux. */
function fillPermeability(mesh: Mesh, scene: Scene, cells: Int16Array): void {
  const { grid, materials } = mesh;
  grid.forEach(grid.whole, (index, node) => {
    for (const axis of AXES) {
      if (across(axis).some((a) => index[a] === grid.size[a] - 1)) continue;
      let [length, sum] = [0, 0];
      for (let n = Math.max(0, index[axis] - 1); n <= Math.min(index[axis], grid.size[axis] - 2); n++) {
        const painted = cells[node + (n - index[axis]) * grid.stride[axis]];
        const material = materials[painted];
        const mu =
          painted === MIXED
            ? cutPermeability(scene, grid, axis, index.with(axis, n) as Vec3)
            : material.type === 'dielectric'
              ? material.muR[axis]
              : undefined;
        if (mu === undefined) continue;
        length += grid.widths[axis][n];
        sum += grid.widths[axis][n] / mu;
      }
      if (sum !== length) mesh.scaleFace(3 * node + axis, sum / length);
    }
  });
}

export function fillMesh(mesh: Mesh, scene: Scene): void {
  const cells = paintCells(scene, mesh.grid);
  const suspects = new Set<number>();
  for (const axis of AXES) fillEdges(mesh, scene, cells, axis, suspects);
  for (const normal of AXES) {
    const planes = scene.parts.filter((part) => part.normal === normal).map(({ bounds }) => bounds.min[normal]);
    for (const at of new Set(planes)) fillSheets(mesh, scene, normal, at, suspects);
  }
  for (const face of suspects) if (mesh.isOpen(face)) cutFace(mesh, scene, face);
  if (scene.materials.some((material) => material.type === 'dielectric' && material.muR.some((mu) => mu !== 1))) {
    fillPermeability(mesh, scene, cells);
  }
}
