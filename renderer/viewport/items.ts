// What the 3D view draws for a problem, and in which colours.
import type { Subject } from '../../engine/diagnostics.ts';
import { across, sheetNormal, vec3 } from '../../engine/geometry/bounds.ts';
import {
  AXES,
  type Axis,
  FACE_NAMES,
  type Gap,
  type Geometry,
  type Material,
  type Port,
  type Problem,
  type Vec3,
} from '../../engine/model/problem.ts';
import type { MeshSummary } from '../../engine/network/result.ts';

export interface Item {
  subject: Subject;
  shape: Geometry;
  colour: string;
  opacity: number;
  /** Lies in another's surface, and must win against it. */
  flat: boolean;
}

const DIELECTRICS = ['#3f9d78', '#4f8fd1', '#9a76c9', '#a5a843'];

function look(material: Material, dielectrics: string[]): Pick<Item, 'colour' | 'opacity'> {
  if (material.type === 'resistive') return { colour: '#6b6f7a', opacity: 0.85 };
  if (material.type !== 'dielectric') return { colour: material.type === 'pec' ? '#d9a441' : '#cf7d4a', opacity: 1 };
  if (material.name === 'vacuum') return { colour: '#8fb8de', opacity: 0.14 };
  return { colour: DIELECTRICS[dielectrics.indexOf(material.name) % DIELECTRICS.length], opacity: 0.38 };
}

function portShape(port: Port, { domain }: Problem): Geometry {
  if (port.type === 'wave') {
    const face = FACE_NAMES.indexOf(port.face);
    const at = port.position ?? domain[face % 2 ? 'max' : 'min'][face >> 1];
    const { min, max } = port.region ?? domain;
    return { type: 'box', min: min.with(face >> 1, at) as Vec3, max: max.with(face >> 1, at) as Vec3 };
  }
  return gapShape(port);
}

function gapShape({ min, max, axis }: Gap): Geometry {
  const line = across(axis).every((a) => min[a] === max[a]);
  return line
    ? { type: 'cylinder', start: min, end: max, radius: (max[axis] - min[axis]) / 8 }
    : { type: 'box', min, max };
}

export function itemsOf(problem: Problem): Item[] {
  const dielectrics = [
    ...new Set(
      problem.shapes.filter(({ material }) => material.type === 'dielectric').map(({ material }) => material.name),
    ),
  ];
  return [
    ...problem.shapes.map((shape): Item => ({
      subject: { kind: 'shape', name: shape.name },
      shape,
      ...look(shape.material, dielectrics),
      flat: sheetNormal(shape) !== undefined,
    })),
    ...(problem.elements ?? []).map((element): Item => ({
      subject: { kind: 'element', name: element.name },
      shape: gapShape(element),
      colour: '#8e4ec6',
      opacity: 0.9,
      flat: true,
    })),
    ...problem.ports.map((port): Item => ({
      subject: { kind: 'port', name: port.name },
      shape: portShape(port, problem),
      colour: '#e5484d',
      opacity: port.type === 'wave' ? 0.25 : 0.9,
      flat: true,
    })),
  ];
}

/** The grid on the three low faces of what is solved. */
export function gridPaths({ lines }: MeshSummary): Vec3[][] {
  const byAxis = [lines.x, lines.y, lines.z];
  const path = (axis: Axis, along: Axis, at: number) =>
    [0, -1].map((end) => vec3((a) => (a === axis ? at : (byAxis[a].at(a === along ? end : 0) as number))));
  return AXES.flatMap((axis) => across(axis).flatMap((along) => byAxis[axis].map((at) => path(axis, along, at))));
}
