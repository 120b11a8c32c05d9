// What only some rows and faces have. The sweep treats such a face as metal, which leaves −b on each of its sides;
// adding the face's true voltage to that gives the pulse that comes back.
import { madd, nmadd } from '../simd';
import * as L from './layout';

export function table(place: usize): usize {
  return load<usize>(L.TABLES) + load<usize>(place);
}

function add(address: usize, value: f32): void {
  store<f32>(address, load<f32>(address) + value);
}

/** As in the other kernel, a loss adds g·V + Σ s to a field over the next step, here by way of its stub. */
export function losses(grid: usize, row: usize, centres: usize): void {
  const rates = table(grid + L.RATES);
  let loss = table(row + L.LOSSES);
  for (let n = load<u32>(row, L.LOSS_COUNT); n > 0; n--) {
    const stub = load<usize>(loss);
    const field = v128.load(centres + load<usize>(loss, 4));
    let state = load<usize>(loss, 8);
    const poles = state ? load<u32>(grid, L.POLES) : 0;
    let sum = madd(v128.load(loss, L.VECTOR), field, v128.load(stub));
    loss += 2 * L.VECTOR;
    for (let pole: u32 = 0; pole < poles; pole++, state += L.VECTOR, loss += L.VECTOR) {
      const s = v128.load(state);
      sum = f32x4.add(sum, s);
      v128.store(state, madd(v128.load(loss), field, nmadd(v128.load32_splat(rates + 4 * pole), s, s)));
    }
    v128.store(stub, sum);
  }
}

/** Gives x = gain·(drive − the sections' memory), and moves the sections on with it. */
function filtered(face: usize, drive: f32): f32 {
  const count = load<u32>(face, L.SECTION_COUNT);
  const states = load<usize>(face, L.SECTION_STATES);
  let rest = f64(drive);
  for (let n: u32 = 0; n < count; n++) rest -= load<f64>(states + 16 * n);
  const x = rest * load<f32>(face, L.GAIN);
  for (let n: u32 = 0, section = table(face + L.SECTIONS); n < count; n++, section += 40) {
    const state = states + 16 * n;
    const y = load<f64>(section) * x + load<f64>(state);
    store<f64>(state, load<f64>(section, 8) * x - load<f64>(section, 24) * y + load<f64>(state, 8));
    store<f64>(state, load<f64>(section, 16) * x - load<f64>(section, 32) * y, 8);
  }
  return f32(x);
}

/** A load across a face gives its voltage; an impedance that ends a link gives the current into it. */
export function faces(row: usize, step: u32): void {
  const signal = load<f32>(load<usize>(L.SIGNAL) + 4 * step);
  const record = load<usize>(L.RECORDS) + 8 * step * load<u32>(L.CHANNELS);
  let face = table(row + L.FACES);
  for (let n = load<u32>(row, L.FACE_COUNT); n > 0; n--) {
    const own = load<usize>(face, L.OWN);
    const other = load<usize>(face, L.OTHER);
    const down = -load<f32>(own);
    const up = other ? -load<f32>(other) : f32(0);
    let drive: f32 = (down + up) * 2;
    let contact = face + L.FACE;
    for (let m = load<u32>(face, L.SOURCE_COUNT); m > 0; m--, contact += L.CONTACT)
      if (load<u32>(contact, 4) === load<u32>(L.DRIVE)) drive += load<f32>(contact) * signal;
    const x = load<u32>(face, L.SECTION_COUNT) ? filtered(face, drive) : drive * load<f32>(face, L.GAIN);
    const voltage = load<u32>(face, L.IN_SERIES) ? drive - x : x;
    store<f32>(own, voltage - down);
    if (other) store<f32>(other, voltage - up);
    for (let m = load<u32>(face, L.PROBE_COUNT); m > 0; m--, contact += L.CONTACT) {
      const sum = record + 8 * load<u32>(contact, 4);
      store<f64>(sum, load<f64>(sum) + f64(load<f32>(contact) * (load<u32>(contact, 8) ? up - down : voltage)));
    }
    face = contact;
  }
}

/**
 * An ideal transformer between a coarse link and the fine ones beside it. Those that lie side by side form a string
 * with one current, whose voltages add up to the coarse one times the turns. Leaving E free in that direction keeps
 * the normal H smooth. A join is the coarse address, a state, the turns and a count of strings, each a count of
 * addresses. With substeps the coarse pulse is held and gets the mean voltage, a filter that can only lose energy.
 */
export function joins(grid: usize, last: bool): void {
  let join = table(grid + L.JOINS);
  for (let n = load<u32>(grid, L.JOIN_COUNT); n > 0; n--) {
    const coarse = load<usize>(join);
    const state = load<usize>(join, 4);
    const turns = f64(load<f32>(join, 8));
    let current = -2 * f64(load<f32>(coarse));
    let admittance: f64 = 1;
    let string = join + 16;
    for (let m = load<u32>(join, 12); m > 0; m--, string += 4 + 4 * load<u32>(string)) {
      current += (turns * emf(string)) / load<u32>(string);
      admittance += (turns * turns) / load<u32>(string);
    }
    const voltage = current / admittance;
    string = join + 16;
    for (let m = load<u32>(join, 12); m > 0; m--, string += 4 + 4 * load<u32>(string)) {
      const through = (emf(string) - turns * voltage) / load<u32>(string);
      for (let link = load<u32>(string); link > 0; link--) {
        const address = load<usize>(string + 4 * link);
        store<f32>(address, f32(-f64(load<f32>(address)) - through));
      }
    }
    add(state, f32(voltage / load<u32>(grid, L.SUBSTEPS)));
    if (last) {
      add(coarse, load<f32>(state));
      store<f32>(state, 0);
    }
    join = string;
  }
}

function emf(string: usize): f64 {
  let sum: f64 = 0;
  for (let link = load<u32>(string); link > 0; link--) sum -= 2 * f64(load<f32>(load<usize>(string + 4 * link)));
  return sum;
}
