// What the methods in the time domain have in common: a pulse goes into each port in turn, and probes are recorded.
import { CACHE_LINE } from '../../kernels/assembly/stepping/layout.ts';

/** The most steps in one call of `advance`. */
export const MAX_CHUNK = 4096;
const DEPTH = 8;
/** What a tile may hold of a core's second-level cache. */
const TILE_BYTES = 600_000;

/** A weighted sum of voltages or of currents, in volts or amperes, recorded after each step. The keys are the method's. */
export interface Probe {
  field: 'e' | 'h';
  weights: Map<number, number>;
}

/** One set of fields, and the threads that step it. */
export interface Stepping {
  /** Clears the fields and switches one drive on. */
  start(drive: number): Promise<void>;
  /** Takes a step for each value of the signal. Returns the probes by step, valid until the next call. */
  advance(signal: ArrayLike<number>, phasors?: ArrayLike<number>): Promise<Float64Array>;
  /** In arbitrary units. */
  energy(): Promise<number>;
  /** The present e, by edge. */
  voltages(): Float32Array;
  /** The summed e of one tone, as complex numbers by the edges of the domain alone. */
  spectrum(tone: number): Float32Array;
}

export const aligned = (bytes: number): number => Math.ceil(bytes / CACHE_LINE) * CACHE_LINE;

/** Bands small enough for the cache, and enough of them that the threads need not wait for one another. */
export function tiling(
  { size, rowBytes }: { size: number[]; rowBytes: number },
  threads: number,
): { depth: number; bands: number } {
  const depth = Math.max(2, Math.min(DEPTH, Math.floor(Math.sqrt(TILE_BYTES / rowBytes)) - 1));
  const most = Math.floor(size[1] / depth);
  const forCache = Math.ceil((size[1] * (depth + 2) * rowBytes) / TILE_BYTES);
  const alone = forCache === 1 && size[2] >= 2 * threads * depth;
  const bands = Math.min(most, threads === 1 || alone ? forCache : Math.max(forCache, 2 * threads));
  return { depth, bands: bands < 3 && threads > 1 ? 1 : Math.max(1, bands) };
}
