// The current on metal as the grid holds it: J = n × H in the cell beside each face. A sheet's is that of both sides.
import { boundsOf } from '../geometry/bounds.ts';
import { minus } from '../geometry/vectors.ts';
import { cyclic } from '../mesh/grid.ts';
import { AXES, type Axis, type Problem, type Vec3 } from '../model/problem.ts';
import type { Sampler } from './sampler.ts';
import type { Surface } from './surface.ts';

/** A thin wire is drawn as two crossed ribbons, this part of a cell to each side. */
const RIBBON = 0.2;

/** Quadrilaterals whose shared corners take the mean of their values. */
class Patches {
  readonly points: Vec3[] = [];
  readonly quads: number[] = [];
  private readonly sums: number[][] = [];
  private readonly numbers = new Map<number, number>();

  /** `sides` are those from which it is seen. */
  add(corners: { key?: number; point: Vec3 }[], vector: number[], sides: number[]): void {
    const numbers = corners.map(({ key = NaN, point }) => {
      const number = this.numbers.get(key) ?? this.points.push(point) - 1;
      if (key >= 0) this.numbers.set(key, number);
      this.sums[number] = [...vector, 1].map((value, n) => value + (this.sums[number]?.[n] ?? 0));
      return number;
    });
    for (const side of sides) this.quads.push(...(side > 0 ? numbers : numbers.toReversed()));
  }

  get vectors(): Float32Array {
    return Float32Array.from(this.sums.flatMap((sums) => sums.slice(0, 6).map((sum) => sum / sums[6])));
  }
}

function addFace(sampler: Sampler, patches: Patches, axis: Axis, index: Vec3, face: number): void {
  const { grid } = sampler;
  const [u, v] = cyclic(axis);
  const vector = [0, 0, 0, 0, 0, 0];
  const sides = [-1, 1].filter((side) => {
    if (index[axis] + side < 0 || index[axis] + side >= grid.size[axis]) return false;
    const cell = face - axis + (side < 0 ? -3 * grid.stride[axis] : 0);
    let open = false;
    for (const [field, current, sign] of [
      [u, v, side],
      [v, u, -side],
    ]) {
      for (const key of [cell + field, cell + field + 3 * grid.stride[field]]) {
        open = sampler.h(key) || open;
        vector[2 * current] += (sign * sampler.re) / 2;
        vector[2 * current + 1] += (sign * sampler.im) / 2;
      }
    }
    return open;
  });
  if (sides.length === 0) return;
  const corners = [0, 1, 3, 2].map((corner) => {
    const at = index.with(u, index[u] + (corner & 1)).with(v, index[v] + (corner >> 1)) as Vec3;
    return {
      key: 9 * grid.node(at) + 3 * axis + 1 + sides.reduce((sum, side) => sum + side),
      point: grid.position(at),
    };
  });
  patches.add(corners, vector, sides);
}

/** A metal edge with no metal face beside it carries the current that Ampère's law gives. */
function addWire(
  sampler: Sampler,
  patches: Patches,
  axis: Axis,
  index: Vec3,
  edge: number,
  radiusAt: (point: Vec3) => number | undefined,
): void {
  const { grid } = sampler;
  const [u, v] = cyclic(axis);
  const vector = [0, 0, 0, 0, 0, 0];
  for (const [field, step, sign] of [
    [v, u, 1],
    [u, v, -1],
  ]) {
    for (const back of [0, 1]) {
      if (index[step] < back || !sampler.h(edge - axis + field - 3 * back * grid.stride[step])) return;
      const length = (back ? -sign : sign) * grid.duals[field][index[field]];
      vector[2 * axis] += length * sampler.re;
      vector[2 * axis + 1] += length * sampler.im;
    }
  }
  const from = grid.position(index);
  const half = RIBBON * Math.min(grid.duals[u][index[u]], grid.duals[v][index[v]]);
  const girth = 2 * Math.PI * (radiusAt(from) ?? half);
  for (const side of [u, v]) {
    const corner = (n: number) =>
      from.with(side, from[side] + (n & 1 ? half : -half)).with(axis, grid.lines[axis][index[axis] + (n >> 1)]) as Vec3;
    patches.add(
      [0, 1, 3, 2].map((n) => ({ point: corner(n) })),
      vector.map((part) => part / girth),
      [-1, 1],
    );
  }
}

export function currentsOf(sampler: Sampler, { shapes }: Pick<Problem, 'shapes'>): Surface {
  const { grid, volume } = sampler;
  const wires = shapes.flatMap((shape) =>
    shape.type === 'wire' ? [{ ...boundsOf(shape), radius: shape.radius }] : [],
  );
  const radiusAt = (point: Vec3) => {
    const gaps = wires.map(({ min, max }) =>
      Math.hypot(...AXES.map((a) => Math.max(0, min[a] - point[a], point[a] - max[a]))),
    );
    return wires[gaps.indexOf(Math.min(...gaps))]?.radius;
  };
  const patches = new Patches();
  for (const axis of AXES) {
    const [u, v] = cyclic(axis);
    const rim = grid.edgesOf(axis);
    grid.forEach(grid.whole, (index, node) => {
      const key = 3 * node + axis;
      if (volume.lengths[key] === 0 && grid.widths[axis][index[axis]] > 0)
        addWire(sampler, patches, axis, index, key, radiusAt);
      const metal = volume.reluctances[key] === 0 && rim.every((edge) => volume.lengths[3 * node + edge] === 0);
      if (metal && grid.widths[u][index[u]] > 0 && grid.widths[v][index[v]] > 0)
        addFace(sampler, patches, axis, index, key);
    });
  }
  const origin = grid.position([0, 0, 0]);
  return {
    quantity: 'current',
    frequency: volume.frequency,
    origin,
    vectors: patches.vectors,
    points: Float32Array.from(patches.points.flatMap((point) => minus(point, origin))),
    quads: Uint32Array.from(patches.quads),
  };
}
