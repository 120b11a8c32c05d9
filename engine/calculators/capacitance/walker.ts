// The floating random walk. The potential at a point is the mean over any sphere around it that holds no surface, so
// it is the mean potential of the conductors on which walks from sphere to sphere end.
//
// On a dielectric's surface the mean is weighted by ε. That is exact for flat faces, edges and corners; on a curved
// face its error is of second order in the radius of the step.
import { centreOf, grown } from '../../geometry/bounds.ts';
import { featuresOf } from '../../geometry/pieces.ts';
import { contains } from '../../geometry/spans.ts';
import { distance } from '../../geometry/vectors.ts';
import { AXES, type Axis, type Vec3 } from '../../model/problem.ts';
import { BoxTree } from './box-tree.ts';
import type { Conductors } from './conductors.ts';
import { type Face, facesOf } from './faces.ts';
import type { Random } from './random.ts';
import type { Body, Space } from './space.ts';

/** The step from a curved face, in radii of curvature. */
const CURVED_STEP = 0.1;
/** Where a model repeats, a walk this many sizes away has forgotten its start, and is brought halfway back. */
const RECALL = 1000;

const distanceTo = (face: Face, point: Vec3): number => face.distance(point);

export class Walker {
  private readonly space: Space;
  private readonly conductors: Conductors;
  /** A walk this near to a face is on it. */
  private readonly skin: number;
  private readonly faces: BoxTree<Face>;
  private readonly centre: Vec3;
  private readonly mirrors: { axis: Axis; at: number; outward: number }[];
  private readonly highestEpsR: number;

  constructor(space: Space, conductors: Conductors, skin: number) {
    [this.space, this.conductors, this.skin, this.centre] = [space, conductors, skin, centreOf(space.model)];
    this.mirrors = space.walls.flatMap((wall, face) => {
      const [axis, high] = [(face >> 1) as Axis, face % 2 === 1];
      return wall === 'mirror' ? [{ axis, at: space.bounds[high ? 'max' : 'min'][axis], outward: high ? 1 : -1 }] : [];
    });
    // Where a solid ends on a mirror, its image goes on.
    const inside = ({ bounds }: Face) =>
      this.mirrors.every(({ axis, at, outward }) => outward * (at - bounds[outward > 0 ? 'min' : 'max'][axis]) > skin);
    const faces = space.bodies.flatMap((body) =>
      featuresOf(body)
        .flatMap(({ shape }) => facesOf(shape))
        .filter((face) => body.normal !== undefined || inside(face)),
    );
    this.faces = new BoxTree(faces);
    this.highestEpsR = space.bodies.reduce((most, { epsR = 0 }) => Math.max(most, epsR), space.epsR);
  }

  /** The conductor on which a walk ends. The ground comes after the last. */
  walk(start: Vec3, random: Random): number {
    const { space, conductors, skin } = this;
    const point: Vec3 = [start[0], start[1], start[2]];
    for (;;) {
      const radius = this.faces.least(point, distanceTo);
      if (radius > RECALL * space.size && !conductors.groundedFar) {
        for (const axis of AXES) point[axis] = (point[axis] + this.centre[axis]) / 2;
      } else if (radius > skin) {
        if (!this.step(point, radius, random)) return conductors.names.length;
      } else {
        const metal = this.metalNear(point) ?? this.cross(point, random);
        if (metal) return conductors.owners[metal.index];
      }
    }
  }

  /** To a random point of a sphere, or its image in the mirrors. False if that is beyond the far ends of the space. */
  private step(point: Vec3, radius: number, random: Random): boolean {
    let u, v, square;
    do {
      u = 2 * random.next() - 1;
      v = 2 * random.next() - 1;
    } while ((square = u * u + v * v) > 1);
    const across = 2 * radius * Math.sqrt(1 - square);
    point[0] += across * u;
    point[1] += across * v;
    point[2] += radius * (1 - 2 * square);
    return this.fold(point);
  }

  private fold(point: Vec3): boolean {
    const { bounds, walls } = this.space;
    for (let axis = 0; axis < 3; axis++) {
      const low = bounds.min[axis];
      const high = bounds.max[axis];
      if (point[axis] >= low && point[axis] <= high) continue;
      const side = point[axis] < low ? 0 : 1;
      if (walls[2 * axis + side] !== 'mirror') return false;
      if (walls[2 * axis + 1 - side] !== 'mirror') point[axis] = 2 * (side ? high : low) - point[axis];
      else point[axis] = high - Math.abs((Math.abs(point[axis] - low) % (2 * (high - low))) - (high - low));
    }
    return true;
  }

  /** Looks around a point on a face, since that may be hidden, or be a dielectric's that bounds metal. */
  private metalNear(point: Vec3): Body | undefined {
    const { space } = this;
    const around = grown({ min: point, max: point }, 3 * this.skin);
    const bodies = space.tree.meeting(around);
    if (bodies.every(({ epsR }) => epsR)) return undefined;
    for (let corner = 0; corner < 8; corner++) {
      const probe = AXES.map((axis) => (corner & (1 << axis) ? around.max : around.min)[axis]) as Vec3;
      this.fold(probe);
      const solid = space.solidAt(probe, bodies);
      if (solid && !solid.epsR) return solid;
      for (const sheet of bodies) {
        const { normal, index, epsR } = sheet;
        if (normal === undefined || epsR) continue;
        const level = sheet.bounds.min[normal];
        const foot = probe.with(normal, level) as Vec3;
        const replaces = ({ bounds: { min, max }, ...other }: Body) =>
          other.index > index && min[normal] < level && level < max[normal] && contains(other.shape, foot);
        if (contains(sheet.shape, foot) && !bodies.some(replaces)) return sheet;
      }
    }
    return undefined;
  }

  /** Steps off the faces that a point lies on, as far as the next. Gives the metal that it lands in, if any. */
  private cross(point: Vec3, random: Random): Body | undefined {
    const { space, skin } = this;
    const touched: Face[] = [];
    const room = (face: Face) => {
      const away = face.distance(point);
      if (away > 2 * skin) return away;
      touched.push(face);
      return Math.max(CURVED_STEP * (face.radius?.(point) ?? Infinity), 4 * skin);
    };
    let radius = this.faces.least(point, room, space.size + distance(point, this.centre));
    // The image of a face lies behind the mirror. It is in the way, unless it just continues the face.
    for (const { axis, at } of this.mirrors) {
      if (touched.some(({ runsAlong }) => !runsAlong?.[axis]))
        radius = Math.min(radius, Math.max(Math.abs(point[axis] - at), 4 * skin));
    }
    for (const from: Vec3 = [point[0], point[1], point[2]]; ; Object.assign(point, from)) {
      this.step(point, radius, random);
      const solid = space.solidAt(point);
      if (solid && !solid.epsR) return solid;
      if (random.next() * this.highestEpsR < (solid?.epsR ?? space.epsR)) return undefined;
    }
  }
}
