// Turns the TLM mesh into the tables that its kernel reads; kernels/assembly/tlm/layout.ts describes them.
import { CACHE_LINE, MAX_THREADS, PROGRESS } from '../../kernels/assembly/stepping/layout.ts';
import * as L from '../../kernels/assembly/tlm/layout.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { ETA0, LIGHT_SPEED } from '../../model/constants.ts';
import { AXES, type Vec3 } from '../../model/problem.ts';
import { type Absorber, absorption, recursion } from '../pulsed/layers.ts';
import type { Media } from '../pulsed/media.ts';
import { decayRate, discretise, type Update } from '../pulsed/relaxation.ts';
import type { Probe } from '../pulsed/stepping.ts';
import { Pool } from '../pulsed/words.ts';
import { asWord, facesOf } from './faces.ts';
import { Frame } from './frame.ts';
import { DEAD, PLAIN } from './lattice.ts';
import type { Rational } from './loads.ts';
import type { LinkMesh, Region } from './network.ts';

export interface Setting {
  links: LinkMesh;
  mesh: Mesh;
  media: Media;
  absorber: Absorber;
  /** What the absorbing layers are: perfectly matched, matched to a wave at right angles, or just a matched end. */
  layers: 'pml' | 'matched' | 'none';
  /** By link: admittances, and for each excitation the current for a signal of 1. */
  loads: Map<number, Rational[]>;
  drives: Map<number, number>[];
  probes: Probe[];
  tones: number;
}

export interface Program {
  setting: Setting;
  frames: Frame[];
  tables: Uint32Array;
  /** All that changes lies between these addresses. */
  states: [number, number];
}

/** The part of a perfectly matched layer's rate that suits one which is only matched. */
const MATCHED_RATE = 0.35;
/** The field that a node cannot carry gets this coefficient, so that it sets no limit on the step. */
const IDLE = 0.25;

export class Tables {
  readonly pool = new Pool();
  readonly first = PROGRESS + MAX_THREADS * CACHE_LINE;
  next = this.first;

  /** Gives the address of a state. */
  allocate(bytes: number): number {
    const size = L.VECTOR * Math.ceil(bytes / L.VECTOR);
    return (this.next += size) - size;
  }

  /** Gives the place of a table. */
  intern(words: ArrayLike<number>): number {
    const whole = new Uint32Array(4 * Math.ceil(words.length / 4));
    whole.set(words);
    return 4 * this.pool.intern(whole);
  }

  floats(values: ArrayLike<number>): number {
    return this.intern(new Uint32Array(Float32Array.from(values).buffer));
  }
}

/** Fills in the descriptor of a grid, and all that it leads to. */
function compileGrid(setting: Setting, region: Region, frame: Frame, tables: Tables): Map<number, number> {
  const [{ links, media, absorber, layers }, { lattice }, { axes, size, groups }] = [setting, region, frame];
  const [{ grid, cells, faces, crowding }, step, special] = [lattice, links.step / region.substeps, new Set<number>()];
  const entries = facesOf(setting, region, frame, tables, special);
  const rates = axes.map((axis, n) =>
    Array.from({ length: size[n] }, (_, cell) =>
      layers === 'none' ? 0 : absorption(grid, axis, cell + 0.5, absorber.index),
    ),
  );
  const stretched = rates.map((along) => along.map((rate) => layers === 'pml' && rate > 0));
  const low = Math.ceil(stretched[0].indexOf(false) / 4);
  const high = stretched[0].at(-1) ? groups - Math.max(low, (stretched[0].lastIndexOf(false) + 1) >> 2) : 0;
  const updates = lattice.media.flatMap(({ epsilon }) =>
    epsilon.map((medium) => discretise(medium, media.debyeTimes, step)),
  );
  const lossy = (rate: number, { mass }: Update, loss: number[]): Update => ({
    mass: mass * (1 + (rate * step) / 2),
    loss: [
      (-rate * step + (loss[0] ?? 0)) / (1 + (rate * step) / 2),
      ...loss.slice(1).map((feed) => feed / (1 + (rate * step) / 2)),
    ],
  });

  const rows = new Uint32Array((size[1] * size[2] * L.ROW) / 4);
  const coefficients = new Float32Array((groups * L.COEFFICIENTS) / 4);
  const [factors, masks] = [new Float32Array(rows.buffer), new Uint32Array(coefficients.buffer)];
  const [stride, widths, index] = [grid.stride[axes[0]], axes.map((axis) => grid.widths[axis]), [0, 0, 0] as Vec3];
  for (let row = 0; row < size[1] * size[2]; row++) {
    const [j, k] = [row % size[1], Math.floor(row / size[1])];
    [index[axes[1]], index[axes[2]]] = [j, k];
    const [first, at] = [grid.node(index), (row * L.ROW) / 4];
    const losses = new Map<number, number[][]>();
    let live = false;
    coefficients.fill(0);
    for (let field = 0; field < 6; field++) {
      const [n, axis, carried] = [field % 3, axes[field % 3], links.carries(axes[field % 3] + field - (field % 3))];
      const shape = (a: number, cell: number) => (a === n ? widths[a][cell] : 1 / widths[a][cell]);
      const factor = carried
        ? LIGHT_SPEED * step * shape(1, j) * shape(2, k) * (field < 3 ? ETA0 / links.impedance : links.impedance / ETA0)
        : IDLE;
      factors[at + field] = factor;
      for (let i = 0, cell = first; i < size[0]; i++, cell += stride) {
        if (cells[cell] === DEAD) continue;
        live = true;
        const place = ((i >> 2) * L.COEFFICIENTS + field * L.VECTOR) / 4 + (i & 3);
        const face = 3 * cell + axis;
        if (field < 3 && faces[face] === PLAIN && cells[cell - grid.stride[axis]] >= 0 && !special.has(face))
          masks[place + L.MASKS / 4] = 0xffffffff;
        let update = field < 3 ? updates[3 * cells[cell] + axis] : undefined;
        const rate = layers === 'matched' ? MATCHED_RATE * (rates[0][i] + rates[1][j] + rates[2][k]) : 0;
        const mu = lattice.media[cells[cell]].mu[axis];
        if (rate > 0) update = lossy(rate, update ?? { mass: mu, loss: [] }, update?.loss ?? []);
        coefficients[place] = carried
          ? shape(0, i) / (update?.mass ?? mu) / (crowding.get(6 * cell + axis + field - n) ?? 1)
          : 1;
        if (!carried || !update?.loss.length) continue;
        const key = 6 * (i >> 2) + field;
        const lanes = losses.get(key) ?? (losses.set(key, [[], [], [], []]).get(key) as number[][]);
        lanes[i & 3] = update.loss.map((value) => value / (factor * coefficients[place]));
      }
    }
    if (!live) continue;
    const set = (offset: number, value: number) => (rows[at + offset / 4] = value);
    const across = Number(stretched[1][j]) + Number(stretched[2][k]);
    set(L.ROW_COEFFICIENTS, tables.intern(masks));
    set(L.ROW_LAYERS, Number(stretched[1][j]) + 2 * Number(stretched[2][k]));
    set(L.ROW_STATES, tables.allocate((low + high + across * groups) * L.LAYER_STATE));
    const words = [...losses].flatMap(([key, lanes]) => {
      const [group, field, count] = [Math.floor(key / 6), key % 6, Math.max(...lanes.map(({ length }) => length))];
      const values = new Uint32Array(new Float32Array(4 * count).map((_, m) => lanes[m & 3][m >> 2] ?? 0).buffer);
      const stub = frame.fields + row * frame.rowBytes + group * L.GROUP + L.STUBS + field * L.VECTOR;
      return [stub, key * L.VECTOR, count > 1 ? tables.allocate((count - 1) * L.VECTOR) : 0, 0, ...values];
    });
    set(L.LOSS_COUNT, losses.size);
    if (losses.size > 0) set(L.LOSSES, tables.intern(words));
    set(L.FACE_COUNT, entries.get(row)?.length ?? 0);
    if (entries.has(row)) set(L.FACES, tables.intern(entries.get(row)?.flat() ?? []));
  }

  const absorbers = AXES.map((n) => {
    const values = new Float32Array(8 * (n === 0 ? groups : size[n]));
    for (let at = 0; at < values.length; at++) {
      const cell = n === 0 ? 4 * (at >> 3) + (at & 3) : at >> 3;
      if (stretched[n][cell]) values[at] = recursion(grid, absorber, step, axes[n], cell + 0.5)[(at >> 2) & 1];
    }
    return [L.ABSORBERS + 4 * n, tables.floats(values)] as const;
  });
  return new Map([
    ...([
      [L.GROUPS, groups],
      [L.ROWS_PER_PLANE, size[1]],
      [L.PLANES, size[2]],
      [L.FIELDS, frame.fields],
      [L.SUMS, frame.sums],
    ] as const),
    ...([
      [L.LOW_GROUPS, low],
      [L.HIGH_GROUPS, high],
      [L.SUBSTEPS, region.substeps],
      [L.ROWS, tables.intern(rows)],
      ...absorbers,
    ] as const),
    [L.POLES, media.debyeTimes.length],
    [L.RATES, tables.floats(media.debyeTimes.map((time) => decayRate(time, step)))],
  ]);
}

export function compile(setting: Setting): Program {
  const [{ regions }, tables] = [setting.links, new Tables()];
  tables.pool.words.grow((regions.length * L.GRID) / 4);
  const frames = regions.map(
    ({ lattice }) => new Frame(lattice.grid, setting.tones, (bytes) => tables.allocate(bytes)),
  );
  const addressOf = (n: number, link: number) => {
    const [below, above] = regions[n].lattice.sides((link - regions[n].offset) >> 1);
    return frames[n].address(Math.max(below, above), link - regions[n].offset, above < 0);
  };
  regions.forEach((region, n) => {
    const descriptor = compileGrid(setting, region, frames[n], tables);
    const joins = region.joins.flatMap(({ coarse, turns, strings }) => [
      ...[addressOf(0, coarse), tables.allocate(4), asWord(turns), strings.length],
      ...strings.flatMap((string) => [string.length, ...string.map((link) => addressOf(n, link))]),
    ]);
    descriptor.set(L.JOIN_COUNT, region.joins.length).set(L.JOINS, tables.intern(joins));
    for (const [place, value] of descriptor) tables.pool.words.integers[(n * L.GRID + place) / 4] = value;
  });
  return { setting, frames, tables: tables.pool.words.used, states: [tables.first, tables.next] };
}
