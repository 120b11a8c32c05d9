// The view as plain numbers, in metres and double precision, so that it behaves alike at any scale.
import { centreOf, vec3 } from '../../engine/geometry/bounds.ts';
import { cross, distance, dot, minus, plus, scaled, unit } from '../../engine/geometry/vectors.ts';
import type { Bounds, Vec2, Vec3 } from '../../engine/model/problem.ts';

export interface Camera {
  target: Vec3;
  /** The direction towards the eye: from +x towards +y, and above the xy plane. */
  yaw: number;
  pitch: number;
  /** What fits into the view from bottom to top, at the target. */
  span: number;
  perspective: boolean;
  /** In CSS pixels. */
  size: Vec2;
}

export interface Ray {
  origin: Vec3;
  direction: Vec3;
  /** How far along it sight begins: an orthographic view also sees behind its origin. */
  from: number;
}

/** From the eye to the target, in spans. */
const EYE = 2.4;
const NEAREST = 0.02;
const SPANS = { least: 1e-9, most: 1e4 };
export const OBLIQUE: Vec3 = [0.55, -0.8, 0.62];

export function basisOf({ yaw, pitch }: Camera): { right: Vec3; up: Vec3; back: Vec3 } {
  const back: Vec3 = [Math.cos(pitch) * Math.cos(yaw), Math.cos(pitch) * Math.sin(yaw), Math.sin(pitch)];
  const right: Vec3 = [-Math.sin(yaw), Math.cos(yaw), 0];
  return { right, up: cross(back, right), back };
}

const depthOf = (camera: Camera, point: Vec3): number =>
  dot(minus(point, camera.target), basisOf(camera).back) / camera.span;

/** The length of a pixel at a point. */
export const pixelAt = (camera: Camera, point = camera.target): number =>
  (camera.span / camera.size[1]) * (camera.perspective ? Math.max(NEAREST, EYE - depthOf(camera, point)) / EYE : 1);

export function toScreen(camera: Camera, point: Vec3): Vec2 {
  const [{ right, up }, away, pixel] = [basisOf(camera), minus(point, camera.target), pixelAt(camera, point)];
  return [camera.size[0] / 2 + dot(away, right) / pixel, camera.size[1] / 2 - dot(away, up) / pixel];
}

/** The point under a pixel, at the depth of the target. */
function underPixel(camera: Camera, [x, y]: Vec2): Vec3 {
  const [{ right, up }, pixel] = [basisOf(camera), pixelAt(camera)];
  return plus(plus(camera.target, right, (x - camera.size[0] / 2) * pixel), up, (camera.size[1] / 2 - y) * pixel);
}

export function rayAt(camera: Camera, pixel: Vec2): Ray {
  const [{ back }, through] = [basisOf(camera), underPixel(camera, pixel)];
  if (!camera.perspective) return { origin: through, direction: scaled(back, -1), from: -Infinity };
  const origin = plus(camera.target, back, EYE * camera.span);
  return { origin, direction: unit(minus(through, origin)), from: 0 };
}

/** Where a ray meets a plane, unless it runs along it. */
export function onPlane({ origin, direction, from }: Ray, point: Vec3, normal: Vec3): Vec3 | undefined {
  const slope = dot(direction, normal);
  const along = dot(minus(point, origin), normal) / slope;
  return Math.abs(slope) > 0.02 && along > from ? plus(origin, direction, along) : undefined;
}

/** How far from `point` along `line` a pixel is. Seen end on, the line counts as pointing up the screen. */
export function alongLine(camera: Camera, pixel: Vec2, point: Vec3, line: Vec3): number {
  const { origin, direction } = rayAt(camera, pixel);
  const [slant, away] = [dot(direction, line), minus(origin, point)];
  if (Math.abs(dot(basisOf(camera).back, line)) > 0.97)
    return (toScreen(camera, point)[1] - pixel[1]) * pixelAt(camera, point);
  return (dot(away, line) - slant * dot(away, direction)) / Math.max(1e-3, 1 - slant * slant);
}

/** Keeps what is under the pixel there. `anchor` is that thing, if there is one. */
export function zoomed(camera: Camera, pixel: Vec2, factor: number, anchor = underPixel(camera, pixel)): Camera {
  const depth = camera.perspective ? depthOf(camera, anchor) : 0;
  // Taking the target to the anchor's depth first lets the eye approach that surface without passing through it.
  const level = plus(camera.target, basisOf(camera).back, depth * camera.span);
  const before = camera.span * (1 - depth / EYE);
  const span = Math.min(SPANS.most, Math.max(SPANS.least, before * factor));
  const fixed = camera.perspective ? anchor : underPixel(camera, pixel);
  return { ...camera, span, target: plus(fixed, minus(level, fixed), span / before) };
}

export const panned = (camera: Camera, [dx, dy]: Vec2): Camera => ({
  ...camera,
  target: underPixel(camera, [camera.size[0] / 2 - dx, camera.size[1] / 2 - dy]),
});

export const orbited = (camera: Camera, [dx, dy]: Vec2): Camera => ({
  ...camera,
  yaw: camera.yaw - dx / 150,
  pitch: Math.max(-Math.PI / 2, Math.min(Math.PI / 2, camera.pitch + dy / 150)),
});

/** From above or below, x points right. */
export const lookingFrom = (camera: Camera, [x, y, z]: Vec3): Camera => ({
  ...camera,
  yaw: x === 0 && y === 0 ? -Math.PI / 2 : Math.atan2(y, x),
  pitch: Math.atan2(z, Math.hypot(x, y)),
});

export const cornersOf = ({ min, max }: Bounds): Vec3[] =>
  Array.from({ length: 8 }, (_, n) => vec3((axis) => (n & (1 << axis) ? max : min)[axis]));

export function fitted(camera: Camera, bounds: Bounds): Camera {
  const [{ right, up, back }, target, [width, height]] = [basisOf(camera), centreOf(bounds), camera.size];
  const needs = cornersOf(bounds).map((corner) => {
    const away = minus(corner, target);
    const reach = Math.max(Math.abs(dot(away, up)), (Math.abs(dot(away, right)) * height) / width);
    return 2.6 * reach + (camera.perspective ? dot(away, back) / EYE : 0);
  });
  return { ...camera, target, span: Math.max(SPANS.least, ...needs) };
}

/** The matrix from positions relative to `origin` to clip space, by columns, with a depth range that holds `bounds`. */
export function clipMatrix(camera: Camera, origin: Vec3, bounds: Bounds): number[] {
  const [{ right, up, back }, { span, size, target }] = [basisOf(camera), camera];
  const row = (direction: Vec3, by: number, add = 0) => [
    ...scaled(direction, by / span),
    (by * dot(minus(origin, target), direction)) / span + add,
  ];
  const [middle, reach] = [depthOf(camera, centreOf(bounds)), (2 * distance(bounds.min, bounds.max)) / span + 1];
  const [near, far] = [Math.max(NEAREST, EYE - middle - reach), Math.max(2 * NEAREST, EYE - middle + reach)];
  const stretch = (far + near) / (far - near);
  const rows = [
    row(right, (2 * size[1]) / size[0]),
    row(up, 2),
    ...(camera.perspective
      ? [row(back, -stretch / EYE, stretch - (2 * far * near) / (far - near) / EYE), row(back, -1 / EYE, 1)]
      : [row(back, -1 / reach, middle / reach), [0, 0, 0, 1]]),
  ];
  return [0, 1, 2, 3].flatMap((column) => rows.map((values) => values[column]));
}

/** 1, 5 or 10 times a power of ten of `unit`: the least that is eight pixels long. */
export function gridStep(camera: Camera, unit: number): number {
  const least = (8 * pixelAt(camera)) / unit;
  const decade = 10 ** Math.floor(Math.log10(least));
  return unit * decade * (least > 5 * decade ? 10 : 5);
}
