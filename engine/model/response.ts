// How materials depend on frequency. Time goes as exp(+jωt), so loss is a negative imaginary permittivity.
import { abs, add, type Complex, div, exp, log, mul, ONE, scale, sub } from '../linalg/complex.ts';
import { EPS0, MU0 } from './constants.ts';
import { AXES, type Axis, type Dielectric, type Metal, type Problem } from './problem.ts';

/** The wideband Debye model spreads its relaxations evenly, on a log scale, between these frequencies. */
const RELAXATIONS = { low: 1e3, high: 1e12 };

/** The relative permittivity without the conductivity's part. */
export function polarisation({ epsR, lossTangent, at }: Dielectric, axis: Axis, frequency: number): Complex {
  const real = epsR[axis];
  if (at === undefined || lossTangent === 0) return [real, -real * lossTangent];
  const [low, high] = [Math.min(RELAXATIONS.low, at / 100), Math.max(RELAXATIONS.high, at * 100)];
  const shape = (f: number) => log(div([high, f], [low, f]));
  const strength = (-real * lossTangent) / shape(at)[1];
  return add([real - strength * shape(at)[0], 0], scale(shape(frequency), strength));
}

export function permittivity(material: Dielectric, axis: Axis, frequency: number): Complex {
  const conduction = material.conductivity && material.conductivity / (2 * Math.PI * frequency * EPS0);
  return sub(polarisation(material, axis, frequency), [0, conduction]);
}

/** The largest ratio of the wave number in the material to that in vacuum. */
export function refractiveIndex(material: Dielectric, frequency: number): number {
  const largest = Math.max(...AXES.map((axis) => abs(permittivity(material, axis, frequency))));
  return Math.sqrt(largest * Math.max(...material.muR));
}

export const skinDepth = ({ conductivity }: Metal, frequency: number): number =>
  1 / Math.sqrt(Math.PI * frequency * MU0 * conductivity);

/** In ohms, of each side. Roughness follows Hammerstad; the two sides of a sheet share its thickness. */
export function surfaceImpedance(metal: Metal, frequency: number): Complex {
  const depth = skinDepth(metal, frequency);
  const rough = 1 + (2 / Math.PI) * Math.atan(1.4 * (metal.roughness / depth) ** 2);
  const thick = scale([1, 1], rough / (metal.conductivity * depth));
  if (metal.thickness === undefined) return thick;
  const echo = exp(scale([1, 1], -metal.thickness / depth));
  return mul(thick, div(add(ONE, echo), sub(ONE, echo)));
}

/** Of the slowest dielectric in a problem, without the part that conductivity adds. */
export const largestIndex = (
  { shapes, background }: Pick<Problem, 'shapes' | 'background'>,
  frequency: number,
): number =>
  [background, ...shapes.map(({ material }) => material)].reduce(
    (most, material) =>
      material.type === 'dielectric'
        ? Math.max(most, refractiveIndex({ ...material, conductivity: 0 }, frequency))
        : most,
    1,
  );
