// The finite integration technique's time step.
import { tile } from '../tiles';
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

class Yee {
  rows(from: u32, to: u32, plane: u32, step: u32): void {
    stepRows(from, to, plane, step);
  }
}

export function advance(steps: i32, depth: i32, bands: i32, thread: i32, threads: i32): void {
  tile<Yee>(load<i32>(L.ROWS_PER_PLANE), load<i32>(L.PLANES), steps, depth, bands, thread, threads);
}
