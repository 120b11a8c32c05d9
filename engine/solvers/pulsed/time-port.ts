import { type Complex, scale, sub, ZERO } from '../../linalg/complex.ts';
import { lumpedReference, type LumpedTerminal } from '../../ports/lumped.ts';
import type { PortReference, Reading } from '../../ports/waves.ts';
import type { Probe } from './stepping.ts';

/** What the steps gave at one frequency. */
export interface Sample {
  frequency: number;
  /** Of the port's probes. */
  spectra: Complex[];
  /** The spectrum of the signal, if one of this port's drives is on. */
  signal?: Complex;
  /** A resistor sees the mean of two steps' voltages, which is this factor on the spectrum. */
  averaging: number;
}

/** A port as the time domain drives and watches it. */
export interface TimePort extends PortReference {
  /** For each row, scaled to send in about a watt. */
  drives: Map<number, number>[];
  /** Scaled to read about 1 for a watt. */
  probes: Probe[];
  read(sample: Sample): Reading;
}

export const scaledWeights = (weights: Map<number, number>, by: number): Map<number, number> =>
  new Map([...weights].map(([key, weight]) => [key, weight * by]));

export function lumpedTimePort(terminal: LumpedTerminal): TimePort {
  const root = Math.sqrt(terminal.port.impedance);
  const weights = scaledWeights(terminal.weights, 1 / root);
  return {
    ...lumpedReference(terminal),
    drives: [weights],
    probes: [{ field: 'e', weights }],
    read: ({ spectra: [probe], signal = ZERO, averaging }) => ({
      voltages: [scale(probe, root)],
      currents: [scale(sub(signal, scale(probe, averaging)), 1 / root)],
    }),
  };
}
