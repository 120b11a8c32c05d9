// The cells of one TLM grid and the faces between them. Keys are those of `Grid`: a cell has that of its lowest node.
// A cell whose centre lies in metal is dead, and a face is metal if there is any between the centres on its two sides.
import { across } from '../../geometry/bounds.ts';
import { NO_SHEET, type Scene } from '../../geometry/scene.ts';
import { type Grid, layer } from '../../mesh/grid.ts';
import { MIXED, paintCells, paintSheets } from '../../mesh/paint.ts';
import { floorIndex, nearestIndex } from '../../mesh/sizes.ts';
import { AXES, type Axis, type Dielectric, type Vec3 } from '../../model/problem.ts';
import type { Media } from '../pulsed/media.ts';
import { type Relaxation, weightedSum } from '../pulsed/relaxation.ts';

export const DEAD = -1;
/** What a face can be, besides the index of a material. */
export const [PLAIN, PEC, PMC, MATCHED, JOINED] = [-1, -2, -3, -4, -5];

export interface Medium {
  epsilon: Relaxation[];
  mu: number[];
}

export class Lattice {
  readonly grid: Grid;
  readonly media: Medium[];
  /** By cell: an index into `media`. */
  readonly cells: Int32Array;
  readonly faces: Int16Array;
  /** By 6·cell + field: the factor on ε or μ beside sharp edges. */
  readonly crowding = new Map<number, number>();
  /** Whether metal has a surface that the faces only step along. */
  stepped = false;
  private readonly scene: Scene;
  private readonly centres: number[][];

  constructor(grid: Grid, scene: Scene, { permittivities }: Media) {
    [this.grid, this.scene] = [grid, scene];
    this.centres = grid.lines.map((lines) => lines.slice(1).map((at, n) => (at + lines[n]) / 2));
    this.media = scene.materials.map((material, n) => ({
      epsilon: permittivities.slice(3 * n, 3 * n + 3),
      mu: material.type === 'dielectric' ? material.muR : [1, 1, 1],
    }));
    this.cells = new Int32Array(grid.nodes).fill(DEAD);
    this.faces = new Int16Array(3 * grid.nodes).fill(PLAIN);
    const painted = paintCells(scene, grid);
    this.eachCell((index, cell) => {
      const material = painted[cell];
      this.cells[cell] = material === MIXED ? this.mixed(index) : scene.conducts(material) ? DEAD : material;
    });
    for (const axis of AXES) {
      this.findSolids(axis);
      const planes = scene.parts.filter(({ normal }) => normal === axis).map(({ bounds }) => bounds.min[axis]);
      for (const at of new Set(planes)) this.findSheets(axis, at);
    }
  }

  get count(): number {
    return this.cells.reduce((sum, medium) => sum + Number(medium !== DEAD), 0);
  }

  eachCell(visit: (index: Vec3, cell: number) => void): void {
    this.grid.forEach({ low: [0, 0, 0], high: this.grid.size.map((nodes) => nodes - 2) as Vec3 }, visit);
  }

  /** The faces across `axis` in one plane of nodes. */
  eachFace(axis: Axis, plane: number, visit: (index: Vec3, face: number) => void): void {
    const block = layer(this.grid.whole, axis, plane);
    for (const side of across(axis)) block.high[side]--;
    this.grid.forEach(block, (index, node) => visit(index, 3 * node + axis));
  }

  /** The live cells below and above a face; −1 for none. */
  sides(face: number): [number, number] {
    const [{ stride, size }, axis, node] = [this.grid, face % 3, Math.floor(face / 3)];
    const below = Math.floor(node / stride[axis]) % size[axis] > 0 ? node - stride[axis] : -1;
    return [this.cells[below] >= 0 ? below : -1, this.cells[node] >= 0 ? node : -1];
  }

  /** A resistive sheet lets fields through. */
  isShut(face: number): boolean {
    const kind = this.faces[face];
    return kind === PEC || (kind >= 0 && this.scene.materials[kind]?.type !== 'resistive');
  }

  private centre(index: Vec3): Vec3 {
    return [this.centres[0][index[0]], this.centres[1][index[1]], this.centres[2][index[2]]];
  }

  /** Materials lie in series along each axis, on four lines that are in parallel. */
  private mixed(index: Vec3): number {
    const { grid, media } = this;
    const [min, max] = [grid.position(index), grid.position(index.map((n) => n + 1) as Vec3)];
    const scene = this.scene.near({ min, max });
    const middle = scene.solidAt(this.centre(index));
    this.stepped ||= scene.parts.some(
      ({ material, normal, shape }) => normal === undefined && shape.type !== 'box' && scene.conducts(material),
    );
    if (scene.conducts(middle)) return DEAD;
    const along = AXES.map((axis) => {
      const [u, v] = across(axis);
      const [parts, weights]: [Relaxation[], number[]] = [[], []];
      let mu = 0;
      for (let n = 0; n < 4; n++) {
        const at = (a: Axis, far: number) => min[a] + (0.25 + 0.5 * far) * (max[a] - min[a]);
        const runs = scene
          .solids(axis, min.with(u, at(u, n & 1)).with(v, at(v, n >> 1)) as Vec3, min[axis], max[axis])
          .map(({ from, to, material }) => {
            const own = scene.conducts(material) ? middle : material;
            return {
              share: (to - from) / (max[axis] - min[axis]),
              epsilon: media[own].epsilon[axis],
              mu: (scene.materials[own] as Dielectric).muR[axis],
            };
          });
        const series = 1 / runs.reduce((sum, { share, epsilon }) => sum + share / epsilon.infinite, 0);
        // A part's loss counts with the square of its field.
        for (const { share, epsilon } of runs)
          weights[parts.push(epsilon) - 1] = (share * (series / epsilon.infinite) ** 2) / 4;
        mu += 0.25 / runs.reduce((sum, run) => sum + run.share / run.mu, 0);
      }
      return { epsilon: weightedSum(parts, weights), mu };
    });
    return media.push({ epsilon: along.map(({ epsilon }) => epsilon), mu: along.map(({ mu }) => mu) }) - 1;
  }

  private findSolids(axis: Axis): void {
    const { grid, scene, faces } = this;
    const centres = this.centres[axis];
    if (!scene.materials.some((_, material) => scene.conducts(material))) return;
    const [from, to] = [centres[0], centres[centres.length - 1]];
    this.eachFace(axis, 0, (index, first) => {
      const point = this.centre(index);
      for (const run of scene.solids(axis, point, from, to).filter(({ material }) => scene.conducts(material)))
        for (let n = floorIndex(centres, run.from) + 1; n < centres.length && centres[n - 1] <= run.to; n++)
          faces[first + 3 * n * grid.stride[axis]] = run.material;
    });
  }

  private findSheets(axis: Axis, at: number): void {
    const { grid, scene, faces } = this;
    const plane = nearestIndex(grid.lines[axis], at);
    if (Math.abs(grid.lines[axis][plane] - at) > 10 * scene.tiny) return;
    const painted = paintSheets(scene, grid, axis, at);
    this.eachFace(axis, plane, (index, face) => {
      const mixed = painted(index) === MIXED;
      const material = mixed ? scene.sheetAt(axis, this.centre(index).with(axis, at) as Vec3) : painted(index);
      this.stepped ||= mixed;
      if (material !== NO_SHEET && faces[face] === PLAIN && scene.materials[material].type !== 'dielectric')
        faces[face] = material;
    });
  }
}
