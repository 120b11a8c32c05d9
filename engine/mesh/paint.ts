// Finds the material of each cell, so that only the few cells that a surface cuts need exact geometry.
import { vec3 } from '../geometry/bounds.ts';
import { overlap } from '../geometry/overlap.ts';
import { NO_SHEET, type Part, type Scene, sheetMaterial } from '../geometry/scene.ts';
import type { Axis, Vec3 } from '../model/problem.ts';
import type { Grid } from './grid.ts';

export const MIXED = -2;

/** The cells along one axis, each a little inside its lines. Those outside the domain lie flat on its face. */
interface Cells {
  from: number[];
  to: number[];
}

function cellsAlong(scene: Scene, { lines }: Grid, axis: Axis): Cells {
  return {
    from: lines[axis].slice(0, -1).map((at) => scene.clamp(at + scene.tiny, axis)),
    to: lines[axis].slice(1).map((at) => scene.clamp(at - scene.tiny, axis)),
  };
}

function paintPart({ shape, bounds }: Part, material: number, cells: Cells[], stride: Vec3, painted: Int16Array): void {
  const first = vec3((axis) => cells[axis].to.findIndex((at) => at >= bounds.min[axis]));
  const last = vec3((axis) => cells[axis].from.findLastIndex((at) => at <= bounds.max[axis]));
  if (first.includes(-1)) return;
  const box = { min: vec3(() => 0), max: vec3(() => 0) };
  const select = (axis: Axis, from: number, to: number) => {
    box.min[axis] = cells[axis].from[from];
    box.max[axis] = cells[axis].to[to];
  };
  // Halves a run of cells until it is all inside, all outside, or one cut cell.
  const paintRun = (row: number, from: number, to: number): void => {
    select(0, from, to);
    const state = overlap(shape, bounds, box);
    if (state === 'inside') painted.fill(material, row + from, row + to + 1);
    if (state !== 'cut') return;
    if (from === to) painted[row + from] = painted[row + from] === material ? material : MIXED;
    else {
      paintRun(row, from, (from + to) >> 1);
      paintRun(row, ((from + to) >> 1) + 1, to);
    }
  };
  for (let k = first[2]; k <= last[2]; k++) {
    for (let j = first[1]; j <= last[1] && first[0] <= last[0]; j++) {
      select(1, j, j);
      select(2, k, k);
      paintRun(j * stride[1] + k * stride[2], first[0], last[0]);
    }
  }
}

/** The solid in each cell, by its lowest node. */
export function paintCells(scene: Scene, grid: Grid): Int16Array {
  const cells = ([0, 1, 2] as const).map((axis) => cellsAlong(scene, grid, axis));
  const painted = new Int16Array(grid.nodes);
  for (const part of scene.parts)
    if (part.normal === undefined) paintPart(part, part.material, cells, grid.stride, painted);
  return painted;
}

/** The sheet on each face of one grid plane, by the index of the face's lowest node. */
export function paintSheets(scene: Scene, grid: Grid, normal: Axis, at: number): (index: Vec3) => number {
  const cells = ([0, 1, 2] as const).map((axis) =>
    axis === normal ? { from: [at], to: [at] } : cellsAlong(scene, grid, axis),
  );
  const size = grid.size.with(normal, 1);
  const stride = vec3((axis) => (axis === normal ? 0 : axis === 0 ? 1 : axis === 1 ? size[0] : size[0] * size[1]));
  const painted = new Int16Array(size[0] * size[1] * size[2]).fill(NO_SHEET);
  for (const part of scene.parts) {
    const material = sheetMaterial(part, normal, at);
    if (material !== undefined) paintPart(part, material, cells, stride, painted);
  }
  return (index) => painted[index[0] * stride[0] + index[1] * stride[1] + index[2] * stride[2]];
}
