// A sheet's edge that is slanted or curved has no grid line to correct along. The cut cells make the sheet look wider
// than it is, by a fixed part of a cell, so the edges and faces that it cuts in its own plane get that much more room.
import { featuresOf, straightAxis } from '../geometry/pieces.ts';
import { reliefOf } from '../geometry/relief.ts';
import type { Scene } from '../geometry/scene.ts';
import type { Axis, Vec3 } from '../model/problem.ts';
import { cyclic, layer } from './grid.ts';
import type { Mesh } from './mesh.ts';
import { nearestIndex } from './sizes.ts';

/** In cells, fitted so that turned striplines have the capacitance and the inductance of straight ones. */
const WIDENING = { magnetic: 0.13, electric: (free: number) => 0.17 + 0.5 * free };

/** The grid planes nearest to the flat faces that may have slanted edges. */
function flatPlanes({ grid }: Mesh, scene: Scene): [Axis, number][] {
  const planes = scene.parts
    .flatMap((part) => featuresOf(part))
    .flatMap(({ shape, bounds }) => {
      if (shape.type === 'faceted') {
        const rims = reliefOf(shape)
          .curved()
          .flatMap((face) => face.rims);
        return rims.map(({ axis, point }): [Axis, number] => [axis, nearestIndex(grid.lines[axis], point[axis])]);
      }
      const axis = straightAxis(shape);
      return axis === undefined
        ? []
        : [bounds.min, bounds.max].map((end): [Axis, number] => [axis, nearestIndex(grid.lines[axis], end[axis])]);
    });
  return [...new Map(planes.map((plane) => [String(plane), plane])).values()];
}

/** `sharp` holds the grid edges that lie on axis-parallel metal edges, which have their own correction. */
export function correctSlantedEdges(mesh: Mesh, scene: Scene, sharp: Map<number, number>): void {
  const { grid, fill } = mesh;
  for (const [normal, at] of flatPlanes(mesh, scene)) {
    const [u, v] = cyclic(normal);
    const layers = [at - 1, at + 1].filter((n) => n >= 0 && n < grid.size[normal]);
    const height =
      layers.reduce((sum, n) => sum + Math.abs(grid.lines[normal][n] - grid.lines[normal][at]), 0) / layers.length;
    /** By edge: the room that it gains by each face beside it. */
    const gains = new Map<number, number[]>();
    grid.forEach(layer(grid.whole, normal, at), (index, node) => {
      const face = 3 * node + normal;
      if (index[u] === grid.size[u] - 1 || index[v] === grid.size[v] - 1 || !mesh.cutFaces.has(face)) return;
      const edges = grid.edgesOf(face);
      // Metal that goes on to the next plane has a side wall, not an edge.
      const solid = layers.some((n) => mesh.cutFaces.has(face + 3 * (n - at) * grid.stride[normal]));
      if (solid || edges.some((edge) => sharp.has(edge))) return;
      const [bottom, right, top, left] = edges.map((edge) => mesh.free(edge));
      const [width, depth] = [grid.widths[u][index[u]], grid.widths[v][index[v]]];
      const spans = [Math.abs(right - left) * depth, Math.abs(top - bottom) * width];
      const trace = Math.hypot(...spans);
      if (trace === 0) return;
      const cell = Math.sqrt((height * (spans[0] * width + spans[1] * depth)) / (spans[0] + spans[1]));
      const area = mesh.cutFaces.get(face) as number;
      mesh.scaleFace(face, area / (area + (WIDENING.magnetic * cell * trace) / (width * depth)));
      edges.forEach((edge, n) => {
        const slope = Math.max(0.3, spans[n % 2] / trace);
        const touches = fill[edge] >= 0 && (mesh.free(edge) < 1 || endsOnMetal(mesh, edge, normal));
        if (touches)
          gains.set(edge, [
            ...(gains.get(edge) ?? []),
            (WIDENING.electric(mesh.free(edge)) * cell) / slope / (n % 2 ? depth : width),
          ]);
      });
    });
    for (const [edge, values] of gains)
      mesh.scaleEdge(
        edge,
        mesh.free(edge) / (mesh.free(edge) + values.reduce((sum, value) => sum + value) / values.length),
      );
  }
}

function endsOnMetal({ grid, fill }: Mesh, edge: number, normal: Axis): boolean {
  const { axis, index } = grid.locate(edge);
  const ends = [index, index.with(axis, index[axis] + 1) as Vec3];
  return ends.some((end) => grid.edgesAt(end).some((other) => other % 3 !== normal && fill[other] < 0));
}
