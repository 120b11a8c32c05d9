// Passes over all fields that are no time step.
import * as L from './layout';

const NOISE: f32 = 1e-15;

function rowCount(): u32 {
  return load<u32>(L.ROWS_PER_PLANE) * load<u32>(L.PLANES);
}

/** Starts every field outside metal from faint noise. Zeros would pass through denormals, which are very slow. */
export function seed(sumBytes: usize): void {
  memory.fill(load<usize>(L.SUMS), 0, sumBytes);
  const rowBytes = load<u32>(L.GROUPS) * L.GROUP;
  let random = i32x4(1, 7919, 104729, 1299709);
  for (let n: u32 = 0; n < rowCount(); n++) {
    const fields = load<usize>(L.FIELDS) + n * rowBytes;
    const coefficients = load<usize>(L.COEFFICIENTS) + load<usize>(load<usize>(L.ROWS) + n * L.ROW, L.ROW_COEFFICIENTS);
    for (let at: u32 = 0; at < rowBytes; at += L.VECTOR) {
      random = i32x4.add(i32x4.mul(random, i32x4.splat(1664525)), i32x4.splat(1013904223));
      const noise = f32x4.mul(f32x4.convert_i32x4_s(random), f32x4.splat(NOISE / 2147483648));
      v128.store(fields + at, v128.and(noise, f32x4.ne(v128.load(coefficients + at), f32x4.splat(0))));
    }
  }
}

/** Σ field²/coefficient, which is proportional to the stored energy. */
export function energy(): f64 {
  const rowBytes = load<u32>(L.GROUPS) * L.GROUP;
  // Keeps the squares of the noise above the denormals, and the quotients finite in metal.
  const floor = f32x4.splat(1e-15);
  let total: f64 = 0;
  for (let n: u32 = 0; n < rowCount(); n++) {
    const row = load<usize>(L.ROWS) + n * L.ROW;
    const fields = load<usize>(L.FIELDS) + n * rowBytes;
    const coefficients = load<usize>(L.COEFFICIENTS) + load<usize>(row, L.ROW_COEFFICIENTS);
    let sum = f32x4.splat(0);
    for (let component: u32 = 0; component < 6; component++) {
      const factor = v128.load32_splat(row + 4 * component);
      for (let at = component * L.VECTOR; at < rowBytes; at += L.GROUP) {
        const field = f32x4.add(f32x4.abs(v128.load(fields + at)), floor);
        const coefficient = f32x4.mul(v128.load(coefficients + at), factor);
        const share = f32x4.div(f32x4.mul(field, field), coefficient);
        sum = f32x4.add(sum, v128.and(share, f32x4.gt(coefficient, f32x4.splat(0))));
      }
    }
    total += f32x4.extract_lane(sum, 0) + f32x4.extract_lane(sum, 1);
    total += f32x4.extract_lane(sum, 2) + f32x4.extract_lane(sum, 3);
  }
  return total;
}
