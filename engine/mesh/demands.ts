// What wavelengths, metal features, ports and the user ask of the cell size.
import { across, grown, lift, meet, vec3 } from '../geometry/bounds.ts';
import { runFrom } from '../geometry/clearance.ts';
import type { CurvedFace } from '../geometry/curved-faces.ts';
import { type Patch, patchesOf } from '../geometry/patches.ts';
import { type Feature, featuresOf, straightAxis } from '../geometry/pieces.ts';
import { reliefOf } from '../geometry/relief.ts';
import { BACKGROUND, moved, type Part, type Scene } from '../geometry/scene.ts';
import { candidateEdges, type Line, shapesMetal, wedgeAt } from '../geometry/sharp-edges.ts';
import { mainAxis, parallelAxis } from '../geometry/vectors.ts';
import { LIGHT_SPEED } from '../model/constants.ts';
import { AXES, type Axis, type Bounds, gapsOf, type Prism, type Problem, type Vec3 } from '../model/problem.ts';
import { refractiveIndex } from '../model/response.ts';
import { quote } from '../model/suggest.ts';
import { type Resolution, THIN } from './accuracy.ts';
import type { Demand } from './sizes.ts';

const spot = (point: Vec3): Bounds => ({ min: point, max: point });

class Survey {
  readonly demands: Demand[][] = [[], [], []];
  private readonly problem: Problem;
  private readonly scene: Scene;
  private readonly resolution: Resolution;
  /** The largest cell anywhere. */
  private readonly largest: number;
  /** Metal further away than this asks for nothing. */
  private readonly reach: number;

  constructor(problem: Problem, scene: Scene, resolution: Resolution) {
    [this.problem, this.scene, this.resolution] = [problem, scene, resolution];
    const { domain } = problem;
    const bySize = Math.max(...AXES.map((axis) => domain.max[axis] - domain.min[axis])) / resolution.perDomain;
    this.largest = Math.min(bySize, this.byWavelength(BACKGROUND));
    this.reach = 2 * resolution.perFeature * this.largest;
    this.ask(domain, AXES, this.largest, this.largest < bySize ? 'the top frequency' : 'the size of the domain');
  }

  ask({ min, max }: Bounds, axes: readonly Axis[], cell: number, cause: string): void {
    if (cell > this.largest) return;
    for (const axis of axes) this.demands[axis].push({ from: min[axis], to: max[axis], cell, cause });
  }

  part(part: Part): void {
    const { bounds, name } = part;
    const material = this.scene.materials[part.material];
    if (part.normal === undefined && material.type === 'dielectric') {
      this.ask(bounds, AXES, this.byWavelength(part.material), `the wavelength in ${quote(material.name)}`);
    }
    if (part.shape.type === 'box') return;
    const metal = shapesMetal(this.scene, part);
    for (const feature of featuresOf(part)) this.surface(feature, metal, `the shape ${quote(name)}`);
  }

  private surface({ shape, bounds }: Feature, metal: boolean, cause: string): void {
    if (shape.type === 'box') return;
    if (shape.type === 'faceted') return this.curvedFaces(reliefOf(shape).curved(), metal, cause);
    if (shape.type === 'revolved' || shape.type === 'tilted') return this.patches(shape, metal, cause);
    if (shape.type === 'prism') return metal ? this.slantedSides(shape, cause) : undefined;

    const straight = straightAxis(shape);
    const round = straight === undefined ? AXES : across(straight);
    const centre = vec3((axis) => (bounds.min[axis] + bounds.max[axis]) / 2);
    let cell = shape.radius / (metal ? this.resolution.perRadius : this.resolution.perRadius / 2);
    if (metal && (shape.type === 'sphere' || straight !== undefined)) {
      const near = this.scene.near(grown(bounds, this.reach));
      for (const axis of round) {
        for (const sign of [-1, 1])
          cell = Math.min(cell, this.byRuns(near, moved(centre, axis, sign * shape.radius), [axis]));
      }
    }
    this.ask(bounds, round, cell, cause);
    if (!metal || straight === undefined) return;
    for (const end of [bounds.min, bounds.max]) {
      const at = end[straight];
      if (at <= this.scene.domain.min[straight] || at >= this.scene.domain.max[straight]) continue;
      const middle = centre.with(straight, at) as Vec3;
      const around = round.flatMap((axis) =>
        [-1, 1].map((sign) => this.byRuns(this.scene, moved(middle, axis, sign * shape.radius), [straight, axis], 2)),
      );
      const atRim = Math.min(cell, ...around);
      this.ask(spot(end), [straight], atRim, cause);
      this.ask(bounds, round, atRim, cause);
    }
  }

  sharpEdge({ axis, point, end }: Line): void {
    const near = this.scene.near(grown({ min: point, max: moved(point, axis, end - point[axis]) }, this.reach));
    const changes = near.parts.flatMap(({ bounds }) => [bounds.min[axis], bounds.max[axis]]);
    const stops = [...new Set([point[axis], end, ...changes.filter((at) => at > point[axis] && at < end)])].sort(
      (a, b) => a - b,
    );
    const { domain } = this.problem;
    const onWall = across(axis).some((a) =>
      [domain.min, domain.max].some((end, side) => point[a] === end[a] && domain.walls[2 * a + side].type !== 'pmc'),
    );
    let cell = Infinity;
    for (let n = 1; n < stops.length && !onWall; n++) {
      const middle = moved(point, axis, (stops[n - 1] + stops[n]) / 2 - point[axis]);
      if (wedgeAt(near, axis, middle)) cell = Math.min(cell, this.byRuns(near, middle, across(axis)));
    }
    const owner = near.parts.findLast(({ bounds }) =>
      across(axis).every((a) => bounds.min[a] === point[a] || bounds.max[a] === point[a]),
    );
    this.ask(spot(point), across(axis), cell, `a narrow strip or gap${owner ? ` at ${quote(owner.name)}` : ''}`);
  }

  /** Cut cells hold one surface each, so a slanted metal wall must be thicker than a cell's diagonal. */
  private byPatch(near: Scene, { radius, probes }: Patch, metal: boolean): number {
    const clear = (metal ? probes : []).map(({ point, normal }) => {
      const axis = mainAxis(normal);
      return this.byRuns(near, point, [axis], 1.2 / Math.abs(normal[axis]));
    });
    return Math.min(radius / (metal ? this.resolution.perRadius : this.resolution.perRadius / 2), ...clear);
  }

  private patches(shape: Parameters<typeof patchesOf>[0], metal: boolean, cause: string): void {
    const upright = shape.type === 'revolved' ? parallelAxis(shape.direction) : undefined;
    for (const patch of patchesOf(shape)) {
      const { bounds, probes } = patch;
      const cell = this.byPatch(this.scene.near(grown(bounds, this.reach)), patch, metal);
      const straight = upright !== undefined && probes[0].normal[upright] === 0;
      this.ask(bounds, straight ? across(upright) : AXES, cell, cause);
    }
  }

  /** As the walls and rims of drawn shapes. Beyond the domain nothing can be measured. */
  private curvedFaces(faces: CurvedFace[], metal: boolean, cause: string): void {
    const { domain } = this.scene;
    for (const face of faces.filter(({ bounds }) => meet(bounds, domain))) {
      const { bounds, straight } = face;
      const near = this.scene.near(grown(bounds, this.reach));
      const inside = (point: Vec3, along?: Axis) =>
        AXES.every((axis) => axis === along || (point[axis] >= domain.min[axis] && point[axis] <= domain.max[axis]));
      const probes = face.probes.filter(({ point }) => inside(point, straight));
      const cell = this.byPatch(near, { ...face, probes }, metal);
      this.ask(bounds, straight === undefined ? AXES : across(straight), cell, cause);
      for (const { point, axis, outward } of metal ? face.rims : []) {
        if (!inside(point) || this.scene.clamp(point[axis], axis) !== point[axis]) continue;
        const atRim = Math.min(cell, this.byRuns(near, point, [outward, axis], 2));
        this.ask(spot(point), [axis], atRim, cause);
        this.ask(bounds, across(axis), atRim, cause);
      }
    }
  }

  /** The correction of slanted edges is rougher than that of straight ones, so they ask for twice the cells. */
  private slantedSides({ axis, points, from, to }: Prism, cause: string): void {
    points.forEach((point, n) => {
      const next = points[(n + 1) % points.length];
      if (point[0] === next[0] || point[1] === next[1]) return;
      const corner = (pick: typeof Math.min, height: number) =>
        lift(axis, [pick(point[0], next[0]), pick(point[1], next[1])], height);
      const side = { min: corner(Math.min, from), max: corner(Math.max, to) };
      const near = this.scene.near(grown(side, this.reach));
      // The axis nearer to the side's normal measures its true clearance.
      const outward = across(axis)[Math.abs(point[0] - next[0]) < Math.abs(point[1] - next[1]) ? 0 : 1];
      for (const height of [from, to]) {
        const middle = lift(axis, [(point[0] + next[0]) / 2, (point[1] + next[1]) / 2], this.scene.clamp(height, axis));
        const rim = middle[axis] === height;
        const cell = this.byRuns(near, middle, rim ? [outward, axis] : [outward], rim ? 2 : 1);
        this.ask(side, across(axis), cell, cause);
        if (rim) this.ask(spot(middle), [axis], cell, cause);
      }
    });
  }

  private byWavelength(index: number): number {
    const material = this.scene.materials[index];
    const { stop } = this.problem.sweep;
    return (
      LIGHT_SPEED /
      stop /
      this.resolution.perWavelength /
      (material.type === 'dielectric' ? refractiveIndex(material, stop) : 1)
    );
  }

  /** The cell that resolves the metal and the gaps around a point. The thickness of a foil does not count. */
  private byRuns(near: Scene, point: Vec3, axes: Axis[], finer = 1): number {
    const runs = axes
      .flatMap((axis) => [-1, 1].map((sign) => runFrom(near, this.problem.domain.walls, point, axis, sign, this.reach)))
      .sort((a, b) => (a.length === b.length ? 0 : a.length - b.length));
    const [finest, next] = runs.map(({ length }) => length / (finer * this.resolution.perFeature));
    const foil = axes.length > 1 && runs[0].metal;
    if (!foil) return finest;
    const cell = Math.min(next, this.largest);
    return runs[0].length < THIN * cell
      ? next
      : Math.min(next, Math.max(finest, runs[0].length * (2 / this.resolution.perFeature)));
  }
}

/** For each axis; the first demand spans it. */
export function cellDemands(problem: Problem, scene: Scene, resolution: Resolution): Demand[][] {
  const survey = new Survey(problem, scene, resolution);
  for (const part of scene.parts) survey.part(part);
  for (const edge of candidateEdges(scene)) survey.sharpEdge(edge);
  for (const refinement of problem.mesh.refinements) {
    for (const axis of AXES) survey.ask(refinement, [axis], refinement.maxCell[axis], 'a mesh refinement');
  }
  for (const { kind, gap: port } of gapsOf(problem)) {
    // A port's own inductance depends on the cells around it, so they follow its length.
    const length = port.max[port.axis] - port.min[port.axis];
    const thin = across(port.axis).filter((axis) => port.min[axis] === port.max[axis]);
    survey.ask(port, [port.axis, ...thin], (2 * length) / resolution.perFeature, `the ${kind} ${quote(port.name)}`);
  }
  return survey.demands;
}
