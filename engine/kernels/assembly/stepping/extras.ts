// What only some rows have: losses, sources and probes.
//
// A loss adds q = g·f + Σ s to a field f over one step, and moves each pole's state on by s ← s − β·s + c·f.
// solvers/pulsed/relaxation.ts derives g, c and β.
import { madd, nmadd } from '../simd';
import * as L from './layout';

/** Returns q. The poles' states follow one vector at `state`, which is the caller's. */
function relax(field: v128, loss: usize, state: usize, poles: u32, rates: usize): v128 {
  let change = f32x4.mul(v128.load(loss, L.VECTOR), field);
  for (let pole: u32 = 0; pole < poles; pole++) {
    const offset = pole * L.VECTOR;
    const s = v128.load(state + offset, L.VECTOR);
    const decayed = nmadd(v128.load32_splat(rates + 4 * pole), s, s);
    change = f32x4.add(change, s);
    v128.store(state + offset, madd(v128.load(loss + offset, 2 * L.VECTOR), field, decayed), L.VECTOR);
  }
  return change;
}

/** The losses of h, which must be in place before the sweep uses the new h. */
export function beforeSweep(extras: usize): void {
  const poles = load<u32>(L.SKIN_POLES);
  const rates = load<usize>(L.SKIN_POLES + 4);
  let loss = extras + L.EXTRAS_HEAD;
  let state = load<usize>(L.STATES) + load<usize>(extras, L.LOSS_STATES);
  for (let n = load<u32>(extras, L.SKIN_COUNT); n > 0; n--) {
    const address = load<usize>(loss);
    const h = v128.load(address);
    v128.store(address, f32x4.add(h, relax(h, loss, state, poles, rates)));
    loss += (2 + poles) * L.VECTOR;
    state += (1 + poles) * L.VECTOR;
  }
}

/** The sweep needs the old e, so each step's q waits in the state until after the next sweep. */
function electricLosses(loss: usize, state: usize, count: u32, poles: u32): void {
  const rates = load<usize>(L.DEBYE_POLES + 4);
  for (; count > 0; count--) {
    const address = load<usize>(loss);
    const e = f32x4.add(v128.load(address), v128.load(state));
    v128.store(address, e);
    v128.store(state, relax(e, loss, state, poles, rates));
    loss += (2 + poles) * L.VECTOR;
    state += (1 + poles) * L.VECTOR;
  }
}

/**
 * A series branch by the trapezoidal rule, with Z = 2L/dt + R + dt/2C, φ = 2L/dt times its current, and u the voltage
 * of its capacitor: its mean current is (mean voltage + φ − u)/Z. The first part is an ohmic loss; this adds the rest
 * before the losses, and moves the state on after them.
 */
function branches(extras: usize, entry: usize, settled: bool): void {
  let state = load<usize>(L.STATES) + load<usize>(extras, L.BRANCH_STATES);
  for (let n = load<u32>(extras, L.BRANCH_COUNT); n > 0; n--, entry += L.BRANCH, state += L.BRANCH) {
    const address = load<usize>(entry);
    const e = f64(load<f32>(address));
    const memory = load<f64>(state) - load<f64>(state, 8);
    if (!settled) {
      store<f32>(address, f32(e - load<f32>(entry, 4) * load<f32>(entry, 8) * memory));
      continue;
    }
    const current = ((e + load<f64>(state, 16)) / 2 + memory) * load<f32>(entry, 8);
    store<f64>(state, 2 * current * load<f32>(entry, 12) - load<f64>(state));
    store<f64>(state, load<f64>(state, 8) + current * load<f32>(entry, 16), 8);
    store<f64>(state, e, 16);
  }
}

export function afterSweep(extras: usize, step: u32): void {
  const skinCount = load<u32>(extras, L.SKIN_COUNT);
  const debyeCount = load<u32>(extras, L.DEBYE_COUNT);
  const ohmicCount = load<u32>(extras, L.OHMIC_COUNT);
  const skinPoles = load<u32>(L.SKIN_POLES);
  const debyePoles = load<u32>(L.DEBYE_POLES);
  const debye = extras + L.EXTRAS_HEAD + skinCount * (2 + skinPoles) * L.VECTOR;
  const ohmic = debye + debyeCount * (2 + debyePoles) * L.VECTOR;
  const state = load<usize>(L.STATES) + load<usize>(extras, L.LOSS_STATES) + skinCount * (1 + skinPoles) * L.VECTOR;

  let entry = ohmic + ohmicCount * 2 * L.VECTOR;
  const signal = load<usize>(L.SIGNAL) + 4 * step * load<u32>(L.SIGNAL_STRIDE);
  for (let n = load<u32>(extras, L.SOURCE_COUNT); n > 0; n--, entry += L.VECTOR) {
    const address = load<usize>(entry);
    if (load<u32>(entry, 8) === load<u32>(L.DRIVE))
      store<f32>(address, load<f32>(address) + load<f32>(entry, 4) * load<f32>(signal + 4 * load<u32>(entry, 12)));
  }

  const firstBranch = entry + load<u32>(extras, L.PROBE_COUNT) * L.VECTOR;
  branches(extras, firstBranch, false);
  electricLosses(debye, state, debyeCount, debyePoles);
  electricLosses(ohmic, state + debyeCount * (1 + debyePoles) * L.VECTOR, ohmicCount, 0);
  branches(extras, firstBranch, true);

  const record = load<usize>(L.RECORDS) + 8 * step * load<u32>(L.CHANNELS);
  for (let n = load<u32>(extras, L.PROBE_COUNT); n > 0; n--, entry += L.VECTOR) {
    const sum = record + 8 * load<u32>(entry, 8);
    store<f64>(sum, load<f64>(sum) + f64(load<f32>(load<usize>(entry)) * load<f32>(entry, 4)));
  }
}
