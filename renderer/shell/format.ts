import type { SolverMethod } from '../../engine/model/problem.ts';

export const SOLVER_NAMES: Partial<Record<SolverMethod, string>> = {
  auto: 'Automatic solver',
  fdtd: 'Time domain',
  frequency: 'Frequency domain',
  tlm: 'TLM',
  fetd: 'Finite elements',
  wire: 'Thin wires',
};

export const formatCount = (count: number): string => count.toLocaleString('en-US');

export const formatMegabytes = (bytes: number): string => `${formatCount(Math.ceil(bytes / 1e6))} MB`;

export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${seconds < 10 ? seconds.toFixed(1) : Math.round(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
