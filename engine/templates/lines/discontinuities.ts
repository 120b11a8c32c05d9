// The ends, steps, corners and junctions of microstrip.
import { ETA0, LIGHT_SPEED, MU0 } from '../../model/constants.ts';
import type { Line, Substrate } from './line.ts';
import { microstrip, staticPermittivity } from './microstrip.ts';

const { atan, exp, log, sin, sqrt, PI } = Math;

/** The width of the plates between magnetic walls that make the same line. */
const plateWidth = ({ height }: Substrate, { impedance, epsEff }: Line): number =>
  (ETA0 * height) / (impedance * sqrt(epsEff));

/** The length that an open end adds, after Kirschning, Jansen and Koster. */
export function openEnd({ epsR, height }: Substrate, width: number): number {
  const u = width / height;
  const epsEff = staticPermittivity(epsR, u);
  const x1 =
    (0.434907 * (epsEff ** 0.81 + 0.26) * (u ** 0.8544 + 0.236)) / ((epsEff ** 0.81 - 0.189) * (u ** 0.8544 + 0.87));
  const x2 = 1 + u ** 0.371 / (2.358 * epsR + 1);
  const x3 = 1 + (0.5274 * atan(0.084 * u ** (1.9413 / x2))) / epsEff ** 0.9236;
  const x4 = 1 + 0.0377 * atan(0.067 * u ** 1.456) * (6 - 5 * exp(0.036 * (1 - epsR)));
  return (height * x1 * x3 * (1 - 0.218 * exp(-7.5 * u))) / x4;
}

const STEP_MODES = 40;

/**
 * A centred step. Its capacitance is that of the part of the wide line's end that is open.
 *
 * Its inductance is Oliner's sum over the modes of the wide plates. That takes all their flux to lie between the plates,
 * and comes out about twice too large. A sheet of current with wave number k over a ground plane has (1 − e^(−2kh)) / 2kh
 * of that inductance, so each mode counts by this.
 */
export function step(substrate: Substrate, one: number, other: number): { inductance: number; capacitance: number } {
  const [narrow, wide] = [Math.min(one, other), Math.max(one, other)];
  const [thin, broad] = [narrow, wide].map((width) => microstrip(substrate, width, 0));
  const plates = plateWidth(substrate, broad);
  const opening = plateWidth(substrate, thin) / plates;
  let modes = 0;
  for (let n = 1; n <= STEP_MODES; n++) {
    const [angle, depth] = [n * PI * opening, (4 * PI * n * substrate.height) / plates];
    modes += ((sin(angle) / angle) ** 2 * (1 - exp(-depth))) / (n * depth);
  }
  const perLength = sqrt(broad.epsEff) / (LIGHT_SPEED * broad.impedance);
  return {
    inductance: (MU0 * substrate.height * modes) / PI,
    capacitance: perLength * openEnd(substrate, wide) * (1 - opening),
  };
}

/** A square corner as a T between the planes of its inner corner, after Kirschning, Jansen and Koster. */
export function corner({ epsR, height }: Substrate, width: number): { inductance: number; capacitance: number } {
  const u = width / height;
  return {
    inductance: 0.22e-6 * height * (1 - 1.35 * exp(-0.18 * u ** 1.39)),
    capacitance: 1e-12 * height * ((10.35 * epsR + 2.5) * u ** 2 + (2.6 * epsR + 5.64) * u),
  };
}

/** How far from the crossing of the centre lines each arm of a T begins electrically, after Hammerstad. */
export function tee(
  substrate: Substrate,
  through: [Line, Line],
  side: Line,
  frequency: number,
): { through: number[]; side: number } {
  // The frequency over that of a line's first higher mode.
  const [one, other] = through.map(({ impedance }) => (2 * MU0 * substrate.height * frequency) / impedance);
  const ratio = sqrt(through[0].impedance * through[1].impedance) / side.impedance;
  const width = sqrt(plateWidth(substrate, through[0]) * plateWidth(substrate, through[1]));
  return {
    through: [one, other].map((height, n) => {
      const own = through[n].impedance / side.impedance;
      return 0.055 * plateWidth(substrate, side) * own * (1 - 2 * own * height ** 2);
    }),
    side: width * (0.5 - ratio * (0.05 + 0.7 * exp(-1.6 * ratio) + 0.25 * ratio * one * other - 0.17 * log(ratio))),
  };
}
