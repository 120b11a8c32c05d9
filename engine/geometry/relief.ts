// What the mesher knows of a drawn shape by its kind, and must find out about a body of triangles.
import { AXES, type Axis, type Bounds } from '../model/problem.ts';
import { type CurvedFace, curvedFacesOf } from './curved-faces.ts';
import type { Faceted } from './faceted.ts';
import { type FlatFace, flatFacesOf } from './flat-faces.ts';
import { edgesOf, measure } from './triangles.ts';

export interface Relief {
  faces: FlatFace[];
  /** By axis: where the flat faces across it lie. */
  levels: number[][];
  /** The sharp edges of the flat faces that run along an axis. */
  edges: Bounds[];
  /** The axis along which the body has the same section from end to end. */
  straight: Axis | undefined;
  curved(): CurvedFace[];
}

const known = new WeakMap<Faceted, Relief>();

function survey(body: Faceted): Relief {
  const facets = { body, ...measure(body), twin: edgesOf(body.corners).twin };
  const { faces, edges, faceOf } = flatFacesOf(facets);
  const levels = AXES.map((axis) => [...new Set(faces.filter((face) => face.axis === axis).map(({ at }) => at))]);
  const isStraight = (axis: Axis) =>
    levels[axis].length === 2 && faceOf.every((face, t) => face || Math.abs(facets.normals[3 * t + axis]) < 1e-9);
  let curved: CurvedFace[] | undefined;
  return {
    faces,
    levels,
    edges,
    straight: AXES.find(isStraight),
    curved: () => (curved ??= curvedFacesOf(facets, faceOf)),
  };
}

export function reliefOf(body: Faceted): Relief {
  if (!known.has(body)) known.set(body, survey(body));
  return known.get(body) as Relief;
}
