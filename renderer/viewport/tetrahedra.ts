// The mesh of the finite elements: a section through its tetrahedra, and their edges on the model's surfaces.
import { between } from '../../engine/geometry/vectors.ts';
import type { Axis, Vec3 } from '../../engine/model/problem.ts';
import type { TetrahedraPicture } from '../../engine/network/result.ts';
import { lineLayer, METAL_COLOURS, type Palette } from './guides.ts';
import type { Layer } from './layer.ts';

const INTERFACE_COLOUR = '#0f9d8a';

const pointIn = (values: Float64Array, n: number): Vec3 => [values[3 * n], values[3 * n + 1], values[3 * n + 2]];
const pointsIn = (values: Float64Array): Vec3[] =>
  Array.from({ length: values.length / 3 }, (_, n) => pointIn(values, n));

/** Where the faces cross a plane, as pairs of points. The plane counts as just to one `side` of what lies in it. */
export function sectionOf({ points, corners }: TetrahedraPicture, axis: Axis, at: number, side: number): Vec3[] {
  const [ends, seen]: [Vec3[], Set<string>] = [[], new Set()];
  const beyond = (corner: number) => side * (points[3 * corner + axis] - at) > 0;
  for (let first = 0; first < corners.length; first += 4) {
    const own = [...corners.subarray(first, first + 4)];
    if (own.every(beyond) || !own.some(beyond)) continue;
    for (const face of own.map((_, n) => own.toSpliced(n, 1))) {
      if (seen.has(face.join()) || !seen.add(face.join())) continue;
      for (const from of face.filter((corner) => !beyond(corner)).map((corner) => pointIn(points, corner))) {
        for (const to of face.filter(beyond).map((corner) => pointIn(points, corner)))
          ends.push(between(from, to, (at - from[axis]) / (to[axis] - from[axis])));
      }
    }
  }
  return ends;
}

export const tetrahedraLayers = (
  picture: TetrahedraPicture,
  section: Vec3[],
  palette: Palette,
  origin: Vec3,
): Layer[] => [
  lineLayer(section, palette.mesh, origin, { opacity: 0.6, through: true }),
  lineLayer(pointsIn(picture.interfaces), INTERFACE_COLOUR, origin, { opacity: 0.35, through: true }),
  lineLayer(pointsIn(picture.metal), METAL_COLOURS.whole, origin, { opacity: 0.5, through: true }),
];
