// The line calculator's answer: quick enough to follow the keyboard, and free of Node so that the page can run it.
import { type Diagnostic, note, warning } from '../../diagnostics.ts';
import { EPS0, LIGHT_SPEED, MU0 } from '../../model/constants.ts';
import { formatFrequency } from '../../model/units.ts';
import { coaxCutoff } from '../../templates/lines/coax.ts';
import { coupledMicrostrip } from '../../templates/lines/coupled-microstrip.ts';
import { wavelengthIn } from '../../templates/lines/line.ts';
import { microstrip } from '../../templates/lines/microstrip.ts';
import type { Typed } from '../entries.ts';
import { KINDS, type Line, type Size } from './kinds.ts';
import { inMm, readRequest } from './request.ts';
import { crowdingOf, impedanceOf } from './statics.ts';
import { synthesise } from './synthesis.ts';

export interface Mode {
  /** These two are static. */
  impedance: number;
  epsEff: number;
  /** With a microstrip's dispersion. The wavelength follows from it. */
  epsEffAtFrequency: number;
  wavelength: number;
  /** In dB/m. Strips of no thickness have no conductor loss that can be told. */
  dielectricLoss: number;
  conductorLoss: number | null;
}

export interface Answer {
  line: Line;
  found: Size[];
  /** Of a pair, the geometric mean of its modes' impedances, and the permittivity of their mean phase constant. */
  impedance: number;
  epsEff: number;
  /** One, or the even and the odd one. */
  modes: Mode[];
  /** For the line's angle. */
  length: number;
  /** Per metre, with a row for each strip. The capacitances are Maxwell's, so the mutual one is negative. */
  inductance: number[][];
  capacitance: number[][];
  diagnostics: Diagnostic[];
}

export interface Verification {
  /** Impedances, in the order of the answer's modes. */
  modes: { lower: number; upper: number; finiteDifference: number }[];
  nodes: number;
  diagnostics: Diagnostic[];
}

const DECIBELS_PER_NEPER = 20 / Math.LN10;
/** In wavelengths within the dielectric: the size of a cross-section up to which its field is nearly static. */
const STATIC_SIZE = 0.1;

const skinDepth = ({ frequency, conductivity }: Line) => 1 / Math.sqrt(Math.PI * frequency * MU0 * conductivity);

/** Per metre, with Hammerstad's roughness. It passes into the resistance to direct current where the metal is thin. */
function resistanceOf(line: Line, crowding: number): number {
  const depth = skinDepth(line);
  const rough = 1 + (2 / Math.PI) * Math.atan(1.4 * (line.roughness / depth) ** 2);
  const area = line.type === 'coax' ? (Math.PI * line.inner ** 2) / 4 : line.width * line.thickness;
  return (((rough * crowding) / depth) ** 4 + area ** -4) ** 0.25 / line.conductivity;
}

/** The part of each mode's way from its static permittivity to the laminate's that is left at the frequency. */
function undispersed(line: Line): number[] {
  const { family, coupled } = KINDS[line.type];
  if (family !== 'microstrip' || line.epsR < 1.001) return [1, 1];
  const [still, moving] = [0, line.frequency].map((frequency) => {
    if (!coupled) return [microstrip(line, line.width, frequency)];
    const { even, odd } = coupledMicrostrip(line, line.width, line.spacing, frequency);
    return [even, odd];
  });
  return still.map(({ epsEff }, n) => Math.min(1, (line.epsR - moving[n].epsEff) / (line.epsR - epsEff)));
}

function caveats(line: Line): Diagnostic[] {
  const { family, coupled, backed } = KINDS[line.type];
  const found: Diagnostic[] = [];
  const metal = family === 'coax' ? line.inner / 2 : line.thickness;
  if (metal === 0) found.push(note('thin-metal', 'The conductor loss is left out. Give a thickness to have it.'));
  else if (metal < 3 * skinDepth(line)) {
    const fault = `The metal is under three skin depths of ${inMm(skinDepth(line))} thick`;
    found.push(warning('skin-depth', `${fault}, so the conductor loss is only an estimate.`));
  }
  const span = (coupled ? 2 : 1) * line.width + line.spacing + 2 * line.gap;
  const size = Math.max(backed ? line.height : 0, span / (backed ? 4 : 2));
  const top =
    family === 'coax'
      ? coaxCutoff(line.epsR, line.inner, line.outer)
      : (STATIC_SIZE * LIGHT_SPEED) / Math.sqrt(line.epsR) / (family === 'stripline' ? size / 2 : size);
  if (line.frequency > top) {
    const uniform = family === 'coax' || family === 'stripline';
    const fault = uniform ? 'a second mode may travel' : 'the field is no longer static, and these values drift';
    const remedy = uniform ? 'Make the line smaller.' : 'Look at the dispersion, or make the line smaller.';
    found.push(warning('not-static', `Above about ${formatFrequency(top, 'GHz', 2)}, ${fault}. ${remedy}`));
  }
  return found;
}

/** A strip's own and mutual values, from those in the modes. */
const matrixOf = ([even, odd]: number[]): number[][] =>
  odd === undefined ? [[even]] : [1, -1].map((sign) => [(even + sign * odd) / 2, (even - sign * odd) / 2]);

const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

export function calculateLine(typed: Typed): Answer {
  const request = readRequest(typed);
  const { line, statics } = synthesise(request);
  const [crowding, left] = [crowdingOf(line, statics), undispersed(line)];
  const modes = statics.map(({ filled: [filled, lossy], empty }, n): Mode => {
    const [impedance, epsEff] = [impedanceOf(filled, empty), filled / empty];
    const epsEffAtFrequency = line.epsR - (line.epsR - epsEff) * left[n];
    const conductance = 2 * Math.PI * line.frequency * EPS0 * Math.abs(lossy);
    return {
      impedance,
      epsEff,
      epsEffAtFrequency,
      wavelength: wavelengthIn(epsEffAtFrequency, line.frequency),
      dielectricLoss: (DECIBELS_PER_NEPER * conductance * impedance) / 2,
      conductorLoss: crowding ? (DECIBELS_PER_NEPER * resistanceOf(line, crowding[n])) / (2 * impedance) : null,
    };
  });
  return {
    line,
    found: request.find,
    modes,
    diagnostics: caveats(line),
    impedance: Math.exp(mean(modes.map(({ impedance }) => Math.log(impedance)))),
    epsEff: mean(modes.map(({ epsEff }) => Math.sqrt(epsEff))) ** 2,
    length: line.angle / 360 / mean(modes.map(({ wavelength }) => 1 / wavelength)),
    inductance: matrixOf(statics.map(({ empty }) => MU0 / empty)),
    capacitance: matrixOf(statics.map(({ filled }) => EPS0 * filled[0])),
  };
}
