// What lies on a face: conductances, branches of elements and the impedance of metal, as digital filters.
import type { Branch } from '../../mesh/mesh.ts';
import type { Relaxation } from '../pulsed/relaxation.ts';
import { recursionOf } from '../trapezoidal.ts';

/** A ratio of polynomials in jω, each from its lowest power up. */
export type Rational = [top: number[], bottom: number[]];

/** b₀, b₁, b₂, a₁ and a₂ of its recursion. */
export function sectionOf([above, below]: Rational, step: number, scale: number): number[] {
  const { b, a } = recursionOf({ above, below }, 2 / step);
  return [...b.map((value) => scale * value), a[1], a[2]];
}

export const admittanceOf = ({ resistance, inductance, elastance }: Omit<Branch, 'shares'>, share: number): Rational =>
  elastance
    ? [
        [0, share],
        [elastance, resistance, inductance],
      ]
    : [[share], [resistance, inductance]];

/** From the surface impedance over jω. */
export const impedancesOf = ({ infinite, conduction, strengths }: Relaxation, times: number[]): Rational[] =>
  [
    [[conduction, infinite], [1]],
    ...strengths.map((strength, n) => [
      [0, strength],
      [1, times[n]],
    ]),
  ].filter(([top]) => top.some(Boolean)) as Rational[];
