// The flat faces of a model along one axis, and which of them get a grid line.
import type { Subject } from '../diagnostics.ts';
import { across, boundsOf, meet } from '../geometry/bounds.ts';
import { type Feature, featuresOf, straightAxis } from '../geometry/pieces.ts';
import { sidesOf } from '../geometry/polygons.ts';
import { reliefOf } from '../geometry/relief.ts';
import type { Scene } from '../geometry/scene.ts';
import { shapesMetal } from '../geometry/sharp-edges.ts';
import type { Axis, Bounds, Problem, Vec2 } from '../model/problem.ts';
import { THIN } from './accuracy.ts';
import { nearestIndex, type Sizes } from './sizes.ts';
import { thinWires, wireLines } from './thin-wires.ts';

export interface Plane {
  at: number;
  /** A `sheet` or `port` works on a grid line only. A `centre` is no face, but a line there keeps symmetry. */
  kind: 'wall' | 'sheet' | 'metal' | 'port' | 'dielectric' | 'centre';
  owner: Subject;
  bounds: Bounds;
  /** Whether the owner is metal, and not a hole in some. */
  conducts: boolean;
  /** For a face of a body of triangles, whose `bounds` are only the part behind it: that body, and the way out of it. */
  face?: { body: object; sign: number };
}

function flatFaces({ shape, bounds }: Feature, axis: Axis): number[] {
  const level = (points: Vec2[], n: number) => sidesOf(points).flatMap(([a, b]) => (a[n] === b[n] ? [a[n]] : []));
  if (shape.type === 'faceted') return reliefOf(shape).levels[axis];
  if (shape.type === 'box' || straightAxis(shape) === axis) return [bounds.min[axis], bounds.max[axis]];
  if (shape.type === 'revolved') return shape.direction[axis] === 1 ? level(shape.profile, 1) : [];
  return shape.type === 'prism' ? level(shape.points, across(shape.axis).indexOf(axis)) : [];
}

/** Those inside the domain, its faces included. */
export function planesOf({ domain, ports, shapes, elements = [] }: Problem, scene: Scene): Plane[][] {
  const metal = scene.parts.map(
    (part) => shapesMetal(scene, part) || scene.materials[part.material].type === 'resistive',
  );
  return ([0, 1, 2] as const).map((axis) => {
    const planes: Plane[] = [];
    const add = (positions: number[], kind: Plane['kind'], owner: Subject, bounds: Bounds, conducts = false) => {
      for (const at of new Set(positions)) planes.push({ at, kind, owner, bounds, conducts });
    };
    add([domain.min[axis], domain.max[axis]], 'wall', { kind: 'domain' }, domain);
    scene.parts.forEach((part, n) => {
      const owner: Subject = { kind: 'shape', name: part.name };
      const kind = part.normal === axis ? 'sheet' : metal[n] ? 'metal' : 'dielectric';
      const [low, high] = [part.bounds.min[axis], part.bounds.max[axis]];
      for (const feature of featuresOf(part)) {
        const { bounds, shape, hole } = feature;
        const faces = flatFaces(feature, axis);
        // A hole that goes right through adds no face at its ends.
        const real = faces.filter((at) => (hole ? at > low && at < high : at >= low && at <= high));
        const conducts = scene.conducts(part.material) && !hole;
        if (shape.type === 'faceted') {
          const levels = new Set(real);
          for (const { axis: normal, at, sign, slab } of reliefOf(shape).faces) {
            if (normal === axis && levels.has(at) && meet(slab, part.bounds) && meet(slab, domain))
              planes.push({ at, kind, owner, bounds: slab, conducts, face: { body: shape, sign } });
          }
        } else add(real, kind, owner, bounds, conducts);
        if (faces.length === 0 && shape.type !== 'prism')
          add([(bounds.min[axis] + bounds.max[axis]) / 2], 'centre', owner, bounds);
      }
    });
    for (const port of ports) {
      const bounds = port.type === 'lumped' ? port : port.region;
      if (!bounds || (port.type === 'wave' && port.face[0] === 'xyz'[axis])) continue;
      add([bounds.min[axis], bounds.max[axis]], 'port', { kind: 'port', name: port.name }, bounds);
    }
    for (const element of elements)
      add([element.min[axis], element.max[axis]], 'port', { kind: 'element', name: element.name }, element);
    for (const wire of thinWires({ shapes }))
      add(wireLines(wire, axis), 'sheet', { kind: 'shape', name: wire.name }, boundsOf(wire), true);
    return planes.filter(({ at }) => at >= domain.min[axis] && at <= domain.max[axis]);
  });
}

/** Whether a plane is a face of metal much thinner than a cell. */
export const isFoil = ({ kind, conducts, bounds }: Plane, axis: Axis, sizes: Sizes): boolean =>
  kind === 'metal' && conducts && bounds.max[axis] - bounds.min[axis] < THIN * sizes.at(bounds.min[axis]);

/**
 * The positions that must be grid lines, ascending. A foil needs only one, and a dielectric face gives way to a line
 * close by: cells that they cut are weighted instead. `firm` forbids that for dielectrics.
 */
export function fixedLines(planes: Plane[], axis: Axis, sizes: Sizes, firm: boolean): number[] {
  const foils = planes.filter((plane) => isFoil(plane, axis, sizes));
  const onFoil = new Set(foils.map(({ at }) => at));
  const positions = (...kinds: Plane['kind'][]) =>
    planes.filter(({ kind }) => kinds.includes(kind)).map(({ at }) => at);
  const kept = new Set(positions('wall', 'sheet'));
  for (const plane of planes) {
    if (plane.kind === 'metal' ? !isFoil(plane, axis, sizes) : plane.kind === 'port' && !onFoil.has(plane.at))
      kept.add(plane.at);
  }
  const supports = new Set(positions('dielectric'));
  for (const { bounds } of foils) {
    const faces = [bounds.min[axis], bounds.max[axis]].filter((at) => onFoil.has(at));
    if (faces.length > 0 && !faces.some((at) => kept.has(at)))
      kept.add(faces.find((at) => supports.has(at)) ?? faces[0]);
  }

  const lines = [...kept].sort((a, b) => a - b);
  const offer = (at: number, room: number) => {
    const n = nearestIndex(lines, at);
    if (Math.abs(lines[n] - at) > room * sizes.at(at)) lines.splice(lines[n] < at ? n + 1 : n, 0, at);
  };
  for (const at of supports) offer(at, firm ? 0 : THIN);
  for (const at of positions('centre')) offer(at, 0.9);
  return lines;
}
