// What is left of each shape to be seen.
import type { Shape } from '../model/problem.ts';
import { meet } from './bounds.ts';
import { type Piece, piecesOf, without } from './pieces.ts';
import { conducts } from './scene.ts';

/** As in the solver: a later solid removes the sheets that run through it, but not those on its faces. */
function replaces(later: Piece, { normal, bounds }: Piece): boolean {
  if (normal === undefined || later.normal !== undefined) return later.normal === normal;
  return later.bounds.min[normal] < bounds.min[normal] && bounds.min[normal] < later.bounds.max[normal];
}

/** The pieces of each shape. Those of metal are without what later dielectrics take out of them. */
export function remainsOf(shapes: Shape[]): Piece[][] {
  const pieces = shapes.map(piecesOf);
  const carvers = shapes.flatMap(({ material }, n) =>
    conducts(material) ? [] : pieces[n].map((piece) => ({ piece, n })),
  );
  return shapes.map(({ material }, n) =>
    pieces[n].map((piece) => {
      const later =
        material.type === 'dielectric'
          ? []
          : carvers.filter((one) => one.n > n && meet(one.piece.bounds, piece.bounds));
      return without(
        piece,
        later.map((one) => one.piece).filter((one) => replaces(one, piece)),
      );
    }),
  );
}
