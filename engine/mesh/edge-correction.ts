// Corrects the grid along sharp metal edges, where the singular field would make it only first-order accurate.
// The permittance of the grid edges that leave a metal edge and the reluctance of the faces that hold it are scaled.
import { across } from '../geometry/bounds.ts';
import { runFrom } from '../geometry/clearance.ts';
import { moved, type Scene } from '../geometry/scene.ts';
import { candidateEdges, spoke, wedgeAt } from '../geometry/sharp-edges.ts';
import type { Axis, Dielectric, Vec3, Wall } from '../model/problem.ts';
import { type Corner, edgeFactor, REACH } from './edge-factor.ts';
import { type Mesh, metalOf } from './mesh.ts';
import { Spokes } from './spokes.ts';
import { correctVertices } from './vertex-correction.ts';

const LEAST_FACTOR = 0.3;
/** Lewin's and Vainshtein's stopping distance: the loss of a strip's edge is that of a sheet that ends this early. */
const STOPPING = 1 / 290;

/** What the cells beside the edge see of that logarithm themselves; fitted to Wheeler's rule on striplines. */
const RESOLVED = 1.5;

/** What the grid sees around one of its edges that lies on a sharp metal edge. */
interface Site extends Omit<Corner, 'media'> {
  first: number;
  quadrants: Dielectric[];
}

function siteAt(mesh: Mesh, scene: Scene, axis: Axis, index: Vec3): Site | undefined {
  const { grid } = mesh;
  const middle = moved(grid.position(index), axis, grid.widths[axis][index[axis]] / 2);
  middle[axis] = scene.clamp(middle[axis], axis);
  const wedge = wedgeAt(scene, axis, middle);
  if (!wedge) return undefined;
  const { first } = wedge;
  const cellsAlong = (n: number) => {
    const { axis: a, sign } = spoke(axis, n);
    // Beyond a magnetic wall lie the mirror images of the cells inside.
    const forward = index[a] === 0 || (sign > 0 && index[a] < grid.size[a] - 1);
    const width = (step: number) => grid.widths[a][index[a] + (forward ? step : -1 - step)];
    const widths = [width(0)];
    for (let step = 1; step < REACH; step++) widths.push(width(step) || widths[step - 1]);
    return widths;
  };
  const dielectricAt = (n: number) => {
    const centre = [n, n + 1].reduce(
      (at, m) => moved(at, spoke(axis, m).axis, (spoke(axis, m).sign * cellsAlong(m)[0]) / 2),
      middle,
    );
    return [scene.solidAt(centre), wedge.quadrants[(n + 4 - first) % 4]]
      .map((m) => mesh.materials[m])
      .find((m) => m?.type === 'dielectric');
  };
  const site = (start: number, count: number, foil?: Site['foil']): Site | undefined => {
    const quadrants = Array.from({ length: count }, (_, n) => dielectricAt(start + n));
    const cells = [0, 1, 2, 3].map((n) => cellsAlong(start + n));
    return quadrants.every((material) => material !== undefined) ? { first: start, quadrants, cells, foil } : undefined;
  };
  if (wedge.quadrants.length === 4) return site(first, 4);

  // Metal that ends within the first cell along one of the corner's two faces is a foil: to the grid, a sheet.
  const [alongFirst, alongLast] = [first, first + 3].map((n) => {
    const { length } = runFrom(scene, [], middle, spoke(axis, n).axis, spoke(axis, n).sign, cellsAlong(n)[0]);
    return length < cellsAlong(n)[0] / 2 ? length : undefined;
  });
  if (alongFirst && alongLast) return undefined;
  if (alongLast) return site(first, 4, { thickness: alongLast, side: 3 });
  return alongFirst ? site(first + 3, 4, { thickness: alongFirst, side: 0 }) : site(first, 3);
}

/** How much more the current that crowds at an edge loses than the same current spread over its cells. */
function crowding({ quadrants, cells, foil }: Site, thickness: number | undefined): number {
  if (quadrants.length === 3) return 8 / 3;
  const [cell] = cells[0];
  return 0.75 * Math.max(1, Math.log(cell / 2 / (STOPPING * (foil?.thickness ?? thickness ?? cell / 10))) - RESOLVED);
}

/** Returns the factor on the conductor loss of each grid edge that lies on a sharp metal edge. */
export function correctSharpEdges(mesh: Mesh, scene: Scene, walls: Wall[]): Map<number, number> {
  const { grid } = mesh;
  const [spokes, losses] = [new Spokes(mesh), new Map<number, number>()];
  const cache = new Map<string, number>();
  const factorFor = ({ cells, foil }: Site, media: number[]) => {
    const ratios = [...cells.flat(), foil?.thickness ?? 0].map((length) => Math.round((1e4 * length) / cells[0][0]));
    const key = `${ratios} ${foil?.side} ${media.map((medium) => medium / media[0])}`;
    return cache.get(key) ?? (cache.set(key, edgeFactor({ media, cells, foil })).get(key) as number);
  };

  const correct = (axis: Axis, index: Vec3, site: Site) => {
    const [u, v] = across(axis);
    const node = grid.node(index);
    const electric = factorFor(
      site,
      site.quadrants.map(({ epsR }) => Math.sqrt(epsR[u] * epsR[v])),
    );
    const magnetic = factorFor(
      site,
      site.quadrants.map(({ muR }) => 1 / Math.sqrt(muR[u] * muR[v])),
    );
    for (let n = 1; n < site.quadrants.length; n++) {
      const { axis: outward, sign } = spoke(axis, site.first + n);
      spokes.scale(axis, index, outward, sign, electric, magnetic);
    }
    const metal = mesh.materials[metalOf(mesh.fill[3 * node + axis])];
    losses.set(3 * node + axis, crowding(site, metal.type === 'metal' ? metal.thickness : undefined));
  };

  for (const { axis, point, end } of candidateEdges(scene)) {
    const line = { min: point, max: point.with(axis, end) as Vec3 };
    const block = grid.blockOf(line);
    const inside = (a: Axis) =>
      grid.lines[a][block.low[a]] === point[a] &&
      [grid.inner.low, grid.inner.high].every(
        (end, side) =>
          block.low[a] !== end[a] ||
          (walls[2 * a + side].type === 'pmc' && grid.extensions[2 * a + side].cells.length === 0),
      );
    if (!across(axis).every(inside)) continue;
    const margin = Math.max(...across(axis).map((a) => 2 * grid.duals[a][block.low[a]]));
    const near = scene.near({
      min: line.min.map((at) => at - margin) as Vec3,
      max: line.max.map((at) => at + margin) as Vec3,
    });
    grid.forEachEdge(grid.extended(block), (edge, _, index) => {
      const site = mesh.fill[edge] < 0 && !losses.has(edge) && siteAt(mesh, near, axis, index);
      if (site) correct(axis, index, site);
    });
  }
  spokes.finish(LEAST_FACTOR);
  correctVertices(mesh, losses.keys());
  return losses;
}
