// Solids as loose triangles, each a list of three points, counter-clockwise from outside.
import { solidShapes } from '../../engine/import/solids.ts';

const quad = (a, b, c, d) => [
  [a, b, c],
  [a, c, d],
];
export const reversed = (triangles) => triangles.map((corners) => corners.toReversed());
export const mapped = (triangles, map) => triangles.map((corners) => corners.map(map));
export const positionsOf = (triangles) => Float64Array.from(triangles.flat(2));
export const imported = (triangles, material = 'pec', name = 'part') =>
  solidShapes(name, positionsOf(triangles), material);

/** The surface of those cells between the `lines` of three axes whose indices are `filled`. */
export function blocks(lines, filled) {
  const has = (cell) => cell.every((n, axis) => n >= 0 && n < lines[axis].length - 1) && filled(...cell);
  const [xs, ys, zs] = lines.map((along) => [...along.keys()]);
  const cells = xs.flatMap((i) => ys.flatMap((j) => zs.map((k) => [i, j, k]))).filter(has);
  const step = (cell, axis, by = 1) => cell.with(axis % 3, cell[axis % 3] + by);
  const faces = (cell, axis) =>
    [-1, 1].flatMap((sign) => {
      if (has(step(cell, axis, sign))) return [];
      const low = step(cell, axis, Number(sign > 0));
      const face = quad(low, step(low, axis + 1), step(step(low, axis + 1), axis + 2), step(low, axis + 2));
      return sign > 0 ? face : reversed(face);
    });
  const triangles = cells.flatMap((cell) => [0, 1, 2].flatMap((axis) => faces(cell, axis)));
  return mapped(triangles, (node) => node.map((n, axis) => lines[axis][n]));
}

export const cuboid = (min, max) =>
  blocks(
    min.map((at, axis) => [at, max[axis]]),
    () => true,
  );

/** Pairs of radius and height, counter-clockwise, turned about z. `phase` is in facets. */
export function turnedProfile(profile, facets, phase = 0) {
  const at = ([radius, height], n) => {
    const angle = (2 * Math.PI * ((n % facets) + phase)) / facets;
    return [radius * Math.cos(angle), radius * Math.sin(angle), height];
  };
  return profile.flatMap((from, m) => {
    const to = profile[(m + 1) % profile.length];
    return Array.from({ length: facets }, (_, n) =>
      quad(at(from, n), at(from, n + 1), at(to, n + 1), at(to, n)).filter((_, half) => [from, to][half][0] > 0),
    ).flat();
  });
}

// prettier-ignore
export const rod = (radius, from, to, facets, phase) =>
  turnedProfile([[0, from], [radius, from], [radius, to], [0, to]], facets, phase);

/** With 4 rings (rings − 1) triangles. */
export const ball = (radius, rings) =>
  turnedProfile(
    Array.from({ length: rings + 1 }, (_, n) => [
      n % rings && radius * Math.sin((Math.PI * n) / rings),
      -radius * Math.cos((Math.PI * n) / rings),
    ]),
    2 * rings,
  );

export function binaryStl(triangles, header = '') {
  const bytes = Buffer.alloc(84 + 50 * triangles.length);
  bytes.write(header);
  bytes.writeUInt32LE(triangles.length, 80);
  triangles.forEach((corners, t) =>
    corners.flat().forEach((value, n) => bytes.writeFloatLE(value, 96 + 50 * t + 4 * n)),
  );
  return bytes;
}

export function textStl(triangles, name = 'part', spelt = (value) => value.toExponential(6)) {
  const facets = triangles.map((corners) => {
    const vertices = corners.map((point) => `   vertex ${point.map(spelt).join(' ')}\n`);
    return ` facet normal 0 0 0\n  outer loop\n${vertices.join('')}  endloop\n endfacet\n`;
  });
  return `solid ${name}\n${facets.join('')}endsolid ${name}\n`;
}
