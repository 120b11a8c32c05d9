// Time stepping, tiled in time. A pass takes `depth` steps through one band of rows after another, as a wavefront
// along z. Each step lags the one before it by a row and a plane, so the data it needs are still in the cache.
// Threads take the passes in turn, each following the one before as closely as the data allow.
import { waitFor } from '../wait';
import { afterSweep, beforeSweep } from './extras';
import * as L from './layout';
import { Off, On, sweep } from './sweep';
import { addTones } from './tones';

export { energy, seed } from './survey';

function stepRow<Y, Z>(row: usize, fields: usize, j: u32, k: u32): void {
  const coefficients = load<usize>(L.COEFFICIENTS) + load<usize>(row, L.ROW_COEFFICIENTS);
  const groups = load<u32>(L.GROUPS);
  const low = load<u32>(L.LOW_GROUPS);
  const high = groups - load<u32>(L.HIGH_GROUPS);
  const layerY = load<usize>(L.ABSORBER_Y) + j * L.VECTOR;
  const layerZ = load<usize>(L.ABSORBER_Z) + k * L.VECTOR;
  let psi = load<usize>(L.STATES) + load<usize>(row, L.ROW_STATES);
  if (low > 0) psi = sweep<On, Y, Z>(row, fields, coefficients, 0, low, psi, layerY, layerZ);
  psi = sweep<Off, Y, Z>(row, fields, coefficients, low, high, psi, layerY, layerZ);
  if (high < groups) sweep<On, Y, Z>(row, fields, coefficients, high, groups, psi, layerY, layerZ);
}

/** Exported so that it is not inlined: the runtime swaps in optimised code only between calls. */
export function stepRows(from: u32, to: u32, k: u32, step: u32): void {
  const phasors = load<usize>(L.PHASORS) + step * (4 + 8 * load<u32>(L.TONES));
  const sampled = load<u32>(phasors) !== 0;
  for (let j = from; j < to; j++) {
    const index = j + k * load<u32>(L.ROWS_PER_PLANE);
    const row = load<usize>(L.ROWS) + index * L.ROW;
    const fields = load<usize>(L.FIELDS) + index * load<u32>(L.GROUPS) * L.GROUP;
    const kind = load<u32>(row, L.ROW_KIND);
    const extras = load<usize>(row, L.ROW_EXTRAS);
    if (extras) beforeSweep(load<usize>(L.EXTRAS) + extras);
    if (kind === L.LIVE) stepRow<Off, Off>(row, fields, j, k);
    else if (kind === L.LIVE + L.IN_Y_LAYER) stepRow<On, Off>(row, fields, j, k);
    else if (kind === L.LIVE + L.IN_Z_LAYER) stepRow<Off, On>(row, fields, j, k);
    else if (kind !== 0) stepRow<On, On>(row, fields, j, k);
    if (extras) afterSweep(load<usize>(L.EXTRAS) + extras, step);
    if (sampled && kind !== 0) addTones(fields, j, k, phasors);
  }
}

/** Takes `steps` steps together with the other threads. Counters start at zero; a band has at least `depth` rows. */
export function advance(steps: i32, depth: i32, bands: i32, thread: i32, threads: i32): void {
  const rows = load<i32>(L.ROWS_PER_PLANE);
  const planes = load<i32>(L.PLANES);
  const fronts = planes + depth - 1;
  const own = L.PROGRESS + thread * L.CACHE_LINE;
  const leader = L.PROGRESS + ((thread + threads - 1) % threads) * L.CACHE_LINE;
  for (let pass = thread; pass * depth < steps; pass += threads) {
    const taken = min(depth, steps - pass * depth);
    for (let band = 0; band < bands; band++) {
      const from = (band * rows) / bands;
      const to = ((band + 1) * rows) / bands;
      for (let front = 0; front < fronts; front++) {
        if (threads > 1 && pass > 0)
          waitFor(leader, ((pass - 1) * bands + min(band + 1, bands - 1)) * fronts + min(front + depth + 1, fronts));
        for (let lag = max(0, front - planes + 1); lag < min(taken, front + 1); lag++)
          stepRows(max(0, from - lag), to === rows ? rows : to - lag, front - lag, pass * depth + lag);
        if (threads === 1) continue;
        atomic.store<i32>(own, (pass * bands + band) * fronts + front + 1);
        atomic.notify(own, 1);
      }
    }
  }
}
