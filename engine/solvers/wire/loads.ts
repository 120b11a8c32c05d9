// What lies in series with the wires: their own metal, the elements, and the ports' resistors.
import { abs, add, type Complex, div, mul, ONE, scale, ZERO } from '../../linalg/complex.ts';
import type { Element, Metal, Problem } from '../../model/problem.ts';
import { skinDepth, surfaceImpedance } from '../../model/response.ts';
import { branchesOf } from '../../ports/elements.ts';

/** I₀(z)/I₁(z), by its continued fraction, or for a large z by its asymptotic series. */
function besselRatio(z: Complex): Complex {
  const inverse = div(ONE, z);
  if (abs(z) > 200) return add(ONE, mul(inverse, add([0.5, 0], scale(inverse, 0.375))));
  let ratio = ONE;
  for (let n = Math.ceil(abs(z)) + 12; n > 0; n--) ratio = add(scale(inverse, 2 * n), div(ONE, ratio));
  return ratio;
}

/** In ohms a metre, of a round wire at any skin depth. */
export function wireImpedance(metal: Metal, radius: number, frequency: number): Complex {
  const surface = surfaceImpedance({ ...metal, thickness: undefined }, frequency);
  const depths = radius / skinDepth(metal, frequency);
  return scale(mul(surface, besselRatio([depths, depths])), 1 / (2 * Math.PI * radius));
}

function elementImpedance(element: Element, frequency: number): Complex {
  const omega = 2 * Math.PI * frequency;
  return branchesOf(element)
    .map(({ resistance, inductance, elastance }): Complex => [resistance, omega * inductance - elastance / omega])
    .reduce((one, other) => div(mul(one, other), add(one, other)));
}

/** Of the ports, and then of the elements. */
export const gapImpedances = ({ ports, elements = [] }: Problem, frequency: number): Complex[] => [
  ...ports.map(({ impedance }): Complex => (impedance ? [impedance, 0] : ZERO)),
  ...elements.map((element) => elementImpedance(element, frequency)),
];
