// The tree of shapes, with its groups, booleans and copies, as a flat list.
import { SOLID_LIMITS } from '../geometry/packed-triangles.ts';
import { piecesOf } from '../geometry/pieces.ts';
import { composed, IN_PLACE, place, type Placement } from '../geometry/placement.ts';
import { unpacked } from '../geometry/polyhedron.ts';
import { LIMITS } from './limits.ts';
import type { Bounds, Geometry, Shape } from './problem.ts';
import { resolveGeometry } from './resolve-geometry.ts';
import type { MaterialFinder } from './resolve-materials.ts';
import { placementsOf, refuseCopies, repeated } from './resolve-transforms.ts';
import type { ProjectShape } from './schema-shapes.ts';
import { quote } from './suggest.ts';
import type { Values } from './values.ts';

/** Where one entry of the tree ended up. */
export interface Placed {
  /** Every copy. For a group, those of its members. */
  geometries: Geometry[];
  /** Of the first copy: what its ancestors do to it, and that together with its own transforms. */
  outer: Placement;
  frame: Placement;
  /** The names of the problem's shapes that it is or holds. None for a part of a boolean. */
  shapes: string[];
}

export interface ShapeContext {
  /** The values of a shape. Refuses a name that is taken. */
  valuesOf(name: string): Values;
  find: MaterialFinder;
  scale: Bounds;
  /** Gives undefined where faults are collected instead of thrown. */
  attempt<T>(action: () => T): T | undefined;
}

const union = (operands: Geometry[]): Geometry =>
  operands.length === 1 ? operands[0] : { type: 'boolean', operation: 'union', operands };

export class ShapeResolver {
  readonly shapes: Shape[] = [];
  readonly placed = new Map<string, Placed>();
  /** By the name of a shape of the problem: the entry of the tree that it is a copy of. */
  readonly owners = new Map<string, string>();
  private readonly context: ShapeContext;
  private readonly used = { shapes: 0, points: 0, triangles: 0 };

  constructor(context: ShapeContext) {
    this.context = context;
  }

  add(shape: ProjectShape): void {
    this.context.attempt(() => this.visit(shape, [IN_PLACE], false));
  }

  /** Gives the geometry at each of `around`, with the shape's own copies. An `operand` is no shape of its own. */
  private visit(shape: ProjectShape, around: Placement[], operand: boolean): Geometry[][] {
    const values = this.context.valuesOf(shape.name);
    const own = placementsOf(shape.transforms, values);
    const placements = repeated(own, around, values);
    const first = this.shapes.length;
    const copies = this.copiesOf(shape, placements, operand, values);
    const geometries = copies.flat();
    if (!operand && shape.type !== 'group') this.keep(shape, geometries, values);
    const shapes = this.shapes.slice(first).map(({ name }) => name);
    this.placed.set(shape.name, { geometries, outer: around[0], frame: composed(around[0], own[0]), shapes });
    return around.map((_, n) => copies.slice(n * own.length, (n + 1) * own.length).flat());
  }

  private copiesOf(shape: ProjectShape, placements: Placement[], operand: boolean, values: Values): Geometry[][] {
    if (shape.type === 'group') {
      const members = shape.shapes.map((member) =>
        operand
          ? this.visit(member, placements, true)
          : this.context.attempt(() => this.visit(member, placements, false)),
      );
      return placements.map((_, n) => members.flatMap((copies) => copies?.[n] ?? []));
    }
    if ('shapes' in shape) {
      const operands = shape.shapes.map((member) => this.visit(member, placements, true));
      return placements.map((_, n) => [
        { type: 'boolean', operation: shape.type, operands: operands.map((copies) => union(copies[n])) },
      ]);
    }
    const packed = shape.type === 'polyhedron' ? unpacked(shape.mesh) : undefined;
    this.used.triangles += (packed?.triangles ?? 0) * placements.length;
    if (packed && this.used.triangles > SOLID_LIMITS.allTriangles) {
      const cause = `with it the project would have over ${SOLID_LIMITS.allTriangles} triangles, the limit.`;
      values.refuse('too-large', `${cause} Use fewer copies, or import it with a coarser tolerance.`);
    }
    this.used.shapes += (packed?.bodies.length ?? 1) * placements.length;
    this.used.points += 'points' in shape ? shape.points.length * (placements.length - 1) : 0;
    if (this.used.shapes > LIMITS.shapes || this.used.points > LIMITS.points) refuseCopies(values);
    const geometry = resolveGeometry(shape, values, this.context.scale);
    const sheet = placements.some((one) => one !== IN_PLACE) && piecesOf(geometry)[0].normal !== undefined;
    return placements.map((placement) => {
      const copy = place(geometry, placement);
      if (sheet && piecesOf(copy)[0].normal === undefined)
        values.refuse(
          'tilted-sheet',
          'a sheet must stay parallel to two axes. Give it a thickness, or turn it about its normal.',
        );
      return [copy];
    });
  }

  private keep(shape: ProjectShape & { material: string }, geometries: Geometry[], values: Values): void {
    const material = this.context.find(shape.material, values);
    const pieces = material.type === 'resistive' || 'shapes' in shape ? piecesOf(geometries[0]) : undefined;
    if (pieces?.length === 0) values.refuse('degenerate', 'its parts have nothing in common. Move them to overlap.');
    if (material.type === 'resistive' && pieces?.some(({ normal }) => normal === undefined)) {
      const remedy = 'Give it no thickness, or use a dielectric with a conductivity.';
      values.refuse('resistive-solid', `the resistive material ${quote(material.name)} is for sheets. ${remedy}`);
    }
    geometries.forEach((geometry, n) => {
      const name = n === 0 ? shape.name : `${shape.name} (copy ${n + 1})`;
      this.owners.set(name, shape.name);
      this.shapes.push({ name, material, ...geometry });
    });
  }
}
