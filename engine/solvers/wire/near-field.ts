// The field around the wires on an even grid, from the potentials at its nodes: an edge's voltage is −Δφ − jω∫A·dl.
import { warning } from '../../diagnostics.ts';
import { gridOf, type Volume } from '../../fields/volume.ts';
import { imagesOf, lineMeans, type Wires } from '../../fields/wires.ts';
import { between, distance, minus } from '../../geometry/vectors.ts';
import { cyclic, type Grid } from '../../mesh/grid.ts';
import { LIGHT_SPEED, waveNumber } from '../../model/constants.ts';
import { AXES, type Bounds } from '../../model/problem.ts';
import type { Pause } from './system.ts';

const CELLS = { usual: 25_000, most: 250_000 };
const PER_WAVELENGTH = { usual: 20, least: 8 };
/** From this many lengths away, a segment counts as a point. */
const FAR = 4;

/** The counts are odd, so that a plane can be drawn through the middle of the domain. */
function linesOver({ min, max }: Bounds, wavelength: number): number[][] {
  const sides = minus(max, min);
  const countsFor = (cell: number) => sides.map((side) => 2 * Math.ceil(side / cell / 2) + 1);
  const total = (cell: number) => countsFor(cell).reduce((a, b) => a * b);
  let cell = Math.max(...sides);
  while (total(cell) < (cell > wavelength / PER_WAVELENGTH.usual ? CELLS.most : CELLS.usual)) cell /= 1.05;
  return countsFor(cell).map((count, a) =>
    Array.from({ length: count + 1 }, (_, n) => (n < count ? min[a] + (sides[a] * n) / count : max[a])),
  );
}

/** By excitation, eight numbers a node: the complex −jωA along x, y and z, and then φ. */
async function potentialsOf(wires: Wires, grid: Grid, k: number, pause: Pause): Promise<Float64Array[]> {
  const all = wires.rows.map(() => new Float64Array(8 * grid.nodes));
  const places = new Float64Array(3 * grid.nodes);
  grid.forEach(grid.whole, (index, node) => places.set(grid.position(index), 3 * node));
  const [images, unit] = [imagesOf(wires.segments, wires.space), wires.space.impedance / (4 * Math.PI)];
  for (let n = 0; n < wires.segments.length; n++) {
    await pause(n / wires.segments.length);
    for (const { sign, segments } of images) {
      const segment = segments[n];
      const [[x, y, z], span] = [between(segment.from, segment.to), minus(segment.to, segment.from)];
      const [far, thickness] = [FAR * distance(segment.from, segment.to), segment.radius ** 2];
      const ends = wires.rows.map(({ currents }) =>
        Float64Array.from(currents.slice(4 * n, 4 * n + 4), (part) => sign * unit * part),
      );
      for (let node = 0, at = 0; node < grid.nodes; node++, at += 3) {
        const r = Math.sqrt((places[at] - x) ** 2 + (places[at + 1] - y) ** 2 + (places[at + 2] - z) ** 2 + thickness);
        const means = r < far && lineMeans(segment, [places[at], places[at + 1], places[at + 2]], thickness);
        const first = means ? means[0] : 0.5 / r;
        const second = means ? means[1] : first;
        const cos = Math.cos(k * r);
        const sin = Math.sin(k * r);
        for (let row = 0; row < all.length; row++) {
          const sums = all[row];
          const current = ends[row];
          const re = k * (first * current[0] + second * current[2]);
          const im = k * (first * current[1] + second * current[3]);
          for (let a = 0; a < 3; a++) {
            sums[8 * node + 2 * a] += span[a] * (im * cos - re * sin);
            sums[8 * node + 2 * a + 1] -= span[a] * (re * cos + im * sin);
          }
          const dropRe = ((first + second) * (current[0] - current[2])) / k;
          const dropIm = ((first + second) * (current[1] - current[3])) / k;
          sums[8 * node + 6] += dropIm * cos - dropRe * sin;
          sums[8 * node + 7] -= dropRe * cos + dropIm * sin;
        }
      }
    }
  }
  return all;
}

export async function volumeOf(
  wires: Wires,
  domain: Bounds,
  frequency: number,
  accepted: number[],
  pause: Pause,
): Promise<Volume> {
  const { index, impedance } = wires.space;
  const wavelength = LIGHT_SPEED / frequency / index;
  const lines = linesOver(domain, wavelength);
  const grid = gridOf({ lines });
  const potentials = await potentialsOf(wires, grid, waveNumber(frequency) * index, pause);
  const [lengths, reluctances] = [0, 1].map(() => new Float32Array(3 * grid.nodes));
  const voltages = potentials.map(() => new Float32Array(6 * grid.nodes));
  const permeability = (impedance * index) / LIGHT_SPEED;
  for (const axis of AXES) {
    const [u, v] = cyclic(axis);
    grid.forEach(grid.whole, (place, node) => {
      const [key, area] = [3 * node + axis, grid.widths[u][place[u]] * grid.widths[v][place[v]]];
      const [length, here, next] = [grid.widths[axis][place[axis]], 8 * node, 8 * (node + grid.stride[axis])];
      lengths[key] = length;
      reluctances[key] = area && 1 / (permeability * area);
      for (let row = 0; row < potentials.length && length > 0; row++) {
        const sums = potentials[row];
        for (let part = 0; part < 2; part++) {
          const induced = (length * (sums[here + 2 * axis + part] + sums[next + 2 * axis + part])) / 2;
          voltages[row][2 * key + part] = induced + sums[here + 6 + part] - sums[next + 6 + part];
        }
      }
    });
  }
  const coarse = lines.some((along) => along[1] - along[0] > wavelength / PER_WAVELENGTH.least);
  const message =
    'The domain is too large for its planes of field to be drawn well. Currents and the far field are not affected.';
  const diagnostics = coarse ? [warning('fields-coarse', message, { kind: 'domain' })] : [];
  return { frequency, lines, lengths, reluctances, voltages, accepted, wires, diagnostics };
}
