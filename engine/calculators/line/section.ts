// The right half of a planar line's cross-section, in units of its height. The metal stands on y = 0.
import { KINDS, type Line } from './kinds.ts';

/** What the plane x = 0 is: a magnetic wall for the even mode, which a single strip has too, or an electric one. */
export type Parity = 'even' | 'odd';

export interface Section {
  /** A single strip begins at 0. */
  strip: [number, number];
  /** Where the ground beside the strip begins, if there is one. */
  ground?: number;
  thickness: number;
  /** The dielectric reaches from −`depth` to 0, or from ground to ground in a stripline. */
  depth: number;
  backed: boolean;
  /** A stripline's upper ground. */
  lid?: number;
  parities: Parity[];
  /** The smallest length that shapes the field. */
  detail: number;
  /** The length within which most of the field lies. */
  reach: number;
}

export function sectionOf(line: Line): Section {
  const { family, coupled, backed } = KINDS[line.type];
  const [width, spacing, gap, thickness] = [line.width, line.spacing, line.gap, line.thickness].map(
    (length) => length / line.height,
  );
  const strip: Section['strip'] = coupled ? [spacing / 2, spacing / 2 + width] : [0, width / 2];
  const depth = family === 'stripline' ? (1 - thickness) / 2 : 1;
  return {
    strip,
    thickness,
    depth,
    backed,
    ground: family === 'coplanar' ? strip[1] + gap : undefined,
    lid: family === 'stripline' ? thickness + depth : undefined,
    parities: coupled ? ['even', 'odd'] : ['even'],
    detail: Math.min(...[width / 2, spacing / 2, gap, thickness, depth].filter((length) => length > 0)),
    reach: strip[1] + thickness + (family === 'coplanar' ? gap : depth),
  };
}

/** The halves that one strip has in the whole section: 2 if the plane x = 0 cuts it. */
export const halvesOf = ({ strip }: Section): number => (strip[0] === 0 ? 2 : 1);

export interface Grading {
  detail: number;
  /** Far from an edge, each cell is exp(step) times the last. */
  step: number;
  /** Near an edge, the distance grows as this power of the count. */
  power: number;
  /** The even steps in each cell; 2 by default. */
  parts?: number;
}

/**
 * Points from `from` to `to` that crowd towards the ends which are `sharp`, at distances detail·sinh(s)^power for even
 * steps of s.
 */
export function graded(from: number, to: number, sharp: [boolean, boolean], grading: Grading): number[] {
  if (sharp[0] && sharp[1]) {
    const middle = (from + to) / 2;
    return [...graded(from, middle, [true, false], grading), ...graded(middle, to, [false, true], grading).slice(1)];
  }
  if (sharp[1]) return graded(to, from, [true, false], grading).reverse();
  const { detail, step, power, parts = 2 } = grading;
  const last = Math.asinh((Math.abs(to - from) / detail) ** (1 / power));
  const count = parts * Math.ceil((power * last) / step);
  const part = (n: number) => (Math.sinh((last * n) / count) / Math.sinh(last)) ** power;
  return Array.from({ length: count + 1 }, (_, n) => (n === count ? to : from + (to - from) * part(n)));
}
