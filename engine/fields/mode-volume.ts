// A port's modes as a field one cell thick, each carrying a watt into the structure.
import { div, exp, scale, sqrt } from '../linalg/complex.ts';
import { product, reciprocal, scaled } from '../linalg/vectors.ts';
import { stretchOf } from '../mesh/openings.ts';
import { exactResponse } from '../mesh/terms.ts';
import { AXES, type Vec3 } from '../model/problem.ts';
import type { ModeBand } from '../ports/mode-band.ts';
import { cellAt } from '../ports/wave.ts';
import { edgesAt } from '../ports/open-ports.ts';
import { Cutout } from './capture.ts';
import type { Volume } from './volume.ts';

export function modeVolume(band: ModeBand, frequency: number): Volume {
  const { section } = band;
  const { mesh, opening } = section;
  const { inner } = mesh.grid;
  // The section was read from the cell between its own layer and the port, which is plain line.
  const first = Math.min(0, section.depth);
  const block = stretchOf(opening, first, first + 1);
  const clamped = (corner: Vec3) =>
    AXES.map((a) =>
      a === opening.axis ? corner[a] : Math.min(inner.high[a], Math.max(inner.low[a], corner[a])),
    ) as Vec3;
  const cutout = new Cutout(mesh, { low: clamped(block.low), high: clamped(block.high) });
  const [{ m, mz }, cell, modes] = [section.medium(frequency), cellAt(band, first), band.modesAt(frequency)];
  const edges = [...edgesAt(section, first), ...edgesAt(section, first + 1), ...section.nodes];
  const voltages = band.linesAt(frequency).map(({ gamma, impedance }, n) => {
    const e = scaled(modes[n].e, sqrt(scale(impedance, 2)));
    // Gauss's law gives the field along the line.
    const along = product(section.gradient.transposedTimes(product(m, e)), reciprocal(mz));
    const half = scale(gamma, cell / 2);
    const [before, after] = [exp(half), exp(scale(half, -1))];
    const parts = [scaled(e, before), scaled(e, after), scaled(along, div([-opening.inward * cell, 0], gamma))];
    return cutout.voltages(edges, Float64Array.from(parts.flatMap((part) => [...part])));
  });
  return cutout.volume(frequency, exactResponse(mesh.materials), voltages);
}
