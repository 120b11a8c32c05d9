// The longest stable time step. Leapfrog is stable while (c·dt)² λ < 4, with λ the largest eigenvalue of M⁻¹CᵀRC.
// Sharing each permittance M and reluctance R among its cells bounds λ by the largest eigenvalue of any one cell.
import { cholesky } from '../../linalg/cholesky.ts';
import { CURL_SIGNS } from '../../mesh/curl.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { LIGHT_SPEED } from '../../model/constants.ts';
import { AXES, type Vec3 } from '../../model/problem.ts';
import type { Media } from '../pulsed/media.ts';

const SAFETY = 0.995;
/** The least ratio of a cut face's free area to the free length of its edges. */
const LEAST_RATIO = 0.3;

/**
 * Keeps the slivers that metal leaves of a face from setting the time step. A sliver along a whole edge makes that
 * edge heavier, which is harmless where the field is tangential to metal and so nearly zero. A corner is enlarged.
 */
export function relieveCutCells(mesh: Mesh): void {
  const { grid } = mesh;
  const heavier = new Map<number, number>();
  // The smallest cells set the step anyway, so a larger one can bear a thinner sliver unchanged.
  const finest = 3 / grid.widths.reduce((sum, widths) => sum + Math.min(...widths.subarray(0, -1)) ** -2, 0);
  for (const [face, area] of mesh.cutFaces) {
    const edges = grid.edgesOf(face);
    const { axis, index } = grid.locate(face);
    const least = edges.map((edge) => {
      const across = 3 - axis - (edge % 3);
      return LEAST_RATIO * Math.min(1, finest / grid.widths[across][index[across]] ** 2);
    });
    const enlarged = Math.max(area, ...edges.map((edge, n) => least[n] * (mesh.cutEdges.get(edge) ?? 0)));
    mesh.scaleFace(face, area / enlarged);
    edges.forEach(
      (edge, n) => mesh.free(edge) === 1 && heavier.set(edge, Math.max(heavier.get(edge) ?? 1, least[n] / enlarged)),
    );
  }
  for (const [edge, factor] of heavier) mesh.scaleEdge(edge, factor);
}

/** Tests one cell against a bound, through the 6×6 matrix √R·C·M⁻¹·Cᵀ·√R of its faces. */
class Cell {
  private readonly mesh: Mesh;
  private readonly inverse: Float64Array;
  private readonly faces: number[] = [];
  /** For each pair of faces that share an edge, or a face with itself. */
  private readonly links: { row: number; column: number; edge: number; sign: number }[] = [];
  private readonly matrix = new Float64Array(36);
  private readonly work = new Float64Array(36);
  private readonly roots = new Float64Array(6);

  constructor(mesh: Mesh, inversePermittivities: Float64Array) {
    [this.mesh, this.inverse] = [mesh, inversePermittivities];
    const { grid } = mesh;
    for (const axis of AXES) this.faces.push(axis, axis + 3 * grid.stride[axis]);
    this.faces.forEach((face, row) =>
      this.faces.slice(0, row + 1).forEach((other, column) =>
        grid.edgesOf(face).forEach((edge, n) => {
          const m = grid.edgesOf(other).indexOf(edge);
          if (m >= 0) this.links.push({ row, column, edge, sign: CURL_SIGNS[n] * CURL_SIGNS[m] });
        }),
      ),
    );
  }

  /** The cell's largest eigenvalue, or `known` if that is larger. `ceiling` is above it. */
  raise(node: number, widths: Vec3, known: number, ceiling: number): number {
    const { fill, edgeExcess, faceExcess } = this.mesh;
    const { matrix, roots } = this;
    const slender = AXES.map((axis) => widths[axis] / (widths[(axis + 1) % 3] * widths[(axis + 2) % 3]));
    this.faces.forEach((face, n) => (roots[n] = Math.sqrt(((1 + faceExcess[3 * node + face]) * slender[n >> 1]) / 2)));
    matrix.fill(0);
    for (const { row, column, edge, sign } of this.links) {
      const key = 3 * node + edge;
      if (fill[key] < 0) continue;
      const elastance = (4 * slender[edge % 3] * this.inverse[3 * fill[key] + (edge % 3)]) / (1 + edgeExcess[key]);
      matrix[6 * row + column] += sign * roots[row] * roots[column] * elastance;
    }
    if (this.isBelow(known)) return known;
    let [low, high] = [known, ceiling];
    while (high - low > 1e-4 * high) {
      if (this.isBelow((low + high) / 2)) high = (low + high) / 2;
      else low = (low + high) / 2;
    }
    return high;
  }

  private isBelow(bound: number): boolean {
    for (let n = 0; n < 36; n++) this.work[n] = (n % 7 === 0 ? bound : 0) - this.matrix[n];
    return cholesky(this.work, 6);
  }
}

/** In seconds. */
export function timeStep(mesh: Mesh, media: Media): number {
  const { grid, fill, edgeExcess, faceExcess } = mesh;
  const [nx, ny, nz] = grid.size;
  const plane = nx * ny;
  const inverse = Float64Array.from(media.permittivities, ({ infinite }) => 1 / infinite);
  const cell = new Cell(mesh, inverse);
  const [dx, dy, dz] = grid.widths;
  const [sx, sy, sz] = grid.widths.map((widths) => widths.map((width) => 4 / width ** 2));
  // The largest 1/ε and 1/μ at each node of the last two planes give a cheap bound that most cells stay under.
  const [electric, magnetic] = [new Float64Array(plane), new Float64Array(plane)];
  const [lastElectric, lastMagnetic] = [new Float64Array(plane), new Float64Array(plane)];
  // Above zero, so that a cell of nothing but metal is below it.
  let largest = 1e-6 / Math.max(...grid.lines.map((lines) => lines[lines.length - 1] - lines[0])) ** 2;
  for (let k = 0; k < nz; k++) {
    for (let n = 0, key = 3 * k * plane; n < plane; n++) {
      let e = 0;
      let h = 0;
      for (let axis = 0; axis < 3; axis++, key++) {
        const gain = fill[key] < 0 ? 0 : inverse[3 * fill[key] + axis] / (1 + edgeExcess[key]);
        if (gain > e) e = gain;
        if (1 + faceExcess[key] > h) h = 1 + faceExcess[key];
      }
      electric[n] = e > lastElectric[n] ? e : lastElectric[n];
      magnetic[n] = h > lastMagnetic[n] ? h : lastMagnetic[n];
      lastElectric[n] = e;
      lastMagnetic[n] = h;
    }
    for (let j = 0; j < ny - 1 && k > 0; j++) {
      for (let i = 0, n = j * nx; i < nx - 1; i++, n++) {
        const ceiling = (sx[i] + sy[j] + sz[k - 1]) * largestOfFour(electric, n, nx) * largestOfFour(magnetic, n, nx);
        if (ceiling > largest)
          largest = cell.raise(n + (k - 1) * plane, [dx[i], dy[j], dz[k - 1]], largest, ceiling * (1 + 1e-6));
      }
    }
  }
  return (2 * SAFETY) / (LIGHT_SPEED * Math.sqrt(largest));
}

function largestOfFour(values: Float64Array, n: number, stride: number): number {
  const one = values[n] > values[n + 1] ? values[n] : values[n + 1];
  const other = values[n + stride] > values[n + stride + 1] ? values[n + stride] : values[n + stride + 1];
  return one > other ? one : other;
}
