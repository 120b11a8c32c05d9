// One time step of a stretch of a row. With e and h the voltages along primal and dual edges, and C the curl,
//
//   h ← h − kh·(C e)      e ← e + ke·(Cᵀ h)
//
// Both are done in one ascending sweep: h reads the old e ahead of it, and e the new h behind it.
// Inside an absorbing layer (CPML), each difference D across the layer becomes D + ψ, where ψ ← b·ψ + c·D.
import { madd, nmadd } from '../simd';
import { ABSORBER_X, EX, EY, EZ, GROUP, GROUPS, HX, HY, HZ, LAYER_STATE, ROWS_PER_PLANE } from './layout';

/** Compile-time switches, told apart by their size. */
export type Off = u8;
export type On = u16;

/** Lanes 1 to 3 of `here`, then lane 0 of `next`. */
function ahead(here: v128, next: v128): v128 {
  return v128.shuffle<f32>(here, next, 1, 2, 3, 4);
}

function behind(previous: v128, here: v128): v128 {
  return v128.shuffle<f32>(previous, here, 3, 4, 5, 6);
}

/** Steps the groups from `first` to before `last`, and returns where the layers' states go on. */
export function sweep<X, Y, Z>(
  row: usize,
  fields: usize,
  coefficients: usize,
  first: u32,
  last: u32,
  psi: usize,
  layerY: usize,
  layerZ: usize,
): usize {
  const rowBytes = load<u32>(GROUPS) * GROUP;
  const planeBytes = rowBytes * load<u32>(ROWS_PER_PLANE);
  const end = fields + last * GROUP;
  let at = fields + first * GROUP;
  let k = coefficients + first * GROUP;
  let layerX = load<usize>(ABSORBER_X) + first * LAYER_STATE;
  let ey = v128.load(at, EY);
  let ez = v128.load(at, EZ);
  let lastHy = v128.load(at - GROUP, HY);
  let lastHz = v128.load(at - GROUP, HZ);

  for (; at < end; at += GROUP, k += GROUP) {
    const psiY = psi + (sizeof<X>() - 1) * LAYER_STATE;
    const psiZ = psiY + (sizeof<Y>() - 1) * LAYER_STATE;
    const ex = v128.load(at, EX);
    const nextEy = v128.load(at, GROUP + EY);
    const nextEz = v128.load(at, GROUP + EZ);

    // zy is the difference of the z component along y, and so on.
    let zy = f32x4.sub(v128.load(at + rowBytes, EZ), ez);
    let xy = f32x4.sub(v128.load(at + rowBytes, EX), ex);
    let yz = f32x4.sub(v128.load(at + planeBytes, EY), ey);
    let xz = f32x4.sub(v128.load(at + planeBytes, EX), ex);
    let zx = f32x4.sub(ahead(ez, nextEz), ez);
    let yx = f32x4.sub(ahead(ey, nextEy), ey);
    if (sizeof<X>() > 1) {
      zx = absorb(zx, psi, v128.load(layerX), v128.load(layerX, 16));
      yx = absorb(yx, psi + 16, v128.load(layerX), v128.load(layerX, 16));
    }
    if (sizeof<Y>() > 1) {
      zy = absorb(zy, psiY, v128.load32_splat(layerY), v128.load32_splat(layerY, 4));
      xy = absorb(xy, psiY + 16, v128.load32_splat(layerY), v128.load32_splat(layerY, 4));
    }
    if (sizeof<Z>() > 1) {
      yz = absorb(yz, psiZ, v128.load32_splat(layerZ), v128.load32_splat(layerZ, 4));
      xz = absorb(xz, psiZ + 16, v128.load32_splat(layerZ), v128.load32_splat(layerZ, 4));
    }
    const hx = nmadd(f32x4.mul(v128.load(k, HX), v128.load32_splat(row, 12)), f32x4.sub(zy, yz), v128.load(at, HX));
    const hy = nmadd(f32x4.mul(v128.load(k, HY), v128.load32_splat(row, 16)), f32x4.sub(xz, zx), v128.load(at, HY));
    const hz = nmadd(f32x4.mul(v128.load(k, HZ), v128.load32_splat(row, 20)), f32x4.sub(yx, xy), v128.load(at, HZ));
    v128.store(at, hx, HX);
    v128.store(at, hy, HY);
    v128.store(at, hz, HZ);

    zy = f32x4.sub(hz, v128.load(at - rowBytes, HZ));
    xy = f32x4.sub(hx, v128.load(at - rowBytes, HX));
    yz = f32x4.sub(hy, v128.load(at - planeBytes, HY));
    xz = f32x4.sub(hx, v128.load(at - planeBytes, HX));
    zx = f32x4.sub(hz, behind(lastHz, hz));
    yx = f32x4.sub(hy, behind(lastHy, hy));
    if (sizeof<X>() > 1) {
      zx = absorb(zx, psi + 32, v128.load(layerX, 32), v128.load(layerX, 48));
      yx = absorb(yx, psi + 48, v128.load(layerX, 32), v128.load(layerX, 48));
      layerX += LAYER_STATE;
    }
    if (sizeof<Y>() > 1) {
      zy = absorb(zy, psiY + 32, v128.load32_splat(layerY, 8), v128.load32_splat(layerY, 12));
      xy = absorb(xy, psiY + 48, v128.load32_splat(layerY, 8), v128.load32_splat(layerY, 12));
    }
    if (sizeof<Z>() > 1) {
      yz = absorb(yz, psiZ + 32, v128.load32_splat(layerZ, 8), v128.load32_splat(layerZ, 12));
      xz = absorb(xz, psiZ + 48, v128.load32_splat(layerZ, 8), v128.load32_splat(layerZ, 12));
    }
    v128.store(at, madd(f32x4.mul(v128.load(k, EX), v128.load32_splat(row, 0)), f32x4.sub(zy, yz), ex), EX);
    v128.store(at, madd(f32x4.mul(v128.load(k, EY), v128.load32_splat(row, 4)), f32x4.sub(xz, zx), ey), EY);
    v128.store(at, madd(f32x4.mul(v128.load(k, EZ), v128.load32_splat(row, 8)), f32x4.sub(yx, xy), ez), EZ);

    psi = psiZ + (sizeof<Z>() - 1) * LAYER_STATE;
    ey = nextEy;
    ez = nextEz;
    lastHy = hy;
    lastHz = hz;
  }
  return psi;
}

function absorb(difference: v128, psi: usize, b: v128, c: v128): v128 {
  const next = madd(b, v128.load(psi), f32x4.mul(c, difference));
  v128.store(psi, next);
  return f32x4.add(difference, next);
}
