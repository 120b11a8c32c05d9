// The field at a point. By reciprocity the same weights are the load of a short current there.
import { dot } from '../../geometry/vectors.ts';
import type { Tetrahedron } from '../../mesh/tetrahedra/index.ts';
import { coordinatesOf, frameAt, locate } from '../../mesh/tetrahedra/shape.ts';
import type { Vec3 } from '../../model/problem.ts';
import { functionsAt, type Weights } from './blocks.ts';
import type { Space } from './space.ts';

/** The weights of the free unknowns in the part of E along each direction. They are empty in metal and along it. */
export function readersAt(space: Space, elements: Tetrahedron[], point: Vec3, directions: Vec3[]): Weights[] {
  const element = locate(elements, point);
  if (!element) return directions.map(() => new Map());
  const at = coordinatesOf(element, point);
  const functions = functionsAt(space, frameAt(element, at), at);
  const rounding = 1e-9 * Math.max(...functions.flat().map(Math.abs));
  return directions.map((direction) => {
    const all = functions.map((value, n): [number, number] => [space.of(element)[n], dot(value, direction)]);
    return new Map(all.filter(([unknown, weight]) => unknown < space.free && Math.abs(weight) > rounding));
  });
}
