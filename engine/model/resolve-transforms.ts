import { composed, IN_PLACE, type Placement, reflection, rotation, shift } from '../geometry/placement.ts';
import { scaled } from '../geometry/vectors.ts';
import { LIMITS } from './limits.ts';
import { axisOf } from './problem.ts';
import type { Transform } from './schema-shapes.ts';
import type { Values } from './values.ts';

export const refuseCopies = (values: Values): never =>
  values.refuse(
    'too-large',
    `with its copies the project would have over ${LIMITS.shapes} shapes or ${LIMITS.points} points, the limits. Use fewer copies.`,
  );

function placementsBy(transform: Transform, values: Values): Placement[] {
  if (transform.type === 'move') return [shift(values.point('by', transform.by))];
  if (transform.type === 'mirror') {
    const image = reflection(axisOf(transform.axis), values.length('at', transform.at));
    return transform.copy ? [IN_PLACE, image] : [image];
  }
  if (transform.type === 'rotate')
    return [
      rotation(
        axisOf(transform.axis),
        values.point('center', transform.center),
        values.angle('angle', transform.angle),
      ),
    ];
  const count = values.plain('count', transform.count, 'positive');
  if (!Number.isInteger(count)) values.refuse('range', `count is ${count}, but must be whole. Use round() or floor().`);
  if (count > LIMITS.shapes) refuseCopies(values);
  const copies = (at: (n: number) => Placement) => Array.from({ length: count }, (_, n) => (n ? at(n) : IN_PLACE));
  if (transform.type === 'array') {
    const step = values.point('step', transform.step);
    return copies((n) => shift(scaled(step, n)));
  }
  const step = transform.angle === undefined ? (2 * Math.PI) / count : values.angle('angle', transform.angle);
  const center = values.point('center', transform.center);
  return copies((n) => rotation(axisOf(transform.axis), center, n * step));
}

/** Each of `inner` at each of `outer`. */
export function repeated(inner: Placement[], outer: Placement[], values: Values): Placement[] {
  if (inner.length * outer.length > LIMITS.shapes) refuseCopies(values);
  return outer.flatMap((second) => (second === IN_PLACE ? inner : inner.map((first) => composed(second, first))));
}

/** Where a shape's transforms, in turn, put it and its copies. */
export const placementsOf = (transforms: Transform[] = [], values: Values): Placement[] =>
  transforms.reduce((found, transform) => repeated(found, placementsBy(transform, values), values), [IN_PLACE]);
