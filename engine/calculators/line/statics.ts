// The static constants of a line's modes, from which impedance, velocity and loss follow.
import { type Complex, scale } from '../../linalg/complex.ts';
import { ETA0 } from '../../model/constants.ts';
import { imagesInAir, imagesOnLaminate } from './images.ts';
import type { Line } from './kinds.ts';
import { capacitances } from './moments.ts';
import { sectionOf } from './section.ts';

/** One strip's capacitance per length, over ε0: as it is, and with no dielectric. */
export interface Statics {
  filled: Complex;
  empty: number;
}

export const impedanceOf = (filled: number, empty: number): number => ETA0 / Math.sqrt(filled * empty);

export function staticsOf(line: Line, rough = false): Statics[] {
  const eps: Complex = [line.epsR, -line.epsR * line.lossTangent];
  const uniform = (empty: number) => ({ empty, filled: scale(eps, empty) });
  if (line.type === 'coax') return [uniform((2 * Math.PI) / Math.log(line.outer / line.inner))];
  const section = sectionOf(line);
  const empty = capacitances(section, imagesInAir(section), { rough }).map(([real]) => real);
  if (section.lid !== undefined) return empty.map(uniform);
  const filled = capacitances(section, imagesOnLaminate(section, eps), { rough });
  return empty.map((empty, n) => ({ empty, filled: filled[n] }));
}

/**
 * Each mode's resistance per length over the surface resistance, by Wheeler's rule: the inductance that is gained as
 * all metal recedes. A strip of no thickness has no finite value.
 */
export function crowdingOf(line: Line, statics: Statics[]): number[] | undefined {
  if (line.type === 'coax') return [(1 / line.inner + 1 / line.outer) / Math.PI];
  if (line.thickness === 0) return undefined;
  const section = sectionOf(line);
  const recess = 1e-3 * section.detail;
  const receded = capacitances(section, imagesInAir(section, recess), { recess });
  return receded.map(([empty], n) => (1 / empty - 1 / statics[n].empty) / (recess * line.height));
}
