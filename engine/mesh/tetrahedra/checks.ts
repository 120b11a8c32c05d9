// Whether the tetrahedra are the model: what they hold is compared with the true shapes, point by point.
import { type Diagnostic, error, warning } from '../../diagnostics.ts';
import { boundsAround, common, meet, vec3 } from '../../geometry/bounds.ts';
import { contains } from '../../geometry/spans.ts';
import type { Part, Scene } from '../../geometry/scene.ts';
import { AXES, type Problem, type Vec3 } from '../../model/problem.ts';
import { quote } from '../../model/suggest.ts';
import { checkOutside } from '../checks.ts';
import type { Tetrahedron } from './index.ts';
import { frameAt, locate, pointAt, VOLUME_5 } from './shape.ts';

/** Of a shape's volume: how much may lie in the wrong material. */
const MISPLACED = { warning: 0.02, error: 0.1 };
const POINTS = 12;

/** Those of an even grid over a part that lie in it, and the volume that each stands for. */
function samplesOf({ shape, bounds }: Part, scene: Scene): { points: Vec3[]; each: number } {
  const { min, max } = common(bounds, scene.domain);
  const all = Array.from({ length: POINTS ** 3 }, (_, n) =>
    vec3((a) => min[a] + ((max[a] - min[a]) * ((Math.floor(n / POINTS ** a) % POINTS) + 0.5)) / POINTS),
  );
  const each = AXES.reduce((volume: number, a) => (volume * (max[a] - min[a])) / POINTS, 1);
  return { points: all.filter((point) => contains(shape, point)), each };
}

/** A part may be so small that it passes between all vertices, and between the points that are compared too. */
function isLost(part: Part, scene: Scene, near: Tetrahedron[], points: Vec3[]): boolean {
  const shown = points.filter((point) => scene.solidAt(point) === part.material);
  const tried = [0.3, 0.5, 0.7].flatMap((share) => shown.slice(Math.floor(share * shown.length)).slice(0, 1));
  const wrong = (point: Vec3) => ![undefined, scene.materials[part.material]].includes(locate(near, point)?.material);
  return tried.length > 0 && tried.every(wrong);
}

/** The part of its volume that the tetrahedra give to another material, or take from one. */
function misplaced(part: Part, scene: Scene, near: Tetrahedron[]): number {
  const [{ points, each }, own, local] = [
    samplesOf(part, scene),
    scene.materials[part.material],
    scene.near(part.bounds),
  ];
  if (isLost(part, local, near, points)) return 1;
  let volume = 0;
  for (const tetrahedron of near) {
    for (const { at, share } of VOLUME_5) {
      const point = pointAt(tetrahedron, at);
      if (!meet(part.bounds, { min: point, max: point })) continue;
      const real = local.materials[local.solidAt(point)];
      if (real !== tetrahedron.material && (real === own || tetrahedron.material === own))
        volume += (share * Math.abs(frameAt(tetrahedron, at).determinant)) / 6;
    }
  }
  return volume / (each * Math.max(1, points.length));
}

export function checkShapes(problem: Problem, scene: Scene, tetrahedra: Tetrahedron[]): Diagnostic[] {
  // Boxes lie in the lattice exactly.
  const cut = scene.parts.filter(({ shape, normal }) => shape.type !== 'box' && normal === undefined);
  const boxes = cut.length > 0 ? tetrahedra.map(({ points }) => boundsAround(points)) : [];
  return [
    ...checkOutside(problem, scene.parts),
    ...cut.flatMap((part) => {
      const near = tetrahedra.filter(({ absorbs }, n) => !absorbs && meet(boxes[n], part.bounds));
      const [{ name }, share] = [part, misplaced(part, scene, near)];
      if (share < MISPLACED.warning) return [];
      const message = `The tetrahedra miss about ${Math.min(100, Math.round(100 * share))}% of shape ${quote(name)}. Add a mesh refinement on it.`;
      return [(share < MISPLACED.error ? warning : error)('shape-unresolved', message, { kind: 'shape', name })];
    }),
  ];
}
