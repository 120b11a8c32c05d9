// A merged area as separate islands with holes, tidied so that it meshes well, and those as shapes.
import { error, InputError } from '../diagnostics.ts';
import { type Area, extentOf, gap, holds, type Loop, TURN } from '../formats/artwork.ts';
import { counted } from '../formats/source-file.ts';
import { insidePolygon, sidesOf, signedArea } from '../geometry/polygons.ts';
import { LIMITS } from '../model/limits.ts';
import type { Vec2 } from '../model/problem.ts';
import type { ProjectShape } from '../model/schema.ts';
import { quote } from '../model/suggest.ts';
import { hairlineOf, type Planar } from './planar.ts';

interface Ring {
  points: Loop;
  circle?: { center: Vec2; radius: number };
}
export interface Island {
  rim: Ring;
  holes: Ring[];
}

/** A polygon of so many even sides, with its corners so near one circle, was meant as that circle. */
const ROUND = { sides: 32, misfit: 1e-3 };

function circleOf(points: Loop, hairline: number): Ring['circle'] {
  if (points.length < ROUND.sides) return undefined;
  // The centre is equally far from three corners that lie well apart.
  const [a, ...others] = [0, 1, 2].map((n) => points[Math.floor((n * points.length) / 3)]);
  const [[bx, by], [cx, cy]] = others.map(([x, y]) => [x - a[0], y - a[1]]);
  const [b, c, twice] = [bx * bx + by * by, cx * cx + cy * cy, 2 * (bx * cy - by * cx)];
  const center: Vec2 = [a[0] + (cy * b - by * c) / twice, a[1] + (bx * c - cx * b) / twice];
  const radius = gap(center, a);
  const fits = ([one, next]: Vec2[]) =>
    Math.abs(gap(center, one) - radius) <= ROUND.misfit * radius + hairline &&
    gap(one, next) <= (TURN * radius) / ROUND.sides;
  return sidesOf(points).every(fits) ? { center, radius } : undefined;
}

/** Sides that are level or upright but for rounding are made exactly so: only those get a grid line. */
function ringOf(loop: Loop, hairline: number): Ring {
  const digits = Math.round(10 / hairline) || 1;
  const tidy = (value: number) => Math.round(value * digits) / digits + 0;
  const points = loop.map((point) => point.map(tidy) as Vec2);
  for (const axis of [0, 1]) {
    const level = (n: number) =>
      Math.abs(loop[n % loop.length][axis] - (loop.at((n % loop.length) - 1) as Vec2)[axis]) < hairline;
    const start = loop.findIndex((_, n) => !level(n));
    for (let n = start + 1; n < start + loop.length && start >= 0; n++)
      if (level(n)) points[n % loop.length][axis] = points[(n - 1) % loop.length][axis];
  }
  const circle = circleOf(loop, hairline);
  return {
    points: points.filter((point, n) => gap(point, points.at(n - 1) as Vec2) > 0),
    ...(circle && { circle: { center: circle.center.map(tidy) as Vec2, radius: tidy(circle.radius) } }),
  };
}

export function islandsOf(area: Area, planar: Planar): Island[] {
  const hairline = hairlineOf(area);
  const loops = planar
    .sealed(area)
    .map((loop) => ({ loop, size: signedArea(loop), extent: extentOf([loop]), holes: new Array<Ring>() }))
    .filter(({ size, extent }) => Math.abs(size) > hairline * gap(extent.min, extent.max));
  const rims = loops.filter(({ size }) => size > 0).sort((a, b) => a.size - b.size);
  for (const { loop, size, extent } of loops) {
    if (size > 0) continue;
    const around = rims.filter((rim) => holds(rim.extent, extent));
    const [x, y] = [0, 1].map((axis) => (loop[0][axis] + loop[1][axis]) / 2);
    const owner = around.find((rim, n) => n === around.length - 1 || insidePolygon(rim.loop, x, y));
    owner?.holes.push(ringOf(loop.toReversed(), hairline));
  }
  return rims
    .sort((a, b) => a.extent.min[0] - b.extent.min[0] || a.extent.min[1] - b.extent.min[1])
    .map(({ loop, holes }) => ({ rim: ringOf(loop, hairline), holes }));
}

export interface Slab {
  name: string;
  material: string;
  from: number;
  to: number;
}

function ringShape({ points, circle }: Ring, { name, material, from, to }: Slab): ProjectShape {
  // A cylinder cannot be a sheet, and an exact hole in a polygon would leave a thin ring too narrow.
  if (circle && to > from) {
    const { center, radius } = circle;
    return { name, type: 'cylinder', material, start: [...center, from], end: [...center, to], radius };
  }
  if (points.length === 4 && sidesOf(points).every(([a, b]) => a[0] === b[0] || a[1] === b[1])) {
    const { min, max } = extentOf([points]);
    return { name, type: 'box', material, min: [...min, from], max: [...max, to] };
  }
  if (points.length <= LIMITS.pointsPerShape) return { name, type: 'prism', material, axis: 'z', points, from, to };
  const cause = `has an outline of ${counted(points.length, 'point')}; the limit is ${LIMITS.pointsPerShape.toLocaleString('en-US')}.`;
  throw new InputError(error('too-large', `${quote(name)} ${cause} Export a smaller piece, or skip this part.`));
}

/** One shape, which has the slab's name. */
export function islandsShape(islands: Island[], slab: Slab): ProjectShape {
  const shapes = islands.map(({ rim, holes }, n): ProjectShape => {
    const name = islands.length > 1 ? `${slab.name} ${n + 1}` : slab.name;
    if (holes.length === 0) return ringShape(rim, { ...slab, name });
    const cut = holes.map((hole, m) => ringShape(hole, { ...slab, name: `${name} hole ${m + 1}` }));
    const whole = ringShape(rim, { ...slab, name: `${name} outline` });
    return { name, type: 'subtract', material: slab.material, shapes: [whole, ...cut] };
  });
  return shapes.length > 1 ? { name: slab.name, type: 'group', shapes } : shapes[0];
}
