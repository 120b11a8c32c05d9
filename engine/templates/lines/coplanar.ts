// A coplanar line over a ground plane, by Ghione and Naldi's static conformal maps. They take the gaps as magnetic
// walls, which holds while those are narrow beside the height.
import { ETA0 } from '../../model/constants.ts';
import { ellipticRatio, type Line, type Substrate } from './line.ts';

export function groundedCoplanar({ epsR, height }: Substrate, width: number, gap: number): Line {
  const mapped = (span: number) => Math.tanh((Math.PI * span) / (4 * height));
  const above = ellipticRatio(width / (width + 2 * gap));
  const below = ellipticRatio(mapped(width) / mapped(width + 2 * gap));
  const epsEff = (above + epsR * below) / (above + below);
  return { impedance: ETA0 / (2 * Math.sqrt(epsEff) * (above + below)), epsEff };
}
