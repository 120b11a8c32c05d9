// A plane through a field. It runs through the middle of a layer of cells, so that no sheet or interface lies in it.
import { cyclic } from '../mesh/grid.ts';
import { nearestIndex } from '../mesh/sizes.ts';
import { AXES, type Axis, type Vec3 } from '../model/problem.ts';
import type { Sampler } from './sampler.ts';
import type { Quantity, Surface, SurfaceRequest } from './surface.ts';

/** For each axis and layer of cells, the integral of |E|² over it. */
function strengths(sampler: Sampler): number[][] {
  const { grid } = sampler;
  const sums = grid.lines.map((lines) => lines.map(() => 0));
  grid.forEach(grid.whole, (index, node) => {
    let size = 0;
    for (let axis = 0; axis < 3; axis++) if (sampler.e(3 * node + axis)) size += sampler.re ** 2 + sampler.im ** 2;
    size *= grid.widths[0][index[0]] * grid.widths[1][index[1]] * grid.widths[2][index[2]];
    for (let axis = 0; axis < 3 && size > 0; axis++) sums[axis][index[axis]] += size / grid.widths[axis][index[axis]];
  });
  return sums;
}

/** Of layers that are about equally strong, the one nearest the middle. */
function strongestLayer(sums: number[]): number {
  const most = Math.max(...sums);
  const merit = sums.map((sum, n) => sum - (0.01 * most * Math.abs(n + 1 - sums.length / 2)) / sums.length);
  return Math.min(sums.length - 2, merit.indexOf(Math.max(...merit)));
}

export function planeOf(
  sampler: Sampler,
  request: SurfaceRequest & { quantity: Exclude<Quantity, 'current'> },
): Surface {
  const { lines, size } = sampler.grid;
  const sums = request.axis === undefined || request.at === undefined ? strengths(sampler) : [];
  const peaks = sums.map((layers) => Math.max(...layers));
  const axis = request.axis ?? AXES.find((a) => size[a] === 2) ?? (peaks.lastIndexOf(Math.max(...peaks)) as Axis);
  const stops = lines[axis].slice(1).map((at, n) => (at + lines[axis][n]) / 2);
  const layer = request.at === undefined ? strongestLayer(sums[axis]) : nearestIndex(stops, request.at);
  const [u, v] = cyclic(axis);
  const origin = AXES.map((a) => (a === axis ? stops[layer] : lines[a][0])) as Vec3;
  const [points, vectors] = [3, 6].map((width) => new Float32Array(width * size[u] * size[v]));
  const quads = new Uint32Array(4 * (size[u] - 1) * (size[v] - 1));
  const place: Vec3 = [layer + 0.5, layer + 0.5, layer + 0.5];
  for (let j = 0, n = 0; j < size[v]; j++) {
    for (let i = 0; i < size[u]; i++, n++) {
      [place[u], place[v]] = [i, j];
      [points[3 * n + u], points[3 * n + v]] = [lines[u][i] - origin[u], lines[v][j] - origin[v]];
      sampler.sample(request.quantity, place, vectors.subarray(6 * n, 6 * n + 6));
      if (i > 0 && j > 0) quads.set([n - size[u] - 1, n - size[u], n, n - 1], 4 * (i - 1 + (j - 1) * (size[u] - 1)));
    }
  }
  const { frequency } = sampler.volume;
  return {
    quantity: request.quantity,
    frequency,
    origin,
    points,
    quads,
    vectors,
    plane: { axis, at: stops[layer], stops },
  };
}
