// Which way triangles face: alike among neighbours, outward on a body, and inward on a cavity.
import { Faceted } from '../geometry/faceted.ts';
import { contains } from '../geometry/spans.ts';
import { cornerPoints, edgesOf, indices, insideOut, measure, spread, subset } from '../geometry/triangles.ts';
import { together, triangleOf, type Triangles, tripleAt, turnOver, volumeOf } from '../geometry/triangles.ts';
import { between, distance, plus } from '../geometry/vectors.ts';
import { AXES, type Bounds, type Vec3 } from '../model/problem.ts';

const PROBES = 64;

export interface Patch {
  triangles: number[];
  /** Whether one of its sides has no neighbour at all, and whether one has several. */
  open: boolean;
  branches: boolean;
}

/** Splits a surface where an edge does not have two sides, and turns the fewer triangles of each patch to suit the rest. */
export function alignPatches({ corners }: Triangles): { patches: Patch[]; turned: number } {
  const { edge, count, twin } = edgesOf(corners);
  const facing = new Int8Array(corners.length / 3);
  const patches: Patch[] = [];
  const wrong: number[] = [];
  for (let seed = 0; seed < facing.length; seed++) {
    if (facing[seed] !== 0) continue;
    facing[seed] = 1;
    const triangles = spread(twin, seed, (t, side) => {
      if (facing[t] !== 0) return false;
      facing[t] = facing[triangleOf(side)] * (corners[side] === corners[twin[side]] ? -1 : 1);
      return true;
    });
    const most = Math.sign(triangles.reduce((sum, t) => sum + facing[t], 0.5));
    const patch = { triangles, open: false, branches: false };
    for (const t of triangles) {
      if (facing[t] !== most) wrong.push(t);
      for (let side = 3 * t; side < 3 * t + 3; side++) {
        patch.open ||= count[edge[side]] === 1;
        patch.branches ||= count[edge[side]] > 2;
      }
    }
    patches.push(patch);
  }
  for (const t of wrong) turnOver(corners, t);
  return { patches, turned: wrong.length };
}

/** The triangles of each part that hangs together by edges, in the order of the file. */
export function connectedParts({ corners }: Triangles): number[][] {
  const roots = indices(corners.length / 3);
  const rootOf = (triangle: number) => {
    let t = triangle;
    while (roots[t] !== t) t = roots[t] = roots[roots[t]];
    return t;
  };
  edgesOf(corners).edge.forEach((first, side) => (roots[rootOf(triangleOf(side))] = rootOf(triangleOf(first))));
  const parts = new Map<number, number[]>();
  roots.forEach((_, t) => parts.get(rootOf(t))?.push(t) ?? parts.set(rootOf(t), [t]));
  return [...parts.values()];
}

interface Shell {
  /** Facing outward. */
  solid: Faceted;
  volume: number;
  /** Whether it faces inward in the file. */
  inverted: boolean;
  probes?: Vec3[];
}

/** Points just inside a shell: behind triangles all over it, and behind those that reach furthest. */
function probesOf({ solid }: Shell): Vec3[] {
  const { points, corners, bounds } = solid;
  const count = corners.length / 3;
  const outermost = AXES.flatMap((axis) =>
    [bounds.min, bounds.max].map((end) =>
      triangleOf(corners.findIndex((point) => points[3 * point + axis] === end[axis])),
    ),
  );
  const spaced = indices(Math.min(count, PROBES)).map((n, _, all) => Math.floor((n * count) / all.length));
  const sample = subset(solid, [...outermost, ...spaced]);
  const { areas, normals } = measure(sample);
  return indices(areas.length).map((t) => {
    const [a, b, c] = cornerPoints(sample, t);
    return plus(between(between(a, b), c, 1 / 3), tripleAt(normals, t), -1e-8 * distance(bounds.min, bounds.max));
  });
}

const encloses = (outer: Bounds, inner: Bounds): boolean =>
  outer.min[0] < inner.min[0] &&
  outer.max[0] > inner.max[0] &&
  AXES.every((axis) => outer.min[axis] < inner.min[axis] && outer.max[axis] > inner.max[axis]);

/**
 * Each body with its cavities. A shell inside a body is a cavity, unless it faces the same way and reaches into one:
 * that is a part set into the wall.
 */
export function nestShells(surfaces: Triangles[]): { bodies: Triangles[]; turned: number } {
  const shells = surfaces
    .map((surface): Shell => {
      const volume = volumeOf(surface);
      return {
        solid: new Faceted(volume < 0 ? insideOut(surface) : surface),
        volume: Math.abs(volume),
        inverted: volume < 0,
      };
    })
    .sort((a, b) => b.volume - a.volume);
  const probes = (shell: Shell) => (shell.probes ??= probesOf(shell));
  const holder = (outer: Shell) => (point: Vec3) => contains(outer.solid, point);
  const cavities = new Map<Shell, Shell[]>();
  let turned = 0;
  shells.forEach((shell, n) => {
    let parent: Shell | undefined;
    for (let m = n - 1; m >= 0 && !parent; m--)
      if (encloses(shells[m].solid.bounds, shell.solid.bounds) && probes(shell).every(holder(shells[m])))
        parent = shells[m];
    const siblings = parent && cavities.get(parent);
    const setIn = shell.inverted === parent?.inverted && siblings?.some((cavity) => probes(shell).some(holder(cavity)));
    if (siblings && !setIn) siblings.push(shell);
    else cavities.set(shell, []);
    if (shell.inverted === cavities.has(shell)) turned += shell.solid.corners.length / 3;
  });
  const bodies = [...cavities].map(([body, inner]) =>
    together([body.solid, ...inner.map(({ solid }) => insideOut(solid))]),
  );
  return { bodies, turned };
}
