// Lumped ports and elements. Each carries an even current along its line, sheet or box, and its voltage is the mean
// across its width: one set of weights serves for both, so it neither makes nor loses power of its own.
import { across, centreOf, lift } from '../../geometry/bounds.ts';
import { conducts, Scene } from '../../geometry/scene.ts';
import { distance, norm } from '../../geometry/vectors.ts';
import type { Tetrahedron } from '../../mesh/tetrahedra/index.ts';
import { AREA_4, EDGES, FACES, frameAt, LINE_5, ruleOn, VOLUME_5 } from '../../mesh/tetrahedra/shape.ts';
import { AXES, AXIS_NAMES, type Gap, gapsOf, type Problem, type Vec3 } from '../../model/problem.ts';
import { formatLength } from '../../model/units.ts';
import { type Owner, refuse, refuseShorted, refuseUnconnected } from '../../ports/refusals.ts';
import { faceNormal, functionsAt, type Weights } from './blocks.ts';
import type { Space } from './space.ts';

/** Each pair of a gap's unknowns is an entry of the matrix. */
const MOST_UNKNOWNS = 4000;
/** Across its width, a gap's ends are tried at these parts. */
const TRIALS = [0.01, 0.25, 0.5, 0.75, 0.99];

const holds = ({ min, max }: Gap, point: Vec3, slack: number): boolean =>
  AXES.every((a) => point[a] >= min[a] - slack && point[a] <= max[a] + slack);

/** Its two sides across the current, added up. Zero for a line. */
export const widthOf = ({ axis, min, max }: Gap): number =>
  across(axis).reduce((sum: number, a) => sum + max[a] - min[a], 0);

/** Refuses the gaps that do not lead from one conductor to another. */
export function checkGaps(problem: Problem): void {
  const [scene, all, { domain }] = [Scene.of(problem), gapsOf(problem), problem];
  const onWall = (point: Vec3) =>
    domain.walls.some(
      (wall, face) => conducts(wall) && point[face >> 1] === domain[face % 2 ? 'max' : 'min'][face >> 1],
    );
  const onSheet = (point: Vec3) =>
    AXES.some(
      (normal) =>
        scene.hasSheets(normal, point[normal]) &&
        across(normal).some((a) =>
          [-1, 1].some(
            (sign) =>
              scene.materials[scene.sheetAt(normal, point.with(a, point[a] + sign * scene.tiny) as Vec3)]?.type ===
              'resistive',
          ),
        ),
    );
  for (const { kind, gap } of all) {
    const [{ axis, min, max }, owner] = [gap, { kind, name: gap.name }];
    const [us, vs] = across(axis).map((a) =>
      (min[a] < max[a] ? TRIALS : [0]).map((part) => min[a] + part * (max[a] - min[a])),
    );
    const pointsAt = (level: number) => us.flatMap((u) => vs.map((v) => lift(axis, [u, v], level)));
    const shorted = (point: Vec3) =>
      onWall(point) ||
      scene.metalAlong(axis, point, min[axis], max[axis]).some(({ from, to }) => from <= min[axis] && to >= max[axis]);
    if (pointsAt(centreOf(gap)[axis]).some(shorted)) refuseShorted(owner);
    // Ports and elements may follow one another without metal in between.
    const touches = (point: Vec3) =>
      onWall(point) ||
      scene.metalAt(point) ||
      onSheet(point) ||
      all.some(
        ({ gap: other }) =>
          other !== gap &&
          other.axis === axis &&
          (other.min[axis] === max[axis] || other.max[axis] === min[axis]) &&
          holds(other, point, scene.tiny),
      );
    for (const level of [min[axis], max[axis]]) {
      const [met, where] = [
        pointsAt(level).map(touches),
        `${AXIS_NAMES[axis]} = ${formatLength(level, problem.units.length)}`,
      ];
      if (!met.includes(true)) refuseUnconnected(owner, `touches no conductor at ${where}`);
      if (met.includes(false))
        refuse(owner, `${kind}-overhangs`, `is wider than its conductor at ${where}. Narrow it to that width.`);
    }
  }
}

/** The voltage from the low end to the high one, ∫E·dl, is Σ weight·unknown. */
export function weightsOf(space: Space, kind: Owner['kind'], gap: Gap): Weights {
  const owner = { kind, name: gap.name };
  const sides = across(gap.axis)
    .map((a) => gap.max[a] - gap.min[a])
    .filter((side) => side > 0);
  const [section, slack] = [sides.reduce((a, b) => a * b, 1), 1e-9 * distance(gap.min, gap.max)];
  const [weights, seen]: [Weights, Set<string>] = [new Map(), new Set()];
  const integrate = (element: Tetrahedron, corners: readonly number[], number: number) => {
    const key = corners.map((corner) => element.corners[corner]).join();
    if (seen.has(key) || !seen.add(key)) return;
    for (const { at, share } of ruleOn(corners, [LINE_5, AREA_4, VOLUME_5][sides.length])) {
      const frame = frameAt(element, at);
      const size =
        sides.length === 0
          ? distance(element.points[corners[0]], element.points[corners[1]])
          : sides.length === 1
            ? norm(faceNormal(frame, number)) / 2
            : Math.abs(frame.determinant) / 6;
      functionsAt(space, frame, at).forEach((value, n) => {
        const unknown = space.of(element)[n];
        if (unknown < space.free)
          weights.set(unknown, (weights.get(unknown) ?? 0) + (share * size * value[gap.axis]) / section);
      });
    }
  };
  for (const element of space.mesh.tetrahedra) {
    const inside = element.points.map((point) => holds(gap, point, slack));
    if (!inside.includes(true)) continue;
    const parts: readonly (readonly number[])[] = [EDGES, FACES, [[0, 1, 2, 3]]][sides.length];
    parts.forEach((corners, n) => corners.every((corner) => inside[corner]) && integrate(element, corners, n));
  }
  const largest = [...weights.values()].reduce((most, weight) => Math.max(most, Math.abs(weight)), 0);
  for (const [unknown, weight] of weights) if (Math.abs(weight) < 1e-10 * largest) weights.delete(unknown);
  if (largest < 1e-9)
    refuse(
      owner,
      `${kind}-shorted`,
      'is shorted: the mesh has metal all along it. Move it into a gap, or refine the mesh there.',
    );
  if (weights.size > MOST_UNKNOWNS)
    refuse(
      owner,
      `${kind}-too-large`,
      `covers ${weights.size} unknowns; the limit is ${MOST_UNKNOWNS}. Make it a sheet, or smaller.`,
    );
  return weights;
}
