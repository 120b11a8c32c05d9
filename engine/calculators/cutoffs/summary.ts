// What the cutoff calculator gives, and its wording. The page uses it too.
import type { Diagnostic } from '../../diagnostics.ts';
import { rounded } from '../../model/units.ts';
import type { Section } from './picture.ts';

export interface Eigenmode {
  /** u is Hz, with no slope across the wall, or Ez, which vanishes there. */
  kind: 'TE' | 'TM';
  wavenumber: number;
  /** u at each node, with a peak of 1. */
  field: number[];
}

export interface GuideMode extends Eigenmode {
  /** Its kind, and its place among those. */
  name: string;
  cutoff: number;
  /** The relative change from elements twice as large, which is several times the error. */
  change: number;
}

export interface Cutoffs extends Section {
  modes: GuideMode[];
  diagnostics: Diagnostic[];
}

/** With their trailing zeros, so that a column lines up. */
const fiveDigits = (value: number): string => (value < 1e4 ? value.toPrecision(5) : value.toFixed(0));

export const formatCutoff = (hertz: number): string =>
  hertz < 1e9 ? `${fiveDigits(hertz / 1e6)} MHz` : `${fiveDigits(hertz / 1e9)} GHz`;

export const MODE_HEADS = ['Mode', 'Cutoff', 'Wavelength', 'Mesh change'];

export const modeRow = ({ name, cutoff, wavenumber, change }: GuideMode): string[] => [
  name,
  formatCutoff(cutoff),
  `${fiveDigits((2000 * Math.PI) / wavenumber)} mm`,
  change < 1e-5 ? '< 0.001%' : `${rounded(100 * change, 1)}%`,
];

/** Where only the lowest mode travels, if the next is known. Modes that the mesh cannot tell apart count as one. */
export function bandOf([lowest, ...others]: GuideMode[]): string | undefined {
  const twins = others.findIndex(({ cutoff, change }) => cutoff / lowest.cutoff - 1 > change + lowest.change);
  if (twins < 0) return undefined;
  const [from, to] = [lowest.cutoff, others[twins].cutoff];
  const what = twins === 0 ? 'One mode' : `${twins + 1} degenerate modes`;
  return `${what} from ${formatCutoff(from)} to ${formatCutoff(to)} (${(to / from).toFixed(2)} : 1)`;
}
