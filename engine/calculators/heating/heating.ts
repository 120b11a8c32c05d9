// The temperature along a matched line or load. With θ the rise over the surroundings,
// 0 = k A θ″ − F θ′ − g θ + 2 α P exp(−2 α x), where F is the coolant's heat capacity per second.
import { type Diagnostic, warning } from '../../diagnostics.ts';
import { type Entry, lengthEntry, readChoice, readEntries, refuse, type Typed } from '../entries.ts';
import { type End, steadyLine } from './scheme.ts';

export const HEATING_ENTRIES = {
  length: lengthEntry('Length', 100),
  power: { label: 'Power', unit: 'W', initial: 100, range: [0, 1e9], help: 'the average power that enters' },
  loss: { label: 'Loss', unit: 'dB', initial: 0.2, range: [1e-9, 200], help: 'over the whole length' },
  area: { label: 'Metal section', unit: 'mm²', initial: 1, range: [1e-9, 1e9], help: 'what conducts heat along it' },
  conductivity: { label: 'Conductivity', unit: 'W/(m·K)', initial: 390, range: [0.001, 1e6], help: 'for heat' },
  cooling: {
    label: 'Cooling',
    unit: 'W/(m·K)',
    initial: 0.5,
    range: [0, 1e9],
    help: 'heat lost to the surroundings, per metre and kelvin',
  },
  flow: { label: 'Coolant flow', unit: 'mL/min', initial: 0, range: [-1e9, 1e9], help: 'negative against the power' },
  heatCapacity: {
    label: 'Heat capacity',
    unit: 'J/(mL·K)',
    initial: 4.18,
    range: [1e-6, 100],
    help: "the coolant's; 4.18 for water and 0.0012 for air",
  },
  ambient: { label: 'Ambient', unit: '°C', initial: 25, range: [-273.15, 5000], help: 'also of sinks and coolant' },
  limit: { label: 'Limit', unit: '°C', initial: 125, range: [-273.15, 5000], help: 'the highest temperature allowed' },
} satisfies Record<string, Entry>;

/** An end is on a heat sink at the ambient temperature, or insulated. */
export const END_KINDS = ['sink', 'insulated'] as const;

/** In watts, metres and °C. */
export interface Heating {
  /** The average power at which the hottest point reaches the limit. */
  rating: number;
  limit: number;
  peak: number;
  peakAt: number;
  dissipated: number;
  diagnostics: Diagnostic[];
  /** Where that heat goes. */
  carried: { surroundings: number; coolant: number; sinks: number };
  positions: number[];
  temperatures: number[];
}

const LINKS = 1000;

export function heating(typed: Typed): Heating {
  const { length, power, loss, cooling, ambient, limit, ...given } = readEntries(HEATING_ENTRIES, typed);
  const kinds = [readChoice('The input end', END_KINDS, typed.start), readChoice('The far end', END_KINDS, typed.end)];
  const [diffusion, velocity] = [given.conductivity * given.area * 1e-6, (given.flow * given.heatCapacity) / 60];
  if (limit <= ambient) refuse('no-headroom', `The limit of ${limit} °C must lie above the ambient ${ambient} °C.`);
  if (cooling === 0 && velocity === 0 && !kinds.includes('sink'))
    refuse('no-cooling', 'The heat has no way out. Give some cooling or coolant flow, or put an end on a heat sink.');

  const decay = (loss * Math.LN10) / 10 / length;
  // The nodes crowd towards the ends, where the steep layers are.
  const positions = Array.from({ length: LINKS + 1 }, (_, n) => length * Math.sin((Math.PI * n) / (2 * LINKS)) ** 2);
  const nodes = positions.map((x) => ({
    x,
    diffusion,
    velocity,
    reaction: cooling,
    source: decay * Math.exp(-decay * x),
  }));
  // At an insulated inlet, what is conducted upstream warms the coolant that enters.
  const [start, end] = [velocity, -velocity].map((inflow, n): End =>
    kinds[n] === 'sink' ? { value: 0 } : { leak: Math.max(inflow, 0) },
  );
  const perWatt = steadyLine(nodes, [start, end]);

  const hottest = perWatt.indexOf(Math.max(...perWatt));
  const integral = perWatt
    .slice(1)
    .reduce((sum, rise, n) => sum + ((rise + perWatt[n]) * (positions[n + 1] - positions[n])) / 2, 0);
  const dissipated = -power * Math.expm1(-decay * length);
  const surroundings = power * cooling * integral;
  const coolant = power * Math.abs(velocity) * perWatt[velocity > 0 ? LINKS : 0];
  const sinks = kinds.includes('sink') ? Math.max(0, dissipated - surroundings - coolant) : 0;
  const rating = (limit - ambient) / perWatt[hottest];
  const tooHot = `At ${power} W the line exceeds its limit of ${limit} °C. Lower the power, or cool it better.`;
  return {
    rating,
    limit,
    peak: ambient + power * perWatt[hottest],
    peakAt: positions[hottest],
    dissipated,
    diagnostics: power > rating * (1 + 1e-9) ? [warning('over-rating', tooHot)] : [],
    carried: { surroundings, coolant, sinks },
    positions,
    temperatures: perWatt.map((rise) => ambient + power * rise),
  };
}
