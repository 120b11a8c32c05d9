// The lowest modes of a hollow, evenly filled metal guide.
import { signedArea } from '../../geometry/polygons.ts';
import { LIGHT_SPEED } from '../../model/constants.ts';
import type { Problem } from '../../model/problem.ts';
import { readEntries, type Typed } from '../other-entries.ts';
import { type Eigenmode, eigenmodes } from './eigenmodes.ts';
import { elementsOf } from './elements.ts';
import { CUTOFF_ENTRIES, outlineOf } from './outline.ts';
import type { Section } from './picture.ts';
import { triangulate } from './triangulate.ts';

export interface GuideMode extends Eigenmode {
  /** Its kind, and its place among those. */
  name: string;
  cutoff: number;
  /** The relative change from elements twice as large, which is several times the error. */
  change: number;
}

export interface Cutoffs extends Section {
  modes: GuideMode[];
}

/** The phase of the highest mode along a side, by order. */
const PHASE_PER_SIDE = [0.3, 0.7];

export function cutoffs(typed: Typed, problem?: Problem): Cutoffs {
  const outline = outlineOf(typed, problem);
  const { epsR, modes, order } = CUTOFF_ENTRIES;
  const { modes: count, ...given } = readEntries({ epsR, modes, order }, typed);
  // By Weyl's law, an area A has about A k²/2π modes of both kinds below k.
  const highest = Math.sqrt((2 * Math.PI * (Math.max(count, 6) + 6)) / signedArea(outline.points));
  const size = PHASE_PER_SIDE[given.order - 1] / highest;
  const [fine, coarse] = [size, 2 * size].map((side) => elementsOf(triangulate(outline, side), given.order));
  const te = eigenmodes(fine, 'TE', count);
  const tm = eigenmodes(fine, 'TM', count, te[count - 1].wavenumber);
  const found = [te, tm].flatMap((family) => {
    const rough = family.length > 0 ? eigenmodes(coarse, family[0].kind, family.length) : [];
    return family.map((mode, n) => ({
      name: `${mode.kind} ${n + 1}`,
      cutoff: (mode.wavenumber * LIGHT_SPEED) / (2 * Math.PI * Math.sqrt(given.epsR)),
      change: Math.abs(rough[n].wavenumber / mode.wavenumber - 1),
      ...mode,
    }));
  });
  const lowest = found.sort((a, b) => a.cutoff - b.cutoff).slice(0, count);
  return { nodes: fine.nodes, elements: fine.elements, modes: lowest };
}
