// A radiation pattern and what follows from it. This file also runs in the page.
import type { Diagnostic } from '../diagnostics.ts';
import type { Vec3 } from '../model/problem.ts';

/** For 1 W incident. θ runs from +z, and φ from +x towards +y. */
export interface Pattern {
  frequency: number;
  /** In degrees, of θ from 0 to 180 and of φ from 0 to just under 360. */
  step: number;
  /** By θ and then φ: the complex θ and φ parts of the field, scaled so that their squares add up to the realised gain. */
  field: Float32Array;
  /** The point that phases refer to. */
  origin: Vec3;
  /** In watts. */
  accepted: number;
  radiated: number;
  lost: number;
  diagnostics: Diagnostic[];
  /** Of a source instead of a port: the one measure that it has. The powers are then 1. */
  only?: { label: string; unit: string };
}

export const MEASURES = { directivity: 'Directivity', gain: 'Gain', realised: 'Realised gain' };
export const POLARISATIONS = { total: 'Total', theta: 'θ', phi: 'φ', right: 'Right-hand', left: 'Left-hand' };
export type Measure = keyof typeof MEASURES;
export type Polarisation = keyof typeof POLARISATIONS;

/** Beyond this axial ratio, in decibels, a wave is called linear. */
const LINEAR = 20;
const MOST_RATIO = 100;

export const captionOf = ({ only }: Pick<Pattern, 'only'> = {}, measure: Measure): { label: string; unit: string } =>
  only ?? { label: MEASURES[measure], unit: 'dBi' };

export const decibels = (ratio: number): number => Math.max(-200, 10 * Math.log10(ratio));
export const directionCount = ({ field }: Pattern): number => field.length / 4;
export const directionAt = ({ step }: Pick<Pattern, 'step'>, theta: number, phi: number): number =>
  Math.round(theta / step) * (360 / step) + (Math.round((phi + 720) / step) % (360 / step));
export const anglesOf = ({ step }: Pick<Pattern, 'step'>, direction: number): [theta: number, phi: number] => [
  step * Math.floor((direction * step) / 360),
  (direction * step) % 360,
];

export function unitVectors(angles: number[]): { out: Vec3; theta: Vec3; phi: Vec3 } {
  const [[ct, st], [cp, sp]] = angles.map((angle) => [Math.cos, Math.sin].map((part) => part((angle * Math.PI) / 180)));
  return { out: [st * cp, st * sp, ct], theta: [ct * cp, ct * sp, -st], phi: [-sp, cp, 0] };
}

/** As a ratio to an isotropic radiator. */
export function levelAt(pattern: Pattern, direction: number, measure: Measure, part: Polarisation = 'total'): number {
  const [a, b, c, d] = pattern.field.subarray(4 * direction, 4 * direction + 4);
  const [theta, phi, spin] = [a * a + b * b, c * c + d * d, b * c - a * d];
  const level = { total: theta + phi, theta, phi, right: (theta + phi) / 2 + spin, left: (theta + phi) / 2 - spin }[
    part
  ];
  return Math.max(0, level) / { directivity: pattern.radiated, gain: pattern.accepted, realised: 1 }[measure];
}

/** In decibels. */
export function axialRatio(pattern: Pattern, direction: number): number {
  const [right, left] = (['right', 'left'] as const).map((part) =>
    Math.sqrt(levelAt(pattern, direction, 'realised', part)),
  );
  return Math.min(MOST_RATIO, 20 * Math.log10((right + left) / Math.abs(right - left)));
}

/** Levels are in decibels and hold in the direction of the peak. */
export function summarizePattern(pattern: Pattern) {
  const { frequency, accepted, radiated, lost } = pattern;
  let peak = 0;
  for (let n = 1; n < directionCount(pattern); n++)
    if (levelAt(pattern, n, 'realised') > 1.000001 * levelAt(pattern, peak, 'realised')) peak = n;
  const level = (measure: Measure, part?: Polarisation) => decibels(levelAt(pattern, peak, measure, part));
  const [[theta, phi], ratio] = [anglesOf(pattern, peak), axialRatio(pattern, peak)];
  return {
    frequency,
    theta,
    phi,
    directivity: level('directivity'),
    gain: level('gain'),
    realisedGain: level('realised'),

    radiationEfficiency: radiated / accepted,
    totalEfficiency: radiated,
    accepted,
    radiated,
    lost,
    axialRatio: ratio,
    polarisation:
      ratio > LINEAR ? 'linear' : level('gain', 'right') > level('gain', 'left') ? 'right-hand' : 'left-hand',
  };
}

/** In words, as the window and the command line give it. */
export function patternFacts(pattern: Pattern): [label: string, value: string][] {
  const found = summarizePattern(pattern);
  const percent = (part: number) => `${(100 * part).toFixed(1)}%`;
  const peak: [string, string] = ['Peak at', `θ ${found.theta}°, φ ${found.phi}°`];
  if (pattern.only) return [peak, ['Peak', `${found.gain.toFixed(2)} ${pattern.only.unit}`]];
  return [
    peak,
    ['Directivity', `${found.directivity.toFixed(2)} dBi`],
    ['Gain', `${found.gain.toFixed(2)} dBi`],
    ['Realised gain', `${found.realisedGain.toFixed(2)} dBi`],
    ['Efficiency', percent(found.radiationEfficiency)],
    ['With mismatch', percent(found.totalEfficiency)],
    ['Polarisation', found.polarisation],
    ['Axial ratio', found.axialRatio < 60 ? `${found.axialRatio.toFixed(1)} dB` : 'over 60 dB'],
    ['Power balance', percent((found.radiated + found.lost) / found.accepted)],
  ];
}
