// Which fields a solve keeps, and how far they can be trusted.
import { type Diagnostic, error, InputError, warning } from '../diagnostics.ts';
import { gridOf, type Volume } from '../fields/volume.ts';
import { METHODS } from '../linalg/reduction.ts';
import type { MeshPlan } from '../mesh/plan.ts';
import { waveNumber } from '../model/constants.ts';
import { LIMITS } from '../model/limits.ts';
import { type Problem, rowCount, type Sweep } from '../model/problem.ts';
import { formatFrequency, rounded } from '../model/units.ts';
import { timeDomainBytes, timeDomainGrid } from './fdtd/prepare.ts';
import { availableMemory, formatBytes } from './memory.ts';
import type { SolveOptions } from './solver.ts';

/** Fields that nobody asked for by name take no more than this. */
const USUAL_BYTES = 500e6;
const USUAL_PARTS = [0.25, 0.5, 0.75];
const UNSETTLED = { warning: 0.02, error: 0.1 };
/** Below this wave number times the smallest cell, the curl of single-precision voltages is mostly rounding. */
const LEAST_PHASE = 1e-5;

export function refuseOutside(frequencies: number[], { sweep, units }: Problem): void {
  const outside = frequencies.find((at) => !(at > 0 && at >= sweep.start && at <= sweep.stop));
  if (outside === undefined && frequencies.length <= LIMITS.fieldFrequencies) return;
  const [at, start, stop] = [outside ?? 0, sweep.start, sweep.stop].map((hertz) =>
    formatFrequency(hertz, units.frequency),
  );
  const message =
    outside === undefined
      ? `Fields can be kept at ${LIMITS.fieldFrequencies} frequencies at most. Ask for fewer.`
      : `There is no field at ${at}: it must be above 0 and within the sweep, ${start} to ${stop}. Change it, or widen the sweep.`;
  throw new InputError(error('no-fields', message, { kind: 'sweep' }));
}

const spread = (parts: number[], { start, stop }: Sweep): number[] => [
  ...new Set(parts.map((part) => Math.min(stop, Math.max(start, rounded(start + part * (stop - start)))))),
];

/** For wires and finite elements, whose fields lie on small grids of their own, so that all fit. */
export const gridlessFrequencies = ({ sweep }: Problem, wanted: SolveOptions['volumes'] = []): number[] =>
  wanted === 'usual' ? spread(USUAL_PARTS, sweep) : [...new Set(wanted)];

export function volumeFrequencies(plan: MeshPlan, wanted: SolveOptions['volumes'] = []): number[] {
  const { method, reduction } = plan.problem.solver;
  const reduced = method === 'tlm' && METHODS.some((name) => name === reduction);
  if (wanted.length === 0 || (wanted === 'usual' && reduced)) return [];
  // The sums and the losses take a voltage's room each, beside those of the rows.
  const bytes = 24 * gridOf(plan).nodes * (rowCount(plan.problem) + 2);
  const room = availableMemory() - timeDomainBytes(timeDomainGrid(plan));
  if (wanted === 'usual') {
    const parts = [USUAL_PARTS, [0.5]].find(({ length }) => length * bytes < Math.min(USUAL_BYTES, room)) ?? [];
    return spread(parts, plan.problem.sweep);
  }
  if (room <= 0 || wanted.length * bytes < room) return [...new Set(wanted)];
  const message = `The fields would need about ${formatBytes(wanted.length * bytes)} of memory, and ${formatBytes(room)} is left. Ask for fewer frequencies, or use a coarser mesh.`;
  throw new InputError(error('mesh-too-large', message, { kind: 'mesh' }));
}

export function judged(volume: Volume, unsettled = 0): Volume {
  const diagnostics: Diagnostic[] = [...(volume.diagnostics ?? [])];
  if (!(unsettled < UNSETTLED.warning)) {
    const message = `The fields had not settled: they may be off by ${Math.min(100, Math.round(100 * unsettled)) || 100}%. Raise solver.maxSteps, or use the frequency solver.`;
    diagnostics.push((unsettled < UNSETTLED.error ? warning : error)('fields-unsettled', message, { kind: 'solver' }));
  }
  const smallest = Math.min(...gridOf(volume).widths.map((widths) => Math.min(...widths.subarray(0, -1))));
  if (waveNumber(volume.frequency) * smallest < LEAST_PHASE)
    diagnostics.push(
      warning(
        'fields-rounded',
        'At so low a frequency, rounding spoils H, currents and power flow. Only E is reliable; choose a higher frequency for the others.',
        { kind: 'sweep' },
      ),
    );
  return { ...volume, diagnostics };
}
