// What the pointer means to a tool: a point, a length, or a face.
import { across, vec3 } from '../../engine/geometry/bounds.ts';
import { alongAxis, cross, minus, norm, unit } from '../../engine/geometry/vectors.ts';
import type { Axis, Vec2, Vec3 } from '../../engine/model/problem.ts';
import type { Layout } from '../../engine/model/resolve.ts';
import type { Point, Value } from '../../engine/model/schema-values.ts';
import type { Project } from '../../engine/model/schema.ts';
import { inMetres, inUnits, valueAt } from '../edits/coordinates.ts';
import { sum } from '../edits/expressions.ts';
import type { useView } from '../state/view.ts';
import { alongLine, onPlane, rayAt } from '../viewport/camera.ts';
import { faceOf, type Snap, snapAt } from '../viewport/snapping.ts';
import type { Sketch, Step } from './recipes.ts';

export interface Plane {
  axis: Axis;
  at: number;
  /** The side that a typed height goes to. */
  sign: number;
  /** `at`, as the project writes it. */
  level: Value;
}

export interface Aim {
  /** The sketch as a click would leave it. */
  sketch: Sketch;
  plane: Plane;
  point: Vec3;
  snap?: Snap['kind'];
  /** What is being set, for the readout. */
  values: Value[];
}

export interface Pointer {
  pixel: Vec2;
  /** Turns snapping off. */
  free: boolean;
}

export class Aimer {
  private readonly view: ReturnType<typeof useView>;
  private readonly project: Project;
  private readonly layout: Layout;

  constructor(view: Aimer['view'], project: Project, layout: Layout) {
    [this.view, this.project, this.layout] = [view, project, layout];
  }

  get workPlane(): Plane {
    const { axis, at } = this.view.workPlane;
    return { axis, at, sign: 1, level: inUnits(at, this.layout) };
  }

  metres(point: Point): Vec3 {
    return point.map((value) => inMetres(value, this.layout)) as Vec3;
  }

  /** `plane` is absent until the first point is set. */
  aim({ asks, free }: Step, sketch: Sketch, plane: Plane | undefined, pointer: Pointer): Aim | undefined {
    if (!plane || asks === 'point') {
      const found = this.point(pointer, free ? undefined : plane, free);
      const kept = plane ?? found?.plane;
      return (
        found &&
        kept && {
          ...found,
          plane: kept,
          sketch: { ...sketch, axis: kept.axis, points: [...sketch.points, found.values] },
        }
      );
    }
    const points = sketch.points.map((one) => this.metres(one));
    const last = points[points.length - 1];
    if (asks === 'height') return this.height(sketch, plane, last, pointer);
    const found = this.point(pointer, { ...plane, at: last[plane.axis] });
    if (!found) return undefined;
    const away = minus(found.point, last);
    const length = asks === 'radius' ? norm(away) : 2 * norm(cross(away, unit(minus(last, points[points.length - 2]))));
    const value = inUnits(found.snap ? length : this.onGrid(length, pointer), this.layout);
    return { ...found, plane, values: [value], sketch: { ...sketch, [asks]: value } };
  }

  private onGrid(length: number, { free }: Pointer): number {
    const step = this.view.step / (free ? 50 : 1);
    return step * Math.round(length / step);
  }

  private snap({ pixel, free }: Pointer) {
    const hits = this.view.hitsAt(pixel).filter(({ item }) => item.shape);
    const cover = hits.find(({ item }) => item.shape?.material.name !== 'vacuum') ?? hits.at(0);
    return { cover, snap: free ? undefined : snapAt(this.view.camera, pixel, this.view.items, cover) };
  }

  private written(owner: string | undefined, axis: Axis, at: number): Value {
    return valueAt(this.project, this.layout, owner === undefined ? [] : [owner], axis, at);
  }

  private point(pointer: Pointer, given?: Plane, free = false) {
    const { cover, snap } = this.snap(pointer);
    const face = cover && faceOf(cover);
    const through = ({ axis, sign }: Omit<Plane, 'level'>, at: number, owner?: string): Plane => ({
      axis,
      sign,
      at,
      level: this.written(owner, axis, at),
    });
    // A corner belongs to several faces, and a wire that starts there rises from the work plane.
    const base = face && (!snap || (!free && face.at === snap.point[face.axis])) ? face : this.workPlane;
    const plane =
      given ??
      (snap
        ? through(base, snap.point[base.axis], snap.owner)
        : through(base, base.at, face && cover.item.selects.name));
    const under =
      snap?.point ??
      onPlane(rayAt(this.view.camera, pointer.pixel), alongAxis(plane.axis, plane.at), alongAxis(plane.axis));
    if (!under) return undefined;
    const point = vec3((axis) =>
      axis === plane.axis ? plane.at : snap ? under[axis] : this.onGrid(under[axis], pointer),
    );
    const values = across(plane.axis)
      .map((axis) => this.written(snap?.owner, axis, point[axis]))
      .toSpliced(plane.axis, 0, plane.level) as Point;
    return { plane, point, values, snap: snap?.kind };
  }

  private height(sketch: Sketch, plane: Plane, from: Vec3, pointer: Pointer): Aim {
    const { axis } = plane;
    const found = this.snap(pointer).snap;
    const snap = found && found.point[axis] !== plane.at ? found : undefined;
    const along = from[axis] - plane.at + alongLine(this.view.camera, pointer.pixel, from, alongAxis(axis));
    const metres = snap ? snap.point[axis] - plane.at : this.onGrid(along, pointer);
    const span = inUnits(metres, this.layout);
    const level = snap ? this.written(snap.owner, axis, snap.point[axis]) : sum(plane.level, span);
    const point = snap?.point ?? (from.with(axis, plane.at + metres) as Vec3);
    return { plane, point, snap: snap?.kind, values: [span], sketch: { ...sketch, height: { span, level } } };
  }
}
