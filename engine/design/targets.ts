// Goals as a list of single frequencies, and how far a response is from them.
import { abs, type Complex, div, ONE } from '../linalg/complex.ts';
import type { Goal } from '../model/resolve-studies.ts';
import { resampled } from '../network/cascade.ts';
import { entry, type Network } from '../network/network.ts';

/** Of one goal, for the cost. The verdict looks at every frequency. */
const MOST_SAMPLES = 101;
/** Aiming inside the limits makes the search end within them. */
const AIM = 1.06;
const FLOOR = 1e-3;

/** What a surrogate takes to be linear in the parameters, and the way back to S. */
export interface Form {
  from(own: Complex, through: Complex): Complex[];
  to(values: Complex[]): Complex;
}

const PLAIN: Form = { from: (own) => [own], to: ([own]) => own };
/** Over S21, the entries of a filter are polynomials in its detunings, so one linear model reaches much further. */
const OVER_THROUGH: Form = {
  from: (own, through) => [div(own, through), div(ONE, through)],
  to: ([own, one]) => div(own, one),
};

/** |S| over what is left of the power. It keeps growing as |S| nears 1, where decibels go flat. */
const oddsOf = (size: number): number => Math.sqrt((size ** 2 + FLOOR ** 4) / (Math.max(0, 1 - size ** 2) + FLOOR));

function sampled(network: Network, { band: [low, high], row, column }: Goal, most: number): [Complex, Complex][] {
  const inside = network.frequencies.filter((at) => at > low && at < high);
  const every = Math.max(1, Math.ceil(inside.length / most));
  const part = resampled(network, [...new Set([low, ...inside.filter((_, n) => n % every === 0), high])]);
  return part.frequencies.map((_, n) => [
    entry(part, n, row, column),
    part.ports.length === 2 ? entry(part, n, 1, 0) : ONE,
  ]);
}

/** By goal, in decibels: how far the worst frequency is beyond the limit. Below zero, the goal is met. */
export const excessesOf = (network: Network, goals: Goal[]): number[] =>
  goals.map((goal) =>
    sampled(network, goal, Infinity).reduce(
      (most, [own]) => Math.max(most, goal.sign * (20 * Math.log10(abs(own) || 1e-20) - goal.limit)),
      -Infinity,
    ),
  );

/** The goals' samples of the responses of one structure. */
export class Targets {
  readonly forms: Form[];
  private readonly goals: Goal[];
  private readonly samples: { odds: number; sign: number; scale: number }[];

  constructor(goals: Goal[], network: Network) {
    this.goals = goals;
    this.forms = network.ports.length === 2 ? [OVER_THROUGH, PLAIN] : [PLAIN];
    this.samples = goals.flatMap((goal) =>
      sampled(network, goal, MOST_SAMPLES).map((_, __, { length }) => ({
        odds: oddsOf(10 ** (goal.limit / 20)),
        sign: goal.sign,
        scale: goal.weight / Math.sqrt(length),
      })),
    );
  }

  /** By sample. */
  valuesOf(network: Network, form = PLAIN): Complex[][] {
    return this.goals.flatMap((goal) => sampled(network, goal, MOST_SAMPLES).map((pair) => form.from(...pair)));
  }

  /** The cost is the sum of their squares. */
  residualsOf(values: Complex[][], form = PLAIN): number[] {
    return this.samples.map(
      ({ odds, sign, scale }, n) => scale * Math.max(0, AIM * (oddsOf(abs(form.to(values[n]))) / odds) ** sign - 1),
    );
  }
}
