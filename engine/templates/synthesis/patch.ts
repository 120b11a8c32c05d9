// A rectangular patch as a cavity, after Jackson and Alexopoulos. Its sides are those that include the fringing field.
import { EPS0, ETA0, waveNumber } from '../../model/constants.ts';
import type { Substrate } from '../lines/line.ts';

const EULER = 0.5772156649;

/** The Q of the space wave and the surface wave together. */
export function radiationQ({ epsR, height }: Substrate, length: number, width: number, frequency: number): number {
  const k = waveNumber(frequency);
  const [across, along] = [(k * width) ** 2, (k * length) ** 2];
  // The power of the patch over that of a short dipole with the same moment, as a series in its sides.
  const [a2, a4, c2] = [-0.16605, 0.00761, -0.0914153];
  const size =
    1 +
    (a2 * across) / 10 +
    (3 * (a2 ** 2 + 2 * a4) * across ** 2) / 560 +
    (c2 * along) / 5 +
    (a2 * c2 * across * along) / 70;
  const dipole = 1 - 1 / epsR + 0.4 / epsR ** 2;
  const surfaceWave = (0.75 * Math.PI * k * height * (1 - 1 / epsR) ** 3) / dipole;
  return (3 * Math.PI * epsR * length) / (8 * size * dipole * width * k * height * (1 + surfaceWave));
}

/** At resonance, at a radiating edge. */
export const edgeResistance = ({ epsR, height }: Substrate, area: number, q: number, frequency: number): number =>
  (q * height) / (Math.PI * frequency * EPS0 * epsR * area);

/** Of a round probe between two plates. */
export function probeReactance({ epsR, height }: Substrate, radius: number, frequency: number): number {
  const k = waveNumber(frequency);
  return (ETA0 / (2 * Math.PI)) * k * height * (Math.log(2 / (k * Math.sqrt(epsR) * radius)) - EULER);
}
