// The transmission-line matrix method's time step.
import { addParts } from '../stepping/tones';
import { tile } from '../tiles';
import { faces, joins, losses, table } from './extras';
import * as L from './layout';
import { Off, On, scatter } from './scatter';

const NOISE: f32 = 1e-15;
/** Each thread has an instance of its own, and so its own value of this. */
let scratch: usize = 0;

function scatterRow<Y, Z>(grid: usize, row: usize, fields: usize, j: u32, k: u32, centres: usize): void {
  const coefficients = table(row + L.ROW_COEFFICIENTS);
  const groups = load<u32>(grid, L.GROUPS);
  const low = load<u32>(grid, L.LOW_GROUPS);
  const high = groups - load<u32>(grid, L.HIGH_GROUPS);
  const backY = j > 0 ? groups * L.GROUP : 0;
  const backZ = k > 0 ? groups * L.GROUP * load<u32>(grid, L.ROWS_PER_PLANE) : 0;
  const x = table(grid + L.ABSORBERS);
  const y = table(grid + L.ABSORBERS + 4) + 2 * L.VECTOR * j;
  const z = table(grid + L.ABSORBERS + 8) + 2 * L.VECTOR * k;
  let psi = load<usize>(row, L.ROW_STATES);
  if (low > 0) psi = scatter<On, Y, Z>(row, fields, coefficients, 0, low, backY, backZ, psi, x, y, z, centres);
  if (low < high) psi = scatter<Off, Y, Z>(row, fields, coefficients, low, high, backY, backZ, psi, x, y, z, centres);
  if (high < groups) scatter<On, Y, Z>(row, fields, coefficients, high, groups, backY, backZ, psi, x, y, z, centres);
}

function addTones(grid: usize, index: u32, phasors: usize): void {
  const groups = load<u32>(grid, L.GROUPS);
  const parts: u32 = 2 * load<u32>(L.TONES);
  let sums = load<usize>(grid, L.SUMS) + index * groups * parts * 3 * L.VECTOR;
  for (let n: u32 = 0, at = scratch; n < groups; n++, at += L.CENTRES)
    for (let part: u32 = 0; part < parts; part++, sums += 3 * L.VECTOR)
      addParts(sums, v128.load32_splat(phasors + 4 * part, 4), v128.load(at), v128.load(at, 16), v128.load(at, 32));
}

/** Exported so that it is not inlined: the runtime swaps in optimised code only between calls. */
export function stepRows(grid: usize, from: u32, to: u32, k: u32, step: u32, first: bool): void {
  const phasors = load<usize>(L.PHASORS) + step * (4 + 8 * load<u32>(L.TONES));
  const sampled = first && load<u32>(phasors) !== 0;
  for (let j = from; j < to; j++) {
    const index = j + k * load<u32>(grid, L.ROWS_PER_PLANE);
    const row = table(grid + L.ROWS) + index * L.ROW;
    if (load<u32>(row, L.ROW_COEFFICIENTS) === 0) continue;
    const fields = load<usize>(grid, L.FIELDS) + index * load<u32>(grid, L.GROUPS) * L.GROUP;
    const lossy = load<u32>(row, L.LOSS_COUNT) !== 0;
    const centres = lossy || sampled ? scratch : 0;
    const layers = load<u32>(row, L.ROW_LAYERS);
    if (layers === 0) scatterRow<Off, Off>(grid, row, fields, j, k, centres);
    else if (layers === 1) scatterRow<On, Off>(grid, row, fields, j, k, centres);
    else if (layers === 2) scatterRow<Off, On>(grid, row, fields, j, k, centres);
    else scatterRow<On, On>(grid, row, fields, j, k, centres);
    if (lossy) losses(grid, row, centres);
    if (sampled) addTones(grid, index, phasors);
    if (load<u32>(row, L.FACE_COUNT)) faces(row, step);
  }
}

class Condensed {
  rows(from: u32, to: u32, plane: u32, step: u32): void {
    stepRows(load<usize>(L.TABLES), from, to, plane, step, true);
  }
}

/** Blocks meet the main grid in every step, so they are stepped by one thread and without tiles. */
export function advance(steps: i32, depth: i32, bands: i32, thread: i32, threads: i32): void {
  const main = load<usize>(L.TABLES);
  const end = main + load<u32>(L.GRIDS) * L.GRID;
  scratch = load<usize>(L.SCRATCH) + thread * load<u32>(L.SCRATCH_BYTES);
  if (end === main + L.GRID) {
    tile<Condensed>(load<i32>(main, L.ROWS_PER_PLANE), load<i32>(main, L.PLANES), steps, depth, bands, thread, threads);
    return;
  }
  for (let step = 0; step < steps; step++) {
    for (let grid = main; grid < end; grid += L.GRID) {
      const substeps = load<u32>(grid, L.SUBSTEPS);
      for (let n: u32 = 0; n < substeps; n++) {
        for (let k: u32 = 0; k < load<u32>(grid, L.PLANES); k++)
          stepRows(grid, 0, load<u32>(grid, L.ROWS_PER_PLANE), k, step, n === 0);
        joins(grid, n === substeps - 1);
      }
    }
  }
}

/** Visits the links of all grids: to start them from faint noise, which keeps denormals away, or to sum their squares. */
function survey(seeding: bool): f64 {
  let random = i32x4(1, 7919, 104729, 1299709);
  let total: f64 = 0;
  for (let n: u32 = 0, grid = load<usize>(L.TABLES); n < load<u32>(L.GRIDS); n++, grid += L.GRID) {
    const groups = load<u32>(grid, L.GROUPS) * load<u32>(grid, L.ROWS_PER_PLANE) * load<u32>(grid, L.PLANES);
    for (let group: u32 = 0, at = load<usize>(grid, L.FIELDS); group < groups; group++, at += L.GROUP) {
      let sum = f32x4.splat(0);
      for (let link = at; link < at + L.STUBS; link += L.VECTOR) {
        if (seeding) {
          random = i32x4.add(i32x4.mul(random, i32x4.splat(1664525)), i32x4.splat(1013904223));
          v128.store(link, f32x4.mul(f32x4.convert_i32x4_s(random), f32x4.splat(NOISE / 2147483648)));
        }
        const size = f32x4.add(f32x4.abs(v128.load(link)), f32x4.splat(NOISE));
        sum = f32x4.add(sum, f32x4.mul(size, size));
      }
      total +=
        f32x4.extract_lane(sum, 0) +
        f32x4.extract_lane(sum, 1) +
        f32x4.extract_lane(sum, 2) +
        f32x4.extract_lane(sum, 3);
    }
  }
  return total;
}

export function seed(): void {
  memory.fill(load<usize>(L.STATES), 0, load<usize>(L.STATES_END) - load<usize>(L.STATES));
  survey(true);
}

/** That of the links alone, which follows the whole closely enough to show its decay or its growth. */
export function energy(): f64 {
  return survey(false);
}
