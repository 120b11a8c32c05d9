// The whole TLM mesh: the main grid and its blocks, with their walls, their joins and their time steps.
import { type Diagnostic, error, InputError, note, warning } from '../../diagnostics.ts';
import { Scene } from '../../geometry/scene.ts';
import { type Block, cyclic, type Grid } from '../../mesh/grid.ts';
import { type Mesh, metalOf } from '../../mesh/mesh.ts';
import { wallAt } from '../../mesh/openings.ts';
import { ETA0, LIGHT_SPEED } from '../../model/constants.ts';
import { AXES, type Axis, type Problem, type Vec3 } from '../../model/problem.ts';
import type { Media } from '../pulsed/media.ts';
import { blocksOf, type FineBlock, gridOfBlock } from './blocks.ts';
import { DEAD, JOINED, Lattice, MATCHED, PEC, PLAIN, PMC } from './lattice.ts';
import { correctSharpEdges, sharpEdgesOf } from './sharp-edges.ts';

/** Keeps every stub's admittance above zero in single precision. */
const SAFETY = 0.999;

/** A polarisation of a face is a link: `offset + 2·face`, plus 1 for the second axis after the face's own. */
export interface Region {
  lattice: Lattice;
  offset: number;
  substeps: number;
  /** For a block: where it lies in the main grid, and for each coarse link beside it the strings of fine ones. */
  block?: FineBlock;
  joins: { coarse: number; turns: number; strings: number[][] }[];
}

export const linkOf = (face: number, polarisation: Axis): number => 2 * face + Number(polarisation !== (face + 1) % 3);

export class LinkMesh {
  readonly regions: Region[];
  /** In seconds and in ohms. */
  readonly step: number;
  readonly impedance: number;
  /** An axis with one cell between perfect walls. Only E along it and H across it can exist. */
  readonly flat?: Axis;
  private readonly mesh: Mesh;
  private readonly problem: Problem;

  /** `mesh` gives the main grid, the materials and the rims of the wave ports. */
  constructor(problem: Problem, mesh: Mesh, media: Media, report: Diagnostic[], safety = SAFETY) {
    [this.mesh, this.problem] = [mesh, problem];
    const [{ grid }, scene, known] = [mesh, Scene.of(problem), new Map<string, number>()];
    this.flat = AXES.find(
      (a) => grid.size[a] === 2 && [0, 1].every((side) => problem.domain.walls[2 * a + side].type === 'pec'),
    );
    const main = new Lattice(grid, scene, media);
    this.closeMain(main);
    this.regions = [{ lattice: main, offset: 0, substeps: 1, joins: [] }];
    const inner = AXES.map((a) => grid.lines[a].slice(grid.inner.low[a], grid.inner.high[a] + 1));
    let offset = 6 * grid.nodes;
    for (const own of blocksOf(problem, inner)) {
      const lattice = new Lattice(gridOfBlock(own, inner), scene, media);
      const [low, high] = [own.low, own.high].map((index) => index.map((n, a) => n + grid.inner.low[a]) as Vec3);
      const region = { lattice, offset, substeps: 1, block: { ...own, low, high }, joins: [] };
      this.join(region, main);
      this.regions.push(region);
      offset += 6 * lattice.grid.nodes;
    }

    // The links' impedance is free. It is chosen so that E and H allow the same step.
    let limits = this.regions.map(({ lattice }) => this.limitsOf(lattice));
    const [electric, magnetic] = [0, 1].map((n) => Math.min(...limits.map((limit) => limit[n])));
    const ratio = Math.sqrt(magnetic / electric);
    const sites = this.regions.map(({ lattice }) => sharpEdgesOf(lattice));
    [this.impedance, this.step] = [ETA0 * ratio, 0.05 / problem.sweep.stop];
    // The edges' factors shorten the step, and a shorter step needs milder factors.
    for (let round = 0; ; round++) {
      const steps = limits.map(([e, h]) => (safety * Math.min(e * ratio, h / ratio)) / 2 / LIGHT_SPEED);
      this.step = Math.min(this.step, ...(problem.solver.localSteps ? [steps[0]] : steps));
      this.regions.forEach((region, n) => (region.substeps = Math.ceil(this.step / steps[n] - 1e-9)));
      if (round === 2 || sites.every(({ length }) => length === 0)) break;
      limits = this.regions.map(({ lattice, substeps }, n) => {
        const reach = (LIGHT_SPEED * this.step) / substeps;
        correctSharpEdges(lattice, sites[n], [reach / ratio, reach * ratio], known);
        return this.limitsOf(lattice);
      });
    }
    if (this.regions.some(({ lattice }) => lattice.stepped))
      report.push(
        warning(
          'tlm-stepped',
          'The tlm solver turns curved and slanted metal into steps, which can be off by several percent. Raise the accuracy, or trust another solver more.',
          { kind: 'solver' },
        ),
      );
    if (sites.some(({ length }) => length > 0) && scene.materials.some(({ type }) => type === 'metal'))
      report.push(
        note(
          'tlm-edge-loss',
          'The tlm solver leaves out the extra loss at sharp metal edges, and the thickness of foils.',
          { kind: 'solver' },
        ),
      );
  }

  get cells(): number {
    return this.regions.reduce(
      (sum, { lattice, block }) =>
        sum + lattice.grid.cells - (block ? lattice.grid.cells / block.ratios.reduce((a, b) => a * b) : 0),
      0,
    );
  }

  /** Whether a field can exist: 0 to 2 are E, and 3 to 5 are H. */
  carries(field: number): boolean {
    return this.flat === undefined || (field % 3 === this.flat) === field < 3;
  }

  /** The least εr and μr times area over length. */
  private limitsOf(lattice: Lattice): number[] {
    const { grid, cells, media, crowding } = lattice;
    const least = [Infinity, Infinity];
    for (const axis of AXES) {
      const [[u, v], electric, magnetic] = [cyclic(axis), this.carries(axis), this.carries(axis + 3)];
      lattice.eachCell((index, cell) => {
        if (cells[cell] === DEAD) return;
        const shape = (grid.widths[u][index[u]] * grid.widths[v][index[v]]) / grid.widths[axis][index[axis]];
        if (electric)
          least[0] = Math.min(
            least[0],
            shape * (crowding.get(6 * cell + axis) ?? 1) * media[cells[cell]].epsilon[axis].infinite,
          );
        if (magnetic)
          least[1] = Math.min(least[1], shape * (crowding.get(6 * cell + axis + 3) ?? 1) * media[cells[cell]].mu[axis]);
      });
    }
    return least;
  }

  private wall(face: number): number {
    const wall = wallAt(this.problem, face);
    return wall.type === 'metal'
      ? this.mesh.materials.findLastIndex(({ name }) => name === wall.name)
      : wall.type === 'pmc'
        ? PMC
        : PEC;
  }

  private closeMain(lattice: Lattice): void {
    const { mesh } = this;
    const { grid, faces } = lattice;
    for (let face = 0; face < 6; face++) {
      const axis = (face >> 1) as Axis;
      const { length } = grid.extensions[face].cells;
      const kind = length > 0 ? MATCHED : this.wall(face);
      lattice.eachFace(axis, face % 2 ? grid.size[axis] - 1 : 0, (_, key) => {
        // Metal covers a wall. A magnetic wall carries no current, so there a resistive sheet stays too.
        const covered = kind === PMC ? faces[key] !== PLAIN : kind !== MATCHED && lattice.isShut(key);
        if (!covered) faces[key] = kind;
      });
      if (length === 0) continue;
      // A wave port's wall and the rim of its line are metal that no shape holds.
      const beyond: Block = grid.whole;
      if (face % 2) beyond.low[axis] = grid.inner.high[axis];
      else beyond.high[axis] = grid.inner.low[axis];
      grid.forEach(beyond, (index, node) => {
        for (const normal of AXES) {
          const key = 3 * node + normal;
          if (faces[key] !== PLAIN || cyclic(normal).some((a) => index[a] === grid.size[a] - 1) || mesh.isOpen(key))
            continue;
          faces[key] = metalOf(Math.max(...grid.edgesOf(key).map((edge) => mesh.fill[edge])));
        }
      });
    }
  }

  private join({ lattice, offset, block, joins }: Region & { block: FineBlock }, main: Lattice): void {
    const [{ low, high, ratios }, fine, coarse] = [block, lattice.grid, main.grid];
    for (let face = 0; face < 6; face++) {
      const axis = (face >> 1) as Axis;
      const [u, v] = cyclic(axis);
      lattice.eachFace(axis, face % 2 ? fine.size[axis] - 1 : 0, (index, key) => {
        if (index[u] % ratios[u] || index[v] % ratios[v]) return;
        const outer = 3 * coarse.node(index.map((n, a) => low[a] + n / ratios[a]) as Vec3) + axis;
        const strings = (along: Axis, beside: Axis) =>
          Array.from({ length: ratios[beside] }, (_, m) =>
            Array.from(
              { length: ratios[along] },
              (_, n) => key + 3 * (n * fine.stride[along] + m * fine.stride[beside]),
            ),
          );
        const live = (one: number) => !lattice.isShut(one) && Math.max(...lattice.sides(one)) >= 0;
        const kind = main.faces[outer];
        if (kind >= 0 && !main.isShut(outer))
          throw new InputError(
            error('tlm-unsupported', 'A resistive sheet lies in the face of a block. Make the block larger.', {
              kind: 'mesh',
            }),
          );
        const open = kind === PLAIN && main.sides(outer)[face % 2] >= 0;
        for (const [along, beside] of open
          ? [
              [u, v],
              [v, u],
            ]
          : []) {
          const links = strings(beside, along).map((string) =>
            string.filter(live).map((one) => offset + linkOf(one, along)),
          );
          if (links.every(({ length }) => length > 0))
            joins.push({ coarse: linkOf(outer, along), turns: ratios[beside] / ratios[along], strings: links });
        }
        for (const one of strings(u, v).flat())
          if (!lattice.isShut(one)) lattice.faces[one] = open ? JOINED : kind === PLAIN ? PEC : kind;
        if (open) main.faces[outer] = JOINED;
      });
    }
    coarse.forEach({ low, high: high.map((n) => n - 1) as Vec3 }, (_, cell) => (main.cells[cell] = DEAD));
  }
}

export const widthOf = (grid: Grid, face: number, axis: Axis): number =>
  grid.widths[axis][grid.locate(face).index[axis]];
