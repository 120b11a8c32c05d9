// The response to sources as curves and as patterns.
import type { Pattern } from './pattern.ts';
import { ETA0 } from '../model/constants.ts';
import type { FarField, Response, Scattering } from '../network/scattering.ts';

export interface Series {
  label: string;
  unit: string;
  values: number[];
}

const sizesOf = (e: number[]): number[] =>
  Array.from({ length: e.length / 6 }, (_, n) => Math.hypot(...e.slice(6 * n, 6 * n + 6)));

export const QUANTITIES = {
  monostatic: {
    label: 'Monostatic cross-section',
    of: ({ source, monostatic }: Response): Series[] =>
      monostatic
        ? [{ label: source, unit: 'dBsm', values: monostatic.map((area) => Math.max(-200, 10 * Math.log10(area))) }]
        : [],
  },
  absorbed: {
    label: 'Absorbed power',
    of: ({ source, absorbed }: Response): Series[] => [{ label: source, unit: 'W', values: absorbed }],
  },
  probes: {
    label: 'Field at the probes',
    of: ({ source, probes }: Response): Series[] =>
      probes.map(({ name, e }) => ({ label: `${name} by ${source}`, unit: 'V/m', values: sizesOf(e) })),
  },
};

/** With a row for each frequency. */
export function tableOf({ frequencies, responses }: Scattering): (string | number)[][] {
  const columns = responses.flatMap(({ source, monostatic, absorbed, probes }) => [
    ...(monostatic ? [{ head: `${source}: monostatic (m²)`, values: monostatic }] : []),
    { head: `${source}: absorbed (W)`, values: absorbed },
    ...probes.flatMap(({ name, e }) =>
      [0, 1, 2, 3, 4, 5].map((part) => ({
        head: `${source}: ${name} E${'xyz'[part >> 1]} ${part % 2 ? 'imaginary' : 'real'} (V/m)`,
        values: frequencies.map((_, n) => e[6 * n + part]),
      })),
    ),
  ]);
  return [
    ['Frequency (Hz)', ...columns.map(({ head }) => head)],
    ...frequencies.map((at, n) => [at, ...columns.map(({ values }) => values[n])]),
  ];
}

/** A plane wave's is the bistatic cross-section, and a dipole's the power that an isotropic source would need in vacuum. */
export function patternFrom(
  { diagnostics }: Scattering,
  { monostatic }: Response,
  { field, ...rest }: FarField,
): Pattern {
  return {
    ...rest,
    origin: [0, 0, 0],
    accepted: 1,
    radiated: 1,
    lost: 0,
    field: monostatic ? field : field.map((value) => value / Math.sqrt(2 * ETA0)),
    only: monostatic ? { label: 'Bistatic cross-section', unit: 'dBsm' } : { label: 'EIRP', unit: 'dBW' },
    diagnostics: diagnostics.filter(({ severity }) => severity === 'error'),
  };
}
