// The values of edges and faces that a surface cuts. Metal shortens them (Dey and Mittra); dielectrics are averaged,
// in parallel across the field and in series along it.
import { vec3 } from '../geometry/bounds.ts';
import { BACKGROUND, type Scene } from '../geometry/scene.ts';
import type { Axis, Bounds, Dielectric, Vec3 } from '../model/problem.ts';
import { metalShares, solidShares, total } from './areas.ts';
import type { Grid } from './grid.ts';
import { accumulate, type Mesh, metalFill } from './mesh.ts';

/** An edge with less than this outside metal is metal. */
const LEAST_FREE = 1e-3;
const LEAST_AREA = 1e-5;

export const faceBounds = (grid: Grid, normal: Axis, index: Vec3): Bounds => ({
  min: grid.position(index),
  max: vec3((axis) => grid.lines[axis][index[axis] + (axis === normal ? 0 : 1)]),
});

/** An edge, widened to the dual face that it crosses. */
export function edgeBounds({ lines, widths }: Grid, along: Axis, index: Vec3): Bounds {
  return {
    min: vec3((axis) => lines[axis][index[axis]] - (axis === along ? 0 : (widths[axis][index[axis] - 1] ?? 0) / 2)),
    max: vec3((axis) => lines[axis][index[axis]] + widths[axis][index[axis]] / (axis === along ? 1 : 2)),
  };
}

export const sliceOf = ({ min, max }: Bounds, axis: Axis, at: number): Bounds => ({
  min: min.with(axis, at) as Vec3,
  max: max.with(axis, at) as Vec3,
});

/** The dielectrics in a rectangle, as parts of the area outside metal. */
function dielectricShares(scene: Scene, rectangle: Bounds, normal: Axis): [Dielectric, number, number][] {
  const shares = [...solidShares(scene, rectangle, normal)].filter(([material]) => !scene.conducts(material));
  const sum = shares.reduce((area, [, share]) => area + share, 0);
  return shares.map(([material, share]) => [scene.materials[material] as Dielectric, material, share / sum]);
}

/**
 * With slices s of length f and mean permittivity εs, 1/ε = Σ f/εs. The weights are the derivatives of ε by each
 * material's permittivity, so that they also give the loss to first order.
 */
function seriesWeights(scene: Scene, box: Bounds, axis: Axis, slices: [number, number][]): Map<number, number> {
  const length = slices.reduce((sum, [from, to]) => sum + to - from, 0);
  const weights = new Map<number, number>();
  let inverse = 0;
  for (const [from, to] of slices) {
    const shares = dielectricShares(scene, sliceOf(box, axis, (from + to) / 2), axis);
    if (shares.length === 0) continue;
    const mean = shares.reduce((sum, [{ epsR }, , share]) => sum + share * epsR[axis], 0);
    inverse += (to - from) / length / mean;
    for (const [, material, share] of shares)
      accumulate(weights, material, (((to - from) / length) * share) / mean ** 2);
  }
  return new Map([...weights].map(([material, weight]) => [material, weight / inverse ** 2]));
}

export function cutEdge(mesh: Mesh, around: Scene, axis: Axis, index: Vec3): void {
  const { grid } = mesh;
  const edge = 3 * grid.node(index) + axis;
  const box = edgeBounds(grid, axis, index);
  const scene = around.near(box);
  const point = grid.position(index);
  const [start, end] = [box.min[axis], box.max[axis]];
  const metal = scene.metalAlong(axis, point, start, end);
  const free = 1 - metal.reduce((sum, { from, to }) => sum + to - from, 0) / (end - start);
  if (free < LEAST_FREE) {
    mesh.fill[edge] = metalFill(metal[0].material);
    return;
  }
  mesh.edgeExcess[edge] = 1 / free - 1;
  if (free < 1 - 1e-7) mesh.cutEdges.set(edge, free);

  const present = new Set([
    BACKGROUND,
    ...scene.parts.filter(({ normal }) => normal === undefined).map(({ material }) => material),
  ]);
  const dielectrics = [...present].filter((material) => !scene.conducts(material));
  let weights = new Map<number, number>();
  if (dielectrics.length > 1) {
    const changes = [...metal, ...scene.solids(axis, point, start, end)].flatMap(({ from, to }) => [from, to]);
    const stops = [...new Set([...changes, (start + end) / 2])].sort((a, b) => a - b);
    const slices = stops
      .slice(1)
      .map((to, n): [number, number] => [stops[n], to])
      .filter(([low, high]) => !metal.some(({ from, to }) => from <= low && high <= to));
    weights = seriesWeights(scene, box, axis, slices);
  }
  mesh.fill[edge] = weights.size > 0 ? mesh.blend(weights) : dielectrics[0];
}

/** Shrinks a face by the metal in it. */
export function cutFace(mesh: Mesh, around: Scene, face: number): void {
  const { axis, index } = mesh.grid.locate(face);
  const rectangle = faceBounds(mesh.grid, axis, index);
  const area = Math.max(LEAST_AREA, 1 - total(metalShares(around.near(rectangle), rectangle, axis)));
  if (area > 1 - 1e-7) return;
  mesh.cutFaces.set(face, area);
  mesh.scaleFace(face, 1 / area);
}

/** The mean relative permeability halfway through a cut cell, or undefined if only metal is there. */
export function cutPermeability(around: Scene, grid: Grid, axis: Axis, cell: Vec3): number | undefined {
  const middle = grid.lines[axis][cell[axis]] + grid.widths[axis][cell[axis]] / 2;
  const rectangle = sliceOf(faceBounds(grid, axis, cell), axis, middle);
  const shares = dielectricShares(around.near(rectangle), rectangle, axis);
  return shares.reduce((sum, [{ muR }, , share]) => sum + share * muR[axis], 0) || undefined;
}
