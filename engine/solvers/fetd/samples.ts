// Plane waves on a set of unknowns: their moments, and the reverse, what currents on those unknowns radiate.
import { dot, plus, scaled } from '../../geometry/vectors.ts';
import { pointAt, tangentsAt } from '../../mesh/tetrahedra/shape.ts';
import type { Vec3 } from '../../model/problem.ts';
import type { Wave } from '../scatter/waves.ts';
import type { Space } from './space.ts';

/** An unknown is Σ E(point)·vector. */
export function samplesOf(space: Space, unknown: number): { point: Vec3; vector: Vec3 }[] {
  const { tetrahedron, site } = space.ownerOf(unknown);
  return site.points.map(({ at, directions }) => {
    const [[a, b, c], way] = [tangentsAt(tetrahedron, at), directions[unknown % space.reference.order]];
    return { point: pointAt(tetrahedron, at), vector: plus(plus(scaled(a, way[0]), b, way[1]), c, way[2]) };
  });
}

export class Samples {
  private readonly size: number;
  private readonly points: Vec3[] = [];
  /** By axis: the distinct coordinates. A lattice has few, so a phase is mostly a product of three known ones. */
  private readonly levels: number[][];
  /** By point and axis: twice the number of its level. */
  private readonly keys: Int32Array;
  /** By sample: its unknown and its point, and its vector. */
  private readonly links: Int32Array;
  private readonly vectors: Float64Array;
  private scratch?: Float64Array;

  constructor(space: Space, unknowns: Iterable<number>) {
    const [links, vectors, firsts]: [number[], number[], Map<object, number>] = [[], [], new Map()];
    for (const unknown of unknowns) {
      const [owner, samples] = [space.ownerOf(unknown), samplesOf(space, unknown)];
      if (!firsts.has(owner))
        firsts.set(owner, this.points.push(...samples.map(({ point }) => point)) - samples.length);
      samples.forEach(({ vector }, n) => {
        links.push(unknown, (firsts.get(owner) as number) + n);
        vectors.push(...vector);
      });
    }
    const numbers = [0, 1, 2].map(() => new Map<number, number>());
    this.keys = new Int32Array(3 * this.points.length).map((_, n) => {
      const [known, at] = [numbers[n % 3], this.points[Math.floor(n / 3)][n % 3]];
      return 2 * (known.get(at) ?? known.set(at, known.size).size - 1);
    });
    this.levels = numbers.map((known) => [...known.keys()]);
    [this.size, this.links, this.vectors] = [space.size, Int32Array.from(links), Float64Array.from(vectors)];
  }

  /** The least and the most by which the waves reach a point before the origin, in metres. */
  leads(waves: Wave[]): [number, number] {
    const all = waves.flatMap(({ from, lead }) => this.points.map((point) => dot(from, point) + lead));
    return all.length > 0 ? [all.reduce((a, b) => Math.min(a, b)), all.reduce((a, b) => Math.max(a, b))] : [0, 0];
  }

  /** The complex unknowns of the waves' sum. All others are zero. */
  interpolate(waves: Wave[], k: number): Float64Array {
    const [{ links, vectors }, sums] = [this, new Float64Array(2 * this.size)];
    for (const wave of waves) {
      const [phases, [x, y, z]] = [this.phases(wave, k), wave.field];
      for (let n = 0, at = 0; n < links.length; n += 2, at += 3) {
        const along = x * vectors[at] + y * vectors[at + 1] + z * vectors[at + 2];
        sums[2 * links[n]] += along * phases[2 * links[n + 1]];
        sums[2 * links[n] + 1] += along * phases[2 * links[n + 1] + 1];
      }
    }
    return sums;
  }

  /** By point: the complex moments along x, y and z that stand for currents on the unknowns. */
  spread(currents: Float64Array): Float64Array {
    const [{ links, vectors }, moments] = [this, new Float64Array(6 * this.points.length)];
    for (let n = 0, at = 0; n < links.length; n += 2, at += 3)
      for (let m = 0; m < 6; m++)
        moments[6 * links[n + 1] + m] += vectors[at + (m >> 1)] * currents[2 * links[n] + (m % 2)];
    return moments;
  }

  /** Σ moment·exp(jk·from·r + jk·lead), by axis. */
  gather(moments: Float64Array, wave: Omit<Wave, 'field'>, k: number): Float64Array {
    const [phases, sums] = [this.phases(wave, k), new Float64Array(6)];
    for (let a = 0; a < 6; a += 2) {
      let [re, im] = [0, 0];
      for (let n = 0, at = a; n < phases.length; n += 2, at += 6) {
        re += phases[n] * moments[at] - phases[n + 1] * moments[at + 1];
        im += phases[n] * moments[at + 1] + phases[n + 1] * moments[at];
      }
      sums.set([re, im], a);
    }
    return sums;
  }

  private phases({ from, lead }: Omit<Wave, 'field'>, k: number): Float64Array {
    const [x, y, z] = this.levels.map((levels, a) => {
      const own = new Float64Array(2 * levels.length);
      for (let n = 0; n < levels.length; n++) {
        const phase = k * (from[a] * levels[n] + (a === 0 ? lead : 0));
        own[2 * n] = Math.cos(phase);
        own[2 * n + 1] = Math.sin(phase);
      }
      return own;
    });
    const [{ keys }, phases] = [this, (this.scratch ??= new Float64Array(2 * this.points.length))];
    for (let n = 0, at = 0; at < keys.length; n += 2, at += 3) {
      const i = keys[at];
      const j = keys[at + 1];
      const m = keys[at + 2];
      const re = x[i] * y[j] - x[i + 1] * y[j + 1];
      const im = x[i] * y[j + 1] + x[i + 1] * y[j];
      phases[n] = re * z[m] - im * z[m + 1];
      phases[n + 1] = re * z[m + 1] + im * z[m];
    }
    return phases;
  }
}
