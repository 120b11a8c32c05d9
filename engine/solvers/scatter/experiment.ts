// One source on the grid of the time domain: its currents, and what the spectra of the watched edges then mean.
import { type Complex, div, mul, polar } from '../../linalg/complex.ts';
import { scaled } from '../../linalg/vectors.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { floorIndex } from '../../mesh/sizes.ts';
import { LIGHT_SPEED, MU0 } from '../../model/constants.ts';
import { AXES, type Dielectric, type Vec3 } from '../../model/problem.ts';
import type { LitProblem, Source } from '../../model/sources.ts';
import type { FarField } from '../../network/scattering.ts';
import type { Setting } from '../fdtd/program.ts';
import { Radiation } from './radiation.ts';
import { refuseInMetal } from './reports.ts';
import { type Shell, shellsAround } from './shell.ts';
import { addVoltage, type EdgePlace, frameOf, leadAt, mirrorsOf, placeOf, type Wave, wavesOf } from './waves.ts';

/** Delays are rounded to this many parts of a step. */
export const STRIDE = 128;
/** A convex surface has four times its shadow, and a shell about five edges for each cell of it. */
const EDGES_PER_SHADOW = 20;

/** By axis: the weights of edges' voltages in that part of E at a point. */
function readersAt({ grid, fill }: Mesh, point: Vec3): [edge: number, weight: number][][] {
  const taps = (a: number, inCells: boolean) => {
    const lines = grid.lines[a];
    const at = inCells ? lines.slice(1).map((to, n) => (lines[n] + to) / 2) : lines;
    const n = Math.min(floorIndex(at, point[a]), at.length - 2);
    const part = Math.max(0, Math.min(1, (point[a] - at[n]) / (at[n + 1] - at[n])));
    return [1 - part, part].map((weight, m) => [
      (n + m) * grid.stride[a],
      weight / (inCells ? grid.widths[a][n + m] : 1),
    ]);
  };
  return AXES.map((axis) =>
    AXES.reduce(
      (sums, a) =>
        sums.flatMap(([node, weight]) => taps(a, a === axis).map(([offset, part]) => [node + offset, weight * part])),
      [[0, 1]],
    )
      .map(([node, weight]): [number, number] => [3 * node + axis, weight])
      .filter(([edge, weight]) => fill[edge] >= 0 && weight > 0),
  );
}

export interface Reading {
  /** The θ and φ parts of the field that goes back. */
  echo?: number[];
  absorbed: number;
  /** What `absorbed` is small or large beside. */
  power: number;
  probes: number[][];
}

/**
 * The wave is launched on the middle one of three shells. The loss is read on the inner one and the echo on the outer,
 * each from the grid's own field alone: taking the exact wave away would leave errors larger than a weak echo.
 */
export class Experiment {
  /** The edges to watch: those of the outer and the inner shell, and then those of the probes and of a dipole. */
  readonly edges: number[];
  readonly drive: Pick<Setting, 'drives' | 'delayed'>;
  /** In seconds: how much later than the first current the last one starts, and the wave passes the origin. */
  readonly spread: number = 0;
  private readonly origin: number = 0;
  /** About the area that the structure takes from a wave. Rounding blurs the loss by a part of that. */
  private readonly shadow: number;
  private readonly source: Source;
  private readonly speed: number;
  private readonly step: number;
  private readonly inner: Shell;
  private readonly outer: Shell;
  private readonly radiation: Radiation;
  private readonly waves: Wave[];
  /** As places in `edges`, with their weights: by probe and axis, and of a dipole's current. */
  private readonly probes: [number, number][][][];
  private readonly feed: [number, number][];
  /** The probes' edges that the wave does not reach on the grid. */
  private readonly unlit: [number, EdgePlace][];

  constructor(problem: LitProblem, source: Source, { mesh, step }: Setting, open: boolean[]) {
    const [{ epsR, muR }, mirrors] = [problem.background as Dielectric, mirrorsOf(problem, open)];
    [this.source, this.step, this.speed] = [source, step, LIGHT_SPEED / Math.sqrt(epsR[0] * muR[0])];
    // The grid's currents count against the edges.
    const feed =
      source.type === 'dipole'
        ? readersAt(mesh, source.at).flatMap((taps, a) =>
            taps.map(([edge, weight]): [number, number] => [edge, -weight * source.direction[a]]),
          )
        : [];
    if (source.type === 'dipole' && feed.every(([, weight]) => weight === 0)) refuseInMetal(source.name);
    const [inner, launcher, outer] = shellsAround(
      mesh,
      problem,
      open,
      feed.map(([edge]) => edge),
    );
    [this.inner, this.outer, this.edges] = [inner, outer, [...outer.edges, ...inner.edges]];
    const watched = (taps: [number, number][]) =>
      taps.map(([edge, weight]): [number, number] => [this.edges.push(edge) - 1, weight]);
    this.probes = (problem.probes ?? []).map(({ at }) => readersAt(mesh, at).map(watched));
    this.feed = watched(feed);
    const place = (edge: number) => placeOf(mesh.grid, edge);
    this.unlit = this.probes
      .flat(2)
      .flatMap(([n]): Experiment['unlit'] => (launcher.holds(this.edges[n]) ? [] : [[n, place(this.edges[n])]]));
    this.radiation = new Radiation(outer, outer.edges.map(place), mesh.grid, mirrors, muR[0]);
    this.waves = source.type === 'plane' ? wavesOf(source, mirrors) : [];

    const onShell = launcher.edges.map(place);
    this.shadow = this.waves.length && onShell.reduce((sum, { length }) => sum + length ** 2, 0) / EDGES_PER_SHADOW;
    let [first, last] = [-Infinity, Infinity];
    for (const wave of this.waves)
      for (const place of onShell)
        [first, last] = [Math.max(first, leadAt(wave, place)), Math.min(last, leadAt(wave, place))];
    const currents: NonNullable<Setting['delayed']>['currents'] = [];
    launcher.eachEntry((row, column, value) => {
      const place = onShell[column];
      for (const wave of this.waves.filter(({ field }) => Math.abs(field[place.axis]) > 1e-9)) {
        const ahead = Math.round((STRIDE * (leadAt(wave, place) - last)) / this.speed / step);
        currents.push({ edge: launcher.edges[row], weight: value * wave.field[place.axis] * place.length, ahead });
      }
    });
    if (first >= last) [this.spread, this.origin] = [(first - last) / this.speed, first / this.speed];
    this.drive = { drives: [new Map(feed)], delayed: { stride: STRIDE, currents } };
  }

  /** `voltages` and `signal` are spectra on one clock, on which the first current starts at 0. */
  read(frequency: number, voltages: Float64Array, signal: Complex): Reading {
    const { total, scattered, k, omega } = this.fields(frequency, voltages, signal);
    const sum = (taps: [number, number][]) =>
      [0, 1].map((part) => taps.reduce((all, [n, weight]) => all + weight * total[2 * n + part], 0));
    const absorbed = sum(this.feed)[0] / 2 - this.inner.outflow(total.subarray(scattered.length)) / (2 * omega * MU0);
    const { source, radiation } = this;
    return {
      echo: source.type === 'plane' ? radiation.towards(radiation.momentsOf(scattered), k, frameOf(source)) : undefined,
      absorbed,
      power: Math.abs(absorbed) + (Math.abs(this.outer.outflow(scattered)) + k * this.shadow) / (2 * omega * MU0),
      probes: this.probes.map((axes) => axes.flatMap(sum)),
    };
  }

  farField(frequency: number, voltages: Float64Array, signal: Complex): FarField {
    const { scattered, k } = this.fields(frequency, voltages, signal);
    return this.radiation.all(this.radiation.momentsOf(scattered), k, frequency);
  }

  /** For a unit source. */
  private fields(frequency: number, voltages: Float64Array, signal: Complex) {
    const turn = 2 * Math.PI * frequency;
    // A difference over one step stands for this frequency.
    const [k, omega] = [turn / this.speed, (2 / this.step) * Math.sin((turn * this.step) / 2)];
    const unit =
      this.source.type === 'plane' ? mul(signal, mul([0, omega * MU0], polar(1, -turn * this.origin))) : signal;
    const total = scaled(voltages, div([1, 0], unit));
    for (const [n, place] of this.unlit) addVoltage(total, n, this.waves, place, k);
    return { total, scattered: total.subarray(0, 2 * this.outer.edges.length), k, omega };
  }
}
