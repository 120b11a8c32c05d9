// Turns a mesh into the tables that the stepping kernel reads; kernels/assembly/stepping/layout.ts describes them.
import type { Probe } from '../pulsed/stepping.ts';
import * as L from '../../kernels/assembly/stepping/layout.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { ETA0 } from '../../model/constants.ts';
import type { EdgeBranch } from './branches.ts';
import { Frame } from './frame.ts';
import { type Absorber, recursion } from '../pulsed/layers.ts';
import type { Media } from '../pulsed/media.ts';
import { decayRate } from '../pulsed/relaxation.ts';
import { Row } from './row.ts';
import { Pool, Words } from '../pulsed/words.ts';

export interface Setting {
  mesh: Mesh;
  media: Media;
  /** In seconds. */
  step: number;
  absorber: Absorber;
  /** For each excitation, the current along each edge for a signal of 1. */
  drives: Map<number, number>[];
  probes: Probe[];
  branches: EdgeBranch[];
  /** How many frequencies the whole field is kept at. */
  tones?: number;
  /** More currents of the first excitation. The signal then has `stride` values a step, and each reads `ahead` in it. */
  delayed?: { stride: number; currents: { edge: number; weight: number; ahead: number }[] };
}

export interface Program {
  frame: Frame;
  /** By their place in the header. */
  counts: Map<number, number>;
  tables: Map<number, Uint32Array>;
  stateBytes: number;
  /** How far any source reads ahead. */
  ahead: number;
}

interface Contact {
  address: number;
  weight: number;
  index: number;
  ahead?: number;
}

const asWords = (values: number[]): Uint32Array => new Uint32Array(Float32Array.from(values).buffer);

function contactsByRow(frame: Frame, list: Probe[]): Map<number, Contact[]> {
  const rows = new Map<number, Contact[]>();
  list.forEach(({ field, weights }, index) => {
    for (const [key, weight] of weights) {
      const { row, address } = frame.place(key, field);
      if (!rows.has(row)) rows.set(row, []);
      rows.get(row)?.push({ address, weight: field === 'h' ? weight / ETA0 : weight, index });
    }
  });
  return rows;
}

function absorberTable({ step, absorber }: Setting, frame: Frame, axis: number): Uint32Array {
  const lanes = axis === 0 ? 4 : 1;
  const table = Array<number>(4 * lanes * Math.ceil(frame.size[axis] / lanes)).fill(0);
  for (let n = 0; n < frame.size[axis]; n++) {
    const values = [n + 0.5, n].flatMap((position) =>
      recursion(frame.grid, absorber, step, frame.axes[axis], position),
    );
    values.forEach((value, m) => (table[4 * (n - (n % lanes)) + m * lanes + (n % lanes)] = value));
  }
  return asWords(table);
}

/** Appends a row's extras and returns the bytes of state that they need. */
function appendExtras(extras: Words, row: Row, sources: Contact[], probes: Contact[], states: number): number {
  const losses = [row.skin, row.debye, row.ohmic];
  const head = extras.grow(L.EXTRAS_HEAD / 4);
  extras.integers.set([...losses.map(({ count }) => count), sources.length, probes.length, states], head);
  for (const { words } of losses) extras.append(words.used);
  for (const { address, weight, index, ahead = 0 } of [...sources, ...probes]) {
    const at = extras.grow(4);
    extras.integers[at] = address;
    extras.floats[at + 1] = weight;
    extras.integers.set([index, ahead], at + 2);
  }
  return losses.reduce((bytes, { words, count }) => bytes + 4 * words.length - L.VECTOR * count, 0);
}

export function compile(setting: Setting): Program {
  const { mesh, media, step } = setting;
  const frame = new Frame(mesh.grid);
  const row = new Row(mesh, frame, media, step);
  const drives = setting.drives.map((weights): Probe => ({ field: 'e', weights }));
  const [sources, probes] = [contactsByRow(frame, drives), contactsByRow(frame, setting.probes)];
  const { stride = 1, currents = [] } = setting.delayed ?? {};
  for (const { edge, weight, ahead } of currents) {
    const { row: at, address } = frame.place(edge, 'e');
    if (!sources.has(at)) sources.set(at, []);
    sources.get(at)?.push({ address, weight, index: 0, ahead });
  }
  const branches = contactsByRow(
    frame,
    setting.branches.map(({ edge }) => ({ field: 'e', weights: new Map([[edge, 1]]) })),
  );
  const [rows, extras, pool] = [new Words(), new Words(), new Pool()];
  const coefficients = new Uint32Array(row.coefficients.buffer);
  const dead = pool.intern(coefficients);
  extras.grow(4);
  let stateBytes = 0;

  for (let index = 0; index < frame.rows; index++) {
    const [j, k] = [index % frame.size[1], Math.floor(index / frame.size[1])];
    row.load(j, k);
    const [at, start] = [rows.grow(L.ROW / 4), pool.intern(coefficients)];
    const set = (offset: number, value: number) => (rows.integers[at + offset / 4] = value);
    rows.floats.set(row.factors, at);
    set(L.ROW_COEFFICIENTS, 4 * start);
    if (start === dead) continue;
    set(L.ROW_KIND, L.LIVE + (frame.inLayer(1, j) ? L.IN_Y_LAYER : 0) + (frame.inLayer(2, k) ? L.IN_Z_LAYER : 0));
    set(L.ROW_STATES, stateBytes);
    stateBytes += frame.layerStates(j, k);
    if (row.skin.count + row.debye.count + row.ohmic.count === 0 && !sources.has(index) && !probes.has(index)) continue;
    // An impressed current is taken from the curl of h, which is scaled by the impedance of vacuum.
    const gainAt = (address: number) => ETA0 * row.coefficientAt(address - frame.fields - index * frame.rowBytes);
    const scaled = (sources.get(index) ?? []).map((source) => ({
      ...source,
      weight: source.weight * gainAt(source.address),
    }));
    set(L.ROW_EXTRAS, 4 * extras.length);
    const head = extras.length;
    stateBytes += appendExtras(extras, row, scaled, probes.get(index) ?? [], stateBytes);
    extras.integers.set([branches.get(index)?.length ?? 0, stateBytes], head + L.BRANCH_COUNT / 4);
    for (const { address, index: number } of branches.get(index) ?? []) {
      const at = extras.grow(L.BRANCH / 4);
      extras.integers[at] = address;
      extras.floats.set([gainAt(address), ...setting.branches[number].values], at + 1);
      stateBytes += L.BRANCH;
    }
  }

  const rates = (times: number[]) => asWords(times.map((time) => decayRate(time, step)));
  return {
    frame,
    stateBytes,
    ahead: currents.reduce((most, { ahead }) => Math.max(most, ahead), 0),
    counts: new Map([
      [L.SIGNAL_STRIDE, stride],
      [L.GROUPS, frame.groups],
      [L.ROWS_PER_PLANE, frame.size[1]],
      [L.PLANES, frame.size[2]],
      [L.LOW_GROUPS, frame.lowGroups],
      [L.HIGH_GROUPS, frame.highGroups],
      [L.FIELDS, frame.fields],
      [L.SKIN_POLES, media.skinTimes.length],
      [L.DEBYE_POLES, media.debyeTimes.length],
      [L.CHANNELS, setting.probes.length],
      [L.TONES, setting.tones ?? 0],
      ...frame.window.map((value, n): [number, number] => [L.WINDOW + 4 * n, value]),
    ]),
    tables: new Map([
      [L.ROWS, rows.used],
      [L.COEFFICIENTS, pool.words.used],
      [L.EXTRAS, extras.used],
      [L.ABSORBER_X, absorberTable(setting, frame, 0)],
      [L.ABSORBER_Y, absorberTable(setting, frame, 1)],
      [L.ABSORBER_Z, absorberTable(setting, frame, 2)],
      [L.SKIN_POLES + 4, rates(media.skinTimes)],
      [L.DEBYE_POLES + 4, rates(media.debyeTimes)],
    ]),
  };
}
