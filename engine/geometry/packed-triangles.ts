// Closed bodies as one short text, for the project file. It is Base64 of signed LEB128-like integers (zigzag):
//   1, the power of ten that coordinates count in, the number of bodies, and for each body
//   its numbers of points and triangles, x, y and z of each point less those of the point before,
//   and each corner less the corner before.
// Decimal steps keep a coordinate such as 22.86 exact.
import { extentOf, nextSide, together, type Triangles } from './triangles.ts';

export const SOLID_LIMITS = {
  triangles: 500_000,
  /** Separate bodies and cavities of one solid. */
  shells: 5000,
  /** Of a project, copies included. */
  allTriangles: 2_000_000,
} as const;

const LAYOUT = 1;
/** Of a solid's size. Rounding then stays below what the mesher takes as equal. */
const DIGITS = 9;

const inSteps = (value: number, power: number): number => (power < 0 ? value * 10 ** -power : value / 10 ** power);

export function packBodies(bodies: Triangles[]): string {
  const all = together(bodies);
  const { min, max } = extentOf(all);
  const size = Math.max(...max.map((at, axis) => Math.max(at - min[axis], 1e-5 * Math.abs(at))));
  let power = Math.floor(Math.log10(size)) - DIGITS;
  const steps = (value: number) => Math.round(inSteps(value, power));
  for (let spare = DIGITS; spare > 0 && all.points.every((value) => steps(value) % 10 === 0); spare--) power++;

  const bytes: number[] = [];
  const put = (value: number) => {
    let rest = value < 0 ? -2 * value - 1 : 2 * value;
    for (; rest >= 128; rest = Math.floor(rest / 128)) bytes.push(128 + (rest % 128));
    bytes.push(rest);
  };
  [LAYOUT, power, bodies.length].forEach(put);
  for (const { points, corners } of bodies) {
    [points.length / 3, corners.length / 3].forEach(put);
    points.map(steps).forEach((value, at, whole) => put(value - (at < 3 ? 0 : whole[at - 3])));
    corners.forEach((point, side) => put(point - (side === 0 ? 0 : corners[side - 1])));
  }
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.slice(at, at + 8192));
  return btoa(text);
}

/** Each edge of a closed surface is run through equally often both ways, so a checksum over the sides cancels. */
function isClosed(corners: Uint32Array): boolean {
  const mixed = (from: number, to: number) =>
    Math.imul(Math.imul(from, 0x9e3779b1) >>> 7, Math.imul(to, to) ^ 0x5bd1e995);
  const sum = corners.reduce((total, from, side) => {
    const to = corners[nextSide(side)];
    return (total + mixed(from, to) - mixed(to, from)) | 0;
  }, 0);
  return sum === 0;
}

/** Undefined if the text is damaged, or holds more than the limits allow. */
export function unpackBodies(text: string): Triangles[] | undefined {
  if (text.length % 4 !== 0 || /[^A-Za-z0-9+/=]|=[^=]|===/.test(text)) return undefined;
  const bytes = atob(text);
  let at = 0;
  /** NaN beyond the end. */
  const take = () => {
    let value = 0;
    for (let weight = 1, byte = 128; byte >= 128; weight *= 128) {
      byte = bytes.charCodeAt(at++);
      value += (byte % 128) * weight;
    }
    return value % 2 === 1 ? -(value + 1) / 2 : value / 2;
  };
  const [layout, power, count] = [take(), take(), take()];
  if (layout !== LAYOUT || !(Math.abs(power) <= 40 && count >= 1 && count <= SOLID_LIMITS.shells)) return undefined;
  const bodies: Triangles[] = [];
  for (let left: number = SOLID_LIMITS.triangles; bodies.length < count;) {
    const [pointCount, triangles] = [take(), take()];
    left -= triangles;
    if (!(left >= 0 && pointCount >= 4 && pointCount <= triangles)) return undefined;
    const [steps, corners] = [new Float64Array(3 * pointCount), new Uint32Array(3 * triangles)];
    for (let n = 0; n < steps.length; n++) steps[n] = take() + (n < 3 ? 0 : steps[n - 3]);
    for (let side = 0, point = 0; side < corners.length; side++) {
      corners[side] = point += take();
      if (!(point >= 0 && point < pointCount)) return undefined;
    }
    if (!steps.every(Number.isSafeInteger) || !isClosed(corners)) return undefined;
    bodies.push({ points: steps.map((value) => inSteps(value, -power)), corners });
  }
  return at === bytes.length ? bodies : undefined;
}
