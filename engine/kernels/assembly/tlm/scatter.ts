// The symmetrical condensed node. With A the sum of the four pulses that feed a field, each with the sign of its
// current for H, s its stub, and k = c·dt/(ε or μ times the cell's area over its length):
//
//   V = k·(A + s)      s ← 2A + s − 4V      reflected = V ± I − the pulse from the opposite side
//
// A high pulse is stored as if it met metal. The next node on that side then joins the two in the same sweep.
// In an absorbing layer, the flux F through a pair of faces becomes F + ψ, where ψ ← b·ψ + c·F. That is the split-field
// node of Dubard and Pompei without the splitting: F is this step's sum of the pair less what the last one sent out.
import { madd, nmadd } from '../simd';
import { Off, On } from '../stepping/sweep';
import { CENTRES, COEFFICIENTS, GROUP, HIGH, LAYER_STATE, LINKS, MASKS, STUBS, VECTOR } from './layout';

export { Off, On };

function stretch(sum: v128, psi: usize, c: v128): v128 {
  const now = madd(c, sum, v128.load(psi));
  v128.store(psi, now);
  return now;
}

function relax(sum: v128, field: v128, psi: usize, b: v128, c: v128): void {
  v128.store(psi, nmadd(c, f32x4.sub(f32x4.add(field, field), sum), f32x4.mul(b, v128.load(psi))));
}

/** One of the six fields, from its pairs along two axes, which may each lie in a layer. */
function fieldOf<First, Second>(
  one: v128,
  other: v128,
  stub: usize,
  k: v128,
  psi: usize,
  first: usize,
  second: usize,
  psi2: usize,
): v128 {
  let s = v128.load(stub);
  if (sizeof<First>() > 1) s = f32x4.add(s, stretch(one, psi, v128.load(first, VECTOR)));
  if (sizeof<Second>() > 1) s = f32x4.add(s, stretch(other, psi2, v128.load(second, VECTOR)));
  const sum = f32x4.add(one, other);
  const total = f32x4.add(sum, s);
  const field = f32x4.mul(k, total);
  v128.store(stub, nmadd(f32x4.splat(4), field, f32x4.add(total, sum)));
  if (sizeof<First>() > 1) relax(one, field, psi, v128.load(first), v128.load(first, VECTOR));
  if (sizeof<Second>() > 1) relax(other, field, psi2, v128.load(second), v128.load(second, VECTOR));
  return field;
}

function plus(links: usize): v128 {
  return f32x4.add(v128.load(links), v128.load(links, HIGH));
}

function minus(links: usize): v128 {
  return f32x4.sub(v128.load(links), v128.load(links, HIGH));
}

/** The second polarisation's current runs the other way. */
function against(links: usize): v128 {
  return f32x4.sub(v128.load(links, HIGH), v128.load(links));
}

/** One polarisation along y or z: `low` and `high` are V ∓ I. `back` is 0 in the first row or plane. */
function join(links: usize, back: usize, mask: v128, low: v128, high: v128): void {
  const sent = f32x4.sub(low, v128.load(links, HIGH));
  const stored = f32x4.sub(v128.load(links), high);
  const before = v128.load(links - back, HIGH);
  const voltage = v128.and(mask, f32x4.sub(sent, before));
  v128.store(links - back, f32x4.add(before, voltage), HIGH);
  v128.store(links, f32x4.sub(voltage, sent));
  v128.store(links, stored, HIGH);
}

function coefficient(k: usize, row: usize, n: usize): v128 {
  return f32x4.mul(v128.load(k + n * VECTOR), v128.load32_splat(row + 4 * n));
}

/** Steps the groups from `first` to before `last`, and returns where the layers' states go on. */
export function scatter<X, Y, Z>(
  row: usize,
  fields: usize,
  coefficients: usize,
  first: u32,
  last: u32,
  backY: usize,
  backZ: usize,
  psi: usize,
  layersX: usize,
  layerY: usize,
  layerZ: usize,
  centres: usize,
): usize {
  const end = fields + last * GROUP;
  let at = fields + first * GROUP;
  let k = coefficients + first * COEFFICIENTS;
  let layerX = layersX + first * 2 * VECTOR;
  // The high pulses along x wait for the next group, which holds the neighbour of their last node.
  let waiting = first > 0 ? at - GROUP : at;
  let high0 = v128.load(waiting, HIGH);
  let high1 = v128.load(waiting, HIGH + VECTOR);
  let face0 = f32x4.splat(0);
  let face1 = face0;
  if (centres) centres += first * CENTRES;

  for (; at < end; at += GROUP, k += COEFFICIENTS, layerX += 2 * VECTOR) {
    const psiY = psi + (sizeof<X>() - 1) * LAYER_STATE;
    const psiZ = psiY + (sizeof<Y>() - 1) * LAYER_STATE;
    const y = at + LINKS;
    const z = at + 2 * LINKS;
    const s = at + STUBS;
    const vx = fieldOf<Z, Y>(plus(z), plus(y + 16), s, coefficient(k, row, 0), psiZ, layerZ, layerY, psiY + 16);
    const vy = fieldOf<X, Z>(plus(at), plus(z + 16), s + 16, coefficient(k, row, 1), psi, layerX, layerZ, psiZ + 16);
    const vz = fieldOf<Y, X>(plus(y), plus(at + 16), s + 32, coefficient(k, row, 2), psiY, layerY, layerX, psi + 16);
    const ix = fieldOf<Y, Z>(
      minus(y),
      against(z + 16),
      s + 48,
      coefficient(k, row, 3),
      psiY + 32,
      layerY,
      layerZ,
      psiZ + 48,
    );
    const iy = fieldOf<Z, X>(
      minus(z),
      against(at + 16),
      s + 64,
      coefficient(k, row, 4),
      psiZ + 32,
      layerZ,
      layerX,
      psi + 48,
    );
    const iz = fieldOf<X, Y>(
      minus(at),
      against(y + 16),
      s + 80,
      coefficient(k, row, 5),
      psi + 32,
      layerX,
      layerY,
      psiY + 48,
    );
    psi = psiZ + (sizeof<Z>() - 1) * LAYER_STATE;
    if (centres) {
      v128.store(centres, vx);
      v128.store(centres, vy, 16);
      v128.store(centres, vz, 32);
      v128.store(centres, ix, 48);
      v128.store(centres, iy, 64);
      v128.store(centres, iz, 80);
      centres += CENTRES;
    }

    const maskY = v128.load(k, MASKS + VECTOR);
    join(y, backY, maskY, f32x4.sub(vz, ix), f32x4.add(vz, ix));
    join(y + 16, backY, maskY, f32x4.add(vx, iz), f32x4.sub(vx, iz));
    const maskZ = v128.load(k, MASKS + 2 * VECTOR);
    join(z, backZ, maskZ, f32x4.sub(vx, iy), f32x4.add(vx, iy));
    join(z + 16, backZ, maskZ, f32x4.add(vy, ix), f32x4.sub(vy, ix));

    const maskX = v128.load(k, MASKS);
    const sent0 = f32x4.sub(f32x4.sub(vy, iz), v128.load(at, HIGH));
    const sent1 = f32x4.sub(f32x4.add(vz, iy), v128.load(at, HIGH + VECTOR));
    const stored0 = f32x4.sub(v128.load(at), f32x4.add(vy, iz));
    const stored1 = f32x4.sub(v128.load(at, VECTOR), f32x4.sub(vz, iy));
    const voltage0 = v128.and(maskX, f32x4.sub(sent0, v128.shuffle<f32>(high0, stored0, 3, 4, 5, 6)));
    const voltage1 = v128.and(maskX, f32x4.sub(sent1, v128.shuffle<f32>(high1, stored1, 3, 4, 5, 6)));
    v128.store(waiting, f32x4.add(high0, v128.shuffle<f32>(face0, voltage0, 1, 2, 3, 4)), HIGH);
    v128.store(waiting, f32x4.add(high1, v128.shuffle<f32>(face1, voltage1, 1, 2, 3, 4)), HIGH + VECTOR);
    v128.store(at, f32x4.sub(voltage0, sent0));
    v128.store(at, f32x4.sub(voltage1, sent1), VECTOR);
    waiting = at;
    high0 = stored0;
    high1 = stored1;
    face0 = voltage0;
    face1 = voltage1;
  }
  v128.store(waiting, f32x4.add(high0, v128.shuffle<f32>(face0, f32x4.splat(0), 1, 2, 3, 4)), HIGH);
  v128.store(waiting, f32x4.add(high1, v128.shuffle<f32>(face1, f32x4.splat(0), 1, 2, 3, 4)), HIGH + VECTOR);
  return psi;
}
