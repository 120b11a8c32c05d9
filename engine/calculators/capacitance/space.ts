// A model as electrostatics sees it: ordered bodies of metal and dielectric, between walls.
import { common, enclosing, grown, meet } from '../../geometry/bounds.ts';
import { overlap } from '../../geometry/overlap.ts';
import { type Piece, piecesOf } from '../../geometry/pieces.ts';
import { conducts } from '../../geometry/scene.ts';
import { contains } from '../../geometry/spans.ts';
import { distance } from '../../geometry/vectors.ts';
import {
  AXES,
  type Axis,
  type Bounds,
  FACE_NAMES,
  type Material,
  type Problem,
  type Vec3,
} from '../../model/problem.ts';
import { refuse } from '../entries.ts';
import { BoxTree } from './box-tree.ts';

export interface Body extends Piece {
  /** Later bodies replace earlier ones. */
  index: number;
  name: string;
  /** Absent in metal. */
  epsR?: number;
  /** A metal wall or background. */
  grounded?: boolean;
}

/** What stands for infinity, in sizes of the model. */
const FAR = 1e5;

function permittivityOf(material: Material): number | undefined {
  if (material.type !== 'dielectric') return undefined;
  if (material.epsR.some((value) => value !== material.epsR[0]))
    refuse('anisotropic', `Material "${material.name}" is anisotropic. Random walks need one εr for all directions.`);
  return material.epsR[0];
}

export const halvesOf = ({ min, max }: Bounds, axis: Axis, at = (min[axis] + max[axis]) / 2): Bounds[] => [
  { min, max: max.with(axis, at) as Vec3 },
  { min: min.with(axis, at) as Vec3, max },
];

const enters = (a: Bounds, b: Bounds): boolean =>
  AXES.every((axis) => a.min[axis] < b.max[axis] && b.min[axis] < a.max[axis]);

export class Space {
  readonly bodies: Body[];
  readonly tree: BoxTree<Body>;
  /** The domain, with its open faces moved far out. */
  readonly bounds: Bounds;
  /** By face. A wave port makes its face a mirror, as if its line ran on. */
  readonly walls: ('metal' | 'mirror' | 'open')[];
  /** Around the shapes. */
  readonly model: Bounds;
  readonly size: number;
  /** Of what no body fills. */
  readonly epsR: number;

  constructor({ domain, shapes, background, ports }: Problem) {
    this.walls = domain.walls.map((wall, face) => {
      if (ports.some((port) => port.type === 'wave' && port.face === FACE_NAMES[face] && port.position === undefined))
        return 'mirror';
      return conducts(wall) ? 'metal' : wall.type === 'open' ? 'open' : 'mirror';
    });
    const far = grown(domain, FAR * distance(domain.min, domain.max));
    const [min, max] = (['min', 'max'] as const).map(
      (end, side) => AXES.map((axis) => (this.walls[2 * axis + side] === 'open' ? far : domain)[end][axis]) as Vec3,
    );
    this.bounds = { min, max };
    this.epsR = permittivityOf(background) ?? 1;

    const ground = (name: string, box: Bounds) =>
      piecesOf({ type: 'box', min: box.min, max: box.max }).map((piece) => ({ ...piece, name, grounded: true }));
    const drawn = shapes
      .filter(({ material }) => material.type !== 'resistive')
      .flatMap((shape) =>
        piecesOf(shape).map((piece) => ({ ...piece, name: shape.name, epsR: permittivityOf(shape.material) })),
      )
      .filter(({ bounds }) => meet(bounds, domain));
    const walls = this.walls.flatMap((wall, face) => {
      const [axis, side] = [(face >> 1) as Axis, face % 2];
      const sheet = halvesOf(this.bounds, axis, (side ? max : min)[axis])[side];
      return wall === 'metal' ? ground(`the wall ${FACE_NAMES[face]}`, sheet) : [];
    });
    const filling = conducts(background) ? ground('the background', domain) : [];
    this.bodies = [...filling, ...drawn, ...walls].map((body, index) => ({ ...body, index }));
    this.tree = new BoxTree(this.bodies);
    this.model = drawn.length > 0 ? common(enclosing(drawn.map(({ bounds }) => bounds)), this.bounds) : domain;
    this.size = distance(this.model.min, this.model.max);
  }

  /** The last solid at a point, among `bodies`. */
  solidAt(point: Vec3, bodies = this.tree.meeting({ min: point, max: point })): Body | undefined {
    let last: Body | undefined;
    for (const body of bodies)
      if (body.normal === undefined && body.index > (last?.index ?? -1) && contains(body.shape, point)) last = body;
    return last;
  }

  /** Whether a box may hold some of a metal body that no later dielectric replaces. False is certain. */
  mayHold(body: Body, within: Bounds): boolean {
    const box = common(common(within, this.bounds), body.bounds);
    if (AXES.some((axis) => (axis === body.normal ? box.min[axis] > box.max[axis] : box.min[axis] >= box.max[axis])))
      return false;
    if (overlap(body.shape, body.bounds, box) === 'outside') return false;
    const later = this.tree
      .meeting(box)
      .filter(
        ({ index, epsR, normal, bounds }) => index > body.index && epsR && normal === undefined && enters(bounds, box),
      )
      .map(({ shape, bounds }) => ({ bounds, lies: overlap(shape, bounds, box) }));
    if (later.some(({ lies }) => lies === 'inside')) return false;
    // Dielectrics that adjoin may fill the box between them, so it is split where one ends.
    for (const { bounds } of later.filter(({ lies }) => lies === 'cut')) {
      for (const axis of AXES) {
        const at = [bounds.min[axis], bounds.max[axis]].find((end) => box.min[axis] < end && end < box.max[axis]);
        if (at !== undefined) return halvesOf(box, axis, at).some((half) => this.mayHold(body, half));
      }
    }
    return true;
  }
}
