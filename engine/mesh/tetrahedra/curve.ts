// Bends the edges that lie on curved surfaces, as far as that turns no tetrahedron inside out.
import type { Scene } from '../../geometry/scene.ts';
import { between, distance, minus, scaled } from '../../geometry/vectors.ts';
import type { Vec3 } from '../../model/problem.ts';
import type { Draft, Face } from './draft.ts';
import { coatsByEdge } from './grade.ts';
import type { Coat } from './paint.ts';
import { CENTRE, EDGES, frameAt, type Shape, VOLUME_5 } from './shape.ts';
import { project } from './surfaces.ts';

/** Of a straight cell's volume: what must be left of it at each point of the integration. */
const LEAST = 0.1;
const RELAX = 0.7;
/** After so many tries an edge is left straight. */
const TRIES = 8;
const STRAIGHT: Vec3 = [0, 0, 0];

/** The edges of the faces between two materials, and the rims of sheets. */
function outlines(draft: Draft, faces: Face[], coats: Coat[]): number[][] {
  const curved = faces.filter(({ cells, corners }) => {
    const [one, other = one] = cells.map((cell) => draft.cells[cell].material);
    return one !== other && draft.shared(corners).on.some(({ flat }) => !flat);
  });
  const onSheets = coats.filter(({ corners }) => draft.shared(corners).held);
  const rims = coatsByEdge(draft, onSheets).filter(({ coats: [one, other] }) => one.material !== other?.material);
  return [
    ...curved.flatMap(({ corners }) => [0, 1, 2].map((without) => corners.toSpliced(without, 1))),
    ...rims.map(({ from, to }) => [from, to]),
  ];
}

/** Gives the shape of a cell from its corners. */
export function curve(draft: Draft, scene: Scene, faces: Face[], coats: Coat[]): (corners: number[]) => Shape {
  const bulges = new Map<number, Vec3>();
  const keyOf = (from: number, to: number) => Math.min(from, to) * draft.vertices.length + Math.max(from, to);
  const bent = new Set<number>();
  for (const [from, to] of outlines(draft, faces, coats)) {
    const [{ on, held }, [one, other]] = [draft.shared([from, to]), draft.pointsOf([from, to])];
    if (bulges.has(keyOf(from, to)) || on.every(({ flat }) => flat)) continue;
    const cells = draft.around(from, to);
    const goal = project(between(one, other), on, held, distance(one, other) / 2);
    // The absorbing layers are worked out for straight cells.
    if (!goal || cells.some((cell) => draft.cells[cell].beyond === 'absorber')) continue;
    bulges.set(keyOf(from, to), minus(goal, between(one, other)));
    for (const cell of cells) if (!scene.conducts(draft.cells[cell].material)) bent.add(cell);
  }
  const keysOf = (corners: number[]) => EDGES.map(([i, j]) => keyOf(corners[i], corners[j]));
  const shapeOf = (corners: number[]): Shape => {
    const own = keysOf(corners).map((key) => bulges.get(key));
    return { points: draft.pointsOf(corners), ...(own.some(Boolean) && { bulges: own.map((one) => one ?? STRAIGHT) }) };
  };
  const folds = (cell: number) => {
    const shape = shapeOf(draft.cells[cell].corners);
    const { determinant } = frameAt({ points: shape.points }, CENTRE);
    return VOLUME_5.some(({ at }) => frameAt(shape, at).determinant / determinant < LEAST);
  };
  for (let tries = 0, bad = [...bent].filter(folds); bad.length > 0; tries++, bad = [...bent].filter(folds)) {
    for (const key of new Set(bad.flatMap((cell) => keysOf(draft.cells[cell].corners)))) {
      const bulge = bulges.get(key);
      if (bulge && tries < TRIES) bulges.set(key, scaled(bulge, RELAX));
      else bulges.delete(key);
    }
  }
  return shapeOf;
}
