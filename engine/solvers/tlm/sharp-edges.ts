// The condensed node is only first-order accurate at a sharp metal edge, so ε and μ across it are scaled there.
import { cyclic } from '../../mesh/grid.ts';
import { AXES, type Axis, type Vec3 } from '../../model/problem.ts';
import { edgeFactor, type Patch, REACH } from './edge-factor.ts';
import { DEAD, type Lattice } from './lattice.ts';

/** Where several edges meet, a cell is scaled no further than this. */
const LEAST_FACTOR = 0.4;

/** One cell's length of an edge. `cells` are those around it, anticlockwise from the metal. */
export interface Site {
  axis: Axis;
  length: number;
  cells: number[];
  spokes: number[][];
}

function siteAt({ grid, cells }: Lattice, axis: Axis, index: Vec3, shut: boolean[]): Site[] {
  const [u, v] = cyclic(axis);
  const first = shut.findIndex((is, n) => is && !shut[(n + 1) % 4]);
  const quadrants = 5 - shut.filter(Boolean).length;
  if (first < 0 || quadrants < 3 || (quadrants === 3 && !shut[(first + 3) % 4])) return [];
  const around = [0, -grid.stride[u], -grid.stride[u] - grid.stride[v], -grid.stride[v]];
  const own = Array.from({ length: quadrants }, (_, n) => grid.node(index) + around[(first + n) % 4]);
  const spokes = [0, 1, 2, 3].map((n) => {
    const [a, forward] = [(first + n) % 2 ? v : u, (first + n) % 4 < 2];
    const widths: number[] = [];
    for (let m = 0; m < REACH; m++) widths.push(grid.widths[a][index[a] + (forward ? m : -1 - m)] || widths[m - 1]);
    return widths;
  });
  return own.some((cell) => cells[cell] === DEAD)
    ? []
    : [{ axis, length: grid.widths[axis][index[axis]], cells: own, spokes }];
}

/** Of the four faces around a line, one of metal is a sheet's edge, and two in turn are a corner. */
export function sharpEdgesOf(lattice: Lattice): Site[] {
  const [{ grid, faces }, sites] = [lattice, [] as Site[]];
  for (const axis of AXES) {
    const [[u, v], { low, high }] = [cyclic(axis), grid.whole];
    for (const a of AXES) [low[a], high[a]] = [Number(a !== axis), high[a] - 1];
    // The faces along +u, +v, −u and −v.
    const offsets = [v, u, v - 3 * grid.stride[u], u - 3 * grid.stride[v]];
    grid.forEach({ low, high }, (index, node) => {
      const key = 3 * node;
      if (
        (faces[key + offsets[0]] & faces[key + offsets[1]] & faces[key + offsets[2]] & faces[key + offsets[3]]) !==
        -1
      )
        sites.push(
          ...siteAt(
            lattice,
            axis,
            index,
            offsets.map((offset) => lattice.isShut(key + offset)),
          ),
        );
    });
  }
  return sites;
}

/** `links` are c·dt times the admittance and the impedance of a link, relative to those of empty space. */
export function correctSharpEdges(
  { cells, media, crowding }: Lattice,
  sites: Site[],
  links: number[],
  known: Map<string, number>,
): void {
  crowding.clear();
  for (const { axis, length, cells: own, spokes } of sites) {
    const [u, v] = cyclic(axis);
    for (const magnetic of [false, true]) {
      const values = own.map((cell) => {
        const { epsilon, mu } = media[cells[cell]] ?? media[0];
        return magnetic ? (mu[u] + mu[v]) / 2 : (epsilon[u].infinite + epsilon[v].infinite) / 2;
      });
      // The singular field keeps its form only where an interface lies in the plane of a sheet, and then only that of E.
      const layered = !magnetic && own.length === 4 && values[0] === values[1] && values[2] === values[3];
      const mean = values.reduce((sum, value) => sum + value) / values.length;
      const patch: Patch = {
        spokes,
        magnetic,
        media: values.map((value) => (layered ? value / mean : 1)),
        links: links[Number(magnetic)] / length / mean,
      };
      const key = `${magnetic} ${[...spokes.flat().map((width) => width / spokes[0][0]), ...patch.media, patch.links].map((value) => Math.round(25 * Math.log(value)))}`;
      const factor = known.get(key) ?? (known.set(key, edgeFactor(patch)).get(key) as number);
      for (const at of own.flatMap((cell) => [u, v].map((a) => 6 * cell + a + 3 * Number(magnetic))))
        crowding.set(at, Math.max(LEAST_FACTOR, (crowding.get(at) ?? 1) * factor));
    }
  }
}
