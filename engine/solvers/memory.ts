import { freemem, totalmem } from 'node:os';
import { error, InputError } from '../diagnostics.ts';
import type { Grid } from '../mesh/grid.ts';
import { type MeshPlan, meshRemedy } from '../mesh/plan.ts';

/** The most that the mesh takes for a node. */
export const MESH_BYTES = 38;

export const formatBytes = (bytes: number): string =>
  bytes < 1e9 ? `${Math.ceil(bytes / 1e6)} MB` : `${Number((bytes / 1e9).toPrecision(3))} GB`;

/** Some systems count their file cache as used, so a share of the total is taken to be within reach. */
export function availableMemory(): number {
  const limit = process.constrainedMemory() || Infinity;
  return Math.min(0.9 * limit, Math.max(0.9 * freemem(), 0.4 * totalmem()));
}

/** Call before anything of the grid's size is allocated. */
export function refuseOverMemory(
  grid: Grid,
  { finest }: MeshPlan,
  bytes: number,
  { limit = availableMemory(), allowance = 1 } = {},
): void {
  if (bytes <= allowance * limit) return;
  const size = `${grid.size.map((nodes) => nodes - 1).join(' × ')} = ${grid.cells.toLocaleString('en-US')} cells`;
  const message = `The mesh has ${size} and needs about ${formatBytes(bytes)} of memory; the solver can use ${formatBytes(limit)}. ${meshRemedy(finest)}`;
  throw new InputError(error('mesh-too-large', message, { kind: 'mesh' }));
}
