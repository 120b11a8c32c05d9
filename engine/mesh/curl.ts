import { Incidence } from '../linalg/sparse/incidence.ts';
import type { Grid } from './grid.ts';

export const CURL_SIGNS = [1, 1, -1, -1];

/** The curl from the listed edges to the listed faces. `numberOf` gives an edge's place in its list, or −1. */
export function curlOf(grid: Grid, faces: number[], edges: number, numberOf: (edge: number) => number): Incidence {
  const links = new Int32Array(4 * faces.length);
  faces.forEach((face, row) => grid.edgesOf(face).forEach((edge, n) => (links[4 * row + n] = numberOf(edge))));
  return new Incidence(edges, CURL_SIGNS, links);
}

/** The middle of each edge, in half cells. */
export function edgeCoordinates(grid: Grid, edges: number[]): Int32Array {
  const coordinates = new Int32Array(3 * edges.length);
  edges.forEach((edge, n) => {
    const { axis, index } = grid.locate(edge);
    for (let a = 0; a < 3; a++) coordinates[3 * n + a] = 2 * index[a] + (a === axis ? 1 : 0);
  });
  return coordinates;
}
