// A linear model of the complex response in the parameters. The cost is worked out from it, with all its kinks.
import { add, type Complex, scale, sub } from '../linalg/complex.ts';
import type { Form } from './targets.ts';

type Values = Complex[][];

const plus = (values: Values, change: Values, by: number): Values =>
  values.map((parts, n) => parts.map((part, m) => add(part, scale(change[n][m], by))));
const slopeOf = (from: Values, to: Values, run: number): Values =>
  from.map((parts, n) => parts.map((part, m) => scale(sub(to[n][m], part), 1 / run)));

export class Surrogate {
  readonly form: Form;
  private x: number[];
  private values: Values;
  private slopes: Values[];

  /** `moved` holds, for each variable, the values after a small change of it alone. */
  constructor(form: Form, x: number[], values: Values, moved: { by: number; values: Values }[]) {
    [this.form, this.x, this.values] = [form, x, values];
    this.slopes = moved.map(({ by, values: theirs }) => slopeOf(values, theirs, by));
  }

  at(x: number[]): Values {
    return this.slopes.reduce(
      (sum, slope, n) => (x[n] === this.x[n] ? sum : plus(sum, slope, x[n] - this.x[n])),
      this.values,
    );
  }

  /** Broyden's update: the least change of the slopes that makes the model right at x too. */
  learn(x: number[], values: Values): void {
    const step = x.map((value, n) => value - this.x[n]);
    const miss = slopeOf(this.at(x), values, Math.hypot(...step) ** 2);
    this.slopes = this.slopes.map((slope, n) => plus(slope, miss, step[n]));
  }

  centre(x: number[], values: Values): void {
    [this.x, this.values] = [x, values];
  }
}
