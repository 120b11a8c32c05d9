import { formatLength, rounded } from '../../model/units.ts';
import type { Heating } from './heating.ts';

const watts = (power: number): string => (power < 1e5 ? `${rounded(power, 4)} W` : `${rounded(power / 1000, 4)} kW`);

/** Labels and values, for the window and the command line. */
export function heatingFacts({
  rating,
  limit,
  peak,
  peakAt,
  dissipated,
  carried,
}: Omit<Heating, 'diagnostics'>): [string, string][] {
  const shares = Object.entries(carried)
    .map(([where, power]) => [Math.round((100 * power) / dissipated), where] as const)
    .filter(([percent]) => percent > 0)
    .map(([percent, where]) => `${percent}% to the ${where}`);
  return [
    ['Power rating', `${watts(rating)} for ${limit} °C`],
    ['Hottest', `${peak.toFixed(1)} °C at ${formatLength(peakAt, 'mm', 3)}`],
    ['Dissipated', watts(dissipated) + (shares.length > 0 ? `: ${shares.join(', ')}` : '')],
  ];
}
