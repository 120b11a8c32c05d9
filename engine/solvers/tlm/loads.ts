// What lies on a face: conductances, branches of elements and the impedance of metal, as digital filters.
import type { Branch } from '../../mesh/mesh.ts';
import type { Relaxation } from '../pulsed/relaxation.ts';

/** A ratio of polynomials in jω, each from its lowest power up. */
export type Rational = [top: number[], bottom: number[]];

/** b₀, b₁, b₂, a₁ and a₂ by the trapezoidal rule, which keeps a passive load passive. */
export function sectionOf([top, bottom]: Rational, step: number, scale: number): number[] {
  const order = Math.max(top.findLastIndex(Boolean), bottom.findLastIndex(Boolean));
  // (1 − q)ⁿ·(1 + q)^(order − n), with q a step's delay.
  const powers = [
    [[1, 0, 0]],
    [
      [1, 1, 0],
      [1, -1, 0],
    ],
    [
      [1, 2, 1],
      [1, 0, -1],
      [1, -2, 1],
    ],
  ][order];
  const [b, a] = [top, bottom].map((terms) =>
    [0, 1, 2].map((k) => powers.reduce((sum, power, n) => sum + (terms[n] ?? 0) * (2 / step) ** n * power[k], 0)),
  );
  return [...b.map((value) => (scale * value) / a[0]), a[1] / a[0], a[2] / a[0]];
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
