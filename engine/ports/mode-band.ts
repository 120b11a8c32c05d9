// The modes of a port across a sweep. They are solved at a few frequencies, where more are needed until the profiles
// in between follow by interpolation in k².
import { error, SolveError } from '../diagnostics.ts';
import { abs, type Complex, div, mul, scale, sqrt } from '../linalg/complex.ts';
import { addTo, combination, norm } from '../linalg/vectors.ts';
import { LIGHT_SPEED, waveNumber } from '../model/constants.ts';
import type { WavePort } from '../model/problem.ts';
import { quote } from '../model/suggest.ts';
import { conductorsOf } from './conductors.ts';
import { ModeSolver } from './eigenmodes.ts';
import { Identity, type Mode } from './identity.ts';
import { refusePort } from './refusals.ts';
import type { Section } from './section.ts';

export interface Line {
  z: Complex;
  y: Complex;
  gamma: Complex;
  /** The line's own if conductors carry the mode; otherwise it has an arbitrary scale. */
  impedance: Complex;
  /** In hertz. Exact in a uniform filling; otherwise estimated from the profile at this frequency. */
  cutoff: number;
}

interface Sample {
  frequency: number;
  modes: Mode[];
}

/** Of a profile between two samples, before the one in the middle is added too. */
const PROFILE_ERROR = 0.01;
const MOST_HALVINGS = 5;
/** The most propagating modes that are looked for beyond those in use. */
const MOST_IGNORED = 6;

export const modeNumbers = ({ select, modes }: WavePort): number[] =>
  select ?? Array.from({ length: modes }, (_, n) => n + 1);

const between = (one: number, other: number): number =>
  Math.max(one / other, other / one) > 30 ? Math.sqrt(one * other) : Math.hypot(one, other) / Math.SQRT2;

export class ModeBand {
  readonly section: Section;
  readonly conductors: Float64Array[];
  /** The port's modes, in the order of its rows, by rising frequency. */
  readonly samples: Sample[];
  /** The modes that propagate at the top frequency without being among them. */
  readonly ignored: { number: number; line: Line }[];
  /** The least α, at the top frequency, of the modes without a row. */
  readonly slowestDecay: number;
  /** The error that is left in interpolated profiles. */
  roughness = 0;
  private readonly solver: ModeSolver;
  private readonly identity: Identity;
  private readonly highest: number;
  /** Whether modes are looked for near where they were, because counting from the first would take long. */
  private readonly led: boolean;
  private readonly cutoffs: number[] = [];
  private readonly cache = new Map<number, Line[]>();

  /** Numbers the modes at `top`. */
  constructor(section: Section, top: number, leads?: number[]) {
    const { port } = section.opening;
    if (section.edges.length === 0)
      refusePort(port, 'port-on-metal', 'lies on solid metal. Move it to where a line or a guide meets the face.');
    const numbers = modeNumbers(port);
    [this.section, this.led] = [section, leads !== undefined];
    this.highest = Math.max(...numbers);
    this.conductors = conductorsOf(section);
    this.solver = new ModeSolver(section, this.conductors.length - 1);
    this.identity = new Identity(section, this.conductors);
    let next = Infinity;
    const wanted = ([real]: Complex, place: number) => {
      if (place < this.highest || (real < 0 && place < this.highest + MOST_IGNORED)) return true;
      next = real;
      return false;
    };
    const all = this.identity.establish(this.solver.find(top, wanted, leads));
    if (all.length < this.highest) {
      const remedy = section.open ? 'or give it "min" and "max" to close its sides' : 'or refine the mesh across it';
      refusePort(
        port,
        'port-modes',
        `has ${all.length} guided mode${all.length === 1 ? '' : 's'}, but mode ${this.highest} is asked for. Ask for fewer, ${remedy}.`,
      );
    }
    this.samples = [{ frequency: top, modes: numbers.map((number) => all[number - 1]) }];
    const others = this.linesOf(all, top)
      .map((line, n) => ({ number: n + 1, line }))
      .filter(({ number }) => !numbers.includes(number));
    this.ignored = others.filter(({ line: { gamma } }) => gamma[1] > gamma[0]);
    this.slowestDecay = this.ignored.length
      ? 0
      : Math.min(Math.sqrt(Math.max(0, next)), ...others.map(({ line }) => line.gamma[0]));
  }

  /** Tracks the modes to a frequency beyond the samples. With `fill`, makes interpolation good on the way there. */
  extendTo(frequency: number, fill: boolean): this {
    const nearest = frequency < this.samples[0].frequency ? this.samples[0] : this.samples[this.samples.length - 1];
    if (frequency === nearest.frequency) return this;
    const reached = this.trackTo(frequency, nearest, 0);
    if (fill) this.refine(nearest, reached, 0);
    return this;
  }

  /** Each mode's e and j at a frequency, as the weights of the samples. */
  weightsAt(frequency: number): number[] {
    const { samples } = this;
    if (samples.length === 1) return [1];
    const upper = Math.max(
      1,
      samples.findIndex((sample, n) => sample.frequency >= frequency || n === samples.length - 1),
    );
    const [low, high] = [samples[upper - 1].frequency, samples[upper].frequency];
    const share = (frequency ** 2 - low ** 2) / (high ** 2 - low ** 2);
    return samples.map((_, n) => (n === upper ? share : n === upper - 1 ? 1 - share : 0));
  }

  modesAt(frequency: number): Mode[] {
    const weights = this.weightsAt(frequency);
    const used = this.samples.filter((_, n) => weights[n] !== 0);
    const factors = weights.filter((weight) => weight !== 0).map((weight): Complex => [weight, 0]);
    return used[0].modes.map(({ carrier }, n) => {
      const [e, j] = (['e', 'j'] as const).map((field) =>
        combination(
          used.map(({ modes }) => modes[n][field]),
          factors,
        ),
      );
      return { e, j, carrier };
    });
  }

  linesAt(frequency: number): Line[] {
    if (!this.cache.has(frequency)) this.cache.set(frequency, this.linesOf(this.modesAt(frequency), frequency));
    return this.cache.get(frequency) as Line[];
  }

  /** An estimate from a profile improves as the frequency of that profile nears the cutoff. 0 if it has none. */
  cutoffOf(row: number): number {
    return (this.cutoffs[row] ??= this.findCutoff(row));
  }

  private findCutoff(row: number): number {
    let { frequency, modes } = this.samples[0];
    let { cutoff } = this.linesOf(modes, frequency)[row];
    for (
      let n = 0;
      n < 2 && cutoff > 0 && !this.section.uniform && !this.section.open && Math.abs(frequency / cutoff - 1) > 0.02;
      n++
    ) {
      frequency = 1.01 * cutoff;
      const tracked = this.identity.track(
        this.solver.find(frequency, () => true, [0.02]),
        [modes[row]],
      );
      if (!tracked) break;
      modes = modes.with(row, tracked[0]);
      [{ cutoff }] = this.linesOf(tracked, frequency);
    }
    return cutoff;
  }

  private linesOf(modes: Mode[], frequency: number): Line[] {
    const medium = this.section.medium(frequency);
    return modes.map((mode) => {
      const line = this.section.line(mode, medium, frequency, mode.carrier !== undefined);
      // Exactly at cutoff there would be no wave to refer to.
      const [z, y] = [line.z, line.y].map((value): Complex => (abs(value) > 0 ? value : [0, 1e-30]));
      const root = sqrt(mul(z, y));
      const gamma = root[1] < -root[0] ? scale(root, -1) : root;
      return { z, y, gamma, impedance: div(z, gamma), cutoff: (line.cutoff * LIGHT_SPEED) / (2 * Math.PI) };
    });
  }

  private trackTo(frequency: number, from: Sample, halvings: number): Sample {
    const expected = this.led
      ? this.linesOf(from.modes, frequency).map(({ gamma }) => (gamma[1] / waveNumber(frequency)) ** 2)
      : undefined;
    for (const spare of expected ? [0] : [0, 2, 6]) {
      const found = this.solver.find(
        frequency,
        (_, place) => place < this.highest + spare,
        expected?.sort((a, b) => b - a),
      );
      const modes = this.identity.track(found, from.modes);
      if (!modes) continue;
      const sample = { frequency, modes };
      this.samples.push(sample);
      this.samples.sort((a, b) => a.frequency - b.frequency);
      return sample;
    }
    if (halvings < MOST_HALVINGS)
      return this.trackTo(
        frequency,
        this.trackTo(between(frequency, from.frequency), from, halvings + 1),
        halvings + 1,
      );
    const { name } = this.section.opening.port;
    const message = `Port ${quote(name)}: a mode could not be followed to ${frequency.toPrecision(4)} Hz, where it stops being guided or merges with another. Narrow the sweep, or use fewer modes.`;
    throw new SolveError(error('mode-lost', message, { kind: 'port', name }));
  }

  private refine(one: Sample, other: Sample, halvings: number): void {
    const frequency = between(one.frequency, other.frequency);
    const known = this.samples.find((sample) => sample.frequency === frequency);
    const guesses = this.modesAt(frequency);
    const middle = known ?? this.trackTo(frequency, one, 0);
    const errors = middle.modes.flatMap((mode, n) =>
      (['e', 'j'] as const).map((field) => norm(addTo(guesses[n][field], mode[field], [-1, 0])) / norm(mode[field])),
    );
    const worst = Math.max(...errors);
    if ((worst > PROFILE_ERROR || known) && halvings < MOST_HALVINGS) {
      this.refine(one, middle, halvings + 1);
      this.refine(middle, other, halvings + 1);
    } else this.roughness = Math.max(this.roughness, worst / 4);
  }
}
