// How each part of the equation depends on frequency. Times are counted in metres of light, so s = jk₀, and
//   curl(curl E / μr) + s²·εr·E + s·η₀·Y·E = −s·η₀·J.
import type { Diagnostic } from '../../diagnostics.ts';
import { abs, add, type Complex, div, ZERO } from '../../linalg/complex.ts';
import { fitNonNegative } from '../../linalg/nonnegative.ts';
import { ETA0, LIGHT_SPEED } from '../../model/constants.ts';
import type { Dielectric, Element, Metal, Sweep } from '../../model/problem.ts';
import { surfaceImpedance } from '../../model/response.ts';
import { fitDielectric } from '../pulsed/media.ts';
import { bandOf, relaxationTimes } from '../pulsed/relaxation.ts';
import type { Ratio } from '../trapezoidal.ts';

/** A sum of ratios. */
export type Law = Ratio[];

export const power = (exponent: 0 | 1 | 2, factor = 1): Law => [
  { above: [...Array(exponent).fill(0), factor], below: [1] },
];

const polynomial = ([a, b = 0, c = 0]: number[], k: number): Complex => [a - c * k * k, b * k];

/** At s = jk. */
export const lawAt = (law: Law, k: number): Complex =>
  law.reduce((sum, { above, below }) => add(sum, div(polynomial(above, k), polynomial(below, k))), ZERO);

/** s² times the permittivity over `epsR`, without the conductivity. */
export function dielectricLaw(material: Dielectric, sweep: Sweep, report: Diagnostic[]): Law {
  const band = bandOf(sweep);
  const times = relaxationTimes(band, 1.2);
  const [{ infinite, strengths }] = fitDielectric(material, band, times, report);
  const poles = strengths.map((strength, n) => ({
    above: [0, 0, strength / material.epsR[0]],
    below: [1, LIGHT_SPEED * times[n]],
  }));
  return [...power(2, infinite / material.epsR[0]), ...poles.filter(({ above }) => above[2] > 0)];
}

/** s·η₀ over the surface impedance, as resistors and coils side by side. None is negative, so the sum is passive. */
export function metalLaw(metal: Metal, sweep: Sweep, sides: number): Law {
  const band = bandOf(sweep);
  const times = [0, ...relaxationTimes(band, 10), ...relaxationTimes(band, 30)];
  const wanted = band.samples.map((frequency) => div([sides * ETA0, 0], surfaceImpedance(metal, frequency)));
  const relative = (values: Complex[]) => values.flatMap((value, n) => value.map((part) => part / abs(wanted[n])));
  const columns = times.map((time) => relative(band.samples.map((f) => div([1, 0], [1, 2 * Math.PI * f * time]))));
  return fitNonNegative(columns, relative(wanted)).flatMap((weight, n) =>
    weight > 0 ? [{ above: [0, weight], below: [1, LIGHT_SPEED * times[n]] }] : [],
  );
}

/** s·η₀ times the admittance. */
export function elementLaw({ type, resistance, inductance, capacitance }: Element): Law {
  const [r, l, c] = [
    (resistance ?? 0) / ETA0,
    ((inductance ?? 0) * LIGHT_SPEED) / ETA0,
    (capacitance ?? 0) * LIGHT_SPEED * ETA0,
  ];
  if (type === 'parallel')
    return [...(r ? power(1, 1 / r) : []), ...(l ? power(0, 1 / l) : []), ...(c ? power(2, c) : [])];
  if (c) return [{ above: [0, 0, c], below: [1, r * c, l * c] }];
  return r ? [{ above: [0, 1], below: [r, l] }] : power(0, 1 / l);
}
