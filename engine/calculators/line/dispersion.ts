// A planar line's modes against frequency, in a shield.
import { type Diagnostic, error, note, warning } from '../../diagnostics.ts';
import { LIGHT_SPEED, waveNumber } from '../../model/constants.ts';
import { formatFrequency, rounded } from '../../model/units.ts';
import { refuse, type Typed } from '../entries.ts';
import type { Answer } from './answer.ts';
import { linesAcross } from './grid.ts';
import { ENTRIES, KINDS, type Line } from './kinds.ts';
import { LinedSection, type Stack } from './method-of-lines.ts';
import { inMm, readValue } from './request.ts';
import { type Section, sectionOf } from './section.ts';

export interface Dispersion {
  /** In metres. A stripline's cover is 0. */
  shieldWidth: number;
  cover: number;
  /** In even steps up to the line's frequency, or as far as its modes could be followed. */
  frequencies: number[];
  /** In the order of the answer's modes. The impedance is by power and current. */
  modes: { epsEff: number[]; impedance: number[] }[];
  diagnostics: Diagnostic[];
}

const POINTS = 16;
const [STEP, MOST_LINES] = [0.25, 110];
/** In reaches of the field: the usual distance to the walls and the lid, and the most. */
const CLEARANCE = { usual: 5, most: 1000 };
/** The height or the reach, in wavelengths within the laminate. */
const LARGEST = 2;

/** The usual shield is far enough away to change little. */
export function usualShield(line: Line): Pick<Dispersion, 'shieldWidth' | 'cover'> {
  const { strip, ground, lid, backed, reach } = sectionOf(line);
  const open = CLEARANCE.usual * Math.min(reach, Math.max(2, reach - strip[1]));
  // Between two grounds the field dies away quickly, and a wide channel would guide a wave of its own early.
  const margin = lid !== undefined ? 2 : backed && ground !== undefined ? Math.min(open, 2 * reach) : open;
  const half = (ground ?? strip[1]) + margin;
  // Beside a very wide strip, three digits would round the margin away.
  const digits = Math.max(3, 2 + Math.ceil(Math.log10(half / margin)));
  return {
    shieldWidth: rounded(2 * half * line.height, digits),
    cover: lid === undefined ? rounded(CLEARANCE.usual * reach * line.height, 3) : 0,
  };
}

function readShield(line: Line, { strip, ground, lid, reach, detail }: Section, typed: Typed) {
  const shield = usualShield(line);
  const least = { shieldWidth: 2.02 * (ground ?? strip[1]), cover: Math.min(detail, 0.1) };
  for (const key of lid === undefined ? (['shieldWidth', 'cover'] as const) : (['shieldWidth'] as const)) {
    if (typed[key] === undefined) continue;
    const [value, low, high] = [readValue(typed, key), least[key] * line.height, CLEARANCE.most * reach * line.height];
    if (value < low || value > high)
      refuse(
        'bad-value',
        `${ENTRIES[key].label}: ${inMm(value)} does not suit this line. Use ${inMm(low)} to ${inMm(high)}.`,
      );
    shield[key] = value;
  }
  return shield;
}

function stackOf({ epsR }: Line, { lid, backed, depth }: Section, cover: number): Stack {
  const [laminate, air] = [
    { epsR, depth },
    { epsR: 1, depth: cover },
  ];
  return [backed ? [laminate] : [air, laminate], [lid === undefined ? air : laminate]];
}

/** About where the shield itself, or the laminate within it, begins to guide a wave. */
function shieldCutoff(line: Line, { lid, backed, ground }: Section, width: number, cover: number): number {
  const { epsR, height } = line;
  const filled = lid !== undefined || (backed && ground !== undefined);
  const [across, along] = [(height + cover) / (height / epsR + cover), (height * epsR + cover) / (height + cover)];
  const overWidth = 1 / (2 * width * Math.sqrt(filled ? epsR : across));
  return LIGHT_SPEED * Math.min(overWidth, 1 / (2 * (height + cover) * Math.sqrt(along)));
}

export function dispersionOf({ line, modes: statics }: Answer, typed: Typed): Dispersion {
  if (line.type === 'coax') refuse('bad-request', 'A coax is filled evenly, so its mode has no dispersion.');
  const section = sectionOf({ ...line, thickness: 0 });
  const { shieldWidth, cover } = readShield(line, section, typed);
  const highest = (LARGEST * LIGHT_SPEED) / Math.sqrt(line.epsR) / line.height / Math.max(1, section.reach);
  if (line.frequency > highest) {
    const remedy = `Use at most ${formatFrequency(0.95 * highest, 'GHz', 2)}.`;
    refuse('bad-value', `Frequency: this line is then over ${LARGEST} wavelengths across. ${remedy}`);
  }
  const [wall, stack] = [shieldWidth / 2 / line.height, stackOf(line, section, cover / line.height)];
  const lines = (step: number) => linesAcross(section, wall, { detail: section.detail, step: 2 * step, power: 3 });
  let x = lines(STEP);
  for (let step = STEP; x.length > MOST_LINES;) x = lines((step *= 1.1));
  const frequencies = Array.from({ length: POINTS }, (_, n) => (line.frequency * (n + 1)) / POINTS);
  const modes = section.parities.map((parity, n) => {
    const [fine, coarse] = [x, x.filter((_, i) => i % 2 === 0)].map(
      (at) => new LinedSection(section, parity, at, stack),
    );
    const found = { epsEff: [] as number[], impedance: [] as number[] };
    // The lowest frequency starts from the static value, and each other from the trend of those before.
    let [guess, before] = [statics[n].epsEff, NaN];
    for (const frequency of frequencies) {
      const k = waveNumber(frequency) * line.height;
      const rough = coarse.mode(k, guess);
      const close = rough && fine.mode(k, rough.epsEff);
      if (!close || Math.abs(close.impedance / rough.impedance - 1) > 0.1) break;
      // The error falls as the square of the lines' distance, and is extrapolated away.
      for (const key of ['epsEff', 'impedance'] as const) found[key].push((4 * close[key] - rough[key]) / 3);
      [guess, before] = [Math.min(line.epsR, rough.epsEff + (rough.epsEff - before || 0)), rough.epsEff];
    }
    return found;
  });
  const count = Math.min(...modes.map(({ epsEff }) => epsEff.length));
  const diagnostics: Diagnostic[] = [];
  if (count < POINTS) {
    const fault = `The mode could not be followed to ${formatFrequency(frequencies[count], 'GHz', 3)}`;
    diagnostics.push(error('mode-lost', `${fault}. Use a smaller shield or a lower frequency.`));
  }
  const cutoff = shieldCutoff(line, section, shieldWidth, cover);
  if (line.frequency > cutoff) {
    const fault = `The shield guides waves of its own from about ${formatFrequency(cutoff, 'GHz', 2)}`;
    const message = `${fault}. A smaller shield has them later.`;
    // They are slow enough to mix with a coplanar line's mode, but never with a microstrip's.
    const mixes = KINDS[line.type].family === 'coplanar';
    diagnostics.push(
      mixes ? warning('shield-modes', `${message} The curve may pass on to one.`) : note('shield-modes', message),
    );
  }
  if (line.thickness > 0) diagnostics.push(note('thin-metal', 'The dispersion is that of strips with no thickness.'));
  return {
    shieldWidth,
    cover,
    diagnostics,
    frequencies: frequencies.slice(0, count),
    modes: modes.map(({ epsEff, impedance }) => ({
      epsEff: epsEff.slice(0, count),
      impedance: impedance.slice(0, count),
    })),
  };
}
