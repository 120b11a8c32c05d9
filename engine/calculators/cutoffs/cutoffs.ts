// The lowest modes of a hollow, evenly filled metal guide.
import { error } from '../../diagnostics.ts';
import { signedArea } from '../../geometry/polygons.ts';
import { LIGHT_SPEED } from '../../model/constants.ts';
import type { Problem } from '../../model/problem.ts';
import { readEntries, type Typed } from '../entries.ts';
import { eigenmodes } from './eigenmodes.ts';
import { elementsOf } from './elements.ts';
import { CUTOFF_ENTRIES, outlineOf } from './outline.ts';
import type { Cutoffs } from './summary.ts';
import { triangulate } from './triangulate.ts';

/** The phase of the highest mode along a side, by order. */
const PHASE_PER_SIDE = [0.3, 0.7];
const MOST_CHANGE = 0.01;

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
  const unsettled = lowest.filter(({ change }) => !(change < MOST_CHANGE)).map(({ name }) => name);
  const remedy = given.order === 1 ? 'Use elements of second order.' : 'Ask for more modes, which refines the mesh.';
  const text = `The cutoff of ${unsettled.join(', ')} still changes by over ${100 * MOST_CHANGE}% with the mesh. ${remedy}`;
  const diagnostics = unsettled.length > 0 ? [error('cutoff-unsettled', text)] : [];
  return { nodes: fine.nodes, elements: fine.elements, modes: lowest, diagnostics };
}
