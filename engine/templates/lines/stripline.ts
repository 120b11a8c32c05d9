// A strip midway between two planes, by Cohn's exact conformal map. `height` is from plane to plane.
import { ETA0 } from '../../model/constants.ts';
import { ellipticRatio, type Line, type Substrate } from './line.ts';

export function stripline({ epsR, height }: Substrate, width: number): Line {
  const angle = (Math.PI * width) / (2 * height);
  const ratio = ellipticRatio(Math.tanh(angle), 1 / Math.cosh(angle));
  return { impedance: ETA0 / (4 * Math.sqrt(epsR) * ratio), epsEff: epsR };
}
